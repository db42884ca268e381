//! Our reading of XPath's regular expressions against `regexml`'s.

use super::generator::Random;
use super::seeds;
use crate::xpath::Pattern;

/// Only a last, single character is repeated, since `regexml` loses matches when it backtracks.
fn pattern(random: &mut Random) -> String {
    const ATOMS: [&str; 28] = [
        "a",
        "B",
        "é",
        "_",
        " ",
        "#",
        "&",
        "-",
        ".",
        "^",
        "$",
        r"\.",
        r"\n",
        r"\w",
        r"\W",
        r"\d",
        r"\s",
        r"\i",
        r"\C",
        r"\p{Lu}",
        r"\P{L}",
        r"\p{IsGreek}",
        "[a-c ]",
        r"[^\s1]",
        "[a-z-[b]]",
        "[a&&b~~]",
        "[-a]",
        "(a|B)",
    ];
    const FAULTS: [&str; 10] =
        ["(", ")", "[", "[]", r"\b", "a{2,1}", "(?=a)", r"\3", "[z-a]", "a**"];
    let piece = |is_last: bool| match random.pick(&ATOMS) {
        _ if random.below(30) == 0 => random.pick(&FAULTS).to_owned(),
        atom @ ("^" | "$" | "(a|B)" | " ") => atom.to_owned(),
        atom if !is_last => atom.to_owned(),
        atom => atom.to_owned() + random.pick(&["", "", "", "+", "{2}", "{1,2}"]),
    };
    [false, true].map(piece).concat()
}

#[test]
fn syntax_classes_and_flags_mean_what_they_do_to_regexml() {
    const CHARACTERS: [char; 16] =
        ['a', 'A', 'b', 'B', 'é', 'Ω', '_', '1', '٣', ' ', '\u{a0}', '\n', '\r', '-', '&', '+'];
    let mut matched = 0;
    for seed in seeds(300) {
        let random = &mut Random(seed);
        let (written, flags) = (pattern(random), random.pick(&["", "", "i", "s", "m", "x", "q"]));
        let both = (Pattern::new(&written, flags), regexml::Regex::xpath(&written, flags));
        assert_eq!(both.0.is_ok(), both.1.is_ok(), "{written} {flags}");
        let (Ok(ours), Ok(theirs)) = both else { continue };
        for _ in 0..30 {
            let text: String = (0..random.below(5)).map(|_| random.pick(&CHARACTERS)).collect();
            let expected = theirs.is_match(&text);
            assert_eq!(ours.matches(&text), Ok(expected), "{written} {flags} in {text:?}");
            matched += usize::from(expected);
        }
    }
    assert!(matched > 200, "{matched}");
}
