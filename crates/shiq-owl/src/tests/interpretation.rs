//! OWL 2's direct semantics over a small random interpretation. Sets are bit masks.

use std::collections::HashMap;

use super::generator::{ATTRIBUTES, CLASSES, INDIVIDUALS, LITERALS, ROLES, Random, Tree};

/// The number of elements, and of data values.
const SIZE: usize = 3;
const ALL: usize = (1 << SIZE) - 1;

type Relation = [usize; SIZE];

pub struct Interpretation {
    /// The set of each class, and the singleton of each individual.
    pub sets: HashMap<&'static str, usize>,
    relations: HashMap<&'static str, Relation>,
}

fn those(holds: impl Fn(usize) -> bool) -> usize {
    (0..SIZE).filter(|&x| holds(x)).map(|x| 1 << x).sum()
}

fn inverse(r: Relation) -> Relation {
    std::array::from_fn(|y| those(|x| r[x] >> y & 1 == 1))
}

fn compose(r: Relation, s: Relation) -> Relation {
    r.map(|middle| those(|z| inverse(s)[z] & middle != 0))
}

fn is_included(r: Relation, s: Relation) -> bool {
    (0..SIZE).all(|x| r[x] & !s[x] == 0)
}

impl Interpretation {
    pub fn random(random: &mut Random) -> Self {
        let mut sets = HashMap::from([("Nothing", 0)]);
        sets.extend(CLASSES.map(|class| (class, random.below(ALL + 1))));
        sets.extend(INDIVIDUALS.map(|individual| (individual, 1 << random.below(SIZE))));
        let mut sparse = || std::array::from_fn(|_| random.below(ALL + 1) & random.below(ALL + 1));
        Interpretation {
            sets,
            relations: ROLES.into_iter().chain(ATTRIBUTES).map(|p| (p, sparse())).collect(),
        }
    }

    fn relation(&self, tree: &Tree) -> Relation {
        match tree {
            Tree::Entity(_, name) => self.relations[name],
            Tree::Node("ObjectInverseOf", operands) => inverse(self.relation(&operands[0])),
            Tree::Node(_, chain) => compose(self.relation(&chain[0]), self.relation(&chain[1])),
            _ => unreachable!(),
        }
    }

    pub fn set(&self, tree: &Tree) -> usize {
        let (name, operands) = match tree {
            Tree::Entity(_, "integer") => return 0b011,
            Tree::Entity(_, "positiveInteger") => return 0b010,
            Tree::Entity(_, "string") => return 0b100,
            Tree::Entity(_, name) => return self.sets[name],
            Tree::Literal(index) => return 1 << LITERALS[*index].2,
            Tree::Number(number) => return *number,
            Tree::Node(name, operands) => {
                (name.trim_start_matches("Object").trim_start_matches("Data"), operands)
            }
        };
        let (set, relation) = (
            |i| operands.get(i).map_or(ALL, |o| self.set(o)),
            |i: usize| self.relation(&operands[i]),
        );
        let count = |x: usize| (relation(1)[x] & set(2)).count_ones() as usize;
        match name {
            "IntersectionOf" => set(0) & set(1),
            "UnionOf" | "OneOf" => {
                operands.iter().fold(0, |union, operand| union | self.set(operand))
            }
            "ComplementOf" => ALL & !set(0),
            "SomeValuesFrom" | "HasValue" => those(|x| relation(0)[x] & set(1) != 0),
            "AllValuesFrom" => those(|x| relation(0)[x] & !set(1) == 0),
            "HasSelf" => those(|x| relation(0)[x] >> x & 1 == 1),
            "MinCardinality" => those(|x| count(x) >= set(0)),
            "MaxCardinality" => those(|x| count(x) <= set(0)),
            _ => those(|x| count(x) == set(0)),
        }
    }

    pub fn satisfies(&self, axiom: &Tree) -> bool {
        let Tree::Node(name, operands) = axiom else { unreachable!() };
        let (set, relation) =
            (|i: usize| self.set(&operands[i]), |i: usize| self.relation(&operands[i]));
        let are_disjoint =
            |from: usize| (from..operands.len()).all(|i| (from..i).all(|j| set(i) & set(j) == 0));
        let is_functional = |r: Relation| r.iter().all(|values| values.count_ones() <= 1);
        let complement = |r: Relation| r.map(|values| !values);
        let (identity, is_asserted) =
            ([1, 2, 4], || relation(0)[set(1).ilog2() as usize] & set(2) != 0);
        match name.replace("Object", "").replace("Data", "").as_str() {
            "SubClassOf" => set(0) & !set(1) == 0,
            "EquivalentClasses" | "SameIndividual" => set(0) == set(1),
            "DisjointClasses" | "DifferentIndividuals" => are_disjoint(0),
            "DisjointUnion" => are_disjoint(1) && set(0) == set(1) | set(2),
            "SubPropertyOf" => is_included(relation(0), relation(1)),
            "EquivalentProperties" => relation(0) == relation(1),
            "InverseProperties" => relation(0) == inverse(relation(1)),
            "DisjointProperties" => is_included(relation(0), complement(relation(1))),
            "PropertyDomain" => those(|x| relation(0)[x] != 0) & !set(1) == 0,
            "PropertyRange" => relation(0).iter().all(|values| values & !set(1) == 0),
            "FunctionalProperty" => is_functional(relation(0)),
            "InverseFunctionalProperty" => is_functional(inverse(relation(0))),
            "SymmetricProperty" => relation(0) == inverse(relation(0)),
            "AsymmetricProperty" => is_included(relation(0), complement(inverse(relation(0)))),
            "TransitiveProperty" => is_included(compose(relation(0), relation(0)), relation(0)),
            "ReflexiveProperty" => is_included(identity, relation(0)),
            "IrreflexiveProperty" => is_included(identity, complement(relation(0))),
            "ClassAssertion" => set(0) & set(1) != 0,
            "PropertyAssertion" => is_asserted(),
            "NegativePropertyAssertion" => !is_asserted(),
            other => unreachable!("{other}"),
        }
    }
}
