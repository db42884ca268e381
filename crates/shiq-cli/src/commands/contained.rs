//! `shiq contained`.

use std::io::Write;
use std::path::PathBuf;

use clap::{Args, ValueHint};
use shiq_owl::unstable::{Detail, explain_containment};
use shiq_owl::{Annotations, Containment};

use super::query::{inline, read_queries};
use crate::arguments::{Format, Input};
use crate::render::{example, explanation, harmless, json};
use crate::session::{Outcome, Session, Verdict};

#[derive(Args)]
pub struct Contained {
    #[command(flatten)]
    input: Input,
    /// The query whose answers are in question, or a file that holds it
    #[arg(long, value_name = "QUERY|FILE", value_hint = ValueHint::FilePath)]
    sub: PathBuf,
    /// The query that is to have all of them. If it does not, a counter-example is shown on standard error
    #[arg(long = "super", value_name = "QUERY|FILE", value_hint = ValueHint::FilePath)]
    sup: PathBuf,
    /// Show the links of the counter-example that do not bear on the queries too
    #[arg(long)]
    all: bool,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Contained {
    pub fn run(self, session: &Session) -> Outcome {
        let queries = read_queries([&self.sub, &self.sup], &self.input, session)?;
        session.ask(&self.input, self.format, Annotations::All, |ontology| {
            let is_json = self.format == Format::Json;
            let detail = if self.all || is_json { Detail::Whole } else { Detail::Relevant };
            let containment = explain_containment(ontology, &queries[0], &queries[1], detail)?;
            let verdict = Verdict::yes_or_no(matches!(containment, Containment::Holds), true);
            let Containment::CounterExample(found) = containment else {
                if !ontology.reasoner().is_consistent()? {
                    log::warn!(
                        "the knowledge base is inconsistent, so every query is contained in every other; `shiq explain` shows why"
                    );
                }
                return session.print_verdict(verdict, ontology, self.format);
            };
            if is_json {
                explanation::warn_if_uncertain(ontology, verdict);
                session.print(|out| {
                    explanation::open_json(out, ontology, verdict)?;
                    write!(out, ",\"example\":{}", example::json(&found))?;
                    json::close(out)
                })?;
            } else {
                session.print_verdict(verdict, ontology, self.format)?;
                explanation::aside(|out| {
                    let [sub, sup] = [(&self.sub, "the first query"), (&self.sup, "the second query")]
                        .map(|(path, name)| inline(path).map_or(path.to_string_lossy(), |_| name.into()));
                    let (sub, sup, opening) = (harmless(&sub), harmless(&sup), example::opening(ontology));
                    writeln!(out, "{opening}, and {sub} has an answer that {sup} does not have.")?;
                    writeln!(out, "The things in that answer are named after the variables of {sub}:")?;
                    example::text(out, &found)
                });
            }
            Ok(false)
        })
    }
}
