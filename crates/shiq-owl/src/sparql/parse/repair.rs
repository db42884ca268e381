//! Valid SPARQL that the parser refuses or misreads, rewritten to forms that mean the same. Every
//! token stays on its line.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

/// The clauses in which aliases are given.
#[derive(Clone, Copy, PartialEq)]
enum Clause {
    Select,
    GroupBy,
    Other,
}

/// The whole query, or the inside of a pair of braces.
struct Level<'a> {
    clause: Clause,
    /// The open parentheses.
    depth: usize,
    /// Those of the `SELECT` so far, without `?`.
    aliases: FxHashSet<&'a str>,
}

pub fn is_blank(token: &str) -> bool {
    token.trim_ascii().is_empty() || token.starts_with('#')
}

pub fn repair<'a>(tokens: &[&'a str]) -> Vec<Cow<'a, str>> {
    let mut repaired = Vec::from_iter(tokens.iter().map(|token| respelt(token)));
    let (places, words): (Vec<_>, Vec<&str>) =
        tokens.iter().enumerate().filter(|(_, token)| !is_blank(token)).unzip();
    let is =
        |at: usize, word: &str| words.get(at).is_some_and(|own| own.eq_ignore_ascii_case(word));
    let new_level = || Level { clause: Clause::Other, depth: 0, aliases: FxHashSet::default() };
    let (mut level, mut outer) = (new_level(), Vec::new());
    for (at, &word) in words.iter().enumerate() {
        let variable = word.strip_prefix(['?', '$']);
        match (word, variable, level.clause) {
            ("{", ..) => outer.push(std::mem::replace(&mut level, new_level())),
            ("}", ..) => level = outer.pop().unwrap_or(level),
            // The parser drops the alias of a bare variable, and keeps the variable as a key.
            ("(", _, Clause::GroupBy) if level.depth == 0 => {
                level.depth += 1;
                let inner = at + words[at..].iter().take_while(|&&own| own == "(").count();
                let is_bare = words.get(inner).is_some_and(|own| own.starts_with(['?', '$']))
                    && (inner + 1..2 * inner - at).all(|closing| is(closing, ")"));
                if is_bare && is(2 * inner - at, "AS") {
                    repaired[places[at]] = format!(" {} (", words[inner]).into();
                    repaired[places[inner]] = format!("COALESCE({})", words[inner]).into();
                }
            }
            ("(", ..) => level.depth += 1,
            (")", ..) => level.depth = level.depth.saturating_sub(1),
            (_, Some(name), Clause::Select) if is(at - 1, "AS") => drop(level.aliases.insert(name)),
            // Beside aggregates, the parser allows an earlier alias only inside COALESCE and BOUND.
            (_, Some(name), Clause::Select)
                if level.depth > 0 && level.aliases.contains(name) && !is(at - 2, "BOUND") =>
            {
                repaired[places[at]] = format!(" COALESCE({word})").into();
            }
            _ if is(at, "SELECT") => level.clause = Clause::Select,
            _ if is(at, "GROUP") => level.clause = Clause::GroupBy,
            _ if ["HAVING", "ORDER", "VALUES"].iter().any(|keyword| is(at, keyword)) => {
                level.clause = Clause::Other
            }
            _ => {}
        }
    }
    repaired
}

/// The parser knows `true` and `false` only in lower case, and only one run of dots in a local name.
fn respelt(token: &str) -> Cow<'_, str> {
    if let Some(truth) = ["true", "false"].into_iter().find(|word| word.eq_ignore_ascii_case(token))
    {
        return truth.into();
    }
    match token.split_once(':') {
        Some((prefix, local))
            if !token.starts_with(['<', '"', '\'', '#', '_'])
                && !local.starts_with('.')
                && local.contains('.') =>
        {
            format!("{prefix}:{}", local.replace("\\.", ".").replace('.', "\\.")).into()
        }
        _ => token.into(),
    }
}
