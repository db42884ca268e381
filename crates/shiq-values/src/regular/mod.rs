//! Regular languages: patterns as deterministic automata, and the counting of their words.
//!
//! The automata read characters, not bytes as those of the `regex` crates do, since lengths and
//! sizes are in characters.

mod alphabet;
mod automaton;
mod census;
mod classes;
mod listing;
mod product;
mod syntax;

use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use crate::{BadPattern, Datatype, limits};
use automaton::Automaton;
pub(crate) use classes::is_xml_character;
pub(crate) use product::Product;

/// A regular expression of XML Schema, which matches whole strings. Equal if written alike.
#[derive(Clone)]
pub(crate) struct Pattern(Arc<(String, Automaton)>);

impl Pattern {
    pub fn new(source: &str) -> Result<Pattern, BadPattern> {
        let automaton = Automaton::new(&syntax::parse(source)?).or(Err(BadPattern::TooLarge))?;
        Ok(Pattern(Arc::new((source.into(), automaton))))
    }

    /// The strings of a datatype that is derived from `xsd:string`.
    pub fn of(datatype: Datatype) -> Option<&'static Pattern> {
        static PATTERNS: [OnceLock<Pattern>; 6] = [const { OnceLock::new() }; 6];
        let (slot, source) = match datatype {
            Datatype::NormalizedString => (0, r"[^\t\n\r]*"),
            Datatype::Token => (1, r"(\S+( \S+)*)?"),
            Datatype::Language => (2, "[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*"),
            Datatype::Name => (3, r"\i\c*"),
            Datatype::NcName => (4, r"[\i-[:]][\c-[:]]*"),
            Datatype::NmToken => (5, r"\c+"),
            _ => return None,
        };
        Some(PATTERNS[slot].get_or_init(|| Pattern::new(source).expect("it is well-formed")))
    }

    /// The languages of tagged strings, which are in lower case.
    pub fn tags() -> &'static Pattern {
        static TAGS: OnceLock<Pattern> = OnceLock::new();
        TAGS.get_or_init(|| {
            Pattern::new("[a-z]{2,8}(-[a-z0-9]{1,8})*|[a-z](-[a-z0-9]{1,8})+")
                .expect("it is well-formed")
        })
    }

    /// The source of a pattern for the tags that a language range matches, by the extended filtering
    /// of RFC 4647. `None` if it is not a language range.
    pub fn source_for_language_range(range: &str) -> Option<String> {
        let mut source = String::new();
        for (position, part) in range.to_ascii_lowercase().split('-').enumerate() {
            let is_allowed = |b: u8| b.is_ascii_alphabetic() || position > 0 && b.is_ascii_digit();
            match part {
                "*" if position == 0 => source += "[^-]+",
                "*" => {}
                _ if !(1..=8).contains(&part.len()) || !part.bytes().all(is_allowed) => {
                    return None;
                }
                _ if position == 0 => source += part,
                _ => source.extend(["(-[^-]{2,})*-", part]),
            }
        }
        Some(source + "(-.*)?")
    }

    pub fn matches(&self, text: &str) -> bool {
        self.automaton().accepts(text)
    }

    fn automaton(&self) -> &Automaton {
        &self.0.1
    }
}

impl PartialEq for Pattern {
    fn eq(&self, other: &Self) -> bool {
        self.0.0 == other.0.0
    }
}

impl Eq for Pattern {}

impl Hash for Pattern {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.0.hash(state);
    }
}

/// A limit on automata was passed.
pub(crate) struct TooLarge;

/// What is left of [`limits::AUTOMATON_STEPS`].
struct Budget(usize);

impl Budget {
    fn new() -> Self {
        Budget(limits::AUTOMATON_STEPS)
    }

    fn spend(&mut self, steps: usize) -> Result<(), TooLarge> {
        self.0 = self.0.checked_sub(steps).ok_or(TooLarge)?;
        Ok(())
    }
}

/// Numbers things in the order in which they are first seen.
struct Numbering<T> {
    items: Vec<T>,
    numbers: rustc_hash::FxHashMap<T, u32>,
}

impl<T: Clone + Eq + Hash> Numbering<T> {
    fn new() -> Self {
        Numbering { items: Vec::new(), numbers: Default::default() }
    }

    fn number(&mut self, item: &T) -> Result<u32, TooLarge> {
        if let Some(&number) = self.numbers.get(item) {
            return Ok(number);
        }
        if self.items.len() == limits::AUTOMATON_STATES {
            return Err(TooLarge);
        }
        let number = self.items.len() as u32;
        self.items.push(item.clone());
        self.numbers.insert(item.clone(), number);
        Ok(number)
    }
}
