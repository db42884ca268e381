//! From XPath's regular expressions (Functions and Operators 3.1, section 5.6.1) to `fancy-regex`'s.
//!
//! The two look alike and differ in most details, so nothing is passed through: each character and
//! class is written out as code points. Beyond XPath, a `\` may come before any ASCII punctuation.

use std::fmt::Write;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

use super::Fault;

const NAME_START: &str = r":A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C\u200D\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\U00010000-\U000EFFFF";
const NAME_REST: &str = r"\-.0-9\xB7\u0300-\u036F\u203F\u2040";
const CATEGORIES: &str = "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po \
    Z Zs Zl Zp S Sm Sc Sk So C Cc Cf Co Cn";

#[derive(Clone, Copy)]
pub struct Flags {
    dot_matches_all: bool,
    is_multiline: bool,
    ignores_case: bool,
    ignores_spaces: bool,
    pub is_literal: bool,
}

impl Flags {
    pub fn parse(flags: &str) -> Result<Flags, Fault> {
        if !flags.chars().all(|flag| "smixq".contains(flag)) {
            let cause = format!("the flags `{flags:.20}` are not among s, m, i, x and q");
            return Err(Fault::Malformed(cause));
        }
        let [dot_matches_all, is_multiline, ignores_case, ignores_spaces, is_literal] =
            ['s', 'm', 'i', 'x', 'q'].map(|flag| flags.contains(flag));
        Ok(Flags { dot_matches_all, is_multiline, ignores_case, ignores_spaces, is_literal })
    }
}

pub fn translate(pattern: &str, flags: Flags) -> Result<String, Fault> {
    let mut translator = Translator { rest: pattern, flags, in_class: false, out: String::new() };
    if flags.is_literal {
        pattern.chars().for_each(|c| translator.write(&translator.range(c, c)));
    } else {
        translator.pattern().map_err(|cause| {
            Fault::Malformed(format!("`{pattern:.80}` is not one of XPath's patterns: {cause}"))
        })?;
    }
    Ok(translator.out)
}

struct Translator<'a> {
    rest: &'a str,
    flags: Flags,
    in_class: bool,
    out: String,
}

enum Escape {
    Character(char),
    Class(ClassUnicode),
}

