//! `shiq reason`, with the options of `robot reason`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::builder::{BoolishValueParser, EnumValueParser, TypedValueParser};
use clap::{Arg, ArgAction, Args, ValueEnum, ValueHint};
use shiq_owl::unstable::{
    Equivalents, Fault, Generator, Kept, Release, Tautologies, display_name, unsatisfiable_module,
};
use shiq_owl::{Annotations, Ontology};

use super::materialize::{Form, formats, warn_of_unmapped};
use crate::arguments::{Format, Input, Logic};
use crate::failure::Failure;
use crate::output::{Delivery, Destination};
use crate::session::{Outcome, Session};
use crate::{render, watchdog};

#[derive(Args)]
#[command(mut_args = with_boolean_value)]
pub struct Reason {
    /// The ontology, in any syntax; - is standard input
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    input: Option<PathBuf>,
    /// The same as --input. A further file is merged in, unless it is one of the imports
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    #[arg(required_unless_present_any = ["input", "input_iri"])]
    files: Vec<PathBuf>,
    /// The kinds of axiom to infer, separated by spaces
    #[arg(short = 'A', long, value_name = "NAMES", default_value = "SubClass")]
    #[arg(value_parser = generators, long_help = generators_help())]
    axiom_generators: Generators,
    /// Infer all superclasses, types and object super-properties, and not only the direct ones
    #[arg(short = 'd', long, default_value = "false")]
    include_indirect: bool,
    /// Which named classes may be equivalent; any others are a failure
    #[arg(short, long, value_enum, value_name = "WHICH", default_value = "all")]
    equivalent_classes_allowed: Allowed,
    /// Leave out the inferences that hold in every ontology
    #[arg(short = 't', long, value_enum, value_name = "WHICH", default_value = "false")]
    #[arg(ignore_case = true)]
    exclude_tautologies: Excluded,
    /// Leave out the inferences that the ontology or an import states, and those that name owl:Thing
    #[arg(short = 'x', long, default_value = "false")]
    exclude_duplicate_axioms: bool,
    /// Leave out the inferences that name owl:Thing
    #[arg(short = 'T', long, default_value = "false")]
    exclude_owl_thing: bool,
    /// Leave out the inferences about classes that only the imports declare
    #[arg(short = 'X', long, default_value = "false")]
    exclude_external_entities: bool,
    /// Annotate each inference with oboInOwl:is_inferred "true"
    #[arg(short, long, default_value = "false")]
    annotate_inferred_axioms: bool,
    /// Remove the subclass axioms whose superclass is named and not direct, unless they have annotations
    #[arg(short = 's', long, default_value = "true")]
    remove_redundant_subclass_axioms: bool,
    /// Has no effect: as in ROBOT, an axiom with annotations is never removed
    #[arg(short, long, default_value = "false")]
    preserve_annotated_axioms: bool,
    /// Write only the inferences
    #[arg(short = 'n', long, default_value = "false")]
    create_new_ontology: bool,
    /// Write only the inferences and the annotations of entities
    #[arg(short = 'm', long, default_value = "false")]
    create_new_ontology_with_annotations: bool,
    /// If classes are unsatisfiable, write the part of the ontology that makes them so to this file
    #[arg(short = 'D', long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    dump_unsatisfiable: Option<PathBuf>,
    /// Has no effect: shiq does the reasoning
    #[arg(short, long, value_name = "NAME")]
    reasoner: Option<String>,
    /// The syntax to write; add .gz for gzip, as in ttl.gz [default: by the extension of --output]
    #[arg(long, value_parser = formats())]
    format: Option<String>,
    #[command(flatten)]
    others: OtherOptions,
}

/// The options that this command knows only in order to pass over them, or to refuse them clearly.
#[derive(Args)]
struct OtherOptions {
    /// This takes the place of the common option, so that the logic is OWL 2 DL whatever is asked.
    #[arg(long, hide = true, env = "SHIQ_LOGIC", default_value = "dl", ignore_case = true)]
    #[arg(value_parser = EnumValueParser::<Logic>::new().map(|_| Logic::Dl))]
    logic: Logic,
    /// ROBOT needs these only to read its input and the names in its options.
    #[arg(short = 'P', long, hide = true, aliases = ["prefix", "input-format"])]
    prefixes: Vec<String>,
    #[arg(long, hide = true)]
    noprefixes: bool,
    #[arg(short = 'I', long, hide = true)]
    input_iri: Option<String>,
    #[arg(long, hide = true, alias = "add-prefixes")]
    add_prefix: Vec<String>,
    #[arg(long, hide = true)]
    xml_entities: bool,
}

