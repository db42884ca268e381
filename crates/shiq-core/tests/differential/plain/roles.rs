//! The paper's `⊑*` and `Trans`.

use crate::syntax::{Axiom, Ontology, Rel};

pub struct Roles {
    above: Vec<Vec<usize>>,
    transitive: Vec<Rel>,
}

impl Roles {
    pub fn new(ontology: &Ontology) -> Self {
        let (mut inclusions, mut transitive) = (Vec::new(), Vec::new());
        for axiom in &ontology.axioms {
            match *axiom {
                Axiom::RoleInclusion(sub, sup) => {
                    inclusions.extend([(sub.0, sup.0), (sub.inverse().0, sup.inverse().0)]);
                }
                Axiom::Transitive(role) => transitive.extend([role, role.inverse()]),
                _ => {}
            }
        }
        Roles { above: reachable(2 * (ontology.roles + 1), &inclusions), transitive }
    }

    /// Each `S` with `role ⊑* S`.
    pub fn above(&self, role: Rel) -> impl Iterator<Item = Rel> {
        self.above[role.0].iter().map(|&sup| Rel(sup))
    }

    /// Each transitive `R` with `R ⊑* role`.
    pub fn transitive_below(&self, role: Rel) -> impl Iterator<Item = Rel> {
        self.transitive.iter().copied().filter(move |sub| self.above[sub.0].contains(&role.0))
    }
}

/// For each of `0..count`, itself and all that the arrows lead to from it.
pub fn reachable(count: usize, arrows: &[(usize, usize)]) -> Vec<Vec<usize>> {
    let from = |start| {
        let mut reached = vec![start];
        while let Some(&(_, to)) =
            arrows.iter().find(|(from, to)| reached.contains(from) && !reached.contains(to))
        {
            reached.push(to);
        }
        reached
    };
    (0..count).map(from).collect()
}
