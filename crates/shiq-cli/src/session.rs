//! What all commands share: loading, the inconsistent case, and printing.

use std::cell::RefCell;
use std::io;
use std::mem::ManuallyDrop;
use std::path::Path;
use std::time::Instant;

use shiq_core::Monitor;
use shiq_owl::unstable::{Choice, Style, name_in_sentence, with_names};
use shiq_owl::{Annotations, Error, Loader, Ontology};

use crate::arguments::{Format, Input, Options};
use crate::failure::Failure;
use crate::output::{Delivery, Destination, Out};
use crate::{render, watchdog};

/// Whether the answer is yes, which decides the exit code.
pub type Outcome = Result<bool, Failure>;

/// A one-word answer.
#[derive(Clone, Copy)]
pub struct Verdict {
    pub word: &'static str,
    pub is_yes: bool,
    /// Whether it was found by deriving a contradiction, which more axioms cannot overturn.
    pub is_refutation: bool,
}

impl Verdict {
    pub const INCONSISTENT: Verdict =
        Verdict { word: "inconsistent", is_yes: false, is_refutation: true };

    /// Whether nothing that was set aside could overturn it.
    pub fn is_certain(self, ontology: &Ontology) -> bool {
        self.is_refutation || ontology.is_complete()
    }

    /// `yes` or `no`, where `refuting` is the answer that a contradiction gives.
    pub fn yes_or_no(is_yes: bool, refuting: bool) -> Verdict {
        Verdict {
            word: if is_yes { "yes" } else { "no" },
            is_yes,
            is_refutation: is_yes == refuting,
        }
    }
}

pub struct Session {
    options: Options,
    destination: Destination,
    monitor: Monitor,
    /// What `load_ahead` has loaded for the next `ask`.
    loaded: RefCell<Option<ManuallyDrop<Ontology>>>,
}

impl Session {
    pub fn new(options: Options) -> Result<Session, Failure> {
        let monitor = Monitor::new();
        watchdog::start(&options, &monitor)?;
        let destination = Destination::new(options.output.as_deref())?;
        destination.spare(&options.catalog, "the catalog")?;
        Ok(Session { options, destination, monitor, loaded: RefCell::default() })
    }

    /// The file that `--output` names.
    pub fn output(&self) -> Option<&Path> {
        self.options.output.as_deref()
    }

    /// The same session, printing to standard output.
    pub fn without_output(&self) -> Session {
        Session {
            options: Options { output: None, ..self.options.clone() },
            destination: Destination::standard_output(),
            monitor: self.monitor.clone(),
            loaded: RefCell::default(),
        }
    }

    /// Fails if the answer would be written over one of these files, which are `what`.
    pub fn spare(&self, files: &[impl AsRef<Path>], what: &str) -> Result<(), Failure> {
        self.destination.spare(files, what)
    }

    /// The same for the imports and the catalogs that the ontology has read.
    pub fn spare_imports(&self, ontology: &Ontology) -> Result<(), Failure> {
        self.destination.spare(ontology.supporting_files(), "an import or a catalog of the input")
    }

    /// A loader with the user's options.
    pub fn loader(&self, annotations: Annotations) -> Loader {
        let Options { names, lang, .. } = &self.options;
        let choice = Choice { style: names.map(Into::into), language: lang.clone() };
        // Warnings have names too, whatever the answer has.
        let wants_labels = choice.style.map_or(lang.is_some(), |style| style == Style::Label);
        let annotations = match annotations {
            Annotations::None if wants_labels => Annotations::Labels,
            asked => asked,
        };
        with_names(self.loader_for_programs(annotations), choice)
    }

    /// The same for an answer in which axioms are quoted alike whatever `--names` says.
    pub fn loader_for_programs(&self, annotations: Annotations) -> Loader {
        let loader = Loader::new().approximate(self.options.approximate).annotations(annotations);
        let loader = loader.strict(self.options.strict).logic(self.options.logic.into());
        self.options.catalog.iter().fold(loader, Loader::catalog).monitor(self.monitor.clone())
    }

    /// The result is never dropped: the process is about to end, which frees it at once.
    pub fn load(&self, loader: Loader, input: &Input) -> Result<ManuallyDrop<Ontology>, Failure> {
        input.check_standard_input([])?;
        self.spare(&input.files, "one of the input files")?;
        let paths = input
            .files
            .iter()
            .inspect(|path| watchdog::set_activity(Some(format!("loading {}", path.display()))));
        let ontology = loader.load(paths).map_err(|error| explain_stop(error.into(), None))?;
        watchdog::set_activity(None);
        self.spare_imports(&ontology)?;
        Ok(ManuallyDrop::new(ontology))
    }

    /// Looks at the ontology that `ask` will get, which must be given the same input and annotations.
    pub fn load_ahead<T>(
        &self,
        input: &Input,
        annotations: Annotations,
        look: impl FnOnce(&Ontology) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let ontology = self.take_or_load(input, annotations)?;
        look(self.loaded.borrow_mut().insert(ontology))
    }

