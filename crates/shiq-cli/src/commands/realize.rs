//! `shiq realize`.

use clap::Args;

use crate::arguments::{Format, Input};
use crate::render::{Taxonomy, Types};
use crate::session::{Outcome, Session};

#[derive(Args)]
pub struct Realize {
    #[command(flatten)]
    input: Input,
    /// Print all of each individual's classes
    #[arg(long)]
    all: bool,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Realize {
    pub fn run(self, session: &Session) -> Outcome {
        session.ask(&self.input, self.format, super::annotations_for(self.format), |ontology| {
            let realization = ontology.reasoner().realize()?;
            let hierarchy = ontology.reasoner().classify()?;
            let taxonomy = Taxonomy::new(ontology, &hierarchy);
            let types = Types { taxonomy: &taxonomy, realization: &realization, all: self.all };
            session.print(|out| match self.format {
                Format::Text => types.table(out),
                Format::Tsv => types.rows(out),
                Format::Json => types.json(out),
            })?;
            Ok(true)
        })
    }
}
