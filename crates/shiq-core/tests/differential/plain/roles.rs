//! The role hierarchy `⊑*`, and the other axioms about roles.

use crate::syntax::{Axiom, Ontology, Rel};

/// The left of a chain axiom for `R`, by where `R` itself stands in it.
#[derive(Clone)]
pub enum Chain {
    /// `R ∘ R ⊑ R`.
    Twice,
    /// `R ∘ w ⊑ R`.
    Suffix(Vec<Rel>),
    /// `w ∘ R ⊑ R`.
    Prefix(Vec<Rel>),
    /// `w ⊑ R`.
    Whole(Vec<Rel>),
}

impl Chain {
    fn new(word: &[Rel], sup: Rel) -> Self {
        match word {
            _ if word == [sup, sup] => Chain::Twice,
            [first, rest @ ..] if *first == sup => Chain::Suffix(rest.to_vec()),
            [rest @ .., last] if *last == sup => Chain::Prefix(rest.to_vec()),
            _ => Chain::Whole(word.to_vec()),
        }
    }
}

/// Every axiom is held twice: as stated, and for the inverses.
pub struct Roles {
    above: Vec<Vec<usize>>,
    chains: Vec<(Chain, Rel)>,
    pub disjoint: Vec<(Rel, Rel)>,
}

impl Roles {
    pub fn new(ontology: &Ontology) -> Self {
        let (mut inclusions, mut chains, mut disjoint) = (Vec::new(), Vec::new(), Vec::new());
        for axiom in &ontology.axioms {
            match *axiom {
                Axiom::RoleInclusion(sub, sup) => {
                    inclusions.extend([(sub.0, sup.0), (sub.inverse().0, sup.inverse().0)]);
                }
                Axiom::Transitive(role) => {
                    chains.extend([(Chain::Twice, role), (Chain::Twice, role.inverse())]);
                }
                Axiom::Chain(ref word, sup) => {
                    let back: Vec<Rel> = word.iter().rev().map(|role| role.inverse()).collect();
                    chains.push((Chain::new(word, sup), sup));
                    chains.push((Chain::new(&back, sup.inverse()), sup.inverse()));
                }
                Axiom::DisjointRoles(r, s) => disjoint.extend([(r, s), (r.inverse(), s.inverse())]),
                _ => {}
            }
        }
        Roles { above: reachable(2 * (ontology.roles + 1), &inclusions), chains, disjoint }
    }

    /// Each `S` with `role ⊑* S`.
    pub fn above(&self, role: Rel) -> impl Iterator<Item = Rel> {
        self.above[role.0].iter().map(|&sup| Rel(sup))
    }

    fn is_below(&self, sub: Rel, sup: Rel) -> bool {
        self.above[sub.0].contains(&sup.0)
    }

    pub fn is_simple(&self, role: Rel) -> bool {
        !self.chains.iter().any(|&(_, sup)| self.is_below(sup, role))
    }

    /// The chains of the role and its equivalents. A lower role that has chains is one too, of
    /// length 1.
    pub fn chains_of(&self, role: Rel) -> Vec<Chain> {
        let below = self.chains.iter().filter(|&&(_, sup)| self.is_below(sup, role));
        let seen_from_role = |(chain, sup): &(Chain, Rel)| {
            if self.is_below(role, *sup) { chain.clone() } else { Chain::Whole(vec![*sup]) }
        };
        below.map(seen_from_role).collect()
    }

    /// Whether no role leads back to a `w` of its own chains, through inclusions and chains.
    pub fn are_regular(&self) -> bool {
        let mut strict = Vec::new();
        for (chain, sup) in &self.chains {
            if let Chain::Suffix(word) | Chain::Prefix(word) | Chain::Whole(word) = chain {
                strict.extend(word.iter().map(|sub| (sub.0 / 2, sup.0 / 2)));
            }
        }
        let mut arrows = strict.clone();
        for (sub, above) in self.above.iter().enumerate() {
            arrows.extend(above.iter().map(|sup| (sub / 2, sup / 2)));
        }
        let reached = reachable(self.above.len() / 2, &arrows);
        strict.iter().all(|(sub, sup)| !reached[*sup].contains(sub))
    }
}

/// For each of `0..count`, itself and all that the arrows lead to from it.
fn reachable(count: usize, arrows: &[(usize, usize)]) -> Vec<Vec<usize>> {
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