impl Translator<'_> {
    fn peek(&mut self) -> Option<char> {
        if self.flags.ignores_spaces && !self.in_class {
            self.rest = self.rest.trim_start_matches([' ', '\t', '\n', '\r']);
        }
        self.rest.chars().next()
    }

    fn next_if(&mut self, is_wanted: impl FnOnce(char) -> bool) -> Option<char> {
        let c = self.peek().filter(|&c| is_wanted(c))?;
        self.rest = &self.rest[c.len_utf8()..];
        Some(c)
    }

    fn next(&mut self) -> Result<char, String> {
        self.next_if(|_| true).ok_or_else(|| "it ends too soon".to_owned())
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.next_if(|c| c == wanted).is_some()
    }

    fn pattern(&mut self) -> Result<(), String> {
        // Whether each capturing group is closed, and the open groups with their places in that.
        let (mut is_closed, mut open) = (Vec::new(), Vec::new());
        while let Some(c) = self.next_if(|_| true) {
            match c {
                '|' => self.out.push('|'),
                '(' if self.eat('?') => {
                    if !self.eat(':') {
                        return Err("only `:` may follow `(?`; flags are a further argument".into());
                    }
                    open.push(None);
                    self.out.push_str("(?:");
                }
                '(' => {
                    open.push(Some(is_closed.len()));
                    is_closed.push(false);
                    self.out.push('(');
                }
                ')' => {
                    if let Some(group) = open.pop().ok_or("a `)` closes nothing")? {
                        is_closed[group] = true;
                    }
                    self.out.push(')');
                }
                '\\' if self.peek().is_some_and(|c| matches!(c, '1'..='9')) => {
                    self.back_reference(&is_closed)?
                }
                c => self.atom(c)?,
            }
            if !matches!(c, '|' | '(') {
                self.quantifier()?;
            }
        }
        if open.is_empty() { Ok(()) } else { Err("a `(` is never closed".into()) }
    }

    fn atom(&mut self, first: char) -> Result<(), String> {
        let class = match first {
            '^' | '$' => {
                self.out.push_str(match (first, self.flags.is_multiline) {
                    ('^', false) => r"(?:\A)",
                    // No line begins after a final newline.
                    ('^', true) => r"(?:\A|(?m:^)(?!\z))",
                    (_, false) => r"(?:\z)",
                    (_, true) => "(?m:$)",
                });
                return Ok(());
            }
            '?' | '*' | '+' | '{' => return Err(format!("a `{first}` has nothing to repeat")),
            ']' | '}' => return Err(format!("a `{first}` closes nothing")),
            '.' if self.flags.dot_matches_all => class_of("(?s:.)"),
            '.' => class_of(r"[^\n\r]"),
            '[' => self.bracketed()?,
            '\\' => match self.escape()? {
                Escape::Character(c) => self.range(c, c),
                Escape::Class(class) => class,
            },
            c => self.range(c, c),
        };
        self.write(&class);
        Ok(())
    }

    fn number(&mut self) -> String {
        std::iter::from_fn(|| self.next_if(|c| c.is_ascii_digit())).collect()
    }

    fn quantifier(&mut self) -> Result<(), String> {
        match self.next_if(|c| "?*+{".contains(c)) {
            None => return Ok(()),
            Some('{') => {
                let least = self.number();
                let most = if self.eat(',') { self.number() } else { least.clone() };
                let count = |digits: &str| digits.parse().unwrap_or(u32::MAX);
                if least.is_empty() || !self.eat('}') || count(&most) < count(&least) {
                    return Err("a count is not `{n}`, `{n,}` or `{n,m}` with n ≤ m".into());
                }
                let most = if most.is_empty() { most } else { count(&most).to_string() };
                let _ = write!(self.out, "{{{},{most}}}", count(&least));
            }
            Some(c) => self.out.push(c),
        }
        let reluctance = self.next_if(|c| c == '?');
        self.out.extend(reluctance);
        Ok(())
    }

    /// It takes as many digits as name a group. A group that took no part matches the empty string.
    fn back_reference(&mut self, is_closed: &[bool]) -> Result<(), String> {
        let mut group = 0;
        while let Some(digit) = self.peek().and_then(|c| c.to_digit(10))
            && (group == 0 || group * 10 + digit as usize <= is_closed.len())
        {
            group = group * 10 + digit as usize;
            self.next()?;
        }
        if is_closed.get(group - 1) != Some(&true) {
            return Err(format!("`\\{group}` comes before the end of any group {group}"));
        }
        let case = if self.flags.ignores_case { "i" } else { "" };
        let _ = write!(self.out, "(?{case}:(?({group})\\{group}|))");
        Ok(())
    }

    /// What follows a `\`. Case never matters to its classes.
    fn escape(&mut self) -> Result<Escape, String> {
        let letter = self.next()?;
        let mut class = match letter {
            'n' => return Ok(Escape::Character('\n')),
            'r' => return Ok(Escape::Character('\r')),
            't' => return Ok(Escape::Character('\t')),
            c if c.is_ascii_punctuation() => return Ok(Escape::Character(c)),
            's' | 'S' => class_of(r"[ \t\n\r]"),
            'd' | 'D' => class_of(r"\p{Nd}"),
            'w' | 'W' => class_of(r"[^\p{P}\p{Z}\p{C}]"),
            'i' | 'I' => class_of(&format!("[{NAME_START}]")),
            'c' | 'C' => class_of(&format!("[{NAME_START}{NAME_REST}]")),
            'p' | 'P' if self.eat('{') => {
                let name: String = std::iter::from_fn(|| self.next_if(|c| c != '}')).collect();
                self.next()?;
                property(&name).ok_or_else(|| format!("`{name:.40}` is no category or block"))?
            }
            c => return Err(format!("there is no `\\{c}`")),
        };
        if letter.is_ascii_uppercase() {
            class.negate();
        }
        Ok(Escape::Class(class))
    }

    /// What follows a `[`: a group, less the one that is nested in it, and so on.
    fn bracketed(&mut self) -> Result<ClassUnicode, String> {
        self.in_class = true;
        let mut groups = vec![self.group()?];
        while self.eat('-') && self.eat('[') {
            groups.push(self.group()?);
        }
        let mut class = ClassUnicode::empty();
        while let Some(mut outer) = groups.pop() {
            if self.next()? != ']' {
                return Err("a subtraction is not last in its class".into());
            }
            outer.difference(&class);
            class = outer;
        }
        self.in_class = false;
        Ok(class)
    }

    fn group(&mut self) -> Result<ClassUnicode, String> {
        let (is_negated, mut class) = (self.eat('^'), ClassUnicode::empty());
        let ends = |rest: &str| rest.starts_with(']') || rest.starts_with("-[");
        loop {
            class.union(&match self.member()? {
                Escape::Class(class) => class,
                Escape::Character(first)
                    if !ends(self.rest)
                        && self.rest.strip_prefix('-').is_some_and(|r| !ends(r)) =>
                {
                    self.next()?;
                    match self.member()? {
                        Escape::Character(last) if first <= last => self.range(first, last),
                        _ => return Err(format!("the range from `{first}` has no end above it")),
                    }
                }
                Escape::Character(c) => self.range(c, c),
            });
            if ends(self.rest) {
                break;
            }
        }
        if is_negated {
            class.negate();
        }
        Ok(class)
    }

    fn member(&mut self) -> Result<Escape, String> {
        match self.next()? {
            '\\' => self.escape(),
            c @ ('[' | ']') => Err(format!("a `{c}` in a class needs a `\\`")),
            c => Ok(Escape::Character(c)),
        }
    }

    fn range(&self, first: char, last: char) -> ClassUnicode {
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(first, last)]);
        if self.flags.ignores_case {
            class.case_fold_simple();
        }
        class
    }

    fn write(&mut self, class: &ClassUnicode) {
        self.out.push_str(if class.ranges().is_empty() { r"[^\x00-\x{10FFFF}" } else { "[" });
        for range in class.ranges() {
            let _ = write!(
                self.out,
                r"\x{{{:X}}}-\x{{{:X}}}",
                range.start() as u32,
                range.end() as u32
            );
        }
        self.out.push(']');
    }
}

