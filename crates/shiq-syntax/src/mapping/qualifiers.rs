//! Number restrictions whose qualifier hangs on a property that is not OWL's.
//!
//! To read such a restriction without its qualifier would change its meaning, in either direction.

use super::{Mapper, assertions, usage};
use crate::input::Document;
use crate::model::vocabulary as v;

impl Mapper<'_> {
    /// Notes each plain number restriction that an undeclared property links to a class or a range.
    pub(super) fn find_unknown_qualifiers(&mut self, documents: &[Document]) {
        let is_plain =
            |predicate| (v::OWL_MIN_CARDINALITY..=v::OWL_CARDINALITY).contains(&predicate);
        if !self.parts.all().iter().any(|part| is_plain(part.predicate)) {
            return;
        }
        for &[node, property, value] in documents.iter().flat_map(|document| &document.triples) {
            if node.is_blank()
                && value.is_name()
                && !assertions::is_logical(property)
                && !self.usage.has(property, usage::ANNOTATION)
                && self.parts.of(node).iter().any(|part| is_plain(part.predicate))
                && (self.usage.has(value, usage::CLASS)
                    || self.usage.is_data_range(value, self.parts)
                    || v::nearest(self.terms.text(property)).is_some_and(v::is_part))
            {
                self.unknown_qualifiers.insert(node, property);
            }
        }
    }
}
