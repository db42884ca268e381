//! `shiq classify`.

use clap::{Args, ValueEnum};
use shiq_core::{Concept, Group};
use shiq_owl::{Annotations, Ontology};

use crate::arguments::{self, Input};
use crate::failure::Failure;
use crate::render::outline::{Extent, Outline};
use crate::render::{Taxonomy, hierarchy};
use crate::session::{Outcome, Session};
use crate::warnings;

#[derive(Args)]
pub struct Classify {
    #[command(flatten)]
    input: Input,
    /// Exit with code 1 if a class is unsatisfiable
    #[arg(long)]
    coherent: bool,
    /// Show only this class and those below it, in text or dot
    #[arg(long, value_name = "CLASS")]
    root: Option<String>,
    /// Show only this many levels below the root, in text or dot
    #[arg(long, value_name = "N")]
    depth: Option<usize>,
    /// Show the deprecated classes too, in text or dot. TSV and JSON always have every class
    #[arg(long)]
    show_deprecated: bool,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Format {
    /// For people, with labels
    #[default]
    Text,
    /// Sorted rows of IRIs
    Tsv,
    /// For programs
    Json,
    /// A graph for Graphviz
    Dot,
}

impl Classify {
    pub fn run(self, session: &Session) -> Outcome {
        let (plain, annotations) = match self.format {
            Format::Tsv | Format::Json if self.root.is_some() || self.depth.is_some() => {
                return Err(Failure::Usage(
                    "--root and --depth need --format text or dot".to_owned(),
                ));
            }
            Format::Text | Format::Dot => {
                (arguments::Format::Text, Annotations::LabelsAndDeprecation)
            }
            Format::Tsv => (arguments::Format::Tsv, Annotations::None),
            Format::Json => (arguments::Format::Json, Annotations::Labels),
        };
        session.ask(&self.input, plain, annotations, |ontology| {
            let root = self.root.as_ref().map_or(Ok(Group::TOP), |name| group(ontology, name))?;
            let extent = Extent { root, depth: self.depth, shows_deprecated: self.show_deprecated };
            let hierarchy = ontology.reasoner().classify()?;
            let taxonomy = Taxonomy::new(ontology, &hierarchy);
            session.print(|out| match self.format {
                Format::Text => Outline::new(&taxonomy).tree(out, extent),
                Format::Dot => Outline::new(&taxonomy).graph(out, extent),
                Format::Tsv => hierarchy::rows(out, &taxonomy),
                Format::Json => hierarchy::json(out, &taxonomy),
            })?;
            if self.coherent && hierarchy.unsatisfiable().is_empty() && !ontology.is_complete() {
                log::warn!("coherence is not certain, because the axioms that were set aside could change it");
            }
            warnings::of_unsatisfiable_classes(ontology);
            warnings::of_empty_properties(ontology);
            Ok(!self.coherent || hierarchy.unsatisfiable().is_empty())
        })
    }
}

/// The place in the hierarchy of the class that has this name.
fn group(ontology: &mut Ontology, name: &str) -> Result<Group, Failure> {
    let concept = ontology.class_expression(name)?;
    let classes: Vec<_> = ontology.classes().map(|(class, _)| class).collect();
    let reasoner = ontology.reasoner();
    let cause = match classes.into_iter().find(|&c| reasoner.concepts().class(c) == concept) {
        None if concept == Concept::TOP => return Ok(Group::TOP),
        None => "is not one of the named classes",
        Some(class) => match reasoner.classify()?.group(class) {
            Some(group) => return Ok(group),
            None => {
                "is unsatisfiable, so it has no place in the hierarchy; `shiq explain` shows why"
            }
        },
    };
    Err(Failure::Usage(format!("the --root `{name}` {cause}")))
}
