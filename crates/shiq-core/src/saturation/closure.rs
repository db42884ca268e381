//! The rules that act within one label.

use super::Schema;
use super::context::Kind;
use super::cursor::Cursor;
use super::links::is_involved_in_counting;
use crate::Concept;
use crate::concept::Shape;

impl Cursor {
    /// Adds `pending` with all that follows in this label. Returns false on a clash.
    pub fn close(&mut self, schema: Schema, pending: &mut Vec<Concept>) -> bool {
        while !pending.is_empty() {
            while let Some(concept) = pending.pop() {
                if self.has(!concept) || concept == Concept::BOTTOM {
                    return false;
                }
                if !self.has(concept) {
                    self.add(schema, concept, pending);
                }
            }
            for &disjunction in self.all(Kind::Disjunction) {
                let mut possible = disjuncts(schema, disjunction).filter(|&d| !self.has(!d));
                match (possible.next(), possible.next()) {
                    (None, _) => return false,
                    (Some(last), None) if !self.has(last) => pending.push(last),
                    _ => {}
                }
            }
        }
        true
    }

    fn add(&mut self, schema: Schema, concept: Concept, pending: &mut Vec<Concept>) {
        let Schema { concepts, rules } = schema;
        let kind = match concepts.shape(concept) {
            Shape::And(parts) => {
                pending.extend_from_slice(parts);
                Kind::Other
            }
            Shape::Or(_) if !rules.is_absorbed(concept) => Kind::Disjunction,
            Shape::Only(..) => Kind::Universal,
            Shape::AtMost(_) => Kind::AtMost,
            Shape::AtLeast(r) => {
                pending.extend_from_slice(rules.domains(r.role));
                let counted = is_involved_in_counting(schema, r.role);
                if counted { Kind::CountedAtLeast } else { Kind::UncountedAtLeast }
            }
            _ => Kind::Other,
        };
        self.insert(concept, kind);
        pending.extend_from_slice(rules.consequences(concept));
        let (joins, partners) = (rules.joins(concept), self.all(Kind::Other));
        if joins.len() <= 16 * partners.len() {
            pending.extend(joins.iter().filter(|join| self.has(join.0)).map(|join| join.1));
        } else {
            pending.extend(partners.iter().flat_map(|&partner| rules.joined(concept, partner)));
        }
    }

    pub fn has_open_disjunction(&self, schema: Schema) -> bool {
        let is_open = |&disjunction| !disjuncts(schema, disjunction).any(|d| self.has(d));
        self.all(Kind::Disjunction).iter().any(is_open)
    }
}

fn disjuncts(schema: Schema<'_>, disjunction: Concept) -> impl Iterator<Item = Concept> {
    schema.concepts.against(disjunction).iter().map(|&complement| !complement)
}
