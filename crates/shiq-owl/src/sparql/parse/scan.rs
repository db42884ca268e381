//! A pass over the tokens before parsing.
//!
//! It enforces the limits that bound the parser's stack and time. It also tags each `[`: the parser
//! makes the same kind of blank node for brackets, which are existential, as for the middle of a
//! sequence path, which SPARQL defines as a variable.

use rustc_hash::FxHashSet;

use super::Expansions;
use super::repair::{is_blank, repair};
use crate::limits::{QUERY_NESTING, QUERY_OPERATORS, QUERY_RETRIES};
use crate::model::vocabulary::STANDARD_PREFIXES;
use crate::{Error, Place};

/// The predicate of the triple that is added to each bracketed blank node.
pub const TAG: &str = "urn:x-shiq:bracketed";

/// The parser may read what follows these twice, so nesting them takes exponential time.
const RETRIED: [&str; 5] = ["!", "REGEX", "SUBSTR", "REPLACE", "GROUP_CONCAT"];

pub struct Scanned<'a> {
    /// The text as the parser needs it, on the same lines.
    pub repaired: String,
    /// The same with its tags.
    pub tagged: String,
    /// Those of the blank nodes.
    pub labels: FxHashSet<&'a str>,
    /// Those of its `PREFIX` lines, with their namespaces.
    pub prefixes: Vec<(&'a str, &'a str)>,
    /// The names that have some other prefix, with their lines.
    pub undeclared: Vec<(&'a str, u64)>,
}

pub fn scan<'a>(file: &str, text: &'a str, expansions: &Expansions) -> Result<Scanned<'a>, Error> {
    let (mut tokens, mut labels) = (Vec::new(), FxHashSet::default());
    // Each open bracket, with how many of those up to it are retried.
    let mut open: Vec<(&str, usize)> = Vec::new();
    let retried = |open: &[(&str, usize)]| open.last().map_or(0, |bracket| bracket.1);
    let (mut operators, mut retries, mut in_values, mut rest) = (0, 0, false, text);
    let mut previous = "";
    while !rest.is_empty() {
        let in_expression = !in_values && open.last().is_some_and(|bracket| bracket.0 == "(");
        let compares = rest.starts_with('<') && in_expression && ends_operand(previous);
        let (token, after) = rest.split_at(if compares { 1 } else { token_length(rest) });
        if !is_blank(token) {
            previous = token;
        }
        tokens.push(token);
        match token {
            "(" | "[" | "{" => open.push((token, retried(&open) + std::mem::take(&mut retries))),
            ")" | "]" | "}" => drop(open.pop()),
            _ if RETRIED.iter().any(|word| word.eq_ignore_ascii_case(token)) => retries += 1,
            _ if token.starts_with(['?', '$']) => retries = 0,
            _ => labels.extend(token.strip_prefix("_:")),
        }
        in_values = token.eq_ignore_ascii_case("VALUES") || in_values && token != "}";
        operators += usize::from(!in_values && token.len() == 1 && "({|&+-*/!".contains(token));
        // What looks like an IRI may be two comparisons with brackets between them.
        if token.starts_with('<') && !in_values {
            operators += token.matches('(').count();
        }
        let excess = if open.len() > QUERY_NESTING {
            Some(format!("brackets are nested more than {QUERY_NESTING} deep"))
        } else if retried(&open) + retries > QUERY_RETRIES {
            Some(format!("{} are nested more than {QUERY_RETRIES} deep", RETRIED.join(", ")))
        } else {
            (operators > QUERY_OPERATORS).then(|| {
                format!("the query has over {QUERY_OPERATORS} operators; put long lists in VALUES")
            })
        };
        if let Some(cause) = excess {
            let line = text[..text.len() - rest.len()].matches('\n').count() as u64 + 1;
            let place = Place::new(file, Some(line));
            return Err(Error::Limit { place, cause });
        }
        rest = after;
    }
    let (prefixes, undeclared) = (prefixes(&tokens), undeclared(&tokens));
    let iris: Expansions =
        expansions.iter().map(|(&name, iri)| (name, format!("<{iri}>"))).collect();
    let tokens =
        Vec::from_iter(tokens.into_iter().map(|own| iris.get(own).map_or(own, String::as_str)));
    let (tokens, tag) = (repair(&tokens), format!("[ <{TAG}> 0 ; "));
    let tagged = tokens.iter().map(|token| if token == "[" { &*tag } else { token }).collect();
    Ok(Scanned { repaired: tokens.concat(), tagged, labels, prefixes, undeclared })
}

