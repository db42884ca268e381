//! Small random ontologies in the functional syntax, dense in cases, merges and unnamed elements.

use crate::tests::dl::forms;
use crate::tests::generator::Random;
use crate::{Loader, Logic, Ontology};

pub const CLASSES: [&str; 3] = [":A", ":B", ":C"];
/// Only the first two are counted, and only the last has a transitive sub-role.
pub const ROLES: [&str; 3] = [":r", ":s", ":t"];
pub const NAMES: [&str; 3] = [":a", ":b", ":c"];
pub const VALUES: [&str; 2] = ["1", "2"];

pub struct World {
    pub axioms: String,
    /// The subjects and values of the data property `:p`.
    pub values: Vec<(&'static str, &'static str)>,
    pub logic: Logic,
}

pub fn role(name: &str, is_inverse: bool) -> String {
    if is_inverse { format!("ObjectInverseOf({name})") } else { name.to_owned() }
}

fn any_role(random: &mut Random, names: &[&str]) -> String {
    role(random.pick(names), random.below(3) == 0)
}

fn class(random: &mut Random, depth: usize) -> String {
    match random.below(if depth == 0 { 1 } else { 7 }) {
        0 | 1 => random.pick(&CLASSES).to_owned(),
        2 => format!("ObjectUnionOf({} {})", class(random, depth - 1), class(random, depth - 1)),
        3 => format!("ObjectAllValuesFrom({} {})", any_role(random, &ROLES), class(random, 0)),
        _ => {
            let role = any_role(random, &ROLES);
            format!("ObjectSomeValuesFrom({role} {})", class(random, depth - 1))
        }
    }
}

impl World {
    pub fn new(random: &mut Random) -> World {
        let declare = |kind, name| format!("Declaration({kind}({name}))");
        let mut axioms = vec![declare("DataProperty", ":p")];
        axioms.extend(CLASSES.map(|name| declare("Class", name)));
        axioms.extend(ROLES.map(|name| declare("ObjectProperty", name)));
        axioms.extend(NAMES.map(|name| declare("NamedIndividual", name)));
        let (counts, mut values) = (random.below(2) == 0, Vec::new());
        let some = |random: &mut Random| random.pick(&[":a", ":b", ":c", "_:hidden"]);
        for _ in 0..8 + random.below(10) {
            let (a, b, simple) = (some(random), some(random), any_role(random, &ROLES[..2]));
            axioms.push(match random.below(19) {
                0..3 => format!("SubClassOf({} {})", random.pick(&CLASSES), class(random, 2)),
                3 => format!("SubClassOf({} {})", class(random, 1), class(random, 1)),
                4 => format!("SubObjectPropertyOf({simple} {})", any_role(random, &ROLES)),
                5 => "TransitiveObjectProperty(:t)".to_owned(),
                6 if random.below(3) == 0 => format!("SameIndividual({a} {b})"),
                7 if counts => format!("FunctionalObjectProperty({simple})"),
                // One of the three is another, and an unnamed neighbour is one of them too.
                8 if counts => {
                    let edges = [":b", ":c", "_:hidden"]
                        .map(|to| format!("ObjectPropertyAssertion({simple} {a} {to})"));
                    let bound = format!("ClassAssertion(ObjectMaxCardinality(2 {simple}) {a})");
                    format!("{} {bound} DifferentIndividuals(:c _:hidden)", edges.join(" "))
                }
                9..12 => format!("ClassAssertion({} {a})", class(random, 2)),
                12..15 => {
                    let value = random.pick(&VALUES);
                    values.push((a, value));
                    format!("DataPropertyAssertion(:p {a} \"{value}\"^^xsd:integer)")
                }
                _ => format!("ObjectPropertyAssertion({} {a} {b})", random.pick(&ROLES)),
            });
        }
        World { axioms: axioms.join("\n"), values, logic: Logic::Shiq }
    }

    /// With a few axioms of OWL 2 DL too.
    pub fn beyond_shiq(random: &mut Random) -> World {
        let (world, count) = (World::new(random), 1 + random.below(5));
        let axioms = format!("{}\n{}", world.axioms, forms::axioms(random, count));
        World { axioms, logic: Logic::Dl, ..world }
    }

    pub fn load(&self, more: &str) -> Ontology {
        let text = format!("Prefix(:=<urn:t:>) Ontology({}\n{more})", self.axioms);
        Loader::new()
            .logic(self.logic)
            .load_bytes("test", &*text)
            .unwrap_or_else(|error| panic!("{error}\n{text}"))
    }

    /// By a reasoner that has done nothing else.
    pub fn is_consistent_with(&self, more: &str) -> bool {
        self.load(more).reasoner().is_consistent().unwrap()
    }
}
