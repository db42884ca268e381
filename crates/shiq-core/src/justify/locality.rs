//! Syntactic ⊥-locality modules (Cuenca Grau, Horrocks, Kazakov and Sattler, "Modular Reuse of
//! Ontologies").
//!
//! A statement is *local* if it holds whenever the names outside a signature are empty. Grow the
//! signature by the names of every statement that is not local: then any model of those statements
//! extends to the rest, so they contain every justification of a claim over the signature.
//!
//! "May be non-empty" is monotone in the signature, so it is computed by a circuit of threshold
//! gates, and a whole module takes linear time.

use rustc_hash::FxHashSet;

use super::index::Entry;
use crate::concept::Shape;
use crate::knowledge_base::Statement;
use crate::rule::Atom;
use crate::table::Table;
use crate::{Attribute, Concept, Individual, KnowledgeBase, Role};

/// A gate for each concept, role name and attribute, which is on if that may be non-empty, and two
/// for each schema statement, either of which is on if it is not local.
pub(super) struct Circuit {
    layout: Layout,
    /// The gates that each gate is an input of.
    outputs: Table<u32>,
    /// How many more inputs each gate needs, with an empty signature. It is on at 0.
    missing: Vec<u32>,
    /// The statements that are never local.
    global: Vec<Entry>,
}

/// Where each kind of gate starts. Concepts come first.
#[derive(Clone, Copy)]
struct Layout {
    roles: usize,
    attributes: usize,
    statements: usize,
}

impl Layout {
    /// Names made after the circuit are in no statement, and have no gate.
    fn name(self, name: Concept) -> Option<usize> {
        Some(name.slot()).filter(|&gate| gate < self.roles)
    }

    fn role(self, role: Role) -> Option<usize> {
        Some(self.roles + role.index()).filter(|&gate| gate < self.attributes)
    }

    fn attribute(self, attribute: Attribute) -> Option<usize> {
        Some(self.attributes + attribute.index()).filter(|&gate| gate < self.statements)
    }
}

impl Circuit {
    pub fn new(knowledge: &KnowledgeBase) -> Self {
        let roles = knowledge.concepts.slots();
        let attributes = roles + knowledge.concepts.role_slots() / 2;
        let statements = attributes + knowledge.concepts.attribute_count();
        let layout = Layout { roles, attributes, statements };
        let mut missing = vec![1; statements + 2 * knowledge.schema.len()];
        let mut wires = Vec::new();
        let mut wire = |gate: usize, needed: usize, inputs: &mut dyn Iterator<Item = usize>| {
            missing[gate] = needed as u32;
            wires.extend(inputs.map(|input| (input, gate as u32)));
        };
        let mut always = Vec::new();
        for gate in 0..roles {
            match knowledge.concepts.shape(Concept(gate as u32)) {
                Shape::Bottom | Shape::Name => {}
                Shape::Values(count) if !count.at_most => {
                    wire(gate, 1, &mut layout.attribute(Attribute(count.property)).into_iter());
                }
                Shape::SelfLoop(role) => wire(gate, 1, &mut layout.role(role).into_iter()),
                Shape::Top | Shape::Nominal(_) | Shape::NotAtom => always.push(gate),
                Shape::AtMost(_) | Shape::Only(..) | Shape::Values(_) => always.push(gate),
                Shape::And(parts) => wire(gate, parts.len(), &mut parts.iter().map(|c| c.slot())),
                Shape::Or(negated) => wire(gate, 1, &mut negated.iter().map(|&c| (!c).slot())),
                Shape::AtLeast(r) => {
                    wire(gate, 2, &mut layout.role(r.role).into_iter().chain([r.filler.slot()]));
                }
            }
        }
        for (gate, (statement, _)) in (statements..).step_by(2).zip(&knowledge.schema) {
            let both = |c: Concept, d: Concept| [c.slot(), d.slot()].into_iter();
            match *statement {
                Statement::Inclusion(sub, sup) => wire(gate, 2, &mut both(sub, !sup)),
                Statement::Equivalence(left, right) => {
                    wire(gate, 2, &mut both(left, !right));
                    wire(gate + 1, 2, &mut both(right, !left));
                }
                Statement::Disjoint(ref list) => wire(gate, 2, &mut list.iter().map(|c| c.slot())),
                Statement::RoleInclusion(role, _) | Statement::Transitive(role) => {
                    wire(gate, 1, &mut layout.role(role).into_iter());
                }
                Statement::Chain(ref chain, _) => {
                    wire(gate, chain.len(), &mut chain.iter().filter_map(|&role| layout.role(role)))
                }
                Statement::DisjointRoles(r, s) => {
                    wire(gate, 2, &mut [r, s].into_iter().filter_map(|role| layout.role(role)))
                }
                Statement::DisjointAttributes(p, q) => {
                    wire(gate, 2, &mut [p, q].into_iter().filter_map(|p| layout.attribute(p)))
                }
                Statement::Rule(ref stated) => {
                    let gate_of = |atom: &Atom| {
                        let concept = atom.concept().map(Concept::slot);
                        concept
                            .or_else(|| layout.role(atom.role()?))
                            .or_else(|| layout.attribute(atom.attribute()?))
                    };
                    let inputs = Vec::from_iter(
                        stated.rule.body.iter().filter_map(gate_of).chain([Concept::TOP.slot()]),
                    );
                    wire(gate, inputs.len(), &mut inputs.into_iter());
                }
                Statement::AttributeInclusion(p, _) | Statement::FunctionalAttribute(p) => {
                    wire(gate, 1, &mut layout.attribute(p).into_iter());
                }
            }
        }
        let outputs = Table::group(missing.len(), wires.iter().copied());
        let circuit = Circuit { layout, outputs, missing: Vec::new(), global: Vec::new() };
        let mut global = Vec::new();
        circuit.feed(&mut always, &mut missing, &mut global);
        Circuit { missing, global, ..circuit }
    }

