//! One self-contained web page.
//!
//! Text from the files reaches the page in two ways only: escaped, in HTML, and as JSON that
//! `page.js` puts into text nodes. The hierarchy is built as it is opened, so its size costs little.

mod data;

use std::io::{self, Write};

use shiq_core::Realization;
use shiq_owl::{Justification, Name, Omission, RootCause};

use super::{Taxonomy, harmless, harmless_lines};
use crate::output::Out;

/// The page can fetch nothing.
const POLICY: &str = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'";

pub struct Page {
    pub title: String,
    pub omissions: Vec<Omission>,
}

impl Page {
    pub fn inconsistent(&self, out: &mut Out, why: &[Justification]) -> io::Result<()> {
        self.open(out, "<strong class=\"bad\">Inconsistent</strong>")?;
        writeln!(out, "<section id=\"inconsistency\"><h2>These axioms cannot all be true</h2>")?;
        justifications(out, why)?;
        writeln!(out, "</section>\n</body>\n</html>")
    }

    pub fn consistent(
        &self,
        out: &mut Out,
        taxonomy: &Taxonomy,
        realization: &Realization,
        roots: &[RootCause],
    ) -> io::Result<()> {
        let ontology = taxonomy.ontology;
        let verdict = if ontology.is_complete() { "Consistent" } else { "No inconsistency found" };
        let (classes, individuals) = (ontology.classes().len(), ontology.individuals().count());
        let mut summary = format!("{verdict} · classes: {classes} · individuals: {individuals}");
        if !roots.is_empty() {
            let count = taxonomy.hierarchy.unsatisfiable().len();
            summary +=
                &format!(" · <a class=\"bad\" href=\"#unsatisfiable\">unsatisfiable: {count}</a>");
        }
        self.open(out, &summary)?;
        out.write_all(include_bytes!("browser.html"))?;
        if !roots.is_empty() {
            writeln!(out, "<section id=\"unsatisfiable\"><h2>Unsatisfiable classes</h2>")?;
            roots.iter().try_for_each(|root| root_cause(out, root))?;
            writeln!(out, "</section>")?;
        }
        write!(out, "<script type=\"application/json\" id=\"data\">")?;
        data::write(out, taxonomy, realization)?;
        writeln!(out, "</script>\n<script type=\"module\">\n{}</script>", include_str!("page.js"))?;
        writeln!(out, "</body>\n</html>")
    }

    fn open(&self, out: &mut Out, summary: &str) -> io::Result<()> {
        let title = escape(&harmless(&self.title));
        writeln!(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">")?;
        writeln!(out, "<meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">")?;
        writeln!(out, "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">")?;
        writeln!(out, "<title>{title}</title>\n<style>\n{}</style>", include_str!("page.css"))?;
        writeln!(out, "</head>\n<body>\n<header><h1>{title}</h1><p>{summary}</p></header>")?;
        if !self.omissions.is_empty() {
            let omissions = escape(&harmless_lines(&super::omissions(&self.omissions)));
            let caveat = "All that is shown follows, but more may: some of the input was set aside";
            writeln!(out, "<details id=\"omissions\"><summary>{caveat}</summary>")?;
            writeln!(out, "<pre>{omissions}</pre></details>")?;
        }
        Ok(())
    }
}

fn root_cause(out: &mut Out, root: &RootCause) -> io::Result<()> {
    writeln!(out, "<article><h3>{} can have no instance, because</h3>", class(&root.class))?;
    justifications(out, &root.justifications)?;
    if !root.derived.is_empty() {
        writeln!(
            out,
            "<details><summary>Classes that follow from it: {}</summary><ul>",
            root.derived.len()
        )?;
        root.derived.iter().try_for_each(|name| writeln!(out, "<li>{}</li>", class(name)))?;
        writeln!(out, "</ul></details>")?;
    }
    writeln!(out, "</article>")
}

fn class(name: &Name) -> String {
    let iri = escape(name.iri.as_deref().unwrap_or_default());
    format!("<span class=\"bad\" title=\"{iri}\">{}</span>", escape(&harmless(&name.text)))
}

fn justifications(out: &mut Out, all: &[Justification]) -> io::Result<()> {
    for justification in all {
        writeln!(out, "<ol class=\"axioms\">")?;
        for premise in &justification.premises {
            let [axiom, file] =
                [&premise.manchester, &premise.file].map(|text| escape(&harmless(text)));
            write!(out, "<li><code>{axiom}</code> <small>{file}</small>")?;
            for line in super::explanation::bindings(premise) {
                write!(out, "<br><code>{}</code>", escape(&harmless(&line)))?;
            }
            writeln!(out, "</li>")?;
        }
        writeln!(out, "</ol>")?;
    }
    Ok(())
}

/// Text for an element or a double-quoted attribute.
fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
