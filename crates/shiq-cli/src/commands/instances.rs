//! `shiq instances`.

use clap::Args;
use shiq_owl::Annotations;

use crate::arguments::{Format, Input};
use crate::render;
use crate::session::{Outcome, Session};

#[derive(Args)]
pub struct Instances {
    #[command(flatten)]
    input: Input,
    /// A class expression in Manchester syntax
    #[arg(long, value_name = "EXPR")]
    class: String,
    /// Leave out the instances of the named classes below it
    #[arg(long)]
    direct: bool,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Instances {
    pub fn run(self, session: &Session) -> Outcome {
        session.ask(&self.input, self.format, Annotations::Labels, |ontology| {
            let concept = match self.direct {
                true => ontology.class_expression(&self.class),
                false => ontology.membership_expression(&self.class),
            }?;
            let reasoner = ontology.reasoner();
            let found = if self.direct {
                reasoner.direct_instances(concept)
            } else {
                reasoner.instances(concept)
            }?;
            session.print(|out| render::instances(out, self.format, ontology, &found))?;
            Ok(true)
        })
    }
}
