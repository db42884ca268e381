//! Functions on strings, which count in characters.

use rustc_hash::FxHashMap;

use super::Fault;
use super::number::round_half_up;

/// `fn:substring`: the characters at the positions from `start`, counted from 1, to before
/// `start + length`. Both are rounded first.
pub fn substring(text: &str, start: f64, length: Option<f64>) -> String {
    let start = round_half_up(start);
    let end = length.map_or(f64::INFINITY, |length| start + round_half_up(length));
    let numbered = text.chars().zip((1_u64..).map(|position| position as f64));
    numbered.take_while(|c| c.1 < end).filter(|c| c.1 >= start).map(|c| c.0).collect()
}

/// `fn:normalize-space`: the words, with one space between each two.
pub fn normalize_space(text: &str) -> String {
    let words = text.split([' ', '\t', '\n', '\r']).filter(|word| !word.is_empty());
    Vec::from_iter(words).join(" ")
}

/// `fn:translate`: each character of `from` becomes the one at its place in `to`, or is removed.
pub fn translate(text: &str, from: &str, to: &str) -> String {
    let (mut map, mut to) = (FxHashMap::default(), to.chars());
    from.chars().for_each(|c| _ = map.entry(c).or_insert(to.next()));
    text.chars().filter_map(|c| map.get(&c).copied().unwrap_or(Some(c))).collect()
}

pub fn too_long(bytes: usize) -> Fault {
    Fault::PastLimit(format!("the result is past the limit of {bytes} bytes"))
}
