//! The data assertions of the premises, by value.

use rustc_hash::FxHashMap;
use shiq_values::Value;

use crate::Logic;
use crate::model::{Axioms, Kind, Literal, Term, Terms};
use crate::translate::literals::Meaning;

#[derive(PartialEq, Eq, Hash)]
enum Key<'a> {
    Known(Value),
    /// Equal only to what is written alike.
    Written(Literal<'a>),
}

/// Why a literal may have the value of another that is written differently.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Doubt {
    None,
    Markup,
    IllFormed,
}

pub struct StatedValues<'a> {
    logic: Logic,
    /// Each subject with its property, sorted.
    holders: FxHashMap<Key<'a>, Vec<[Term; 2]>>,
    /// Each property with the doubts about its literals, and the literal if it is only one.
    doubts: FxHashMap<(Term, Doubt), Option<Literal<'a>>>,
}

fn key(literal: Literal<'_>, logic: Logic) -> (Key<'_>, Doubt) {
    match Meaning::of(literal, logic) {
        Meaning::Markup => (Key::Written(literal), Doubt::Markup),
        Meaning::Known(value) => (Key::Known(value), Doubt::None),
        Meaning::Opaque => (Key::Written(literal), Doubt::None),
        Meaning::IllFormed(_) => (Key::Written(literal), Doubt::IllFormed),
    }
}

impl<'a> StatedValues<'a> {
    pub fn new(premises: &'a Axioms, terms: &'a Terms, logic: Logic) -> Self {
        let (mut holders, mut doubts) = (FxHashMap::<_, Vec<_>>::default(), FxHashMap::default());
        for (_, premise) in premises.iter(terms) {
            if let (Kind::DataPropertyAssertion, &[property, subject, literal]) =
                (premise.kind, premise.operands)
            {
                let literal = terms.literal(literal);
                let (key, doubt) = key(literal, logic);
                holders.entry(key).or_default().push([subject, property]);
                doubts.entry((property, doubt)).or_insert(Some(literal)).take_if(|l| *l != literal);
            }
        }
        holders.values_mut().for_each(|list| list.sort_unstable());
        StatedValues { logic, holders, doubts }
    }

    /// Each subject that is stated to have the value, with the property. They are sorted.
    pub fn holders(&self, literal: Literal<'a>) -> &[[Term; 2]] {
        self.holders.get(&key(literal, self.logic).0).map_or(&[], |list| list)
    }

    /// The properties with a literal that may have this one's value, for all that is known.
    pub fn doubtful(&self, literal: Literal<'a>) -> impl Iterator<Item = Term> {
        let own = key(literal, self.logic).1;
        let is_open = move |other| {
            [own, other].contains(&Doubt::IllFormed) || [own, other] == [Doubt::Markup; 2]
        };
        let others = self.doubts.iter().filter(move |entry| *entry.1 != Some(literal));
        others.filter(move |entry| is_open(entry.0.1)).map(|entry| entry.0.0)
    }
}
