//! The rules that act within one label.

use super::Schema;
use super::context::Kind;
use super::cursor::Cursor;
use super::links::is_involved_in_counting;
use crate::concept::Shape;
use crate::{Concept, Role};

impl Cursor {
    /// Adds `pending` with all that follows in this label. Returns false on a clash.
    pub fn close(&mut self, schema: Schema, pending: &mut Vec<Concept>) -> bool {
        while !pending.is_empty() {
            while let Some(concept) = pending.pop() {
                if self.has(!concept) || concept == Concept::BOTTOM {
                    return false;
                }
                if schema.rules.recognitions.involves(concept) {
                    if !self.recognise(schema, concept, pending) {
                        return false;
                    }
                } else if !self.has(concept) {
                    self.add(schema, concept, &[], pending);
                }
            }
            for &disjunction in self.all(Kind::Disjunction) {
                let mut possible = disjuncts(schema, disjunction).filter(|&d| !self.has(!d));
                match (possible.next(), possible.next()) {
                    (None, _) => return false,
                    (Some(last), None) if self.lacks(schema, last) => pending.push(last),
                    _ => {}
                }
            }
            if schema.rules.features.loops && !self.follow_loops(schema, pending) {
                return false;
            }
        }
        true
    }

    /// Adds a token's name without its witnessed `∃`, or a told name with them. Returns false on a clash.
    fn recognise(&mut self, schema: Schema, concept: Concept, pending: &mut Vec<Concept>) -> bool {
        let recognitions = &schema.rules.recognitions;
        let name = recognitions.name(concept).unwrap_or(concept);
        if name == concept {
            pending.extend_from_slice(recognitions.witnessed(name));
        }
        if !self.has(name) {
            self.add(schema, name, recognitions.witnessed(name), pending);
        }
        !self.has(!name)
    }

    fn loops(&self, schema: Schema) -> impl Iterator<Item = Role> + Clone {
        let roles = self.all(Kind::Identity).iter().filter_map(move |&atom| {
            match schema.concepts.shape(atom) {
                Shape::SelfLoop(role) => Some([role, role.inverse()]),
                _ => None,
            }
        });
        roles.flatten()
    }

    /// Sends each `∀` along each loop. Returns false if two loops are disjoint.
    fn follow_loops(&self, schema: Schema, pending: &mut Vec<Concept>) -> bool {
        let Schema { concepts, rules } = schema;
        for role in self.loops(schema) {
            for &universal in self.all(Kind::Universal) {
                pending.extend(
                    rules.sent_along(concepts, universal, role).filter(|&c| self.lacks(schema, c)),
                );
            }
        }
        self.loops(schema)
            .all(|role| !self.loops(schema).any(|other| rules.roles.are_disjoint(role, other)))
    }

    /// Whether the element may have to be merged: with an individual, or with a neighbour as a `≤`
    /// counts its loop.
    pub fn has_open_identity(&self, schema: Schema) -> bool {
        let Schema { concepts, rules } = schema;
        let counts = |role| {
            self.all(Kind::AtMost)
                .iter()
                .any(|&b| rules.roles.implies(role, concepts.restriction(b).role))
        };
        self.all(Kind::Identity)
            .iter()
            .any(|&atom| matches!(concepts.shape(atom), Shape::Nominal(_)))
            || self.loops(schema).any(counts)
    }

    fn add(
        &mut self,
        schema: Schema,
        concept: Concept,
        except: &[Concept],
        pending: &mut Vec<Concept>,
    ) {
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
            Shape::Values(_) => Kind::Values,
            Shape::SelfLoop(role) => {
                pending.extend(rules.domains(role).iter().chain(rules.domains(role.inverse())));
                pending.extend(rules.loops_implied(role));
                Kind::Identity
            }
            Shape::Nominal(_) if rules.occurs(concept) => Kind::Identity,
            Shape::Top
            | Shape::Bottom
            | Shape::Name
            | Shape::Nominal(_)
            | Shape::NotAtom
            | Shape::Or(_) => Kind::Other,
        };
        self.insert(concept, kind);
        match except {
            [] => pending.extend_from_slice(rules.consequences(concept)),
            _ => pending.extend(rules.consequences(concept).iter().filter(|c| !except.contains(c))),
        }
        let (joins, partners) = (rules.joins(concept), self.all(Kind::Other));
        if joins.len() <= 16 * partners.len() {
            pending.extend(joins.iter().filter(|join| self.has(join.0)).map(|join| join.1));
        } else {
            let partners = partners.iter().chain(self.all(Kind::Identity));
            pending.extend(partners.flat_map(|&partner| rules.joined(concept, partner)));
        }
    }

    pub fn has_open_disjunction(&self, schema: Schema) -> bool {
        let is_open = |&disjunction| disjuncts(schema, disjunction).all(|d| self.lacks(schema, d));
        self.all(Kind::Disjunction).iter().any(is_open)
    }
}

fn disjuncts(schema: Schema<'_>, disjunction: Concept) -> impl Iterator<Item = Concept> {
    schema.concepts.against(disjunction).iter().map(|&complement| !complement)
}
