//! The clauses before the first stanza.

use super::clause::Clause;
use super::identifiers::is_url;
use super::value::unescape;
use super::{Reader, logic, tags};
use crate::model::vocabulary::OBO;
use crate::model::{Kind, Term};
use crate::syntax::blocks::Grammar;
use crate::syntax::functional::Functional;
use crate::syntax::{Base, Cursor, Fault};

/// The tags of the header that decide what is read. Any other is an annotation.
const SETTINGS: [&str; 4] = ["import", "idspace", "ontology", "owl-axioms"];

impl<'a> Reader<'a> {
    /// Reads the clauses that decide what identifiers and stanzas mean.
    pub(super) fn settings(&mut self, clauses: &[Clause<'a>]) -> Result<(), Fault> {
        let value =
            |tag| clauses.iter().find(|clause| clause.tag == tag).map(|clause| clause.text().0);
        if let Some(name) = value("ontology") {
            self.ids.ontology = name;
            let mut iris =
                vec![if is_url(name) { name.to_owned() } else { format!("{OBO}{name}.owl") }];
            let version = value("data-version").filter(|_| !is_url(name));
            iris.extend(version.map(|version| format!("{OBO}{name}/{version}/{name}.owl")));
            let known = self.content.terms.name_count();
            let iris: Vec<Term> = iris.iter().map(|iri| self.content.terms.iri(iri)).collect();
            let clause = clauses.iter().find(|clause| clause.tag == "ontology");
            self.content.check_names(known, "", clause.map_or(0, |clause| clause.at));
            self.content.add_header(Kind::Ontology, &iris);
        }
        self.view = value("logical-definition-view-relation");
        self.default_namespace = value("default-namespace");
        self.content.prefixes.push(("obo".to_owned(), OBO.to_owned()));
        for clause in clauses.iter().filter(|clause| clause.tag == "idspace") {
            let [space, namespace, ..] = clause.words()?.words[..] else {
                return Err(clause.malformed());
            };
            self.content.declare(&mut self.ids.spaces, space, &unescape(namespace), clause.at);
        }
        Ok(())
    }

    pub(super) fn header_clause(&mut self, clause: Clause) -> Result<(), Fault> {
        match clause.tag {
            "ontology" | "data-version" | "idspace" => {}
            "import" => {
                let target = match &*unescape(clause.text().0) {
                    "" => return Err(clause.malformed()),
                    location if location.contains([':', '.']) => location.to_owned(),
                    name => format!("{OBO}{name}.owl"),
                };
                let iri = self.content.terms.iri(&target);
                self.content.add_header(Kind::Import, &[iri]);
            }
            "owl-axioms" => self.embedded_axioms(clause)?,
            "subsetdef" | "synonymtypedef" => self.define_property(clause),
            tag if tag == "id" || logic::is_logical(tag) => {
                let cause = format!("`{tag}` is outside a stanza; is a `[Term]` line missing?");
                return Err(Fault::syntax(clause.at, cause));
            }
            tag => {
                if tag.starts_with("treat-xrefs-as-") {
                    let cause = format!(
                        "the OBO macro `{tag:.60}` is read as an annotation, as the OWL API reads it"
                    );
                    self.content.warnings.add(clause.at, cause);
                } else if let Some(meant) = tags::nearest(tag, &SETTINGS) {
                    let cause =
                        format!("`{tag}` is read as an annotation; did you mean `{meant}`?");
                    self.content.warnings.add(clause.at, cause);
                }
                self.annotate(None, clause);
            }
        }
        Ok(())
    }

    /// Reads the functional-syntax document in which OBO keeps the axioms that it cannot express.
    fn embedded_axioms(&mut self, clause: Clause) -> Result<(), Fault> {
        let (text, known) = (unescape(clause.rest), self.content.terms.name_count());
        let (mut cursor, mut grammar) =
            (Cursor::new(&text), Functional::new(self.context, Base::new(OBO)));
        // Unescaping only shortens the text, so its offsets stay within the clause's line.
        self.content.warnings.origin = clause.at;
        while !cursor.is_at_end() {
            grammar
                .statement(&mut cursor, self.content)
                .map_err(|fault| fault.moved_to(clause.at))?;
        }
        self.content.warnings.origin = 0;
        self.content.check_names(known, "", clause.at);
        grammar.missing().map_or(Ok(()), |expected| Err(Fault::unfinished(clause.at, expected)))
    }
}
