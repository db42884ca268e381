//! `shiq query`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum, ValueHint};
use shiq_owl::{Annotations, ResultsFormat};

use crate::arguments::{Format, Input};
use crate::failure::Failure;
use crate::session::{Outcome, Session, Verdict};
use crate::{render, watchdog};

#[derive(Args)]
pub struct Query {
    #[command(flatten)]
    input: Input,
    /// The file of a SELECT or ASK query; - is standard input
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    sparql: PathBuf,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t)]
    format: QueryFormat,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum QueryFormat {
    /// A table for people, with labels
    #[default]
    Text,
    /// SPARQL results, as tab-separated terms
    Tsv,
    /// SPARQL results, as comma-separated text
    Csv,
    /// SPARQL results, as JSON
    Json,
}

/// Reads the queries first, so that a slip in one is reported before a long load.
pub fn read_queries<const N: usize>(
    paths: [&Path; N],
    input: &Input,
    session: &Session,
) -> Result<Vec<shiq_owl::Query>, Failure> {
    session.spare(&paths, "a query file")?;
    input.check_standard_input(paths)?;
    Ok(paths.into_iter().map(shiq_owl::Query::read).collect::<Result<_, _>>()?)
}

impl Query {
    pub fn run(self, session: &Session) -> Outcome {
        let queries = read_queries([&self.sparql], &self.input, session)?;
        let (format, standard) = match self.format {
            QueryFormat::Text => (Format::Text, None),
            QueryFormat::Tsv => (Format::Tsv, Some(ResultsFormat::Tsv)),
            QueryFormat::Csv => (Format::Tsv, Some(ResultsFormat::Csv)),
            QueryFormat::Json => (Format::Json, Some(ResultsFormat::Json)),
        };
        session.ask(&self.input, format, Annotations::All, |ontology| {
            ontology.reasoner().is_consistent()?;
            watchdog::set_activity(Some("answering the query".to_owned()));
            let answers = ontology.query(&queries[0])?;
            match answers.as_bool() {
                // Of the standard formats, only JSON has a form for a truth value.
                Some(truth) if format != Format::Json => {
                    return session.print_verdict(
                        Verdict::yes_or_no(truth, true),
                        ontology,
                        format,
                    );
                }
                _ => session.print(|out| match standard {
                    None => render::answers::table(out, ontology, &answers),
                    Some(form) if session.prints_to_terminal() => {
                        render::answers::escaped(out, form, &answers)
                    }
                    Some(form) => answers.write(form, out),
                })?,
            }
            Ok(answers.as_bool().unwrap_or(true))
        })
    }
}
