//! The cost of adding one assertion and asking again, beside that of loading anew and asking.

use std::error::Error;
use std::io::Write;
use std::time::{Duration, Instant};

use shiq_owl::{Loader, Logic, SharedOntology};

use crate::shape::Shape;

/// A question with a long answer, and one with a short one.
#[derive(Clone, Copy, Debug)]
enum Question {
    Instances,
    Types,
}

/// A shape, a question, what is known of the new individual `#` beforehand, and the triple that is
/// then added about it.
const CASES: [(Shape, Question, &str, &str); 5] = [
    (Shape::Campus, Question::Instances, ":new# a :Student", ":new# :takes :c0"),
    (Shape::Campus, Question::Instances, ":new# :takes :c0", ":new# a :Undergraduate"),
    (Shape::Campus, Question::Types, ":new# a :Student", ":new# :takes :c0"),
    (Shape::Chain, Question::Instances, ":new# a owl:Thing", ":new# :partOf :x0"),
    (Shape::Disjunction, Question::Types, ":new# a :Person ; :leads :x0", ":new# :follows :x1"),
];

impl Question {
    fn ask(
        self,
        ontology: &SharedOntology,
        individual: &str,
    ) -> Result<Vec<String>, shiq_owl::Error> {
        match self {
            Question::Instances => ontology.instances(":Goal", false),
            Question::Types => Ok(ontology.types(individual, false)?.concat()),
        }
    }
}

fn median(mut times: Vec<Duration>) -> f64 {
    times.sort_unstable();
    times[times.len() / 2].as_secs_f64() * 1000.0
}

/// Prints a table. It fails if an update and a reload answer differently, or as before the update.
pub fn report(size: u64, runs: u32) -> Result<(), Box<dyn Error>> {
    println!("| shape | added | question | reload, ms | update, ms | ratio |");
    println!("| --- | --- | --- | ---: | ---: | ---: |");
    for (shape, question, known, added) in CASES {
        let numbered = |text: &str, run: u32| text.replace('#', &run.to_string());
        let mut file = tempfile::Builder::new().suffix(".ttl").tempfile()?;
        shape.write(size, &mut file)?;
        (0..runs).try_for_each(|run| writeln!(file, "{} .", numbered(known, run)))?;
        let path = file.path().to_owned();
        let load = || Loader::new().logic(Logic::Dl).load([&path]).map(SharedOntology::new);
        let (ontology, mut updates, mut reloads) = (load()?, Vec::new(), Vec::new());
        for run in 0..runs {
            let (individual, triple) = (numbered(":new#", run), numbered(added, run));
            let before = question.ask(&ontology, &individual)?;
            writeln!(file, "{triple} .")?;

            let start = Instant::now();
            ontology.add(&triple.replace(" a ", " Type "))?;
            let updated = question.ask(&ontology, &individual)?;
            updates.push(start.elapsed());

            let start = Instant::now();
            let fresh = load()?;
            let reloaded = question.ask(&fresh, &individual)?;
            reloads.push(start.elapsed());
            if updated != reloaded || updated == before {
                return Err(format!("the answer after adding {triple} is wrong").into());
            }
        }
        let (reload, update) = (median(reloads), median(updates));
        let ratio = update / reload;
        let (shape, added) = (format!("{shape:?}").to_lowercase(), added.replace('#', ""));
        println!("| {shape} | `{added}` | {question:?} | {reload:.0} | {update:.1} | {ratio:.3} |");
    }
    Ok(())
}
