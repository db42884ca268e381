//! The changes as a comment on a pull request.
//!
//! All text from the files is in code spans, where it can be no markup, link or mention.

use std::io::{self, Write};

use shiq_owl::Justification;

use super::wording::{self, Wording};
use super::{Difference, Section};
use crate::output::Out;
use crate::render::{explanation, harmless};

/// The most changes that a section lists.
pub const LISTED: usize = 100;
/// A section with more lines than this is folded.
const UNFOLDED_LINES: usize = 12;
/// For all the lists together. A comment on GitHub can have 65,536 characters.
const BYTES: usize = 60_000;
/// A longer name or axiom is cut short.
const SPAN_CHARACTERS: usize = 400;

pub fn write(out: &mut Out, difference: &Difference) -> io::Result<()> {
    let [new, old] = difference.sides().map(|side| code(&side.file.to_string_lossy()));
    writeln!(out, "### Inferences changed from {old} to {new}")?;
    let sections = difference.sections();
    if sections.is_empty() {
        return writeln!(out, "\n{}", wording::no_changes(difference));
    } else if !difference.is_complete() {
        writeln!(
            out,
            "\nSome axioms were set aside, so changes may be missing, and one that is only \
            possible may hold in both versions."
        )?;
    }
    let (wording, mut room) = (Wording::new(difference, code), BYTES);
    for (position, section) in sections.iter().enumerate() {
        let list = list(section, &wording, room / (sections.len() - position));
        room = room.saturating_sub(list.len());
        let heading = wording::heading(section);
        if list.lines().count() > UNFOLDED_LINES {
            writeln!(out, "\n<details><summary><b>{heading}</b></summary>\n\n{list}\n</details>")?;
        } else {
            write!(out, "\n**{heading}**\n\n{list}")?;
        }
    }
    Ok(())
}

/// The first changes that fit in `room` bytes, and a count of the others.
fn list(section: &Section, wording: &Wording, room: usize) -> String {
    let (mut list, mut unlisted) = (String::new(), section.entries.len());
    for (change, why) in section.entries.iter().take(LISTED) {
        let statement = wording.statement(section.side, change);
        let mut item = match why {
            Some(why) => format!("- {statement}, because:\n{}", reasons(why)),
            None => format!("- {statement}\n"),
        };
        // One long justification must not crowd out the changes after it.
        if let Some(why) = why.as_ref().filter(|_| item.len() > room / 4) {
            let count = why.premises.len();
            item = format!("- {statement} (its {count} axioms are too long to show here)\n");
        }
        if list.len() + item.len() > room {
            break;
        }
        list += &item;
        unlisted -= 1;
    }
    if unlisted > 0 {
        list += &format!("- … and {unlisted} more, which `--format text` lists\n");
    }
    list
}

fn reasons(justification: &Justification) -> String {
    if justification.premises.is_empty() {
        return "  - it needs no axiom\n".to_owned();
    }
    let mut lines = String::new();
    for premise in &justification.premises {
        lines += &format!("  - {}\n", code(&premise.manchester));
        lines.extend(explanation::bindings(premise).map(|line| format!("    - {}\n", code(&line))));
    }
    lines
}

/// A code span on one line, between more backticks than the text has in a row.
fn code(text: &str) -> String {
    let mut text = harmless(text).into_owned();
    if let Some((end, _)) = text.char_indices().nth(SPAN_CHARACTERS) {
        text.replace_range(end.., "…");
    }
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (fence, space) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
    format!("{fence}{space}{text}{space}{fence}")
}
