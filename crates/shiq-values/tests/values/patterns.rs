//! Patterns, against the `regex` crate where the two dialects agree.

use fastrand::Rng;
use shiq_values::Size::{Finite, Infinite};
use shiq_values::{BadFacet, BadPattern, Datatype, Facet, Range, Unfinished, partition};

use crate::{pattern, pick, seeds, size, with_facet};

/// A pattern over `a`, `b` and `c`.
pub fn random_pattern(rng: &mut Rng, depth: u32) -> String {
    if depth == 0 {
        return pick(rng, &["a", "b", "c", "[ab]", "[a-c]", ""]).into();
    }
    let (left, right) = (random_pattern(rng, depth - 1), random_pattern(rng, depth - 1));
    match rng.u8(..4) {
        0 => format!("({left}|{right})"),
        1 => format!("({left}){}", pick(rng, &["*", "+", "?", "{2}", "{0,2}", "{2,}", "{0}"])),
        _ => left + &right,
    }
}

#[test]
fn patterns_match_and_count_the_words_that_another_matcher_accepts() {
    let mut words = vec![String::new()];
    for at in 0..121 {
        words.extend(['a', 'b', 'c'].map(|c| format!("{}{c}", words[at])));
    }
    for (_, mut rng) in seeds(150) {
        let sources = [3, 2].map(|depth| random_pattern(&mut rng, depth));
        let ranges = sources.each_ref().map(|source| pattern(source));
        let others = sources.each_ref().map(|s| regex::Regex::new(&format!("^({s})$")).unwrap());
        for word in &words {
            let found = ranges[0].contains(&word.as_str().into());
            assert_eq!(found, Some(others[0].is_match(word)), "{word} in {sources:?}");
        }
        let least = rng.usize(..4);
        let counted =
            |w: &&String| w.len() >= least && others[0].is_match(w) && !others[1].is_match(w);
        let lengths = [(Facet::MinLength, least as i64), (Facet::MaxLength, 5)];
        let [long, short] = lengths.map(|(facet, n)| with_facet(Datatype::String, facet, n));
        let found = size(&[ranges[0].clone(), ranges[1].not(), long, short]);
        assert_eq!(found, Finite(words.iter().filter(counted).count() as u128), "{sources:?}");
    }
}

#[test]
fn the_dialect_is_that_of_xml_schema() {
    for (source, yes, no) in [
        ("^a$", "^a$", "a"),
        (".", "😀", "\r"),
        ("[a-z-[aeiou]]+", "xyz", "xa"),
        ("[^a-c-[x]]", "y", "x"),
        ("[-a][a-][+--[+]]", "---", "--+"),
        (r"\i\c*", "_é-1", "1"),
        (r"\d\D\s\S", "٣a\tb", "3a\u{a0}b"),
        (r"\w\W", "+_", "_+"),
        (r"\p{Lu}\P{L}\p{Zl}", "É1\u{2028}", "é1\u{2028}"),
        (r"\p{IsBasicLatin}\p{IsLatin-1Supplement}\p{IsGreek}", "aéλ", "aaλ"),
        (r"\.\-\^\/[\[\]]", ".-^/]", "a-^/]"),
        ("a|", "", "b"),
    ] {
        let found = [yes, no].map(|text| pattern(source).contains(&text.into()));
        assert_eq!(found, [Some(true), Some(false)], "{source}");
    }
}

fn fault(source: &str) -> BadPattern {
    match Range::restricted(Datatype::String, &[(Facet::Pattern, source.into())]) {
        Err(BadFacet::Pattern { fault, .. }) => fault,
        _ => panic!("{source} is accepted"),
    }
}

#[test]
fn ill_formed_and_huge_patterns_are_errors() {
    for source in [
        "(a",
        "[a",
        "[]",
        "[b-a]",
        "a**",
        "a*?",
        "(?:a)",
        "a{2,1}",
        "a{",
        r"\b",
        r"\1",
        "\\",
        r"\p{Xx}",
        r"\p{IsNone}",
        r"[a-\d]",
    ] {
        assert!(matches!(fault(source), BadPattern::Syntax { .. }), "{source}");
    }
    assert!(matches!(fault("éé)a"), BadPattern::Syntax { position: 3, .. }));
    assert_eq!(fault(&"(".repeat(5000)), BadPattern::TooDeep);
    for source in ["(a{1000}){1000}", "(){99999999999999999999}", "[ab]*a[ab]{30}"] {
        assert_eq!(fault(source), BadPattern::TooLarge);
    }
    let cycles = [101, 103, 107].map(|n| pattern(&format!("(a{{{n}}})*")));
    assert_eq!(partition(&cycles).unwrap_err(), Unfinished::Automaton);
}

#[test]
fn words_are_counted_at_any_length() {
    let up_to = |length: i64| with_facet(Datatype::String, Facet::MaxLength, length);
    assert_eq!(size(&[pattern("[A-Z]{3}(0[1-9]|[1-4][0-9])")]), Finite(26 * 26 * 26 * 49));
    assert_eq!(size(&[pattern("(abc)*"), up_to(3_000_000_000_002)]), Finite(1_000_000_000_001));
    assert_eq!(size(&[pattern("a*b*"), up_to(1000)]), Finite(1001 * 1002 / 2));
    assert_eq!(size(&[pattern("(aa)*"), pattern("a(aa)*")]), Finite(0));
    assert_eq!(size(&[pattern("(aa)*"), up_to(1 << 60).not()]), Infinite);
    assert_eq!(size(&[pattern(r"\w{1,255}"), up_to(i32::MAX.into())]), Finite(u128::MAX));
}