/// ROBOT's switches take `true` or `false`. They are the options here that have a default.
fn with_boolean_value(option: Arg) -> Arg {
    match option.get_default_values() {
        [_] if matches!(option.get_action(), ArgAction::SetTrue) => {
            let option = option.action(ArgAction::Set).value_parser(BoolishValueParser::new());
            option.value_name("true|false").hide_possible_values(true)
        }
        _ => option,
    }
}

#[derive(Clone)]
struct Generators(Vec<Generator>);

fn generators_help() -> String {
    let names = Generator::ALL.map(|generator| format!("{generator:?}"));
    format!("The kinds of axiom to infer, separated by spaces: {}", names.join(", "))
}

fn generators(text: &str) -> Result<Generators, String> {
    let words = text.split([' ', ',']).filter(|word| !word.is_empty());
    let named = words.map(|word| {
        let found =
            Generator::ALL.into_iter().find(|it| format!("{it:?}").eq_ignore_ascii_case(word));
        found.ok_or_else(|| format!("`{word}` is not an axiom generator.\n{}", generators_help()))
    });
    let named = named.collect::<Result<Vec<_>, _>>()?;
    Ok(Generators(if named.is_empty() { vec![Generator::SubClass] } else { named }))
}

#[derive(Clone, Copy, ValueEnum)]
enum Allowed {
    /// Any classes; also true
    #[value(alias = "true")]
    All,
    /// Two classes that an axiom says are equivalent
    AssertedOnly,
    /// No classes; also false
    #[value(alias = "false")]
    None,
}

#[derive(Clone, Copy, ValueEnum)]
enum Excluded {
    /// None of them
    False,
    /// Subclass axioms and assertions, such as `A SubClassOf owl:Thing`
    Structural,
    /// All of them; also true
    #[value(alias = "true")]
    All,
}

impl Reason {
    pub fn run(self, session: &Session) -> Outcome {
        self.others.refuse()?;
        let release = self.release()?;
        let input = Input { files: self.input.iter().chain(&self.files).cloned().collect() };
        // With nowhere to write, the command only checks the ontology, as ROBOT does.
        let form = (self.format.is_some() || session.output().is_some())
            .then(|| Form::choose(self.format.as_deref(), session.output()))
            .transpose()?;
        let dump = self.dump_unsatisfiable.as_deref().map(|path| Dump::new(path, &input));
        let dump = dump.transpose()?;
        let is_written = form.is_some() || dump.is_some();
        let annotations =
            if is_written { Annotations::AllAndUndeclared } else { Annotations::Labels };
        let allowed = match self.equivalent_classes_allowed {
            Allowed::All => Equivalents::All,
            Allowed::AssertedOnly => Equivalents::Asserted,
            Allowed::None => Equivalents::None,
        };
        session.spare(&input.files, "one of the input files")?;
        // The word `inconsistent` must not take the place of an ontology.
        session.without_output().ask(&input, Format::Text, annotations, |ontology| {
            session.spare_imports(ontology)?;
            if let Some(fault) = Fault::find(ontology, allowed)? {
                report(&fault, allowed, ontology);
                if let (Fault::UnsatisfiableClasses(_), Some(dump)) = (fault, dump) {
                    dump.write(ontology)?;
                }
                return Ok(false);
            }
            if let Some(form) = form {
                if release.kept == Kept::Everything {
                    warn_of_unmapped(ontology);
                }
                let edition = release.prepare(ontology)?;
                session
                    .print_whole(|out| form.write(out, |syntax, out| edition.write(syntax, out)))?;
            }
            Ok(true)
        })
    }

