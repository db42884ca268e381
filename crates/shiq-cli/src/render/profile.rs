//! An ontology's sizes, and what it has outside the logic.

use std::io::{self, Write};

use serde_json::json;
use shiq_owl::{Logic, Omission, Profile, Reason};

use super::{harmless, json, row};
use crate::arguments::Format;
use crate::output::Out;

/// How much of an example a message shows.
const EXCERPT_BYTES: usize = 600;

/// Lines that count the omissions by reason and show the start of their examples.
pub fn omissions(omissions: &[Omission]) -> String {
    listing(omissions, EXCERPT_BYTES)
}

fn listing<'a>(omissions: impl IntoIterator<Item = &'a Omission>, bytes: usize) -> String {
    let mut text = String::new();
    for Omission { reason, count, examples, .. } in omissions {
        text += &format!("  {count} × {reason}\n");
        for example in examples {
            let (shown, rest) = example.text.split_at(example.text.floor_char_boundary(bytes));
            let more = if rest.is_empty() { "" } else { "…" };
            text += &format!("      {}: {}{more}\n", harmless(&example.file), harmless(shown));
            text.extend(example.cause.iter().map(|cause| format!("        {}\n", harmless(cause))));
        }
        if examples.len() < *count {
            text += &format!("      and {} more\n", count - examples.len());
        }
    }
    text
}

pub fn profile(
    out: &mut Out,
    format: Format,
    (profile, logic): (&Profile, Logic),
    outside: &[Omission],
) -> io::Result<()> {
    let sizes = [
        ("classes", profile.classes),
        ("object_properties", profile.object_properties),
        ("data_properties", profile.data_properties),
        ("individuals", profile.individuals),
        ("schema_axioms", profile.schema_axioms),
        ("assertions", profile.assertions),
    ];
    let needs = profile.needs.map(Logic::code);
    let examples =
        || outside.iter().flat_map(|o| o.examples.iter().map(|example| (o.reason, example)));
    match format {
        Format::Text => {
            writeln!(
                out,
                "{:19}{}\n{:19}{}\n{:19}{}",
                "logic",
                profile.logic,
                "needs",
                needs.map_or("--approximate".to_owned(), |code| format!("--logic {code}")),
                "files",
                profile.files.len()
            )?;
            sizes.iter().try_for_each(|(name, size)| {
                writeln!(out, "{:19}{size}", name.replace('_', " "))
            })?;
            let (malformed, beyond): (Vec<_>, Vec<_>) =
                outside.iter().partition(|omission| omission.reason == Reason::Unmapped);
            if outside.is_empty() {
                writeln!(out, "\nNothing is outside {logic}.")?;
            }
            for (heading, omissions) in
                [(&*format!("Outside {logic}"), beyond), ("Malformed", malformed)]
            {
                if !omissions.is_empty() {
                    write!(out, "\n{heading}:\n{}", listing(omissions, usize::MAX))?;
                }
            }
            Ok(())
        }
        Format::Tsv => {
            let mut rows = vec![format!("logic\t{}", profile.logic)];
            rows.push(format!("needs\t{}", needs.unwrap_or("approximate")));
            rows.extend(profile.files.iter().map(|file| format!("file\t{}", harmless(file))));
            rows.extend(sizes.iter().map(|(name, size)| format!("count\t{name}\t{size}")));
            rows.extend(examples().map(|(reason, e)| {
                format!("outside\t{}\t{}\t{}", reason.code(), harmless(&e.file), harmless(&e.text))
            }));
            rows.sort_unstable();
            rows.dedup();
            rows.iter().try_for_each(|fields| row(out, &[fields]))
        }
        Format::Json => {
            json::open(out, outside.is_empty())?;
            write!(out, ",\"logic\":{}", json!(profile.logic))?;
            write!(out, ",\"needs\":{}", json!(needs.unwrap_or("approximate")))?;
            sizes.iter().try_for_each(|(name, size)| write!(out, ",\"{name}\":{size}"))?;
            json::list(out, "files", profile.files.iter().map(|file| json!(file)))?;
            let entries = examples().map(|(reason, e)| {
                let mut entry = json!({"reason": reason.code(), "file": e.file, "text": e.text});
                e.cause.iter().for_each(|cause| entry["cause"] = json!(cause));
                entry
            });
            json::list(out, "outside", entries)?;
            json::close(out)
        }
    }
}
