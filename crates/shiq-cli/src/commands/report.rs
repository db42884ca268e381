//! `shiq report`.

use std::path::PathBuf;

use clap::Args;
use shiq_core::Claim;
use shiq_owl::unstable::{explanation_budget, why_subclass};
use shiq_owl::{Annotations, Explanation, Logic, Ontology};

use crate::arguments::{Format, Input};
use crate::render::Taxonomy;
use crate::render::report::{Findings, Page, Reasons, inferences, shown_path};
use crate::session::{Outcome, Session};

#[derive(Args)]
pub struct Report {
    #[command(flatten)]
    input: Input,
    /// Explain at most this many inferred links [default: from 200 to 2000, fewer for a larger ontology]
    #[arg(long, value_name = "N")]
    explanations: Option<usize>,
    #[arg(from_global)]
    catalog: Option<PathBuf>,
}

impl Report {
    pub fn run(self, session: &Session) -> Outcome {
        let files =
            self.input.files.iter().map(|path| path.file_name().unwrap_or(path.as_os_str()));
        let title = files.map(|name| name.to_string_lossy()).collect::<Vec<_>>().join(", ");
        session.ask(&self.input, Format::Text, Annotations::All, |ontology| {
            let page = Page::new(title, ontology.omissions(1));
            if !ontology.reasoner().is_consistent()?
                && let Explanation::Follows(why) = ontology.explain(Claim::Inconsistent, 1)?
            {
                log::warn!("the knowledge base is inconsistent; the page shows why");
                session.print(|out| page.inconsistent(out, &why))?;
                return Ok(false);
            }
            let causes = ontology.root_causes(1)?;
            let hierarchy = ontology.reasoner().classify()?;
            let realization = ontology.reasoner().realize()?;
            let links = inferences(&Taxonomy::new(ontology, &hierarchy));
            let mut reasons = Reasons { wanted: links.len(), found: Vec::new() };
            let budget = self.explanations.unwrap_or_else(|| explanation_budget(ontology));
            for [sub, sup] in links.into_iter().take(budget) {
                let why = why_subclass(ontology, sub, sup)?;
                reasons.found.extend(why.map(|why| ([sub, sup], why)));
            }
            let findings = Findings {
                taxonomy: &Taxonomy::new(ontology, &hierarchy),
                realization: &realization,
                causes,
                reasons,
                explain_command: self.explain_command(ontology),
                has_several_files: self.input.files.len() > 1
                    || ontology.supporting_files().next().is_some(),
            };
            session.print(|out| page.consistent(out, &findings))?;
            Ok(true)
        })
    }

    /// The words of a `shiq explain` that reads the same files in the same way.
    fn explain_command(&self, ontology: &Ontology) -> Vec<String> {
        let shown = |path: &PathBuf| shown_path(&path.to_string_lossy()).to_owned();
        let mut words = vec!["shiq".to_owned(), "explain".to_owned()];
        words.extend(self.input.files.iter().map(shown));
        if ontology.logic() != Logic::default() {
            words.extend(["--logic", ontology.logic().code()].map(str::to_owned));
        }
        words.extend((!ontology.is_complete()).then(|| "--approximate".to_owned()));
        words.extend(self.catalog.iter().flat_map(|path| ["--catalog".to_owned(), shown(path)]));
        words
    }
}
