//! `shiq materialize`.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Args, ValueEnum};
use flate2::Compression;
use flate2::write::GzEncoder;
use shiq_owl::{Annotations, Inference, Materializer, Ontology, OutputSyntax, Reason};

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
    /// The syntax to write; add .gz for gzip, as in ttl.gz [default: by the extension of --output]
    #[arg(long, value_parser = formats())]
    format: Option<String>,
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

/// Each extension or `--format`, the same with gzip, and its help unless it is only another name.
const SYNTAXES: [(&str, &str, OutputSyntax, Option<&str>); 9] = [
    ("ttl", "ttl.gz", OutputSyntax::Turtle, Some("Turtle")),
    ("nt", "nt.gz", OutputSyntax::NTriples, Some("N-Triples")),
    ("rdf", "rdf.gz", OutputSyntax::RdfXml, Some("RDF/XML; also owl and xml")),
    ("owl", "owl.gz", OutputSyntax::RdfXml, None),
    ("xml", "xml.gz", OutputSyntax::RdfXml, None),
    ("owx", "owx.gz", OutputSyntax::OwlXml, Some("OWL/XML")),
    ("ofn", "ofn.gz", OutputSyntax::Functional, Some("Functional syntax")),
    ("omn", "omn.gz", OutputSyntax::Manchester, Some("Manchester syntax")),
    ("obo", "obo.gz", OutputSyntax::Obo, Some("OBO")),
];

pub fn formats() -> PossibleValuesParser {
    PossibleValuesParser::new(SYNTAXES.into_iter().flat_map(|(name, packed, _, help)| {
        let plain = PossibleValue::new(name).help(help.unwrap_or_default()).hide(help.is_none());
        [plain, PossibleValue::new(packed).hide(true)]
    }))
}

impl Materialize {
    pub fn run(self, session: &Session) -> Outcome {
        let form = Form::choose(self.format.as_deref(), session.output())?;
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
            if !self.new_only {
                warn_of_unmapped(ontology);
            }
            let mut materialization = materializer.infer(ontology)?;
            session.print_whole(|out| {
                form.write(out, |syntax, out| materialization.write(syntax, out))
            })?;
            warnings::of_unsatisfiable_classes(ontology);
            Ok(true)
        })
    }
}

pub fn warn_of_unmapped(ontology: &Ontology) {
    if ontology.omissions(0).iter().any(|omission| omission.reason == Reason::Unmapped) {
        log::warn!("the statements that map to no axiom are not written");
    }
}

/// The syntax to write, and whether to compress it.
#[derive(Clone, Copy)]
pub struct Form {
    syntax: OutputSyntax,
    is_gzip: bool,
}

impl Form {
    /// By `--format`, or else by the extension of `--output`.
    pub fn choose(format: Option<&str>, output: Option<&Path>) -> Result<Form, Failure> {
        Form::find(format, output).ok_or_else(|| Form::unknown("-o", ", or pass --format"))
    }

    /// By the extension of the file that the option names.
    pub fn of_file(path: &Path, option: &str) -> Result<Form, Failure> {
        Form::find(None, Some(path)).ok_or_else(|| Form::unknown(option, ""))
    }

    /// A file that ends in `.gz` is always compressed.
    fn find(format: Option<&str>, output: Option<&Path>) -> Option<Form> {
        let file =
            output.and_then(Path::file_name).unwrap_or_default().to_string_lossy().to_lowercase();
        let extension = file.strip_suffix(".gz").unwrap_or(&file).rsplit_once('.').map(|it| it.1);
        let name = format.or(extension)?;
        let &(_, packed, syntax, _) = SYNTAXES.iter().find(|it| name == it.0 || name == it.1)?;
        Some(Form { syntax, is_gzip: name == packed || file.ends_with(".gz") })
    }

    fn unknown(option: &str, alternative: &str) -> Failure {
        Failure::Usage(format!(
            "cannot tell which syntax to write: give {option} a file that ends in \
            .ttl, .nt, .rdf, .owl, .owx, .ofn, .omn or .obo, with or without .gz{alternative}"
        ))
    }

    pub fn write(
        self,
        out: &mut dyn Write,
        write: impl FnOnce(OutputSyntax, &mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        if !self.is_gzip {
            return write(self.syntax, out);
        }
        let encoder = GzEncoder::new(out, Compression::default());
        let mut packed = BufWriter::with_capacity(1 << 16, encoder);
        write(self.syntax, &mut packed)?;
        packed.into_inner()?.finish().map(drop)
    }
}
