//! What every target does with an input: read it, map its triples, and print its axioms.

use std::sync::Once;

pub use libfuzzer_sys::{Corpus, fuzz_target};
use shiq_syntax::input::{Session, Source};
use shiq_syntax::model::{Axioms, Functional, Prefixes, Terms};
pub use shiq_syntax::syntax::Syntax;
use shiq_syntax::{Annotations, Error, Monitor, mapping};

/// Defines the target for one variant of [`Syntax`].
#[macro_export]
macro_rules! target {
    ($syntax:ident) => {
        $crate::fuzz_target!(|bytes: &[u8]| -> $crate::Corpus {
            $crate::run($crate::Syntax::$syntax, bytes)
        });
    };
}

/// An input in another syntax is rejected, so that each target spends its time on its own reader.
pub fn run(syntax: Syntax, bytes: &[u8]) -> Corpus {
    static ONE_THREAD: Once = Once::new();
    ONE_THREAD.call_once(|| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread();
        pool.build_global().expect("there is no pool yet");
    });
    let annotations =
        if bytes.len().is_multiple_of(4) { Annotations::Labels } else { Annotations::All };
    match Source::from_memory("input", bytes.to_vec()) {
        Ok(source) if source.syntax().is_ok_and(|found| found == syntax) => {
            // A refusal is a right answer. Only a panic or a hang is a find.
            let _ = load(source, annotations);
            Corpus::Keep
        }
        _ => Corpus::Reject,
    }
}

fn load(source: Source, annotations: Annotations) -> Result<(), Error> {
    let (terms, documents) = (&mut Terms::default(), &mut Vec::new());
    let (monitor, prefixes) = (&Monitor::default(), &Prefixes::new([]));
    Session { terms, documents, annotations, is_strict: false, premises: None, monitor }
        .read(source, None)?;
    let earlier = (&Axioms::default(), None);
    let (axioms, _) =
        mapping::number_axioms(terms, documents, 0, earlier, (annotations, prefixes, monitor))?;
    let writer = Functional { terms, prefixes };
    for (_, axiom) in axioms.iter(terms) {
        std::hint::black_box(writer.excerpt_terms(axiom.operands));
    }
    Ok(())
}
