//! The profiles within SHIQ.

use super::Constructor::*;
use super::Form::*;
use super::Profile;

pub const MIXED: Profile = Profile {
    name: "mixed",
    classes: 3..=5,
    defined: 0..=0,
    roles: 1..=3,
    role_inclusions: 0..=2,
    umbrella: false,
    transitive: 20,
    symmetric: 0,
    inverse: 40,
    negated: 25,
    horn: false,
    largest_number: 2,
    depth: 2,
    constructors: &[(4, And), (3, Or), (1, Not), (5, Exists), (4, Only), (2, AtLeast), (3, AtMost)],
    axioms: 2..=7,
    forms: &[
        (2, Told),
        (8, Primitive),
        (3, Sufficient),
        (2, General),
        (1, Global),
        (3, Definition),
        (1, Equivalence),
        (1, Cases),
        (1, Disjoint),
        (1, Domain),
        (1, Range),
        (2, Functional),
    ],
    individuals: 0..=4,
    identity: 20,
    nominals: 0,
    asked_nominals: 0,
    chains: 0,
    literals: 0,
    anonymous: 0,
};

pub const COUNTING: Profile = Profile {
    name: "counting",
    classes: 3..=4,
    role_inclusions: 0..=3,
    transitive: 0,
    inverse: 25,
    largest_number: 3,
    constructors: &[
        (4, And),
        (1, Or),
        (2, Exists),
        (1, Only),
        (5, AtLeast),
        (6, AtMost),
        (1, Exactly),
    ],
    axioms: 2..=5,
    forms: &[
        (10, Primitive),
        (2, Sufficient),
        (2, Definition),
        (2, Disjoint),
        (1, Cases),
        (1, Range),
    ],
    ..MIXED
};

/// Several restrictions on one element, with overlapping qualifiers.
pub const PARTITIONS: Profile = Profile {
    name: "partitions",
    roles: 1..=2,
    inverse: 10,
    negated: 40,
    largest_number: 4,
    depth: 1,
    constructors: &[(1, Exists), (1, Only), (5, AtLeast), (7, AtMost), (1, Exactly)],
    axioms: 3..=7,
    forms: &[(12, Primitive), (2, Told), (1, Sufficient), (1, Disjoint), (1, Cases)],
    individuals: 0..=3,
    ..COUNTING
};

/// Merges that are choices, and that move edges, labels and `≠`.
pub const CROWDED: Profile = Profile {
    name: "crowded",
    classes: 3..=5,
    roles: 2..=3,
    role_inclusions: 0..=0,
    umbrella: true,
    inverse: 12,
    negated: 35,
    largest_number: 2,
    constructors: &[(1, Or), (2, Exists), (4, Only), (1, AtLeast), (2, AtMostOne), (1, AtMost)],
    axioms: 2..=5,
    forms: &[(5, Crowd), (5, Primitive), (2, Disjoint), (1, Functional), (1, Cases), (1, Range)],
    individuals: 0..=6,
    identity: 60,
    ..PARTITIONS
};

pub const TRANSITIVE: Profile = Profile {
    name: "transitive",
    role_inclusions: 0..=4,
    transitive: 60,
    depth: 3,
    constructors: &[(4, And), (2, Or), (7, Exists), (6, Only), (1, AtMostOne)],
    axioms: 2..=5,
    individuals: 0..=6,
    ..MIXED
};

pub const BLOCKING: Profile = Profile {
    name: "blocking",
    classes: 3..=6,
    roles: 1..=2,
    role_inclusions: 0..=1,
    transitive: 5,
    inverse: 50,
    depth: 1,
    constructors: &[(1, Or), (10, Exists), (3, Only), (3, AtMostOne), (1, AtLeast)],
    axioms: 3..=8,
    forms: &[
        (10, Primitive),
        (4, LookBack),
        (2, Functional),
        (2, Disjoint),
        (3, Cases),
        (1, Sufficient),
    ],
    individuals: 0..=3,
    ..MIXED
};

pub const INFINITE: Profile = Profile {
    name: "infinite",
    roles: 1..=3,
    role_inclusions: 0..=2,
    transitive: 30,
    depth: 2,
    axioms: 2..=5,
    forms: &[(4, Endless), (8, Primitive), (2, LookBack), (1, Global), (2, Sufficient), (1, Cases)],
    ..BLOCKING
};

/// Labels that grow after their node was blocked.
pub const UNBLOCKING: Profile = Profile {
    name: "unblocking",
    classes: 4..=6,
    inverse: 20,
    axioms: 2..=4,
    forms: &[(4, Echo), (6, Primitive), (1, Cases), (1, Disjoint)],
    individuals: 0..=2,
    ..BLOCKING
};

pub const DEFINITIONS: Profile = Profile {
    name: "definitions",
    classes: 4..=7,
    defined: 1..=4,
    roles: 1..=2,
    negated: 15,
    constructors: &[(5, And), (4, Or), (1, Not), (3, Exists), (5, Only), (1, AtLeast), (2, AtMost)],
    axioms: 0..=4,
    ..MIXED
};

pub const CYCLIC: Profile = Profile {
    name: "cyclic",
    defined: 0..=0,
    axioms: 2..=5,
    forms: &[(8, Definition), (2, Primitive), (1, Told), (1, Disjoint), (1, Equivalence)],
    ..DEFINITIONS
};

