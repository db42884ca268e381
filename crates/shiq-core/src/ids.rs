//! The ids that stand for names. Each kind is numbered from zero, in order of creation.

/// A named class: a concept name that has a place in the hierarchy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Class(pub(crate) u32);

/// An individual. Two of them may denote one element unless something says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Individual(pub(crate) u32);

/// A relation from individuals to plain values: what OWL calls a data property.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Attribute(pub(crate) u32);

macro_rules! numbered {
    ($($id:ty),*) => {$(
        impl $id {
            /// How many of its kind were created before this one.
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}
numbered!(Class, Individual, Attribute);

/// The caller's number for an axiom. Statements that share one stand or fall together in a
/// justification.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct AxiomId(pub u32);

/// A role name or its inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Role(pub(crate) u32);

impl Role {
    /// `R⁻` for `R`, and `R` for `R⁻`.
    pub fn inverse(self) -> Role {
        Role(self.0 ^ 1)
    }

    /// Whether this is the inverse of a role name.
    pub fn is_inverse(self) -> bool {
        self.0 & 1 == 1
    }

    /// How many role names were created before this one's. A role and its inverse share it.
    pub fn index(self) -> usize {
        (self.0 >> 1) as usize
    }

    /// The position in a table that has a row for each role and each inverse.
    pub(crate) fn slot(self) -> usize {
        self.0 as usize
    }
}
