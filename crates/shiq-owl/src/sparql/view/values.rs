//! Data values. Unless a property is restricted, only an assertion gives anything a value, so an
//! individual has one just when it is, in every model, the same as some individual that is stated
//! to have it.

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::{AxiomId, Individual, Reasoner, Role};

use super::{Relation, View};
use crate::Error;
use crate::sparql::cells::Cell;

/// The knowledge base with each value as an individual and each data property as a role. It finds
/// the values of an individual that is one of several, each of which has the value. Nominals,
/// keys and rules would bind the nodes too, so with those the reasoner is asked for the values themselves.
pub struct ValueNodes {
    reasoner: Reasoner,
    roles: FxHashMap<Cell, Role>,
    nodes: FxHashMap<Cell, Individual>,
    /// A literal for each node, in the order of their ids.
    literals: Vec<Cell>,
}

impl View<'_> {
    pub(super) fn values(&mut self, property: Cell, subject: Cell) -> Result<Vec<Cell>, Error> {
        let Some(individual) = self.names.individual(subject) else { return Ok(Vec::new()) };
        let mut values = Vec::new();
        for same in self.neighbours(Relation::Same, subject)? {
            values.extend(self.stated.data[&property].objects(same, &mut self.cells));
        }
        let first = self.names.individual_count();
        let mut more = if let Some(property) = self.reasoned(property) {
            self.entailed_values(property, subject)?
        } else if let Some(ValueNodes { reasoner, roles, literals, .. }) = self.value_nodes() {
            let nodes = reasoner.related(individual, roles[&property])?;
            nodes.iter().map(|n| literals[n.index() - first]).collect()
        } else {
            Vec::new()
        };
        if !more.is_empty() {
            let known: FxHashSet<_> = values.iter().map(|&cell| self.cells.value(cell)).collect();
            more.retain(|&cell| !known.contains(&self.cells.value(cell)));
            values.extend(more);
        }
        values.sort_unstable();
        values.dedup();
        Ok(values)
    }

    pub(super) fn owners(&mut self, property: Cell, object: Cell) -> Result<Vec<Cell>, Error> {
        let stated = self.stated_subjects(Relation::Data(property), object)?;
        let value = self.cells.value(object);
        if let Some(property) = self.reasoned(property) {
            return self.entailed_owners(property, object);
        } else if let Some(ValueNodes { reasoner, roles, nodes, .. }) = self.value_nodes() {
            let Some(&node) = nodes.get(&value) else { return Ok(Vec::new()) };
            let owners = reasoner.related(node, roles[&property].inverse())?;
            return Ok(self.names.cells(&owners));
        }
        let (mut owners, mut seen) = (Vec::new(), FxHashSet::default());
        for subject in stated {
            if !seen.contains(&subject) {
                let same = self.neighbours(Relation::Same, subject)?;
                seen.extend(same.iter().copied());
                owners.extend(same);
            }
        }
        Ok(owners)
    }

    pub(super) fn has_value(
        &mut self,
        relation: Relation,
        subject: Cell,
        object: Cell,
    ) -> Result<bool, Error> {
        let (own, value) = (self.objects(relation, subject)?, self.cells.value(object));
        if own.iter().any(|&cell| self.cells.value(cell) == value) {
            return Ok(true);
        }
        self.require_comparable(relation, object).map(|()| false)
    }

    /// Those that are stated to have the object's value.
    pub fn stated_subjects(
        &mut self,
        relation: Relation,
        object: Cell,
    ) -> Result<Vec<Cell>, Error> {
        self.require_comparable(relation, object)?;
        Ok(self.stated.column(relation).subjects(object, &mut self.cells))
    }

    fn require_comparable(&mut self, relation: Relation, object: Cell) -> Result<(), Error> {
        match relation {
            Relation::Data(p) if !self.stated.data[&p].can_compare(object, &mut self.cells) => {
                let cause = "it compares two literals that are XML, or are ill-formed";
                Err(self.plan.refusal(cause))
            }
            _ => Ok(()),
        }
    }

    /// None if no merge by choice is needed.
    fn value_nodes(&mut self) -> Option<&mut ValueNodes> {
        if self.value_nodes.is_none() && self.may_need_merges {
            let (mut roles, mut nodes, mut literals) =
                (FxHashMap::default(), FxHashMap::default(), Vec::new());
            let reasoner = self.extended.as_ref().unwrap_or(self.shared).extended(|kb| {
                for (&property, column) in &self.stated.data {
                    let role = *roles.entry(property).or_insert(kb.concepts().fresh_role());
                    for &[subject, literal] in column.pairs() {
                        let Some(subject) = self.names.signature.individual(subject) else {
                            continue;
                        };
                        let literal = self.cells.stored(literal);
                        let node = *nodes.entry(self.cells.value(literal)).or_insert_with(|| {
                            literals.push(literal);
                            kb.add_individual()
                        });
                        kb.assert_role(subject, role, node, AxiomId::SUPPOSED);
                    }
                }
            });
            self.value_nodes = Some(ValueNodes { reasoner, roles, nodes, literals });
        }
        self.value_nodes.as_mut()
    }
}