    fn take_or_load(
        &self,
        input: &Input,
        annotations: Annotations,
    ) -> Result<ManuallyDrop<Ontology>, Failure> {
        self.loaded.take().map_or_else(|| self.load(self.loader(annotations), input), Ok)
    }

    /// Loads the files and puts a question, which need not handle an inconsistency.
    pub fn ask(
        &self,
        input: &Input,
        format: Format,
        annotations: Annotations,
        question: impl FnOnce(&mut Ontology) -> Outcome,
    ) -> Outcome {
        let mut ontology = self.take_or_load(input, annotations)?;
        let set_aside =
            |ontology: &Ontology| ontology.omissions(0).iter().map(|o| o.count).sum::<usize>();
        let before = set_aside(&ontology);
        warn_of_omissions(&ontology);
        let outcome = match question(&mut ontology) {
            Err(Failure::Input(Error::Reasoning(shiq_core::Error::Inconsistent))) => {
                log::warn!(
                    "the knowledge base is inconsistent; `shiq explain` on the same files shows why"
                );
                self.print_verdict(Verdict::INCONSISTENT, &ontology, format)
            }
            outcome => outcome.map_err(|failure| explain_stop(failure, Some(&ontology))),
        };
        // A question can make the value of an ill-formed literal matter.
        if outcome.is_ok() && set_aside(&ontology) > before {
            warn_of_omissions(&ontology);
        }
        log::info!("{}", ontology.reasoner().statistics());
        outcome
    }

    pub fn print_verdict(&self, verdict: Verdict, ontology: &Ontology, format: Format) -> Outcome {
        let is_certain = verdict.is_certain(ontology);
        if !is_certain {
            log::warn!(
                "`{}` is not certain, because the axioms that were set aside could change it",
                verdict.word
            );
        }
        self.print(|out| {
            render::verdict(out, format, verdict.word, ontology.is_complete(), is_certain)
        })?;
        Ok(verdict.is_yes)
    }

    /// Whether a person is reading the answer as it is written.
    pub fn prints_to_terminal(&self) -> bool {
        self.destination.is_terminal()
    }

    /// Writes the answer where the options say. Only the writing itself may fail in `print`.
    pub fn print(&self, print: impl FnOnce(&mut Out) -> io::Result<()>) -> Result<(), Failure> {
        self.deliver(Delivery::AsWritten, print)
    }

    /// The same for an answer that can fail midway, as by a time-out. Nothing is shown until it is whole.
    pub fn print_whole(
        &self,
        print: impl FnOnce(&mut Out) -> io::Result<()>,
    ) -> Result<(), Failure> {
        self.deliver(Delivery::OnceWhole, print).map_err(unwrap_cause)
    }

    fn deliver(
        &self,
        delivery: Delivery,
        print: impl FnOnce(&mut Out) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let start = Instant::now();
        watchdog::set_activity(Some("writing the answer".to_owned()));
        self.destination.write(delivery, watchdog::commit, print)?;
        log::info!("writing the answer: {:.1?}", start.elapsed());
        Ok(())
    }
}

fn warn_of_omissions(ontology: &Ontology) {
    if !ontology.is_complete() {
        let omissions = render::omissions(&ontology.omissions(1));
        log::warn!(
            "the answer may be incomplete, because these were set aside:\n{}",
            omissions.trim_end()
        );
    }
}

/// A failure of the reasoning that is done while writing is not one of the output.
fn unwrap_cause(failure: Failure) -> Failure {
    let Failure::Output(place, error) = failure else { return failure };
    error.downcast().map_or_else(|error| Failure::Output(place, error), Failure::Input)
}

/// Turns a cancellation into its cause, and what was being worked on. Shows a rule that is to blame.
fn explain_stop(failure: Failure, ontology: Option<&Ontology>) -> Failure {
    use shiq_core::Error::{BuiltIn, Cancelled, RuleLimit};
    let progress = match failure {
        Failure::Input(Error::Reasoning(Cancelled(progress))) => progress,
        Failure::Input(Error::Reasoning(
            ref error @ (RuleLimit { axiom, .. } | BuiltIn { axiom, .. }),
        )) if let Some(rule) = ontology.and_then(|ontology| ontology.excerpt(axiom)) => {
            return Failure::Limit(format!("{error}\n  {}: {:.2000}", rule.file, rule.text));
        }
        _ => return failure,
    };
    let mut detail = String::new();
    if let Some((class, ontology)) = progress.class.zip(ontology) {
        detail +=
            &format!(", at the class {}", name_in_sentence(ontology, ontology.class_iri(class)));
    }
    if progress.total > 0 {
        detail += &format!(" ({} of {} done)", progress.done, progress.total);
    }
    watchdog::failure(progress.phase, &detail)
}
