//! Rules, grounded in full over the named individuals and the literals.

use super::closure::{Closure, Id};
use super::forest::{Clash, Fact, Forest};
use crate::syntax::{Atom, Expr, LITERALS, Rule, Term, has_literal, some};

/// Memberships of individuals that cannot all hold.
pub type Instance = Vec<(usize, Id)>;

/// One instance for each binding and each atom of the head.
pub fn ground(closure: &mut Closure, named: usize, rule: &Rule) -> Vec<Instance> {
    let (objects, values) = rule.variable_counts();
    let sizes = [vec![named; objects], vec![LITERALS as usize; values]].concat();
    let mut instances = Vec::new();
    for number in 0..sizes.iter().product() {
        let digit =
            |rest: &mut usize, &size: &usize| Some(std::mem::replace(rest, *rest / size) % size);
        let binding = Vec::from_iter(sizes.iter().scan(number, digit));
        let mut membership = |atom: &Atom| {
            let (a, concept) = as_membership(atom, binding.split_at(objects));
            (a, closure.add(&concept))
        };
        let body = Vec::from_iter(rule.body.iter().map(&mut membership));
        let denials = rule
            .head
            .iter()
            .map(membership)
            .map(|(a, concept)| [&body[..], &[(a, concept ^ 1)]].concat());
        instances.extend(denials);
        instances.extend(rule.head.is_empty().then_some(body));
    }
    let never = closure.add(&!Expr::Top);
    instances.retain(|instance| instance.iter().all(|atom| atom.1 != never));
    instances.sort_unstable();
    instances.dedup();
    instances
}

fn as_membership(atom: &Atom, (objects, values): (&[usize], &[usize])) -> (usize, Expr) {
    let at = |term: &Term, binding: &[usize]| match *term {
        Term::Variable(number) => binding[number],
        Term::Constant(constant) => constant,
    };
    let (object, value) = (|term| at(term, objects), |term| at(term, values) as u32);
    match atom {
        Atom::Member(x, concept) => (object(x), concept.clone()),
        Atom::Related(x, role, y) => (object(x), some(*role, Expr::Nominal(object(y)))),
        Atom::Valued(x, p, v) => (object(x), has_literal(*p, value(v))),
        Atom::Same(x, y) => (object(x), Expr::Nominal(object(y))),
        Atom::Different(x, y) => (object(x), !Expr::Nominal(object(y))),
        Atom::Less(v, w) => (0, if value(v) < value(w) { Expr::Top } else { !Expr::Top }),
        Atom::Next(w, v) => (0, if value(w) == value(v) + 1 { Expr::Top } else { !Expr::Top }),
    }
}

impl Forest<'_> {
    /// A guess that would satisfy an instance that nothing satisfies yet.
    pub fn unsatisfied(&self, instances: &[Instance]) -> Result<Option<Fact>, Clash> {
        for instance in instances {
            let mut atoms = instance.iter().map(|&(a, concept)| (self.representative(a), concept));
            if atoms.clone().any(|(x, concept)| self.has(x, concept ^ 1)) {
                continue;
            }
            let all = atoms.clone();
            return match atoms.find(|&(x, concept)| !self.has(x, concept)) {
                Some((x, concept)) => Ok(Some(Fact::Label(x, concept ^ 1))),
                None => {
                    // The nominal of each individual is at its representative because of the merges that took it there.
                    let merges = instance
                        .iter()
                        .map(|&(a, _)| self.position(self.representative(a), self.name_of(a)));
                    Err(Clash(
                        all.map(|(x, concept)| self.position(x, concept)).chain(merges).collect(),
                    ))
                }
            };
        }
        Ok(None)
    }

    fn name_of(&self, a: usize) -> Id {
        self.closure
            .id(&super::closure::Nnf::Nominal(a, true))
            .expect("with rules, each individual has its nominal")
    }
}
