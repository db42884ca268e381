//! `shiq query`.

use std::ffi::OsStr;
use std::io;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum, ValueHint};
use shiq_owl::unstable::{Construction, Draft, Request};
use shiq_owl::{Annotations, Ontology, ResultsFormat};

use crate::arguments::{self, Format, Input};
use crate::failure::Failure;
use crate::session::{Outcome, Session, Verdict};
use crate::{render, watchdog};

#[derive(Args)]
pub struct Query {
    #[command(flatten)]
    input: Input,
    /// A SELECT, ASK or CONSTRUCT query, or a file that holds one; - is standard input. It may use
    /// the prefixes of the input files without declaring them
    #[arg(long, value_name = "QUERY|FILE", value_hint = ValueHint::FilePath)]
    sparql: PathBuf,
    /// The form of the answer [default: text; for CONSTRUCT, ttl, or nt if --output ends in .nt]
    #[arg(long, value_enum)]
    format: Option<QueryFormat>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum QueryFormat {
    /// A table for people to read
    Text,
    /// The W3C's format for SPARQL results, with tabs between the values
    Tsv,
    /// The W3C's format for SPARQL results, with commas between the values
    Csv,
    /// The W3C's format for SPARQL results, in JSON
    Json,
    /// Turtle, for a CONSTRUCT query
    #[value(alias = "turtle")]
    Ttl,
    /// N-Triples, for a CONSTRUCT query
    #[value(alias = "ntriples", alias = "n-triples")]
    Nt,
}

/// The argument as the text of a query, if it is no file and looks like one.
pub fn inline(argument: &Path) -> Option<&str> {
    let text = argument.to_str().filter(|_| !argument.exists())?;
    let first = text.trim_start().split_once(char::is_whitespace).map_or("", |pair| pair.0);
    let openings = ["PREFIX", "BASE", "SELECT", "ASK", "CONSTRUCT", "DESCRIBE"];
    let is_query = text.contains('{') || openings.iter().any(|w| w.eq_ignore_ascii_case(first));
    is_query.then_some(text)
}

/// Reads the queries before the files, so that a slip in one is reported before a long load.
fn read_requests<const N: usize>(
    arguments: [&Path; N],
    input: &Input,
    session: &Session,
) -> Result<Vec<Request>, Failure> {
    let files = Vec::from_iter(arguments.into_iter().filter(|own| inline(own).is_none()));
    session.spare(&files, "a query file")?;
    input.check_standard_input(arguments)?;
    let drafts = arguments.into_iter().zip(1..).map(|(argument, number)| match inline(argument) {
        Some(text) if N == 1 => Draft::parse("--sparql", text),
        Some(text) => Draft::parse(&format!("query {number}"), text),
        None => Draft::read(argument),
    });
    let complete = |draft| match draft {
        Draft::Ready(request) => Ok(*request),
        Draft::Open(query) => {
            session.load_ahead(input, Annotations::All, |ontology| Ok(query.complete(ontology)?))
        }
    };
    drafts.collect::<Result<Vec<_>, _>>()?.into_iter().map(complete).collect()
}

/// The queries of a command that takes only `SELECT` and `ASK`, and loads all the annotations.
pub fn read_queries<const N: usize>(
    arguments: [&Path; N],
    input: &Input,
    session: &Session,
) -> Result<Vec<shiq_owl::Query>, Failure> {
    let requests = read_requests(arguments, input, session)?;
    requests.into_iter().map(|request| Ok(request.into_query()?)).collect()
}

impl Query {
    pub fn run(self, session: &Session) -> Outcome {
        match &read_requests([&self.sparql], &self.input, session)?[0] {
            Request::Solutions(query) => self.print_solutions(query, session),
            Request::Triples(construction) => self.print_triples(construction, session),
        }
    }

    fn ask(
        &self,
        session: &Session,
        format: Format,
        question: impl FnOnce(&mut Ontology) -> Outcome,
    ) -> Outcome {
        session.ask(&self.input, format, Annotations::All, |ontology| {
            ontology.reasoner().is_consistent()?;
            watchdog::set_activity(Some("answering the query".to_owned()));
            question(ontology)
        })
    }

    fn print_solutions(&self, query: &shiq_owl::Query, session: &Session) -> Outcome {
        let (format, standard) = match self.format {
            None => {
                session.output().into_iter().for_each(arguments::warn_of_text_in);
                (Format::Text, None)
            }
            Some(QueryFormat::Text) => (Format::Text, None),
            Some(QueryFormat::Tsv) => (Format::Tsv, Some(ResultsFormat::Tsv)),
            Some(QueryFormat::Csv) => (Format::Tsv, Some(ResultsFormat::Csv)),
            Some(QueryFormat::Json) => (Format::Json, Some(ResultsFormat::Json)),
            Some(QueryFormat::Ttl | QueryFormat::Nt) => {
                let cause =
                    "only a CONSTRUCT query gives triples; use --format text, tsv, csv or json";
                return Err(Failure::Usage(cause.to_owned()));
            }
        };
        self.ask(session, format, |ontology| {
            let answers = ontology.query(query)?;
            match (answers.as_bool(), standard) {
                // Of the standard formats, only JSON has a form for a truth value.
                (Some(truth), _) if format != Format::Json => {
                    return session.print_verdict(
                        Verdict::yes_or_no(truth, true),
                        ontology,
                        format,
                    );
                }
                (_, None) => {
                    session.print(|out| render::answers::table(out, ontology, &answers))?
                }
                (_, Some(form)) => print_standard(session, |out| answers.write(form, out))?,
            }
            Ok(answers.as_bool().unwrap_or(true))
        })
    }

    fn print_triples(&self, construction: &Construction, session: &Session) -> Outcome {
        let extension = session.output().and_then(Path::extension).and_then(OsStr::to_str);
        let is_n_triples = match self.format {
            Some(QueryFormat::Tsv | QueryFormat::Csv | QueryFormat::Json) => {
                let cause =
                    "a CONSTRUCT query gives triples and not a table; use --format ttl or nt";
                return Err(Failure::Usage(cause.to_owned()));
            }
            Some(format) => format == QueryFormat::Nt,
            None => {
                if let Some(other) = extension.filter(|own| !matches!(*own, "ttl" | "nt" | "txt")) {
                    log::warn!("the output file gets Turtle, although its name ends in .{other}");
                }
                extension == Some("nt")
            }
        };
        self.ask(session, Format::Text, |ontology| {
            let graph = construction.answer(ontology)?;
            print_standard(session, |out| match is_n_triples {
                true => graph.write_n_triples(out),
                false => graph.write_turtle(out),
            })?;
            Ok(true)
        })
    }
}

/// The standard formats let control characters through, which must not reach a terminal.
fn print_standard(
    session: &Session,
    write: impl FnOnce(&mut dyn io::Write) -> io::Result<()>,
) -> Result<(), Failure> {
    session.print(|out| match session.prints_to_terminal() {
        true => render::answers::escaped(out, write),
        false => write(out),
    })
}
