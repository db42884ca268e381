//! Datatype definitions. Each defined name is replaced by its range, so they must not form a cycle.

use rustc_hash::FxHashMap;
use shiq_core::AxiomId;

use super::literals::binding_or_date;
use super::{Scope, Translator};
use crate::model::{Kind, Met, Node, Shapes, Term, Walk, vocabulary as v};
use crate::omission::Objection;
use crate::{Reason, limits};

struct Definition {
    name: Term,
    range: Term,
    axiom: AxiomId,
    /// The definitions that mention this one's name.
    users: Vec<usize>,
    /// How many of those that it mentions are not built yet.
    waiting: usize,
    depth: usize,
}

impl<'a> Translator<'a> {
    pub(super) fn define_datatypes(&mut self, axioms: &[(AxiomId, Node<'a>)]) {
        let mut all = self.ordered_definitions(axioms);
        let mut ready = Vec::from_iter((0..all.len()).filter(|&at| all[at].waiting == 0));
        while let Some(at) = ready.pop() {
            let Definition { name, range, axiom, mut depth, .. } = all[at];
            self.axiom = axiom;
            if depth < limits::DEFINITION_DEPTH {
                let range = self.range(range);
                self.signature.datatypes.definitions.insert(name, (range, axiom));
            } else {
                self.object(format!("definitions nest more than {depth} deep"));
                depth = 0;
            }
            for user in std::mem::take(&mut all[at].users) {
                all[user].waiting -= 1;
                all[user].depth = all[user].depth.max(depth + 1);
                ready.extend((all[user].waiting == 0).then_some(user));
            }
        }
        for definition in all.iter().filter(|definition| definition.waiting > 0) {
            self.axiom = definition.axiom;
            self.object("it rests on a cycle of definitions".into());
        }
    }

    /// The first definition of each name that may have one, with its dependencies.
    fn ordered_definitions(&mut self, axioms: &[(AxiomId, Node<'a>)]) -> Vec<Definition> {
        let (terms, mut shapes) = (self.terms, Shapes::new(self.terms));
        let (mut all, mut positions) = (Vec::<Definition>::new(), FxHashMap::default());
        for &(axiom, node) in axioms {
            self.axiom = axiom;
            let [name, range] = [0, 1].map(|at| terms.unwrapped(node.operands[at]));
            let is_free = |name: Term| {
                name.is_iri()
                    && !v::is_known_datatype(name)
                    && binding_or_date(name, terms).is_none()
            };
            // `owl:equivalentClass` may be written either way round.
            let (name, range) = if is_free(name) { (name, range) } else { (range, name) };
            match positions.get(&name).map(|&at: &usize| all[at].range) {
                _ if name == range => {}
                _ if !is_free(name) => {
                    self.object("only a name outside the map can be defined".into())
                }
                Some(first) if shapes.of(first) == shapes.of(range) => {}
                Some(_) => self.object("the datatype has another definition".into()),
                None => {
                    positions.insert(name, all.len());
                    all.push(Definition {
                        name,
                        range,
                        axiom,
                        users: vec![],
                        waiting: 0,
                        depth: 0,
                    });
                }
            }
        }
        for at in 0..all.len() {
            let whole = Node { kind: Kind::DataComplementOf, operands: &[all[at].range] };
            Walk::new(terms).visit(whole, &mut |met| {
                if let Met::Entity(_, name) = met
                    && let Some(&used) = positions.get(&name)
                {
                    all[used].users.push(at);
                    all[at].waiting += 1;
                }
            });
        }
        all
    }

    fn object(&mut self, cause: String) {
        self.set_aside(Objection::because(Reason::DatatypeDefinition, cause));
    }
}
