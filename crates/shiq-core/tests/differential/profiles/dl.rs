//! The profiles beyond SHIQ. Each name starts with `dl_`, and each has at least one individual.

use super::Constructor::*;
use super::DlForm::*;
use super::Form::*;
use super::Profile;
use super::rules::{HORN_RULES, NOMINAL_RULES, PATH_RULES, RULES, VALUE_RULES};
use super::shiq::{HORN, MIXED};

pub const NOMINALS: Profile = Profile {
    name: "dl_nominals",
    roles: 1..=2,
    role_inclusions: 0..=1,
    transitive: 8,
    inverse: 50,
    constructors: &[
        (3, And),
        (3, Or),
        (6, Exists),
        (3, Only),
        (2, AtLeast),
        (2, AtMost),
        (2, AtMostOne),
        (3, HasValue),
    ],
    axioms: 2..=6,
    forms: &[
        (8, Primitive),
        (3, Sufficient),
        (2, Definition),
        (1, Global),
        (1, Disjoint),
        (2, Functional),
        (3, Dl(Enumeration)),
        (2, Dl(AboutNominal)),
        (2, Dl(Telling)),
        (2, Dl(Counted)),
        (2, Domain),
        (2, Range),
    ],
    individuals: 1..=4,
    nominals: 20,
    asked_nominals: 20,
    ..MIXED
};

pub const SEATING: Profile = Profile {
    name: "dl_seating",
    depth: 1,
    axioms: 2..=5,
    forms: &[
        (5, Dl(Seating)),
        (6, Primitive),
        (2, Disjoint),
        (1, Cases),
        (1, Range),
        (1, Dl(AboutNominal)),
    ],
    individuals: 3..=6,
    nominals: 5,
    ..NOMINALS
};

/// What the NI-rule is for.
pub const COUNTED_NOMINALS: Profile = Profile {
    name: "dl_counted_nominals",
    roles: 2..=3,
    inverse: 30,
    largest_number: 3,
    depth: 1,
    axioms: 2..=4,
    forms: &[
        (4, Dl(Counted)),
        (4, Dl(CountedChain)),
        (2, Dl(CountedFan)),
        (6, Primitive),
        (1, LookBack),
        (2, Disjoint),
        (1, Cases),
        (1, Functional),
    ],
    individuals: 1..=3,
    nominals: 5,
    asked_nominals: 10,
    ..NOMINALS
};

pub const LARGE_NUMBERS: Profile = Profile {
    name: "dl_large_numbers",
    largest_number: 9,
    constructors: &[(2, Or), (4, Exists), (4, Only), (1, AtLeast), (2, AtMost), (3, HasValue)],
    axioms: 1..=3,
    forms: &[
        (6, Dl(CountedFan)),
        (2, Dl(Counted)),
        (1, Dl(Enumeration)),
        (4, Primitive),
        (1, Disjoint),
    ],
    ..COUNTED_NOMINALS
};

pub const HAS_VALUE: Profile = Profile {
    name: "dl_has_value",
    inverse: 25,
    constructors: &[(4, And), (4, Exists), (3, Only), (1, AtMostOne), (7, HasValue)],
    axioms: 3..=7,
    forms: &[
        (1, Told),
        (8, Primitive),
        (5, Sufficient),
        (4, Definition),
        (1, Disjoint),
        (1, Cases),
        (1, Domain),
        (1, Range),
        (1, Functional),
        (1, Dl(Telling)),
    ],
    individuals: 10..=22,
    identity: 6,
    asked_nominals: 10,
    ..HORN
};

pub const ASKED_NOMINALS: Profile = Profile {
    name: "dl_asked_nominals",
    roles: 1..=2,
    individuals: 1..=6,
    asked_nominals: 40,
    ..MIXED
};

