//! `shiq entails`.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use shiq_owl::Annotations;

use crate::arguments::{Format, Input};
use crate::session::{Outcome, Session, Verdict};

#[derive(Args)]
pub struct Entails {
    #[command(flatten)]
    input: Input,
    /// The file whose axioms are to follow
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    conclusion: PathBuf,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Entails {
    pub fn run(self, session: &Session) -> Outcome {
        self.input.check_standard_input([&self.conclusion])?;
        session.spare(&[&self.conclusion], "the conclusion")?;
        session.ask(&self.input, self.format, Annotations::None, |ontology| {
            let follows = ontology.entails(&self.conclusion)?;
            session.spare_imports(ontology)?;
            if follows && !ontology.reasoner().is_consistent()? {
                log::warn!("the knowledge base is inconsistent, so everything follows; `shiq explain` shows why");
            }
            session.print_verdict(Verdict::yes_or_no(follows, true), ontology, self.format)
        })
    }
}
