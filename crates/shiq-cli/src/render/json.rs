//! JSON that streams, with one element of a list on each line.

use std::io::{self, Write};

use serde_json::Value;

use crate::output::Out;

/// Starts an answer's object.
pub fn open(out: &mut Out, is_complete: bool) -> io::Result<()> {
    write!(out, "{{\"complete\":{is_complete}")
}

/// Adds a member whose value is a list.
pub fn list(out: &mut Out, key: &str, items: impl Iterator<Item = Value>) -> io::Result<()> {
    write!(out, ",\"{key}\":[")?;
    let mut separator = "\n";
    for item in items {
        write!(out, "{}{item}", std::mem::replace(&mut separator, ",\n"))?;
    }
    write!(out, "{}]", if separator == "\n" { "" } else { "\n" })
}

pub fn close(out: &mut Out) -> io::Result<()> {
    writeln!(out, "}}")
}