pub const CHAINS: Profile = Profile {
    name: "dl_chains",
    classes: 4..=6,
    roles: 3..=4,
    transitive: 12,
    symmetric: 30,
    inverse: 30,
    constructors: &[(3, And), (2, Or), (7, Exists), (5, Only), (1, AtMostOne)],
    axioms: 2..=4,
    forms: &[
        (4, Dl(Path)),
        (5, Dl(Walk)),
        (5, Primitive),
        (2, Sufficient),
        (1, Definition),
        (1, Domain),
        (1, Range),
        (1, Cases),
        (1, Disjoint),
        (1, OneByCases),
    ],
    individuals: 2..=5,
    identity: 10,
    chains: 3,
    ..MIXED
};

pub const HORN_CHAINS: Profile = Profile {
    name: "dl_horn_chains",
    classes: 5..=8,
    negated: 0,
    horn: true,
    constructors: HORN.constructors,
    axioms: 2..=6,
    forms: &[
        (4, Dl(Path)),
        (5, Dl(Walk)),
        (5, Primitive),
        (3, Sufficient),
        (1, Definition),
        (1, Domain),
        (1, Range),
        (1, Functional),
    ],
    ..CHAINS
};

pub const CHAINED_PARTS: Profile = Profile {
    name: "dl_chained_parts",
    classes: 7..=11,
    inverse: 45,
    axioms: 4..=8,
    forms: &[(14, Partonomy), (2, Dl(Path)), (2, Told), (1, Cases), (1, Range)],
    individuals: 0..=2,
    ..HORN_CHAINS
};

pub const LOOPS: Profile = Profile {
    name: "dl_loops",
    roles: 2..=3,
    transitive: 10,
    constructors: &[
        (4, And),
        (2, Or),
        (5, Exists),
        (3, Only),
        (2, AtLeast),
        (2, AtMost),
        (3, AtMostOne),
        (6, Loop),
    ],
    axioms: 3..=7,
    forms: &[
        (10, Primitive),
        (3, Sufficient),
        (2, Definition),
        (1, Domain),
        (1, Range),
        (3, Functional),
        (1, Crowd),
        (2, Dl(Reflexive)),
        (1, Dl(Irreflexive)),
        (2, Dl(Asymmetric)),
        (3, Dl(DisjointRoles)),
    ],
    individuals: 1..=5,
    ..MIXED
};

/// Small ranges under counting, on individuals that merge.
pub const VALUES: Profile = Profile {
    name: "dl_values",
    roles: 1..=2,
    transitive: 5,
    constructors: &[
        (4, And),
        (3, Or),
        (2, Exists),
        (2, Only),
        (2, AtMostOne),
        (1, AtMost),
        (14, Values),
    ],
    axioms: 3..=7,
    forms: &[
        (8, Primitive),
        (4, Sufficient),
        (3, Definition),
        (2, Functional),
        (1, OneByCases),
        (1, Disjoint),
        (1, Dl(AttributeDomain)),
        (2, Dl(AttributeRange)),
        (2, Dl(FewValues)),
        (3, Dl(SubAttribute)),
        (2, Dl(DisjointAttributes)),
    ],
    individuals: 1..=5,
    identity: 40,
    literals: 45,
    ..MIXED
};

/// Individuals that look alike but for their literals.
pub const VALUE_DATA: Profile =
    Profile { name: "dl_value_data", individuals: 10..=20, identity: 8, ..VALUES };

pub const KEYS: Profile = Profile {
    name: "dl_keys",
    depth: 1,
    constructors: &[(3, Or), (3, Exists), (3, Only), (1, AtLeast), (2, AtMostOne), (4, Values)],
    axioms: 2..=5,
    forms: &[
        (8, Dl(Key)),
        (6, Primitive),
        (2, Sufficient),
        (1, Cases),
        (2, Disjoint),
        (1, Functional),
        (1, Dl(AttributeRange)),
        (1, Dl(FewValues)),
        (1, Dl(SubAttribute)),
    ],
    individuals: 3..=6,
    identity: 30,
    literals: 15,
    anonymous: 2,
    ..VALUES
};

