//! The expansion rules, but for those of nominals and keys. Only those that make nodes heed
//! blocking: the others are sound everywhere. A rule that must guess returns the fact to try, and
//! leaves the rest to the search.

use smallvec::{SmallVec, smallvec};

use super::closure::{Id, Nnf};
use super::forest::{Clash, Fact, Forest, Premises};
use crate::syntax::Rel;

type Nodes = SmallVec<[usize; 8]>;

impl Forest<'_> {
    /// Applies the deterministic rules that the fact at this position takes part in.
    pub fn propagate(&mut self, at: usize) -> Result<(), Clash> {
        let closure = self.closure;
        match self.log[at].0 {
            Fact::Label(x, concept) if !self.nodes[x].gone => {
                self.conjunction(x, &closure.implied[concept], at)?;
                match closure.concepts[concept] {
                    Nnf::And(ref parts) => self.conjunction(x, parts, at)?,
                    Nnf::Nominal(a, true) => self.nominal(x, a, concept, at)?,
                    Nnf::Loop(role, true) => self.add(Fact::Edge(x, role, x), smallvec![at])?,
                    Nnf::Loop(role, false) => self.forbidden_loop(x, role)?,
                    Nnf::Values(..) => self.values(x)?,
                    Nnf::Or(_) => self.last_disjunct(x, concept)?,
                    Nnf::Only(..) => {
                        for edge in 0..self.nodes[x].edges.len() {
                            self.universal((concept, at), self.nodes[x].edges[edge])?;
                        }
                    }
                    _ => {}
                }
                for &disjunction in &closure.disjunctions_with[concept ^ 1] {
                    if self.has(x, disjunction) {
                        self.last_disjunct(x, disjunction)?;
                    }
                }
            }
            Fact::Edge(x, role, y) if !self.nodes[x].gone => {
                self.disjoint_roles(x, y)?;
                if x == y {
                    self.forbidden_loop(x, role)?;
                }
                for entry in 0..self.nodes[x].concepts.len() {
                    self.universal(self.nodes[x].concepts[entry], (role, y, at))?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// ⊓: if `C₁ ⊓ … ⊓ Cₙ ∈ L(x)`, add each `Cᵢ` to `L(x)`.
    fn conjunction(&mut self, x: usize, parts: &[Id], at: usize) -> Result<(), Clash> {
        parts.iter().try_for_each(|&part| self.add(Fact::Label(x, part), smallvec![at]))
    }

    /// ∀: if `∀S.C ∈ L(x)` and `y` is an `S`-neighbour of `x`, add `C` to `L(y)`, or the
    /// final state of the automaton that implies it.
    fn universal(
        &mut self,
        (concept, at): (Id, usize),
        (role, y, edge): (Rel, usize, usize),
    ) -> Result<(), Clash> {
        let Nnf::Only(over, filler) = self.closure.concepts[concept] else { return Ok(()) };
        if role != over || self.nodes[y].gone {
            return Ok(());
        }
        self.add(Fact::Label(y, self.closure.reached(role, filler)), smallvec![at, edge])
    }

    /// It is a clash if `¬∃S.Self ∈ L(x)` and `x` is its own `S`-neighbour.
    fn forbidden_loop(&self, x: usize, role: Rel) -> Result<(), Clash> {
        match (self.closure.id(&Nnf::Loop(role, false)), self.edge(x, role, x)) {
            (Some(concept), Some(edge)) if self.has(x, concept) => {
                Err(Clash(smallvec![self.position(x, concept), edge]))
            }
            _ => Ok(()),
        }
    }

    /// It is a clash if `y` is a neighbour of `x` for two disjoint roles.
    fn disjoint_roles(&self, x: usize, y: usize) -> Result<(), Clash> {
        let both = |&(r, s): &(Rel, Rel)| Some(smallvec![self.edge(x, r, y)?, self.edge(x, s, y)?]);
        self.closure.roles.disjoint.iter().find_map(both).map_or(Ok(()), |edges| Err(Clash(edges)))
    }

    /// It is a clash if no values meet the data restrictions in `L(x)`. It cites as few as will do.
    fn values(&self, x: usize) -> Result<(), Clash> {
        let restriction = |&(concept, at): &(Id, usize)| match self.closure.concepts[concept] {
            Nnf::Values(demand, met) => Some(((demand, met), at)),
            _ => None,
        };
        let mut cited: Vec<_> = self.nodes[x].concepts.iter().filter_map(restriction).collect();
        let attributes = &self.closure.attributes;
        if attributes.can_meet(cited.iter().map(|entry| entry.0)) {
            return Ok(());
        }
        for spare in (0..cited.len()).rev() {
            let removed = cited.remove(spare);
            if attributes.can_meet(cited.iter().map(|entry| entry.0)) {
                cited.push(removed);
            }
        }
        Err(Clash(cited.iter().map(|entry| entry.1).collect()))
    }

    /// The disjuncts that `x` could still take, if the concept is a disjunction and it has none.
    fn open_disjuncts(&self, x: usize, concept: Id) -> Option<impl Iterator<Item = Id>> {
        let Nnf::Or(parts) = &self.closure.concepts[concept] else { return None };
        let open = parts.iter().copied().filter(move |part| !self.has(x, part ^ 1));
        (!parts.iter().any(|&part| self.has(x, part))).then_some(open)
    }

    /// ⊔, where all disjuncts but at most one are refuted.
    fn last_disjunct(&mut self, x: usize, concept: Id) -> Result<(), Clash> {
        let first_two = self.open_disjuncts(x, concept).map(|mut open| (open.next(), open.next()));
        let (Some((last, None)), Nnf::Or(parts)) = (first_two, &self.closure.concepts[concept])
        else {
            return Ok(());
        };
        let refuted = parts.iter().filter(|&&part| Some(part) != last).map(|part| part ^ 1);
        let premises = refuted.chain([concept]).map(|c| self.position(x, c)).collect();
        match last {
            Some(part) => self.add(Fact::Label(x, part), premises),
            None => Err(Clash(premises)),
        }
    }

    /// ⊔: if this fact is a disjunction with no disjunct in the label, try the least demanding.
    pub fn disjunction(&self, at: usize) -> Option<Fact> {
        let Fact::Label(x, concept) = self.log[at].0 else { return None };
        let demand = |&part: &Id| match self.closure.concepts[part] {
            Nnf::NotName(_) | Nnf::Nominal(_, false) | Nnf::Loop(_, false) => 0,
            Nnf::Only(..) | Nnf::AtMost(..) | Nnf::Values(_, false) => 1,
            Nnf::Name(_) | Nnf::And(_) | Nnf::Or(_) | Nnf::Values(..) | Nnf::Reached(..) => 2,
            Nnf::Exists(..) | Nnf::AtLeast(..) | Nnf::Nominal(..) | Nnf::Loop(..) => 3,
        };
        let part = self.open_disjuncts(x, concept)?.min_by_key(demand)?;
        (!self.nodes[x].gone).then_some(Fact::Label(x, part))
    }

    /// The first guess that a number restriction calls for.
    pub fn count(&self) -> Result<Option<Fact>, Clash> {
        for (x, node) in self.nodes.iter().enumerate().filter(|(_, node)| !node.gone) {
            for &(concept, at) in &node.concepts {
                let guess = match self.closure.concepts[concept] {
                    Nnf::AtLeast(_, role, filler) => self.choose(x, role, filler),
                    Nnf::AtMost(n, role, filler) => {
                        self.at_most(x, (n, role, filler), at)?.or(self.choose(x, role, filler))
                    }
                    _ => None,
                };
                if guess.is_some() {
                    return Ok(guess);
                }
            }
        }
        Ok(None)
    }

    /// choose: if `⋈ n S.C ∈ L(x)`, every `S`-neighbour of `x` needs `C` or `¬C`.
    fn choose(&self, x: usize, role: Rel, filler: Id) -> Option<Fact> {
        let undecided = |&(y, _): &(usize, usize)| !self.has(y, filler) && !self.has(y, filler ^ 1);
        self.neighbours(x, role).find(undecided).map(|(y, _)| Fact::Label(y, filler ^ 1))
    }

    /// ≤ and ≤ᵣ: if `≤ n S.C ∈ L(x)`, then of any `n + 1` `S`-neighbours in `C`, two are the same.
    fn at_most(
        &self,
        x: usize,
        (n, role, filler): (usize, Rel, Id),
        at: usize,
    ) -> Result<Option<Fact>, Clash> {
        let counted = self.neighbours(x, role).filter(|&(y, _)| self.has(y, filler));
        let counted: SmallVec<[_; 8]> = counted.take(n + 1).collect();
        if counted.len() <= n {
            return Ok(None);
        }
        let mut premises: Premises = smallvec![at];
        for (i, &(y, edge)) in counted.iter().enumerate() {
            premises.extend([edge, self.position(y, filler)]);
            for &(z, _) in &counted[..i] {
                match self.apart(y, z) {
                    Some(apart) => premises.push(apart),
                    None => return Ok(Some(Fact::Same(y, z))),
                }
            }
        }
        Err(Clash(premises))
    }

    /// ∃ and ≥: if `≥ n S.C ∈ L(x)`, `x` is not blocked and has no `n` pairwise distinct
    /// `S`-neighbours in `C` but strangers, make `n` such successors. Applies once to each node
    /// that it can, and says whether there was one.
    pub fn generate(&mut self) -> Result<bool, Clash> {
        let unmet = |x: usize, (concept, at): (Id, usize)| {
            let (n, role, filler) = match self.closure.concepts[concept] {
                Nnf::Exists(role, filler) => (1, role, filler),
                Nnf::AtLeast(n, role, filler) => (n, role, filler),
                _ => return None,
            };
            let found = self.neighbours(x, role).map(|(y, _)| y);
            let found = found.filter(|&y| self.has(y, filler) && !self.is_stranger(x, y));
            (!self.has_distinct(n, &found.collect::<Nodes>())).then_some((x, n, role, filler, at))
        };
        let first = |x: usize| self.nodes[x].concepts.iter().find_map(|&entry| unmet(x, entry));
        let needs: Vec<_> = self.unblocked().filter_map(first).collect();
        for &(x, n, role, filler, at) in &needs {
            let eldest = self.nodes.len();
            for _ in 0..n {
                let y = self.add_node(Some(x))?;
                self.add(Fact::Edge(x, role, y), smallvec![at])?;
                self.add(Fact::Label(y, filler), smallvec![at])?;
                (eldest..y).try_for_each(|z| self.add(Fact::Apart(y, z), smallvec![at]))?;
            }
        }
        Ok(!needs.is_empty())
    }

    fn has_distinct(&self, n: usize, nodes: &[usize]) -> bool {
        n == 0
            || nodes.len() >= n
                && nodes.iter().enumerate().any(|(i, &y)| {
                    let others =
                        nodes[i + 1..].iter().copied().filter(|&z| self.apart(y, z).is_some());
                    self.has_distinct(n - 1, &others.collect::<Nodes>())
                })
    }
}