/// The characters of a class in the `regex` crate's syntax.
fn class_of(text: &str) -> ClassUnicode {
    match regex_syntax::parse(text).expect("the class is valid").into_kind() {
        HirKind::Class(Class::Unicode(class)) => class,
        HirKind::Literal(one) => {
            let text = String::from_utf8_lossy(&one.0);
            ClassUnicode::new(text.chars().map(|c| ClassUnicodeRange::new(c, c)))
        }
        _ => unreachable!("{text} is a class"),
    }
}

/// A general category such as `Lu`, or a block such as `IsBasicLatin`.
fn property(name: &str) -> Option<ClassUnicode> {
    let block = match name.strip_prefix("Is") {
        // XML Schema keeps the names that Unicode 3.1 had for these.
        Some("Greek") => "GreekandCoptic",
        Some("CombiningMarksforSymbols") => "CombiningDiacriticalMarksforSymbols",
        Some("PrivateUse") => return Some(class_of(r"\p{Co}")),
        Some(block) => block,
        None if CATEGORIES.split(' ').any(|known| known == name) => {
            return Some(class_of(&format!(r"\p{{{name}}}")));
        }
        None => return None,
    };
    // Each block starts at a multiple of 16.
    let starts = (0..=char::MAX as u32).step_by(16).filter_map(char::from_u32);
    let found = starts
        .filter_map(unicode_blocks::find_unicode_block)
        .find(|known| known.name().chars().filter(|&c| c != ' ').eq(block.chars()))?;
    let (first, last) = (char::from_u32(found.start())?, char::from_u32(found.end())?);
    Some(ClassUnicode::new([ClassUnicodeRange::new(first, last)]))
}
