//! `shiq contained`.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use shiq_owl::{Annotations, Containment};

use super::query::read_queries;
use crate::arguments::{Format, Input};
use crate::render;
use crate::session::{Outcome, Session, Verdict};

#[derive(Args)]
pub struct Contained {
    #[command(flatten)]
    input: Input,
    /// The query whose answers are in question
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    sub: PathBuf,
    /// The query that is to have all of them; with -v, `no` comes with a counter-example
    #[arg(long = "super", value_name = "FILE", value_hint = ValueHint::FilePath)]
    sup: PathBuf,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Contained {
    pub fn run(self, session: &Session) -> Outcome {
        let queries = read_queries([&self.sub, &self.sup], &self.input, session)?;
        session.ask(&self.input, self.format, Annotations::All, |ontology| {
            let containment = ontology.containment(&queries[0], &queries[1])?;
            match &containment {
                Containment::CounterExample(example) => {
                    let mut text = Vec::new();
                    render::example::text(&mut text, example).expect("memory takes any text");
                    log::info!(
                        "\nHere {} has an answer, its own variables, that {} does not have:\n\n{}",
                        self.sub.display(),
                        self.sup.display(),
                        String::from_utf8_lossy(&text)
                    );
                }
                Containment::Holds if !ontology.reasoner().is_consistent()? => log::warn!(
                    "the knowledge base is inconsistent, so every query is contained in every other; `shiq explain` shows why"
                ),
                Containment::Holds => {}
            }
            let holds = matches!(containment, Containment::Holds);
            session.print_verdict(Verdict::yes_or_no(holds, true), ontology, self.format)
        })
    }
}