/// Many choices, most of which have nothing to do with the next clash.
pub const BRANCHING: Profile = Profile {
    name: "branching",
    classes: 5..=8,
    roles: 1..=2,
    negated: 45,
    constructors: &[(2, And), (10, Or), (3, Exists), (3, Only), (2, AtMostOne), (1, AtMost)],
    axioms: 5..=11,
    forms: &[
        (8, Primitive),
        (2, Global),
        (2, General),
        (4, Cases),
        (2, Disjoint),
        (1, Domain),
        (1, Range),
    ],
    ..MIXED
};

pub const HORN: Profile = Profile {
    name: "horn",
    classes: 4..=7,
    negated: 0,
    horn: true,
    constructors: &[(4, And), (7, Exists), (3, Only), (1, AtLeast), (2, AtMostOne)],
    axioms: 4..=11,
    forms: &[
        (2, Told),
        (9, Primitive),
        (5, Sufficient),
        (2, General),
        (3, Definition),
        (1, Disjoint),
        (1, Domain),
        (1, Range),
        (2, Functional),
    ],
    individuals: 0..=6,
    ..MIXED
};

/// Markers that go down transitive roles, meet few partners there, and sometimes come back.
pub const PARTS: Profile = Profile {
    name: "parts",
    classes: 7..=11,
    roles: 1..=2,
    transitive: 75,
    inverse: 45,
    axioms: 5..=10,
    forms: &[(16, Partonomy), (2, Told), (1, Cases)],
    individuals: 0..=2,
    ..HORN
};

/// Anonymous successors that merge with siblings and with grandparents, once a qualifier arrives.
pub const FUNCTIONAL: Profile = Profile {
    name: "functional",
    classes: 3..=4,
    roles: 1..=2,
    transitive: 0,
    inverse: 50,
    negated: 12,
    depth: 4,
    constructors: &[(9, And), (9, Exists), (4, Only), (4, AtMostOne)],
    axioms: 2..=4,
    forms: &[(10, Primitive), (3, Sufficient), (1, Functional)],
    individuals: 0..=3,
    ..HORN
};

/// Roots that must or may merge.
pub const IDENTITY: Profile = Profile {
    name: "identity",
    roles: 1..=2,
    transitive: 10,
    depth: 1,
    constructors: &[(2, Or), (3, Exists), (3, Only), (2, AtLeast), (5, AtMost), (3, AtMostOne)],
    axioms: 1..=5,
    forms: &[
        (8, Primitive),
        (3, Functional),
        (2, Global),
        (2, Sufficient),
        (2, Disjoint),
        (1, Cases),
    ],
    individuals: 3..=8,
    identity: 50,
    ..MIXED
};

/// Relations that follow only from a merge by cases together with a path through a successor.
pub const RELATIONS: Profile = Profile {
    name: "relations",
    classes: 5..=8,
    roles: 2..=3,
    role_inclusions: 0..=1,
    transitive: 45,
    symmetric: 60,
    inverse: 20,
    constructors: &[(1, Or), (8, Exists), (1, Only), (1, AtMostOne)],
    axioms: 2..=4,
    forms: &[
        (5, OneByCases),
        (5, Primitive),
        (3, Global),
        (1, Functional),
        (1, Domain),
        (1, Range),
    ],
    individuals: 3..=5,
    identity: 5,
    ..IDENTITY
};

pub const DATA: Profile =
    Profile { name: "data", axioms: 2..=6, individuals: 10..=30, identity: 6, ..MIXED };

pub const HORN_DATA: Profile =
    Profile { name: "horn data", axioms: 3..=8, individuals: 10..=40, identity: 6, ..HORN };

pub const MERGING_DATA: Profile =
    Profile { name: "merging data", individuals: 10..=24, identity: 15, ..IDENTITY };

/// The profiles that the plain tableau can finish, each with its share of a run.
pub const SMALL: [(usize, &Profile); 19] = [
    (5, &PARTS),
    (4, &MIXED),
    (3, &COUNTING),
    (2, &PARTITIONS),
    (4, &CROWDED),
    (2, &UNBLOCKING),
    (3, &TRANSITIVE),
    (4, &BLOCKING),
    (2, &INFINITE),
    (3, &DEFINITIONS),
    (2, &CYCLIC),
    (3, &BRANCHING),
    (3, &HORN),
    (4, &FUNCTIONAL),
    (4, &IDENTITY),
    (2, &RELATIONS),
    (1, &DATA),
    (1, &HORN_DATA),
    (1, &MERGING_DATA),
];

/// The profiles on which the engine is only compared with itself.
pub const LARGE: [Profile; 3] = [
    Profile {
        name: "large mixed",
        classes: 20..=30,
        defined: 0..=6,
        roles: 4..=7,
        negated: 10,
        axioms: 15..=30,
        forms: &[
            (8, Told),
            (12, Primitive),
            (3, Sufficient),
            (2, Definition),
            (3, Cases),
            (1, Disjoint),
            (1, Domain),
            (1, Range),
            (1, Functional),
        ],
        individuals: 20..=80,
        identity: 4,
        ..MIXED
    },
    Profile {
        name: "large horn",
        classes: 20..=40,
        roles: 4..=7,
        role_inclusions: 1..=4,
        axioms: 25..=50,
        individuals: 50..=150,
        identity: 2,
        ..HORN
    },
    Profile {
        name: "large definitions",
        classes: 20..=30,
        defined: 8..=14,
        roles: 2..=4,
        axioms: 4..=10,
        forms: &[(4, Told), (6, Primitive), (1, Disjoint), (1, Cases), (1, Range)],
        individuals: 10..=40,
        identity: 4,
        ..DEFINITIONS
    },
];
