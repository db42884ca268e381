//! `shiq classify`.

use clap::Args;

use crate::arguments::{Format, Input};
use crate::render::{Taxonomy, hierarchy};
use crate::session::{Outcome, Session};

#[derive(Args)]
pub struct Classify {
    #[command(flatten)]
    input: Input,
    /// Exit with code 1 if a class is unsatisfiable
    #[arg(long)]
    coherent: bool,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Classify {
    pub fn run(self, session: &Session) -> Outcome {
        session.ask(&self.input, self.format, super::annotations_for(self.format), |ontology| {
            let hierarchy = ontology.reasoner().classify()?;
            let taxonomy = Taxonomy::new(ontology, &hierarchy);
            session.print(|out| match self.format {
                Format::Text => hierarchy::tree(out, &taxonomy),
                Format::Tsv => hierarchy::rows(out, &taxonomy),
                Format::Json => hierarchy::json(out, &taxonomy),
            })?;
            match hierarchy.unsatisfiable().len() {
                0 if self.coherent && !ontology.is_complete() => {
                    log::warn!("coherence is not certain: what was set aside could overturn it");
                }
                0 => {}
                1 => log::warn!("1 class is unsatisfiable; `shiq explain` shows why"),
                count => log::warn!("{count} classes are unsatisfiable; `shiq explain` shows why"),
            }
            Ok(!self.coherent || hierarchy.unsatisfiable().is_empty())
        })
    }
}
