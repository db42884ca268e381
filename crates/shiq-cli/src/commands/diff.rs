//! `shiq diff`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum, ValueHint};
use shiq_owl::unstable::{Change, Version};
use shiq_owl::{Annotations, Error, Ontology};

use crate::arguments::{self, Input};
use crate::failure::Failure;
use crate::output::is_standard;
use crate::render::diff::{self, Difference, Direction, Side, markdown};
use crate::session::{Outcome, Session, Verdict};
use crate::{render, watchdog};

#[derive(Args)]
pub struct Diff {
    /// The earlier version, in any syntax; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    old: PathBuf,
    /// The later version
    #[arg(value_hint = ValueHint::FilePath)]
    new: PathBuf,
    /// Merge this file, such as test data, into both versions; may be repeated
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    data: Vec<PathBuf>,
    /// Show the axioms that each change follows from, in the version in which it holds
    #[arg(long)]
    why: bool,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Format {
    /// For people, with labels
    #[default]
    Text,
    /// Sorted rows of IRIs
    Tsv,
    /// For programs
    Json,
    /// For a comment on a pull request; long lists are folded and cut short
    #[value(alias = "md")]
    Markdown,
}

impl Diff {
    pub fn run(self, session: &Session) -> Outcome {
        self.check_files(session)?;
        // One after the other, so that warnings keep their order. Each can use all the threads.
        let mut old = session.load(self.loader(session), &self.input(&self.old))?;
        let mut new = session.load(self.loader(session), &self.input(&self.new))?;
        let (old, new) = (&mut *old, &mut *new);
        warn_of_omissions(old, "old", "gains");
        warn_of_omissions(new, "new", "losses");
        let Some((lost, gained)) = compare(old, new)? else {
            log::warn!("both versions are inconsistent; `shiq explain` on either one shows why");
            let ontology = if old.is_complete() { new } else { old };
            let format = match self.format {
                Format::Json => arguments::Format::Json,
                _ => arguments::Format::Text,
            };
            return session.print_verdict(Verdict::INCONSISTENT, ontology, format);
        };
        let is_same = lost.is_empty() && gained.is_empty();
        let (is_loss_certain, is_gain_certain) = (new.is_complete(), old.is_complete());
        watchdog::set_activity(Some("explaining the changes".to_owned()));
        let (lost, gained) = rayon::join(
            || self.side(Direction::Lost, old, lost, is_loss_certain),
            || self.side(Direction::Gained, new, gained, is_gain_certain),
        );
        let (lost, gained) = (lost?, gained?);
        let difference = Difference { gained, lost };
        session.print(|out| match self.format {
            Format::Text => diff::text(out, &difference),
            Format::Tsv => diff::rows(out, &difference),
            Format::Json => diff::json(out, &difference),
            Format::Markdown => markdown::write(out, &difference),
        })?;
        Ok(is_same)
    }

    fn check_files(&self, session: &Session) -> Result<(), Failure> {
        let is_stream = |path: &&PathBuf| {
            is_standard(path) || path.exists() && !path.is_file() && !path.is_dir()
        };
        if let Some(path) = self.data.iter().find(is_stream) {
            return Err(Failure::Usage(format!(
                "--data is read once for each version, so it must be a regular file, and {} is not",
                path.display()
            )));
        }
        self.input(&self.old).check_standard_input([&self.new])?;
        session.spare(&[&self.new], "one of the input files")
    }

    fn loader(&self, session: &Session) -> shiq_owl::Loader {
        let needs_labels = self.format != Format::Tsv;
        session.loader(if needs_labels { Annotations::Labels } else { Annotations::None })
    }

    fn input(&self, version: &Path) -> Input {
        Input { files: [version.to_owned()].into_iter().chain(self.data.clone()).collect() }
    }

    /// Finds the justifications that are asked for, and that the format can show.
    fn side<'a>(
        &'a self,
        direction: Direction,
        ontology: &'a mut Ontology,
        changes: Vec<Change>,
        is_certain: bool,
    ) -> Result<Side<'a>, Failure> {
        let explained = match self.format {
            _ if !self.why => 0,
            Format::Markdown => markdown::LISTED,
            _ => usize::MAX,
        };
        let mut entries = Vec::with_capacity(changes.len());
        for of_one_kind in changes.chunk_by(|a, b| a.kind == b.kind) {
            for (position, &change) in of_one_kind.iter().enumerate() {
                let why = (position < explained).then(|| change.justify(ontology)).transpose();
                entries.push((change, why.map_err(|error| stopped(error, ontology))?));
            }
        }
        let file = if direction == Direction::Gained { &self.new } else { &self.old };
        Ok(Side { direction, file, ontology, entries, is_certain })
    }
}

/// What is lost, and what is gained.
type Changes = (Vec<Change>, Vec<Change>);

/// Nothing if both versions are inconsistent.
fn compare(old: &mut Ontology, new: &mut Ontology) -> Result<Option<Changes>, Failure> {
    // The two share a monitor, whose phases and counts would be a mixture.
    watchdog::set_activity(Some("reasoning about the two versions".to_owned()));
    let (before, after) = match rayon::join(|| Version::new(old), || Version::new(new)) {
        (Ok(before), Ok(after)) => (before, after),
        (Err(error), _) => return Err(stopped(error, old)),
        (_, Err(error)) => return Err(stopped(error, new)),
    };
    if !before.is_consistent() && !after.is_consistent() {
        return Ok(None);
    }
    watchdog::set_activity(Some("comparing the two versions".to_owned()));
    let (lost, gained) =
        rayon::join(|| before.changes_from(&after), || after.changes_from(&before));
    Ok(Some((lost.map_err(|e| stopped(e, old))?, gained.map_err(|e| stopped(e, new))?)))
}

/// Turns a cancellation into its cause, and shows a rule that is to blame. It names no class, since
/// the one that the monitor has may be the other version's.
fn stopped(error: Error, ontology: &Ontology) -> Failure {
    use shiq_core::Error::{BuiltIn, Cancelled, RuleLimit};
    match error {
        Error::Reasoning(Cancelled(progress)) => watchdog::failure(progress.phase, ""),
        Error::Reasoning(RuleLimit { axiom, .. } | BuiltIn { axiom, .. })
            if let Some(rule) = ontology.excerpt(axiom) =>
        {
            Failure::Limit(format!("{error}\n  {}: {:.2000}", rule.file, rule.text))
        }
        _ => error.into(),
    }
}

fn warn_of_omissions(ontology: &Ontology, version: &str, uncertain: &str) {
    if !ontology.is_complete() {
        log::warn!(
            "{uncertain} are not certain and changes may be missing, as these were set aside in the {version} version:\n{}",
            render::omissions(&ontology.omissions(1)).trim_end()
        );
    }
}
