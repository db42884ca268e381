//! The names in an axiom that a message quotes from a file.

use super::Style;
use crate::model::{Functional, Node, Prefixes};
use crate::{Ontology, omission};

impl Ontology {
    /// The prefixes for quoting a document. For people, its own win over those of other files.
    pub(crate) fn prefixes_for_quoting(&self, document: usize) -> Prefixes {
        if self.chosen_style().is_some() {
            return Prefixes::none();
        }
        let own = self.choice.iter().flat_map(|_| &self.documents[document].prefixes);
        Prefixes::new(self.prefixes.unambiguous().iter().chain(own).cloned())
    }

    /// The axiom in functional syntax, as its file has it unless the user chose a style.
    pub(crate) fn quote(&self, axiom: Node, prefixes: &Prefixes) -> String {
        let text = omission::text(Functional { terms: &self.terms, prefixes }, axiom);
        match self.chosen_style() {
            None | Some(Style::Iri) => text,
            Some(_) => self.with_iris_named(&text),
        }
    }

    /// Replaces each `<IRI>` that is outside a string.
    fn with_iris_named(&self, text: &str) -> String {
        let (mut named, mut rest, mut is_in_string) = (String::new(), text, false);
        while let Some(first) = rest.chars().next() {
            if !is_in_string
                && let Some((iri, after)) = rest.strip_prefix('<').and_then(|r| r.split_once('>'))
            {
                named += &self.name_in_syntax(iri);
                rest = after;
                continue;
            }
            // Only `"` and `\` are ever escaped.
            let length = if first == '\\' { rest.ceil_char_boundary(2) } else { first.len_utf8() };
            is_in_string ^= first == '"';
            named += &rest[..length];
            rest = &rest[length..];
        }
        named
    }
}
