//! `shiq report`.

use clap::Args;
use shiq_core::Claim;
use shiq_owl::{Annotations, Explanation};

use crate::arguments::{Format, Input};
use crate::render::Taxonomy;
use crate::render::report::Page;
use crate::session::{Outcome, Session};

#[derive(Args)]
pub struct Report {
    #[command(flatten)]
    input: Input,
}

impl Report {
    pub fn run(self, session: &Session) -> Outcome {
        let files =
            self.input.files.iter().map(|path| path.file_name().unwrap_or(path.as_os_str()));
        let title = files.map(|name| name.to_string_lossy()).collect::<Vec<_>>().join(", ");
        session.ask(&self.input, Format::Text, Annotations::Labels, |ontology| {
            let page = Page { title, omissions: ontology.omissions(1) };
            if !ontology.reasoner().is_consistent()?
                && let Explanation::Follows(why) = ontology.explain(Claim::Inconsistent, 1)?
            {
                log::warn!("the knowledge base is inconsistent; the page shows why");
                session.print(|out| page.inconsistent(out, &why))?;
                return Ok(false);
            }
            let roots = ontology.root_causes(1)?;
            let hierarchy = ontology.reasoner().classify()?;
            let realization = ontology.reasoner().realize()?;
            let taxonomy = Taxonomy::new(ontology, &hierarchy);
            session.print(|out| page.consistent(out, &taxonomy, &realization, &roots))?;
            Ok(true)
        })
    }
}
