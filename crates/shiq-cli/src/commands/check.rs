//! `shiq check`.

use clap::Args;
use shiq_owl::Annotations;

use crate::arguments::{Format, Input};
use crate::session::{Outcome, Session, Verdict};

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    input: Input,
    /// A class expression in Manchester syntax. Alone, it asks: can this have an instance?
    #[arg(long, value_name = "EXPR")]
    class: String,
    /// Ask whether this individual is certainly in the class
    #[arg(long, value_name = "NAME")]
    individual: Option<String>,
    /// Ask whether the class is subsumed by this one
    #[arg(long = "super", value_name = "EXPR", conflicts_with = "individual")]
    superclass: Option<String>,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Check {
    pub fn run(self, session: &Session) -> Outcome {
        session.ask(&self.input, self.format, Annotations::Labels, |ontology| {
            let concept = match self.individual {
                Some(_) => ontology.membership_expression(&self.class),
                None => ontology.class_expression(&self.class),
            }?;
            let verdict = if let Some(name) = &self.individual {
                let individual = ontology.individual(name)?;
                Verdict::yes_or_no(ontology.reasoner().is_instance(individual, concept)?, true)
            } else if let Some(text) = &self.superclass {
                let superclass = ontology.class_expression(text)?;
                Verdict::yes_or_no(ontology.reasoner().is_subsumed(concept, superclass)?, true)
            } else {
                Verdict::yes_or_no(ontology.reasoner().is_satisfiable(concept)?, false)
            };
            session.print_verdict(verdict, ontology, self.format)
        })
    }
}