    fn release(&self) -> Result<Release, Failure> {
        let kept = match (self.create_new_ontology, self.create_new_ontology_with_annotations) {
            (false, false) => Kept::Everything,
            (false, true) => Kept::Annotations,
            (true, false) => Kept::Nothing,
            (true, true) => {
                let cause = "--create-new-ontology and --create-new-ontology-with-annotations \
                    cannot both be true";
                return Err(Failure::Usage(cause.to_owned()));
            }
        };
        if kept != Kept::Everything && self.exclude_external_entities {
            log::warn!(
                "a new ontology declares no class, so --exclude-external-entities leaves out every \
                inference about classes, as it does in ROBOT"
            );
        }
        if self.reasoner.as_ref().is_some_and(|name| name.eq_ignore_ascii_case("emr")) {
            log::warn!("--reasoner is ignored, so only named superclasses are inferred");
        }
        Ok(Release {
            generators: self.axiom_generators.0.clone(),
            includes_indirect: self.include_indirect,
            kept,
            excluded_tautologies: match self.exclude_tautologies {
                Excluded::False => Tautologies::None,
                Excluded::Structural => Tautologies::Structural,
                Excluded::All => Tautologies::All,
            },
            excludes_duplicates: self.exclude_duplicate_axioms,
            excludes_thing: self.exclude_owl_thing,
            excludes_external: self.exclude_external_entities,
            annotates: self.annotate_inferred_axioms,
            removes_redundant: self.remove_redundant_subclass_axioms,
        })
    }
}

impl OtherOptions {
    fn refuse(&self) -> Result<(), Failure> {
        let cause = if self.input_iri.is_some() {
            "--input-iri is not supported, since shiq downloads nothing; fetch the file and pass --input"
        } else if !self.add_prefix.is_empty() {
            "--add-prefix and --add-prefixes are not supported; the output has the prefixes of the input"
        } else if self.xml_entities {
            "--xml-entities is not supported; without it the output has the same axioms"
        } else {
            return Ok(());
        };
        Err(Failure::Usage(cause.to_owned()))
    }
}

/// The file of `--dump-unsatisfiable`.
struct Dump {
    destination: Destination,
    form: Form,
}

impl Dump {
    fn new(path: &Path, input: &Input) -> Result<Dump, Failure> {
        let form = Form::of_file(path, "--dump-unsatisfiable")?;
        let destination = Destination::new(Some(path))?;
        destination.spare(&input.files, "one of the input files")?;
        Ok(Dump { destination, form })
    }

    fn write(self, ontology: &mut Ontology) -> Result<(), Failure> {
        self.destination
            .spare(ontology.supporting_files(), "an import or a catalog of the input")?;
        let module = unsatisfiable_module(ontology)?;
        self.destination.write(Delivery::OnceWhole, watchdog::commit, |out| {
            self.form.write(out, |syntax, out| module.write(syntax, out))
        })
    }
}

/// Lists all that is at fault on standard error. It is the reason for exit code 1, so `--quiet` does
/// not hide it.
fn report(fault: &Fault, allowed: Equivalents, ontology: &Ontology) {
    let name = |iri: &String| match (display_name(ontology, iri), ontology.short_name(iri)) {
        (shown, short) if shown.contains(&short) || short.contains(&shown) => shown,
        (shown, short) => format!("{shown} ({short})"),
    };
    let (lines, [one, many], advice): (Vec<_>, _, _) = match fault {
        Fault::UnsatisfiableClasses(iris) => (
            iris.iter().map(name).collect(),
            ["unsatisfiable class", "unsatisfiable classes"],
            "Such a class can have no instance. `shiq explain --logic dl` on the same file shows why.",
        ),
        Fault::UnsatisfiableProperties(iris) => (
            iris.iter().map(name).collect(),
            ["unsatisfiable object property", "unsatisfiable object properties"],
            "Such a property can relate nothing. \
            `shiq explain --logic dl --class 'PROPERTY some Thing'` on the same file shows why.",
        ),
        Fault::EquivalentClasses(pairs) => (
            pairs.iter().map(|[a, b]| format!("{} and {}", name(a), name(b))).collect(),
            ["pair of equivalent classes", "pairs of equivalent classes"],
            match allowed {
                Equivalents::Asserted => {
                    "--equivalent-classes-allowed asserted-only allows a pair only if an axiom says \
                    that just those two are equivalent."
                }
                _ => "--equivalent-classes-allowed none allows no such pair.",
            },
        ),
    };
    let things = if lines.len() == 1 { one } else { many };
    let list =
        String::from_iter(lines.iter().map(|line| format!("  {}\n", render::harmless(line))));
    watchdog::clear_progress();
    let _ =
        writeln!(io::stderr(), "error: the ontology has {} {things}:\n{list}{advice}", lines.len());
}
