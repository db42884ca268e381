//! A table from names to ids, for when the names may be many millions.

use crate::model::Term;

/// An id has no spare value to stand for none, and an `Option` would double the size. So the first
/// id fills the gaps, and counts only for its own name. No two names may have one id.
#[derive(Clone, Debug)]
pub struct ByName<T> {
    ids: Vec<T>,
    first: Option<(Term, T)>,
}

impl<T> Default for ByName<T> {
    fn default() -> Self {
        ByName { ids: Vec::new(), first: None }
    }
}

impl<T: Copy + Eq> ByName<T> {
    #[inline]
    pub fn get(&self, name: Term) -> Option<T> {
        let (&id, (owner, filler)) = (self.ids.get(name.index())?, self.first?);
        (id != filler || name.index() == owner.index()).then_some(id)
    }

    #[inline]
    pub fn insert(&mut self, name: Term, id: T) {
        let (_, filler) = *self.first.get_or_insert((name, id));
        if self.ids.len() <= name.index() {
            self.ids.resize(name.index() + 1, filler);
        }
        self.ids[name.index()] = id;
    }
}
