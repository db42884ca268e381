//! One self-contained web page.
//!
//! Text from the files reaches the page in two ways only: escaped, in HTML, and as JSON that the
//! script puts into text nodes. The hierarchy is built as it is opened, so its size costs little.

mod data;
mod paths;
mod reasons;

use std::io::{self, Write};

use shiq_core::Realization;
use shiq_owl::{Justification, Omission, RootCause};

pub use self::paths::shown_path;
use self::paths::without_folders;
pub use self::reasons::{Reasons, inferences};
use super::{Taxonomy, harmless, harmless_lines};
use crate::output::Out;

/// The page can fetch nothing.
const POLICY: &str = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'";

/// They become one module, so each comes after those that it imports, and no two declare one name.
const SCRIPTS: [&str; 7] = [
    include_str!("script/dom.js"),
    include_str!("script/model.js"),
    include_str!("script/links.js"),
    include_str!("script/tree.js"),
    include_str!("script/search.js"),
    include_str!("script/details.js"),
    include_str!("script/main.js"),
];

pub struct Page {
    title: String,
    omissions: Vec<Omission>,
}

/// What the page shows of a consistent knowledge base.
pub struct Findings<'a> {
    pub taxonomy: &'a Taxonomy<'a>,
    pub realization: &'a Realization,
    pub causes: Vec<RootCause>,
    pub reasons: Reasons,
    /// The start of the command that explains what the page does not.
    pub explain_command: Vec<String>,
    /// Whether it is worth saying which file states an axiom.
    pub has_several_files: bool,
}

impl Page {
    pub fn new(title: String, mut omissions: Vec<Omission>) -> Page {
        for example in omissions.iter_mut().flat_map(|omission| &mut omission.examples) {
            example.file = shown_path(&example.file).to_owned();
            example.text = without_folders(&example.text).into_owned();
        }
        Page { title, omissions }
    }

    pub fn inconsistent(&self, out: &mut Out, why: &[Justification]) -> io::Result<()> {
        self.open(out, "<strong class=\"bad\">Inconsistent</strong>")?;
        writeln!(out, "<section id=\"inconsistency\"><h2>These axioms cannot all be true</h2>")?;
        why.iter().try_for_each(|justification| axioms(out, justification))?;
        writeln!(out, "</section>\n</body>\n</html>")
    }

    pub fn consistent(&self, out: &mut Out, findings: &Findings) -> io::Result<()> {
        let Taxonomy { ontology, hierarchy, .. } = findings.taxonomy;
        let verdict = if ontology.is_complete() { "Consistent" } else { "No inconsistency found" };
        let (classes, individuals) = (ontology.classes().len(), ontology.individuals().count());
        let mut summary = format!("{verdict} · classes: {classes} · individuals: {individuals}");
        if let count @ 1.. = hierarchy.unsatisfiable().len() {
            summary +=
                &format!(" · <a class=\"bad\" href=\"#unsatisfiable\">unsatisfiable: {count}</a>");
        }
        self.open(out, &(summary + " · <a href=\"#overview\">overview</a>"))?;
        out.write_all(include_bytes!("browser.html"))?;
        write!(out, "<script type=\"application/json\" id=\"data\">")?;
        data::write(out, findings)?;
        writeln!(out, "</script>\n<script type=\"module\">")?;
        let lines = SCRIPTS.iter().flat_map(|script| script.lines());
        lines.filter(|it| !it.starts_with("import ")).try_for_each(|it| writeln!(out, "{it}"))?;
        writeln!(out, "</script>\n</body>\n</html>")
    }

    fn open(&self, out: &mut Out, summary: &str) -> io::Result<()> {
        let title = escape(&line(&self.title));
        writeln!(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">")?;
        writeln!(out, "<meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">")?;
        writeln!(out, "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">")?;
        writeln!(out, "<title>{title}</title>\n<style>\n{}</style>", include_str!("page.css"))?;
        writeln!(out, "</head>\n<body>\n<header><h1>{title}</h1><p>{summary}</p></header>")?;
        if !self.omissions.is_empty() {
            let omissions = harmless_lines(&without_folders(&super::omissions(&self.omissions)));
            let caveat = "Some of the input was set aside. Everything shown here is true, but some \
                conclusions may be missing.";
            writeln!(out, "<details id=\"omissions\"><summary>{caveat}</summary>")?;
            writeln!(out, "<pre>{}</pre></details>", escape(&omissions))?;
        }
        Ok(())
    }
}

fn axioms(out: &mut Out, justification: &Justification) -> io::Result<()> {
    writeln!(out, "<ol class=\"premises\">")?;
    for premise in &justification.premises {
        let [axiom, file] =
            [&premise.manchester, shown_path(&premise.file)].map(|text| escape(&line(text)));
        write!(out, "<li><code>{axiom}</code> <small>{file}</small>")?;
        for text in super::explanation::bindings(premise) {
            write!(out, "<br><code>{}</code>", escape(&line(&text)))?;
        }
        writeln!(out, "</li>")?;
    }
    writeln!(out, "</ol>")
}

/// Text from the files as the page shows it, on one line.
fn line(text: &str) -> String {
    harmless(&without_folders(text)).into_owned()
}

/// Text for an element or a double-quoted attribute.
fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
