//! `shiq consistent`.

use clap::Args;
use shiq_owl::Annotations;

use crate::arguments::{Format, Input};
use crate::session::{Outcome, Session, Verdict};

#[derive(Args)]
pub struct Consistent {
    #[command(flatten)]
    input: Input,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Consistent {
    pub fn run(self, session: &Session) -> Outcome {
        session.ask(&self.input, self.format, Annotations::None, |ontology| {
            if !ontology.reasoner().is_consistent()? {
                return Err(shiq_core::Error::Inconsistent.into());
            }
            let verdict = Verdict { word: "consistent", is_yes: true, is_refutation: false };
            session.print_verdict(verdict, ontology, self.format)
        })
    }
}
