//! Functions on strings, which count in characters.

use super::number::round_half_up;

/// `fn:substring`: the characters at the positions from `start`, counted from 1, to before
/// `start + length`. Both are rounded first.
pub fn substring(text: &str, start: f64, length: Option<f64>) -> String {
    let start = round_half_up(start);
    let end = length.map_or(f64::INFINITY, |length| start + round_half_up(length));
    let numbered = text.chars().zip((1_u64..).map(|position| position as f64));
    numbered.take_while(|c| c.1 < end).filter(|c| c.1 >= start).map(|c| c.0).collect()
}
