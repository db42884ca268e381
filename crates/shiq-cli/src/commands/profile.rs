//! `shiq profile`.

use clap::Args;
use shiq_owl::Annotations;

use crate::arguments::{Format, Input};
use crate::render;
use crate::session::{Outcome, Session};

#[derive(Args)]
pub struct Profile {
    #[command(flatten)]
    input: Input,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Profile {
    pub fn run(self, session: &Session) -> Outcome {
        let loader = match self.format {
            Format::Text => session.loader(Annotations::None),
            Format::Tsv | Format::Json => session.loader_for_programs(Annotations::None),
        };
        let ontology = session.load(loader.approximate(true), &self.input)?;
        let (profile, omissions) = (ontology.profile(), ontology.omissions(usize::MAX));
        session.print(|out| {
            render::profile(out, self.format, (&profile, ontology.logic()), &omissions)
        })?;
        Ok(true)
    }
}
