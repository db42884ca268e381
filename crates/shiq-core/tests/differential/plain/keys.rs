//! Keys, grounded over the named individuals.
//!
//! Each named individual decides whether it is in the key's class, and which named individuals and
//! literals it has for the key's properties. Values of an infinite kind need no decision, since no
//! two elements have to share one.

use smallvec::smallvec;

use super::closure::{Closure, Id};
use super::forest::{Clash, Fact, Forest, Premises};
use crate::syntax::{Expr, LITERALS, Rel, has_literal, or, some};

/// Two elements are the same if they are both named, and have a concept of each list in common.
pub struct Key {
    /// The nominals of the named individuals.
    names: Vec<Id>,
    shared: Vec<Vec<Id>>,
    /// `C ⊔ ¬C` for each concept of the lists.
    pub decisions: Vec<Id>,
}

impl Key {
    pub fn new(
        closure: &mut Closure,
        named: usize,
        (class, roles, attributes): (&Expr, &[Rel], &[usize]),
    ) -> Self {
        let fillers = |&role| (0..named).map(|a| some(role, Expr::Nominal(a))).collect();
        let values = |&p| (0..LITERALS).map(|value| has_literal(p, value)).collect();
        let mut lists = vec![vec![class.clone()]];
        lists.extend(roles.iter().map(fillers).chain(attributes.iter().map(values)));
        let either_way = |concept: &Expr| or(!concept.clone(), concept.clone());
        Key {
            names: (0..named).map(|a| closure.add(&Expr::Nominal(a))).collect(),
            shared: lists.iter().map(|all| all.iter().map(|c| closure.add(c)).collect()).collect(),
            decisions: lists.iter().flatten().map(|c| closure.add(&either_way(c))).collect(),
        }
    }
}

impl Forest<'_> {
    /// Merges two named individuals that agree on a key, and says whether there were any.
    pub fn identify(&mut self, keys: &[Key]) -> Result<bool, Clash> {
        for key in keys {
            for (a, b) in (0..key.names.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
                let (x, y) = (self.representative(a), self.representative(b));
                if let Some(mut premises) = self.agreement(key, x, y) {
                    premises.push(self.position(x, key.names[a]));
                    premises.push(self.position(y, key.names[b]));
                    return self.add(Fact::Same(x, y), premises).map(|()| true);
                }
            }
        }
        Ok(false)
    }

    fn agreement(&self, key: &Key, x: usize, y: usize) -> Option<Premises> {
        let mut premises = smallvec![];
        for list in &key.shared {
            let &common = list.iter().find(|&&c| x != y && self.has(x, c) && self.has(y, c))?;
            premises.extend([self.position(x, common), self.position(y, common)]);
        }
        Some(premises)
    }
}
