//! A module for each command.

mod check;
mod classify;
mod consistent;
mod contained;
mod diff;
mod entails;
mod explain;
mod instances;
mod manual;
mod materialize;
mod profile;
mod query;
mod realize;
mod reason;
mod report;

use clap::Subcommand;
use shiq_owl::Annotations;

use crate::arguments::Format;
use crate::session::{Outcome, Session};

#[derive(Subcommand)]
pub enum Command {
    /// Say whether the files are free of contradiction
    #[command(after_help = "Example:\n  shiq consistent schema.owl data.ttl")]
    Consistent(consistent::Consistent),
    /// Print the class hierarchy, and the unsatisfiable classes
    #[command(
        after_help = "Examples:\n  shiq classify pizza.owl --logic dl\n  shiq classify go.obo --logic dl --format tsv -o go.tsv"
    )]
    Classify(classify::Classify),
    /// Print each named individual's most specific classes
    #[command(
        visible_alias = "realise",
        after_help = "Example:\n  shiq realize schema.owl data.ttl"
    )]
    Realize(realize::Realize),
    /// Print the named individuals that are certainly in a class
    #[command(
        after_help = "Examples:\n  shiq instances schema.owl data.ttl --class 'inverse advisor some Person'\n  \
        shiq instances schema.owl data.ttl --class 'memberOf value physics'\n  \
        shiq instances people.ttl --logic dl --class 'age some xsd:integer[>= 18]'"
    )]
    Instances(instances::Instances),
    /// Ask whether a class can have an instance, has a given one, or is below another
    #[command(after_help = "Examples:\n  shiq check zoo.ttl --class 'Cat and Dog'\n  \
        shiq check zoo.ttl --class Pet --individual tom\n  shiq check zoo.ttl --class Cat --super 'eats some Mouse'")]
    Check(check::Check),
    /// Ask whether every axiom of a file follows
    #[command(after_help = "Example:\n  shiq entails new.owl --conclusion old.owl")]
    Entails(entails::Entails),
    /// Print the certain answers of a SPARQL query
    #[command(after_help = "Examples:\n  shiq query schema.owl data.ttl --sparql students.rq\n  \
        shiq query schema.owl data.ttl --sparql 'SELECT ?who { ?who a :Student }'\n  \
        shiq query schema.owl data.ttl --sparql 'CONSTRUCT WHERE { ?who :memberOf ?what }'")]
    Query(query::Query),
    /// Ask whether every answer to one query is an answer to another, whatever the data
    #[command(after_help = "Example:\n  shiq contained schema.owl --sub a.rq --super b.rq")]
    Contained(contained::Contained),
    /// Show why something follows or why it does not, and how to repair a broken ontology
    #[command(
        after_help = "Examples:\n  shiq explain zoo.ttl\n  shiq explain zoo.ttl --repair\n  \
        shiq explain zoo.ttl --axiom 'tom chases jerry'\n  \
        shiq explain zoo.ttl --class Pet --individual tom\n  shiq explain zoo.ttl --class Cat --super Pet --max 3"
    )]
    Explain(explain::Explain),
    /// Write the files with their inferences, as OWL or RDF
    #[command(
        visible_alias = "materialise",
        after_help = "Examples:\n  shiq materialize schema.owl data.ttl -o inferred.ttl\n  \
        shiq materialize schema.owl data.ttl --kinds types,property-assertions --all --new-only -o new.nt"
    )]
    Materialize(materialize::Materialize),
    /// Write an ontology with its inferences for a release, as `robot reason` does
    #[command(after_help = "Example:\n  shiq reason --input edit.owl --output release.owl")]
    Reason(reason::Reason),
    /// Print the inferences that are gained and lost between two versions of an ontology
    #[command(after_help = "Examples:\n  shiq diff old.owl new.owl\n  \
        shiq diff old.owl new.owl --why --format markdown")]
    Diff(diff::Diff),
    /// Write one web page to browse the hierarchy, the instances and what is unsatisfiable
    #[command(after_help = "Example:\n  shiq report schema.owl data.ttl -o report.html")]
    Report(report::Report),
    /// Print sizes, the logic needed, and each axiom that is refused, without reasoning
    #[command(after_help = "Example:\n  shiq profile pizza.owl")]
    Profile(profile::Profile),
    /// Print a script that completes commands in a shell
    #[command(
        after_help = "Example:\n  shiq completions bash > ~/.local/share/bash-completion/completions/shiq"
    )]
    Completions(manual::Completions),
    /// Print the manual page
    #[command(after_help = "Example:\n  shiq man | man -l -")]
    Man,
}

impl Command {
    pub fn run(self, session: &Session) -> Outcome {
        match self {
            Command::Consistent(command) => command.run(session),
            Command::Classify(command) => command.run(session),
            Command::Realize(command) => command.run(session),
            Command::Instances(command) => command.run(session),
            Command::Check(command) => command.run(session),
            Command::Entails(command) => command.run(session),
            Command::Query(command) => command.run(session),
            Command::Contained(command) => command.run(session),
            Command::Explain(command) => command.run(session),
            Command::Materialize(command) => command.run(session),
            Command::Reason(command) => command.run(session),
            Command::Diff(command) => command.run(session),
            Command::Report(command) => command.run(session),
            Command::Profile(command) => command.run(session),
            Command::Completions(command) => command.run(session),
            Command::Man => manual::man(session),
        }
    }
}

/// The annotations that printing names in this format needs.
fn annotations_for(format: Format) -> Annotations {
    if format == Format::Tsv { Annotations::None } else { Annotations::Labels }
}
