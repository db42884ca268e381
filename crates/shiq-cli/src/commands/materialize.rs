//! `shiq materialize`.

use std::path::Path;

use clap::{Args, ValueEnum};
use shiq_owl::{Annotations, Inference, Materializer, OutputSyntax, Reason};

use crate::arguments::{Format, Input};
use crate::failure::Failure;
use crate::session::{Outcome, Session};
use crate::warnings;

#[derive(Args)]
pub struct Materialize {
    #[command(flatten)]
    input: Input,
    /// What to infer, separated by commas
    #[arg(
        long,
        value_enum,
        value_delimiter = ',',
        default_value = "subclasses,equivalences,types"
    )]
    kinds: Vec<Kind>,
    /// Write all superclasses, super-properties and types, and not only the direct ones
    #[arg(long)]
    all: bool,
    /// Leave the input out, and write only what was not asserted
    #[arg(long)]
    new_only: bool,
    /// The syntax to write [default: by the extension of --output]
    #[arg(long, value_enum)]
    format: Option<Syntax>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    Subclasses,
    Equivalences,
    Types,
    PropertyHierarchy,
    PropertyAssertions,
    SameIndividuals,
}

#[derive(Clone, Copy, ValueEnum)]
enum Syntax {
    /// Turtle
    Ttl,
    /// N-Triples
    Nt,
    /// RDF/XML; also owl and xml
    #[value(aliases = ["owl", "xml"])]
    Rdf,
    /// OWL/XML
    Owx,
    /// Functional syntax
    Ofn,
}

impl Materialize {
    pub fn run(self, session: &Session) -> Outcome {
        let syntax = self.syntax(session.output())?;
        let kinds = self.kinds.iter().map(|kind| match kind {
            Kind::Subclasses => Inference::Subclasses,
            Kind::Equivalences => Inference::Equivalences,
            Kind::Types => Inference::Types,
            Kind::PropertyHierarchy => Inference::PropertyHierarchy,
            Kind::PropertyAssertions => Inference::PropertyAssertions,
            Kind::SameIndividuals => Inference::SameIndividuals,
        });
        let materializer = Materializer::new().kinds(kinds).all(self.all).new_only(self.new_only);
        let annotations = if self.new_only { Annotations::None } else { Annotations::All };
        // The word `inconsistent` must not take the place of an ontology.
        session.without_output().ask(&self.input, Format::Text, annotations, |ontology| {
            session.spare_imports(ontology)?;
            if !self.new_only && ontology.omissions(0).iter().any(|o| o.reason == Reason::Unmapped)
            {
                log::warn!("the statements that map to no axiom are not written");
            }
            let mut materialization = materializer.infer(ontology)?;
            session.print_whole(|out| materialization.write(syntax, out))?;
            warnings::of_unsatisfiable_classes(ontology);
            Ok(true)
        })
    }

    fn syntax(&self, output: Option<&Path>) -> Result<OutputSyntax, Failure> {
        let by_extension = || Syntax::from_str(output?.extension()?.to_str()?, true).ok();
        Ok(match self.format.or_else(by_extension) {
            Some(Syntax::Ttl) => OutputSyntax::Turtle,
            Some(Syntax::Nt) => OutputSyntax::NTriples,
            Some(Syntax::Rdf) => OutputSyntax::RdfXml,
            Some(Syntax::Owx) => OutputSyntax::OwlXml,
            Some(Syntax::Ofn) => OutputSyntax::Functional,
            None => {
                let advice = "cannot tell which syntax to write: give -o a file that ends in \
                    .ttl, .nt, .rdf, .owl, .owx or .ofn, or pass --format";
                return Err(Failure::Usage(advice.to_owned()));
            }
        })
    }
}