pub const EVERYTHING: Profile = Profile {
    name: "dl_everything",
    roles: 2..=4,
    transitive: 8,
    constructors: &[
        (4, And),
        (3, Or),
        (1, Not),
        (5, Exists),
        (4, Only),
        (2, AtLeast),
        (2, AtMost),
        (1, AtMostOne),
        (3, HasValue),
        (2, Loop),
        (4, Values),
    ],
    axioms: 3..=7,
    forms: &[
        (12, Primitive),
        (4, Sufficient),
        (3, Definition),
        (1, General),
        (1, Global),
        (1, Cases),
        (1, Disjoint),
        (1, Domain),
        (1, Range),
        (2, Functional),
        (2, Dl(Enumeration)),
        (1, Dl(AboutNominal)),
        (1, Dl(Telling)),
        (2, Dl(Counted)),
        (1, Dl(CountedChain)),
        (2, Dl(Path)),
        (2, Dl(Walk)),
        (1, Dl(Reflexive)),
        (1, Dl(Irreflexive)),
        (1, Dl(Asymmetric)),
        (1, Dl(DisjointRoles)),
        (1, Dl(AttributeDomain)),
        (1, Dl(AttributeRange)),
        (1, Dl(FewValues)),
        (1, Dl(SubAttribute)),
        (1, Dl(DisjointAttributes)),
        (3, Dl(Key)),
    ],
    individuals: 2..=5,
    nominals: 12,
    asked_nominals: 15,
    chains: 1,
    literals: 25,
    anonymous: 1,
    ..MIXED
};

/// Every feature, where the engine can mostly do without its tableau.
pub const HORN_MIX: Profile = Profile {
    name: "dl_horn_mix",
    classes: 4..=7,
    negated: 0,
    horn: true,
    constructors: &[
        (4, And),
        (6, Exists),
        (3, Only),
        (1, AtMostOne),
        (3, HasValue),
        (2, Loop),
        (3, Values),
    ],
    axioms: 4..=9,
    forms: &[
        (2, Told),
        (12, Primitive),
        (7, Sufficient),
        (4, Definition),
        (1, Disjoint),
        (1, Domain),
        (1, Range),
        (1, Functional),
        (1, Dl(Telling)),
        (1, Dl(Path)),
        (2, Dl(Walk)),
        (1, Dl(Reflexive)),
        (1, Dl(DisjointRoles)),
        (1, Dl(AttributeDomain)),
        (1, Dl(FewValues)),
        (1, Dl(SubAttribute)),
        (1, Dl(Key)),
    ],
    individuals: 2..=7,
    nominals: 4,
    ..EVERYTHING
};

/// The profiles that the plain tableau can finish, each with its share of a run.
pub const SMALL: [(usize, &Profile); 20] = [
    (3, &RULES),
    (2, &NOMINAL_RULES),
    (2, &PATH_RULES),
    (3, &VALUE_RULES),
    (2, &HORN_RULES),
    (4, &CHAINED_PARTS),
    (7, &NOMINALS),
    (7, &COUNTED_NOMINALS),
    (3, &SEATING),
    (2, &LARGE_NUMBERS),
    (2, &HAS_VALUE),
    (3, &ASKED_NOMINALS),
    (4, &CHAINS),
    (4, &HORN_CHAINS),
    (6, &LOOPS),
    (6, &VALUES),
    (1, &VALUE_DATA),
    (5, &KEYS),
    (6, &EVERYTHING),
    (5, &HORN_MIX),
];

/// The profiles on which the engine is only compared with itself.
pub const LARGE: [Profile; 3] = [
    Profile {
        name: "dl_large_horn",
        classes: 15..=25,
        roles: 4..=7,
        axioms: 15..=30,
        individuals: 30..=80,
        identity: 2,
        chains: 3,
        ..HORN_MIX
    },
    Profile {
        name: "dl_large_has_value",
        classes: 15..=25,
        roles: 4..=7,
        axioms: 15..=30,
        individuals: 40..=100,
        identity: 2,
        ..HAS_VALUE
    },
    Profile {
        name: "dl_large_values",
        classes: 12..=20,
        roles: 3..=5,
        axioms: 10..=20,
        individuals: 30..=80,
        identity: 3,
        ..VALUES
    },
];
