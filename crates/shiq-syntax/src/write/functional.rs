//! Documents in the functional syntax.

use std::io;

use super::document::Writer;
use super::header::Header;
use crate::model::{Functional, Kind, Node, Prefixes, Term, Terms};

pub struct Ofn<'a> {
    syntax: Functional<'a>,
    out: &'a mut dyn io::Write,
    line: String,
}

impl<'a> Ofn<'a> {
    pub fn open(
        terms: &'a Terms,
        header: &'a Header,
        out: &'a mut dyn io::Write,
    ) -> io::Result<Self> {
        for (prefix, namespace) in &header.bindings {
            writeln!(out, "Prefix({prefix}:=<{namespace}>)")?;
        }
        let (whole, mut name) = (Functional { terms, prefixes: &Prefixes::none() }, String::new());
        for &iri in &header.iris {
            whole.write_term(&mut name, iri).map_err(io::Error::other)?;
            name.push(' ');
        }
        writeln!(out, "Ontology({}", name.trim_end())?;
        let syntax = Functional { terms, prefixes: &header.prefixes };
        let mut writer = Ofn { syntax, out, line: String::new() };
        for &iri in &header.imports {
            writer.axiom(Node { kind: Kind::Import, operands: &[iri] }, &[])?;
        }
        header.annotations.iter().try_for_each(|&entry| writer.axiom(terms.node(entry), &[]))?;
        Ok(writer)
    }
}

impl Writer for Ofn<'_> {
    fn axiom(&mut self, axiom: Node, annotations: &[Term]) -> io::Result<()> {
        self.line.clear();
        self.syntax.write_node(&mut self.line, axiom, annotations).map_err(io::Error::other)?;
        self.line.push('\n');
        self.out.write_all(self.line.as_bytes())
    }

    fn close(&mut self) -> io::Result<()> {
        writeln!(self.out, ")")
    }
}