fn prefixes<'a>(tokens: &[&'a str]) -> Vec<(&'a str, &'a str)> {
    let words = Vec::from_iter(tokens.iter().copied().filter(|token| !is_blank(token)));
    // No other name stands before an IRI in the prologue, which ends where the query's form begins.
    let is_form = |word: &str| {
        ["SELECT", "ASK", "CONSTRUCT", "DESCRIBE", "{"]
            .iter()
            .any(|own| own.eq_ignore_ascii_case(word))
    };
    let prologue = words.windows(2).take_while(|pair| !is_form(pair[0]));
    let declaration = |pair: &[&'a str]| {
        Some((pair[0].strip_suffix(':')?, pair[1].strip_prefix('<')?.strip_suffix('>')?))
    };
    prologue.filter_map(declaration).collect()
}

fn undeclared<'a>(tokens: &[&'a str]) -> Vec<(&'a str, u64)> {
    let declared = prefixes(tokens).into_iter().chain(STANDARD_PREFIXES);
    let declared = FxHashSet::from_iter(declared.map(|(prefix, _)| prefix));
    let (mut found, mut line) = (Vec::new(), 1);
    for &token in tokens {
        let is_name = token.starts_with(|c: char| c.is_alphabetic() || c == ':');
        if is_name && token.split_once(':').is_some_and(|parts| !declared.contains(parts.0)) {
            found.push((token, line));
        }
        line += token.matches('\n').count() as u64;
    }
    found
}

fn ends_operand(token: &str) -> bool {
    let is_last = |c: char| c.is_alphanumeric() || "_)}\"'>".contains(c);
    token.ends_with(is_last) && token != ">" && !token.eq_ignore_ascii_case("DISTINCT")
}

/// The length of the comment, string, IRI, variable, name or other character that starts the text.
fn token_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let is_letter = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii();
    let run = |is_part: &dyn Fn(u8) -> bool| {
        1 + bytes[1..].iter().take_while(|&&byte| is_part(byte)).count()
    };
    match bytes[0] {
        b'#' => run(&|byte| !b"\r\n".contains(&byte)),
        b'?' | b'$' => run(&is_letter),
        b'0'..=b'9' => run(&|byte| byte.is_ascii_digit()),
        b'<' => {
            let end = run(&|byte| byte > b' ' && !b"<>\"{}|^`".contains(&byte));
            if bytes.get(end) == Some(&b'>') { end + 1 } else { 1 }
        }
        quote @ (b'"' | b'\'') => {
            let closing = &bytes[..if bytes.starts_with(&[quote; 3]) { 3 } else { 1 }];
            let mut end = closing.len();
            while end < bytes.len() && !bytes[end..].starts_with(closing) {
                end += if bytes[end] == b'\\' { 2 } else { 1 };
            }
            bytes.len().min(end + closing.len())
        }
        b'_' if bytes.get(1) == Some(&b':') => {
            let is_part = |byte: &&u8| is_letter(**byte) || b"-.".contains(byte);
            text[..2 + bytes[2..].iter().take_while(is_part).count()].trim_end_matches('.').len()
        }
        first if is_letter(first) || first == b':' => {
            let mut end = 1;
            while let Some(&byte) = bytes.get(end) {
                end += match byte {
                    b'\\' if bytes.get(end + 1).is_some_and(u8::is_ascii) => 2,
                    _ if is_letter(byte) || b":-.%".contains(&byte) => 1,
                    _ => break,
                };
            }
            let name = text[..end].trim_end_matches('.');
            name.len() + usize::from(name.ends_with('\\'))
        }
        _ => 1,
    }
}
