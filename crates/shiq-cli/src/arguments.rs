//! The command line.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::parser::ValueSource;
use clap::{ArgMatches, Args, Parser, ValueEnum, ValueHint};
use shiq_owl::unstable::Style;

use crate::commands::Command;
use crate::failure::Failure;
use crate::output::is_standard;

const EXAMPLES: &str = "\
Examples:
  shiq classify pizza.owl --logic dl
  shiq realize schema.owl data.ttl --format tsv -o types.tsv
  shiq instances schema.owl data.ttl --class 'Student and (memberOf value physics)'
  shiq instances people.ttl --logic dl --class 'age some xsd:integer[>= 18]'
  shiq explain broken.owl --logic dl --repair
  shiq diff old.owl new.owl --why
  shiq reason --input edit.owl --output release.owl

Exit codes:
  0  the answer is yes, or the command succeeded
  1  the answer is no, or the files contradict themselves
  2  the command line is wrong, a file cannot be read, or an import is missing
  3  the input or the question is outside the logic
  4  the time ran out, or a stated limit was reached";

/// A reasoner for OWL 2 DL and SWRL rules. It accepts only SHIQ unless --logic dl is given
#[derive(Parser)]
#[command(name = "shiq", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub options: Options,
}

/// The options of every command.
#[derive(Args, Clone)]
#[command(next_help_heading = "Common options")]
pub struct Options {
    /// Write the answer to this file, whole or not at all
    #[arg(short, long, global = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,
    /// How much of OWL to accept
    #[arg(
        long,
        global = true,
        value_enum,
        env = "SHIQ_LOGIC",
        hide_env_values = true,
        ignore_case = true,
        default_value_t
    )]
    pub logic: Logic,
    /// How to name entities in text for people [default: labels if most entities have one, or else short]
    #[arg(long, global = true, value_enum, value_name = "STYLE")]
    pub names: Option<Names>,
    /// Show the labels in this language, such as pt or en-GB [default: English]
    #[arg(long, global = true, value_name = "TAG", value_parser = language_tag)]
    pub lang: Option<String>,
    /// Leave out the axioms that are outside the logic. Every inference is still right, but some may be missing
    #[arg(long, global = true)]
    pub approximate: bool,
    /// Read the files with strict parsers (rio_turtle, oxrdfxml and horned-owl), to check them before you publish them
    #[arg(long, global = true)]
    pub strict: bool,
    /// Find imports through this XML catalog first
    #[arg(long, global = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub catalog: Option<PathBuf>,
    /// Give up after this long, with exit code 4
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Give up past this much memory, such as 800M or 4G, with exit code 4
    #[arg(long, global = true, value_name = "SIZE", value_parser = size)]
    pub memory_limit: Option<usize>,
    /// Use this many threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Show the time of each phase, and counts of the work
    #[arg(short, long, global = true, action = clap::ArgAction::Count)]
    pub verbose: u8,
    /// Show no warnings and no progress
    #[arg(short, long, global = true, conflicts_with = "verbose")]
    pub quiet: bool,
}

/// The files that a command reads.
#[derive(Args)]
pub struct Input {
    /// Ontology and data files in any syntax, merged; - is standard input
    #[arg(required = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
}

impl Input {
    /// Fails if standard input is named twice, among these files and the `others`.
    pub fn check_standard_input<const N: usize>(&self, others: [&Path; N]) -> Result<(), Failure> {
        let files = self.files.iter().map(PathBuf::as_path);
        match files.chain(others).filter(|path| is_standard(path)).count() {
            0 | 1 => Ok(()),
            _ => Err(Failure::Usage("only one file can be standard input".to_owned())),
        }
    }
}

/// Warns of `-o x.json` with no `--format`, which still writes text for people.
pub fn warn_of_text_under_another_name(matches: &ArgMatches, options: &Options) {
    let Some((_, command)) = matches.subcommand() else { return };
    if command.try_contains_id("format").is_ok_and(|is_there| is_there)
        && command.value_source("format") == Some(ValueSource::DefaultValue)
        && let Some(path) = &options.output
    {
        warn_of_text_in(path);
    }
}

/// Warns if the name of a file that gets text for people suggests some other form.
pub fn warn_of_text_in(path: &Path) {
    const SUGGESTIVE: [&str; 11] =
        ["tsv", "csv", "json", "dot", "ttl", "nt", "owl", "rdf", "xml", "owx", "ofn"];
    if SUGGESTIVE.iter().any(|known| path.extension().is_some_and(|own| own == *known)) {
        log::warn!(
            "{} gets text for people; pass --format for another form, or run `shiq materialize` for OWL and RDF",
            path.display()
        );
    }
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Logic {
    /// SHIQ with individuals; anything else is refused
    #[default]
    // A variable that is set but empty counts as unset.
    #[value(alias = "")]
    Shiq,
    /// All of OWL 2 DL: nominals, property chains, datatypes, keys and the rest, and SWRL rules
    Dl,
}

impl From<Logic> for shiq_owl::Logic {
    fn from(logic: Logic) -> Self {
        match logic {
            Logic::Shiq => shiq_owl::Logic::Shiq,
            Logic::Dl => shiq_owl::Logic::Dl,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Names {
    /// The rdfs:label, or the short name of an entity that has none
    Label,
    /// A name such as Pizza, foaf:Person or GO:0008150
    Short,
    /// The whole IRI
    Iri,
}

impl From<Names> for Style {
    fn from(names: Names) -> Self {
        match names {
            Names::Label => Style::Label,
            Names::Short => Style::Short,
            Names::Iri => Style::Iri,
        }
    }
}

/// The form of an answer.
#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Format {
    /// For people, with labels
    #[default]
    Text,
    /// Sorted rows of IRIs
    Tsv,
    /// For programs
    Json,
}

/// In lower case, as tags compare. A locale's spelling, `pt_BR`, is taken too.
fn language_tag(text: &str) -> Result<String, &'static str> {
    let tag = text.to_ascii_lowercase().replace('_', "-");
    let is_part = |part: &str| {
        (1..=8).contains(&part.len()) && part.chars().all(|c| c.is_ascii_alphanumeric())
    };
    let is_tag = tag.starts_with(char::is_alphabetic) && tag.split('-').all(is_part);
    is_tag.then_some(tag).ok_or("expected a language tag such as en, pt or zh-Hans")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let number = text.parse::<f64>().ok().filter(|&number| number > 0.0);
    number
        .and_then(|n| Duration::try_from_secs_f64(n).ok())
        .ok_or("expected a positive number of seconds")
}

/// Bytes, from a number with a unit.
fn size(text: &str) -> Result<usize, &'static str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let shift = match unit.to_ascii_uppercase().as_str() {
        "K" | "KB" | "KIB" => Some(10),
        "M" | "MB" | "MIB" => Some(20),
        "G" | "GB" | "GIB" => Some(30),
        "T" | "TB" | "TIB" => Some(40),
        _ => None,
    };
    let number = number.trim().parse::<f64>().ok().filter(|&number| number > 0.0);
    let bytes = number.zip(shift).map(|(number, shift)| (number * 2f64.powi(shift)) as usize);
    bytes.ok_or("expected a size such as 800M or 4G")
}
