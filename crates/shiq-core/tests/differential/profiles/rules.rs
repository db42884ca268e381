//! The profiles with DL-safe rules. Each name starts with `dl_rules`.

use super::DlForm::*;
use super::Form::*;
use super::Profile;
use super::dl::{CHAINS, HORN_MIX, KEYS, NOMINALS};

/// Rules that apply by cases, and through merges.
pub const RULES: Profile = Profile {
    name: "dl_rules_by_cases",
    depth: 1,
    axioms: 3..=7,
    forms: &[
        (10, Dl(Rule)),
        (1, Domain),
        (2, Range),
        (6, Primitive),
        (2, Sufficient),
        (1, Definition),
        (3, Cases),
        (2, Disjoint),
        (2, Functional),
        (1, OneByCases),
    ],
    individuals: 2..=4,
    anonymous: 1,
    nominals: 0,
    asked_nominals: 5,
    ..NOMINALS
};

pub const NOMINAL_RULES: Profile = Profile {
    name: "dl_rules_with_nominals",
    forms: &[
        (10, Dl(Rule)),
        (1, Domain),
        (2, Range),
        (6, Primitive),
        (2, Sufficient),
        (1, Disjoint),
        (2, Functional),
        (2, Dl(Enumeration)),
        (2, Dl(Telling)),
        (1, Dl(Counted)),
    ],
    transitive: 25,
    nominals: 20,
    ..RULES
};

/// Rules over roles whose paths may pass through unnamed elements.
pub const PATH_RULES: Profile = Profile {
    name: "dl_rules_over_paths",
    depth: 1,
    axioms: 3..=6,
    forms: &[
        (10, Dl(Rule)),
        (4, Primitive),
        (3, Dl(Path)),
        (4, Dl(Walk)),
        (1, Cases),
        (1, Functional),
        (1, Dl(Reflexive)),
    ],
    individuals: 2..=4,
    nominals: 6,
    ..CHAINS
};

pub const VALUE_RULES: Profile = Profile {
    name: "dl_rules_with_values",
    axioms: 3..=6,
    forms: &[
        (10, Dl(Rule)),
        (1, Dl(Key)),
        (5, Primitive),
        (2, Sufficient),
        (1, Definition),
        (1, Cases),
        (1, Disjoint),
        (1, Functional),
        (1, Dl(AttributeRange)),
        (2, Dl(FewValues)),
        (2, Dl(SubAttribute)),
        (1, Dl(DisjointAttributes)),
    ],
    individuals: 2..=3,
    anonymous: 1,
    ..KEYS
};

pub const HORN_RULES: Profile = Profile {
    name: "dl_rules_horn",
    axioms: 4..=9,
    forms: &[
        (12, Dl(Rule)),
        (6, Primitive),
        (3, Sufficient),
        (1, Domain),
        (1, Range),
        (2, Functional),
        (1, Dl(Key)),
    ],
    individuals: 3..=5,
    ..HORN_MIX
};