    /// Gives each pending gate one more input, and lists the statements that stop being local.
    fn feed(&self, pending: &mut Vec<usize>, missing: &mut [u32], woken: &mut Vec<Entry>) {
        let mut next = 0;
        while let Some(&gate) = pending.get(next) {
            next += 1;
            if missing[gate] == 1 {
                match gate.checked_sub(self.layout.statements) {
                    Some(offset) => woken.push(Entry::Schema(offset as u32 / 2)),
                    None => pending.extend(self.outputs.row(gate).iter().map(|&g| g as usize)),
                }
            }
            missing[gate] = missing[gate].saturating_sub(1);
        }
        pending.clear();
    }
}

/// A growing signature.
pub(super) struct Module<'a> {
    knowledge: &'a KnowledgeBase,
    circuit: &'a Circuit,
    missing: Vec<u32>,
    /// The terms whose names are all in the signature.
    admitted: FxHashSet<usize>,
    gates: Vec<usize>,
    /// Statements that are not local, in the order they were found, for the caller to take. One may
    /// be found twice.
    pub woken: Vec<Entry>,
    /// The individuals whose nominals have come up, for the caller to take.
    pub nominals: Vec<Individual>,
}

impl<'a> Module<'a> {
    pub fn new(knowledge: &'a KnowledgeBase, circuit: &'a Circuit) -> Self {
        Module {
            knowledge,
            circuit,
            missing: circuit.missing.clone(),
            admitted: FxHashSet::default(),
            gates: Vec::new(),
            woken: circuit.global.clone(),
            nominals: Vec::new(),
        }
    }

    /// Adds the names in a statement.
    pub fn admit(&mut self, entry: Entry) {
        let (data, layout) = (&self.knowledge.assertions, self.circuit.layout);
        match entry {
            Entry::Schema(at) => match self.knowledge.schema[at as usize].0 {
                Statement::Inclusion(c, d) | Statement::Equivalence(c, d) => {
                    self.admit_concepts(&[c, d]);
                }
                Statement::Disjoint(ref list) => self.admit_concepts(list),
                Statement::RoleInclusion(r, s) | Statement::DisjointRoles(r, s) => {
                    self.turn_on([layout.role(r), layout.role(s)])
                }
                Statement::Transitive(role) => self.turn_on([layout.role(role)]),
                Statement::Chain(ref chain, sup) => {
                    chain.iter().chain([&sup]).for_each(|&role| self.turn_on([layout.role(role)]))
                }
                Statement::Rule(ref stated) => {
                    for atom in stated.rule.atoms() {
                        self.admit_concepts(atom.concept().as_slice());
                        self.turn_on([atom.role().and_then(|role| layout.role(role))]);
                        self.turn_on([atom.attribute().and_then(|p| layout.attribute(p))]);
                    }
                }
                Statement::AttributeInclusion(p, q) | Statement::DisjointAttributes(p, q) => {
                    self.turn_on([layout.attribute(p), layout.attribute(q)]);
                }
                Statement::FunctionalAttribute(p) => self.turn_on([layout.attribute(p)]),
            },
            Entry::Member(at) => self.admit_concepts(&[data.concepts[at as usize].1]),
            Entry::Edge(at) => self.turn_on([layout.role(data.roles[at as usize].1)]),
            Entry::Value(at) => self.turn_on([layout.attribute(data.values[at as usize].1)]),
            Entry::Literal(at) => self.turn_on([layout.attribute(data.literals[at as usize].1)]),
            Entry::Same(_) | Entry::Different(_) => {}
        }
    }

    /// Adds the names in the concepts.
    pub fn admit_concepts(&mut self, concepts: &[Concept]) {
        let layout = self.circuit.layout;
        let mut pending = smallvec::SmallVec::<[Concept; 8]>::from_slice(concepts);
        while let Some(concept) = pending.pop() {
            if !self.admitted.insert(concept.term()) {
                continue;
            }
            let concept = if concept.is_complement() { !concept } else { concept };
            match self.knowledge.concepts.shape(concept) {
                Shape::Top | Shape::Bottom | Shape::NotAtom => {}
                Shape::Nominal(individual) => self.nominals.push(individual),
                Shape::SelfLoop(role) => self.turn_on([layout.role(role)]),
                Shape::Values(count) => self.turn_on([layout.attribute(Attribute(count.property))]),
                Shape::Name => self.turn_on([layout.name(concept)]),
                Shape::And(parts) | Shape::Or(parts) => pending.extend_from_slice(parts),
                Shape::AtLeast(_) | Shape::AtMost(_) | Shape::Only(..) => {
                    let restriction = self.knowledge.concepts.restriction(concept);
                    self.turn_on([layout.role(restriction.role)]);
                    pending.push(restriction.filler);
                }
            }
        }
    }

    fn turn_on<const N: usize>(&mut self, names: [Option<usize>; N]) {
        self.gates.extend(names.into_iter().flatten());
        self.circuit.feed(&mut self.gates, &mut self.missing, &mut self.woken);
    }
}
