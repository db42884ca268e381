//! Random OWL 2 axioms, as trees that owe nothing to the model under test.

pub const NAMESPACE: &str = "http://example.org/t#";
pub const CLASSES: [&str; 4] = ["A", "B", "C", "D"];
pub const ROLES: [&str; 3] = ["r", "s", "t"];
pub const ATTRIBUTES: [&str; 2] = ["p", "q"];
pub const INDIVIDUALS: [&str; 3] = ["a", "b", "c"];
pub const DATATYPES: [&str; 3] = ["integer", "positiveInteger", "string"];
/// Each literal's text and datatype, and the number of its value.
pub const LITERALS: [(&str, &str, usize); 4] = [
    ("0", "integer", 0),
    ("7", "integer", 1),
    ("7.0", "decimal", 1),
    ("x <&> \"é\" \\", "string", 2),
];

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((z ^ z >> 31) % bound as u64) as usize
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|last| items.swap(last, self.below(last + 1)));
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Tree {
    /// A kind of entity, and a local name.
    Entity(&'static str, &'static str),
    /// A position in [`LITERALS`].
    Literal(usize),
    Number(usize),
    Node(&'static str, Vec<Tree>),
}

/// A constructor and its operands, a letter each: class expression, named class, role expression,
/// named role, data property, individual, literal, datatype, number, and chain.
type Rule = (&'static str, &'static str);

const SHIQ_CLASSES: [Rule; 9] = [
    ("ObjectIntersectionOf", "CC"),
    ("ObjectUnionOf", "CCC"),
    ("ObjectComplementOf", "C"),
    ("ObjectSomeValuesFrom", "RC"),
    ("ObjectAllValuesFrom", "RC"),
    ("ObjectMinCardinality", "nRC"),
    ("ObjectMaxCardinality", "nRC"),
    ("ObjectMaxCardinality", "nR"),
    ("ObjectExactCardinality", "nRC"),
];

const OTHER_CLASSES: [Rule; 9] = [
    ("ObjectOneOf", "ii"),
    ("ObjectHasValue", "Ri"),
    ("ObjectHasSelf", "R"),
    ("DataSomeValuesFrom", "pd"),
    ("DataAllValuesFrom", "pd"),
    ("DataHasValue", "pl"),
    ("DataMinCardinality", "np"),
    ("DataMaxCardinality", "npd"),
    ("DataExactCardinality", "np"),
];

const SHIQ_AXIOMS: [Rule; 28] = [
    ("SubClassOf", "CC"),
    ("SubClassOf", "cC"),
    ("SubClassOf", "Cc"),
    ("EquivalentClasses", "cC"),
    ("DisjointClasses", "cC"),
    ("DisjointClasses", "CCC"),
    ("DisjointUnion", "cCC"),
    ("SubObjectPropertyOf", "rR"),
    ("EquivalentObjectProperties", "rR"),
    ("InverseObjectProperties", "rr"),
    ("ObjectPropertyDomain", "rC"),
    ("ObjectPropertyRange", "RC"),
    ("FunctionalObjectProperty", "R"),
    ("InverseFunctionalObjectProperty", "r"),
    ("SymmetricObjectProperty", "r"),
    ("TransitiveObjectProperty", "r"),
    ("SubDataPropertyOf", "pp"),
    ("EquivalentDataProperties", "pp"),
    ("DataPropertyDomain", "pC"),
    ("DataPropertyRange", "pd"),
    ("FunctionalDataProperty", "p"),
    ("SameIndividual", "ii"),
    ("DifferentIndividuals", "ii"),
    ("ClassAssertion", "Ci"),
    ("ClassAssertion", "ci"),
    ("ObjectPropertyAssertion", "rii"),
    ("NegativeObjectPropertyAssertion", "rii"),
    ("DataPropertyAssertion", "pil"),
];

const OTHER_AXIOMS: [Rule; 7] = [
    ("SubObjectPropertyOf", "or"),
    ("ReflexiveObjectProperty", "r"),
    ("IrreflexiveObjectProperty", "r"),
    ("AsymmetricObjectProperty", "r"),
    ("DisjointObjectProperties", "rr"),
    ("DisjointDataProperties", "pp"),
    ("NegativeDataPropertyAssertion", "pil"),
];

/// An axiom. Unless `beyond` is set, only counting over a transitive role takes it outside SHIQ.
pub fn axiom(random: &mut Random, beyond: bool) -> Tree {
    let rules: &[Rule] = if beyond && random.below(8) == 0 { &OTHER_AXIOMS } else { &SHIQ_AXIOMS };
    // A repeat among three operands counts once, which the evaluation of trees need not know.
    let has_repeat = |tree: &Tree| matches!(tree, Tree::Node("DisjointClasses", c) if c.len() == 3 && (c[0] == c[1] || c[0] == c[2] || c[1] == c[2]));
    let mut axioms = std::iter::repeat_with(|| apply(random.pick(rules), random, beyond, 2));
    axioms.find(|axiom| !has_repeat(axiom)).unwrap()
}

/// A class expression over names, of any kind.
pub fn flat_class(random: &mut Random) -> Tree {
    let rules = if random.below(3) == 0 { &SHIQ_CLASSES } else { &OTHER_CLASSES };
    apply(random.pick(rules), random, true, 0)
}

pub fn declarations() -> Vec<Tree> {
    let kinds: [(_, &[&'static str]); 4] = [
        ("Class", &CLASSES),
        ("ObjectProperty", &ROLES),
        ("DataProperty", &ATTRIBUTES),
        ("NamedIndividual", &INDIVIDUALS),
    ];
    let entities = kinds
        .into_iter()
        .flat_map(|(kind, names)| names.iter().map(move |name| Tree::Entity(kind, name)));
    entities.map(|entity| Tree::Node("Declaration", vec![entity])).collect()
}

fn apply((name, operands): Rule, random: &mut Random, beyond: bool, depth: usize) -> Tree {
    let operand = |letter| match letter {
        'C' if depth > 0 && random.below(2) == 0 => {
            let rules = if beyond && random.below(2) == 0 { &OTHER_CLASSES } else { &SHIQ_CLASSES };
            apply(random.pick(rules), random, beyond, depth - 1)
        }
        'C' | 'c' => Tree::Entity("Class", random.pick(&CLASSES)),
        'R' if random.below(3) == 0 => apply(("ObjectInverseOf", "r"), random, beyond, 0),
        'R' | 'r' => Tree::Entity("ObjectProperty", random.pick(&ROLES)),
        'o' => apply(("ObjectPropertyChain", "RR"), random, beyond, 0),
        'p' => Tree::Entity("DataProperty", random.pick(&ATTRIBUTES)),
        'i' => Tree::Entity("NamedIndividual", random.pick(&INDIVIDUALS)),
        'd' => Tree::Entity("Datatype", random.pick(&DATATYPES)),
        'l' => Tree::Literal(random.below(LITERALS.len())),
        _ => Tree::Number(random.below(3)),
    };
    Tree::Node(name, operands.chars().map(operand).collect())
}
