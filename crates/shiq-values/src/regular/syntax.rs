//! Reads the regular expressions of XML Schema 1.1, appendix G.
//!
//! `^` and `$` are ordinary characters there. Beyond the standard, any escaped punctuation stands
//! for itself, as it does in every other dialect.

use regex_syntax::hir::ClassUnicode;
use rustc_hash::FxHashMap;

use super::classes::{self, between, complement};
use crate::{BadPattern, limits};

pub(super) enum Expression {
    /// One character of the set with this index.
    Set(usize),
    Sequence(Vec<Expression>),
    Choice(Vec<Expression>),
    Repeat(Box<Expression>, u64, Option<u64>),
}

pub(super) struct Parsed {
    pub expression: Expression,
    pub sets: Vec<ClassUnicode>,
}

pub(super) fn parse(source: &str) -> Result<Parsed, BadPattern> {
    if source.chars().count() > limits::AUTOMATON_STATES {
        return Err(BadPattern::TooLarge);
    }
    let mut parser = Parser { source, rest: source, sets: Vec::new(), seen: FxHashMap::default() };
    let expression = parser.choice(0)?;
    if parser.eat(")") {
        return Err(parser.fault("this `)` closes nothing"));
    }
    Ok(Parsed { expression, sets: parser.sets })
}

struct Parser<'a> {
    source: &'a str,
    rest: &'a str,
    sets: Vec<ClassUnicode>,
    /// The index of each set, by how it is written.
    seen: FxHashMap<&'a str, usize>,
}

/// What a character or an escape stands for. Only a single character can end a range.
enum Item {
    Single(char),
    Many(ClassUnicode),
}

impl Item {
    fn into_set(self) -> ClassUnicode {
        match self {
            Item::Single(c) => between(&[(c, c)]),
            Item::Many(set) => set,
        }
    }
}

impl Parser<'_> {
    /// A fault at the character that was read last.
    fn fault(&self, reason: &'static str) -> BadPattern {
        let position = self.source[..self.source.len() - self.rest.len()].chars().count();
        BadPattern::Syntax { position, reason }
    }

    fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn next(&mut self) -> Result<char, BadPattern> {
        let c = self.rest.chars().next().ok_or_else(|| self.fault("it ends too early"))?;
        self.rest = &self.rest[c.len_utf8()..];
        Ok(c)
    }

    fn expect(&mut self, prefix: &str, reason: &'static str) -> Result<(), BadPattern> {
        if self.eat(prefix) { Ok(()) } else { Err(self.fault(reason)) }
    }

    fn choice(&mut self, depth: usize) -> Result<Expression, BadPattern> {
        if depth > limits::PATTERN_DEPTH {
            return Err(BadPattern::TooDeep);
        }
        let mut branches = Vec::new();
        while branches.is_empty() || self.eat("|") {
            let mut pieces = Vec::new();
            while !self.rest.is_empty() && !self.rest.starts_with(['|', ')']) {
                let atom = self.atom(depth)?;
                pieces.push(match self.quantifier()? {
                    Some((least, most)) => Expression::Repeat(Box::new(atom), least, most),
                    None => atom,
                });
            }
            branches.push(Expression::Sequence(pieces));
        }
        Ok(Expression::Choice(branches))
    }

    fn quantifier(&mut self) -> Result<Option<(u64, Option<u64>)>, BadPattern> {
        for (sign, bounds) in [("?", (0, Some(1))), ("*", (0, None)), ("+", (1, None))] {
            if self.eat(sign) {
                return Ok(Some(bounds));
            }
        }
        if !self.eat("{") {
            return Ok(None);
        }
        let least = self.number().ok_or_else(|| self.fault("a number must follow `{`"))?;
        let most = if self.eat(",") { self.number() } else { Some(least) };
        self.expect("}", "a `{` is not closed")?;
        if most.is_some_and(|most| most < least) {
            return Err(self.fault("the bounds of a repetition are in the wrong order"));
        }
        Ok(Some((least, most)))
    }

    fn number(&mut self) -> Option<u64> {
        let length = self.rest.bytes().take_while(u8::is_ascii_digit).count();
        let digits;
        (digits, self.rest) = self.rest.split_at(length);
        (length > 0).then(|| digits.parse().unwrap_or(u64::MAX))
    }

    fn atom(&mut self, depth: usize) -> Result<Expression, BadPattern> {
        let start = self.rest;
        let set = match self.next()? {
            '(' => {
                let group = self.choice(depth + 1)?;
                return self.expect(")", "a `(` is not closed").map(|()| group);
            }
            '[' => self.class(depth + 1)?,
            '.' => complement(between(&[('\n', '\n'), ('\r', '\r')])),
            '?' | '*' | '+' | '{' => return Err(self.fault("there is nothing to repeat")),
            ']' | '}' => return Err(self.fault("this bracket closes nothing")),
            first => self.item(first)?.into_set(),
        };
        let written = &start[..start.len() - self.rest.len()];
        Ok(Expression::Set(*self.seen.entry(written).or_insert_with(|| {
            self.sets.push(set);
            self.sets.len() - 1
        })))
    }

    /// What follows a `[`.
    fn class(&mut self, depth: usize) -> Result<ClassUnicode, BadPattern> {
        if depth > limits::PATTERN_DEPTH {
            return Err(BadPattern::TooDeep);
        }
        let is_negated = self.eat("^");
        let mut set = self.part()?;
        while !self.rest.is_empty() && !self.rest.starts_with(']') && !self.rest.starts_with("-[") {
            set.union(&self.part()?);
        }
        if is_negated {
            set.negate();
        }
        if self.eat("-[") {
            set.difference(&self.class(depth + 1)?);
        }
        self.expect("]", "a `[` is not closed").map(|()| set)
    }

    /// A character, a range or an escape, inside brackets.
    fn part(&mut self) -> Result<ClassUnicode, BadPattern> {
        let first = self.bracketed()?;
        let is_last = ["-]", "-[", "--["].iter().any(|end| self.rest.starts_with(end));
        match first {
            Item::Single(first) if !is_last && self.eat("-") => match self.bracketed()? {
                Item::Single(last) if first <= last => Ok(between(&[(first, last)])),
                _ => Err(self.fault("a range must end in a character no lower than its first")),
            },
            item => Ok(item.into_set()),
        }
    }

    fn bracketed(&mut self) -> Result<Item, BadPattern> {
        match self.next()? {
            '[' | ']' => Err(self.fault("this bracket needs a `\\` before it")),
            first => self.item(first),
        }
    }

    fn item(&mut self, first: char) -> Result<Item, BadPattern> {
        if first != '\\' {
            return Ok(Item::Single(first));
        }
        Ok(match self.next()? {
            'n' => Item::Single('\n'),
            'r' => Item::Single('\r'),
            't' => Item::Single('\t'),
            c if c.is_ascii_punctuation() => Item::Single(c),
            letter @ ('p' | 'P') => {
                let parts = self.rest.strip_prefix('{').and_then(|rest| rest.split_once('}'));
                let name;
                (name, self.rest) =
                    parts.ok_or_else(|| self.fault("a name in braces must follow"))?;
                let set = classes::property(name);
                let set = set.ok_or_else(|| self.fault("no category or block has this name"))?;
                Item::Many(if letter == 'P' { complement(set) } else { set })
            }
            c => Item::Many(
                classes::escaped(c).ok_or_else(|| self.fault("there is no such escape"))?,
            ),
        })
    }
}
