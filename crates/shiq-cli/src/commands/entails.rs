//! `shiq entails`.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueHint};
use shiq_core::Monitor;
use shiq_owl::Annotations;
use shiq_owl::unstable::NonEntailment;

use crate::arguments::{Format, Input};
use crate::render::explanation::{self, gaps};
use crate::render::json;
use crate::session::{Outcome, Session, Verdict};

/// How long the other axioms are tested for, once one is known not to follow.
const PATIENCE: Duration = Duration::from_secs(5);

#[derive(Args)]
pub struct Entails {
    #[command(flatten)]
    input: Input,
    /// The file whose axioms are to follow. Those that do not are listed on standard error
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    conclusion: PathBuf,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Entails {
    pub fn run(self, session: &Session) -> Outcome {
        self.input.check_standard_input([&self.conclusion])?;
        session.spare(&[&self.conclusion], "the conclusion")?;
        session.ask(&self.input, self.format, Annotations::Labels, |ontology| {
            let failure = NonEntailment::find(ontology, &self.conclusion)?;
            session.spare_imports(ontology)?;
            let verdict = Verdict::yes_or_no(failure.is_none(), true);
            let Some(failure) = failure else {
                if !ontology.reasoner().is_consistent()? {
                    log::warn!("the knowledge base is inconsistent, so everything follows; `shiq explain` shows why");
                }
                return session.print_verdict(verdict, ontology, self.format);
            };
            if self.format == Format::Json {
                let found = failure.gaps(ontology, Monitor::with_timeout(PATIENCE));
                explanation::warn_if_uncertain(ontology, verdict);
                session.print(|out| {
                    explanation::open_json(out, ontology, verdict)?;
                    gaps::json(out, &found)?;
                    json::close(out)
                })?;
            } else {
                // The answer comes first, so that no limit can take it away.
                session.print_verdict(verdict, ontology, self.format)?;
                explanation::aside(|out| {
                    let found = failure.gaps(ontology, Monitor::with_timeout(PATIENCE));
                    gaps::text(out, &found, &self.conclusion.display().to_string())
                });
            }
            Ok(false)
        })
    }
}
