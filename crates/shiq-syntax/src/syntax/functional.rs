//! The functional syntax.

use super::blocks::Grammar;
use super::builder::Builder;
use super::cursor::ByteSet;
use super::iri::Namespaces;
use super::{Base, Content, Context, Cursor, Fault, parse_number};
use crate::model::{Kind, Sort, Term};

/// Inside a name `#` starts no comment, as in the OWL API: `obo:go#part_of`.
const WORD: ByteSet = ByteSet::word(b"_-.:%/+~&!$*,;?'\\#");

#[derive(Clone, Copy, Debug, PartialEq)]
enum Stage {
    Prefixes,
    /// After `Ontology(`, where its IRIs may come.
    Iris(Option<Term>),
    Axioms,
    Finished,
}

#[derive(Clone)]
pub struct Functional {
    context: Context,
    base: Base,
    namespaces: Namespaces,
    stage: Stage,
    builder: Builder,
}

impl Functional {
    pub fn new(context: Context, base: Base) -> Self {
        let (namespaces, builder) = (Namespaces::standard(), Builder::default());
        Functional { context, base, namespaces, stage: Stage::Prefixes, builder }
    }

    fn prologue(&mut self, cursor: &mut Cursor, content: &mut Content) -> Result<(), Fault> {
        let at = cursor.at;
        let is_prefix = cursor.eat_str("Prefix");
        if !is_prefix && !cursor.eat_str("Ontology") {
            return Err(cursor.unexpected("`Prefix(` or `Ontology(`"));
        }
        punctuation(cursor, b'(', "`(`")?;
        if !is_prefix {
            self.stage = Stage::Iris(None);
            return Ok(());
        }
        let Some(prefix) = cursor.take_while(&WORD).strip_suffix(':') else {
            return Err(cursor.unexpected("a prefix that ends with `:`"));
        };
        punctuation(cursor, b'=', "`=`")?;
        if cursor.peek() != Some(b'<') {
            return Err(cursor.unexpected("an IRI in `<>`"));
        }
        let iri = self.base.resolve(cursor.bracketed_iri()?);
        punctuation(cursor, b')', "`)`")?;
        content.declare(&mut self.namespaces, prefix, &iri, at);
        Ok(())
    }

    fn axiom(&mut self, cursor: &mut Cursor, content: &mut Content) -> Result<(), Fault> {
        let (start, mark) = (cursor.at, content.terms.mark());
        self.builder.clear();
        self.token(cursor, content)?;
        while self.builder.innermost().is_some() {
            cursor.skip_layout();
            self.token(cursor, content)?;
        }
        self.builder.finish(self.context, mark, start, content)
    }

    #[inline]
    fn token(&mut self, cursor: &mut Cursor, content: &mut Content) -> Result<(), Fault> {
        let (at, terms) = (cursor.at, &mut content.terms);
        let (term, sort) = match cursor.peek() {
            Some(b')') => {
                cursor.at += 1;
                return self.builder.close(self.context, at, terms);
            }
            Some(b'(') if self.builder.innermost() == Some(Kind::HasKey) => {
                cursor.at += 1;
                return self.builder.open(Kind::List, at);
            }
            Some(b'<') => (self.iri(cursor, content)?, Sort::Iri),
            Some(b'"') => (self.literal(cursor, content)?, Sort::Literal),
            _ => match cursor.take_while(&WORD) {
                "" => return Err(cursor.unexpected("an IRI, a literal, an expression or `)`")),
                word if word.starts_with("_:") => {
                    content.check_word(word, at)?;
                    (content.terms.blank(self.context.document, &word[2..]), Sort::Individual)
                }
                word if word.contains(':') => (self.prefixed(word, cursor, content)?, Sort::Iri),
                word if word.starts_with(|c: char| c.is_ascii_digit() || c == '-') => {
                    (terms.number(parse_number(word, at)?), Sort::Number)
                }
                word => {
                    let kind = Kind::from_name(word).filter(|&kind| kind != Kind::Ontology);
                    if kind.is_none() && !cursor.is_at_end() {
                        let cause =
                            format!("`{word:.40}` is neither a constructor nor a prefixed name");
                        return Err(Fault::syntax(at, cause));
                    }
                    punctuation(cursor, b'(', "`(`")?;
                    return kind.map_or(Ok(()), |kind| self.builder.open(kind, at));
                }
            },
        };
        self.builder.push(term, sort);
        Ok(())
    }

    /// The IRI of the prefixed name that has just been read.
    #[inline]
    fn prefixed(&self, word: &str, cursor: &Cursor, content: &mut Content) -> Result<Term, Fault> {
        let (at, known) = (cursor.at - word.len(), content.terms.name_count());
        let iri = content.expand_escaped(&self.namespaces, word, at)?;
        let ends_line =
            || cursor.rest().iter().find(|byte| !b" \t\r".contains(byte)) == Some(&b'\n');
        if content.terms.name_count() > known && word.contains('#') && ends_line() {
            let cause = format!("`#` is read as part of the name `{word:.60}`, not as a comment");
            content.warnings.add(at, cause);
        }
        Ok(iri)
    }

    fn iri(&self, cursor: &mut Cursor, content: &mut Content) -> Result<Term, Fault> {
        let (at, terms) = (cursor.at, &mut content.terms);
        if cursor.peek() == Some(b'<') {
            let known = terms.name_count();
            let reference = cursor.bracketed_iri()?;
            let iri = self.base.intern(reference, terms);
            if terms.name_count() > known && reference.contains('<') {
                return Err(Fault::syntax(at, "this IRI has no closing `>`"));
            }
            return Ok(iri);
        }
        match cursor.take_while(&WORD) {
            "" => Err(cursor.unexpected("an IRI")),
            name => self.prefixed(name, cursor, content),
        }
    }

    fn literal(&self, cursor: &mut Cursor, content: &mut Content) -> Result<Term, Fault> {
        let text = cursor.quoted(b'"')?;
        cursor.skip_layout();
        if cursor.eat_str("^^") {
            cursor.skip_layout();
            let datatype = self.iri(cursor, content)?;
            return Ok(content.terms.typed_literal(&text, datatype));
        }
        Ok(content.terms.string_literal(&text, cursor.language_tag()?))
    }
}

fn punctuation(cursor: &mut Cursor, byte: u8, expected: &str) -> Result<(), Fault> {
    cursor.skip_layout();
    cursor.expect(byte, expected)?;
    cursor.skip_layout();
    Ok(())
}

impl Grammar for Functional {
    fn statement(&mut self, cursor: &mut Cursor, content: &mut Content) -> Result<(), Fault> {
        cursor.skip_layout();
        let is_iri = |mut ahead: Cursor| ahead.eat(b'<') || ahead.take_while(&WORD).contains(':');
        match self.stage {
            _ if cursor.is_at_end() => {}
            Stage::Prefixes => self.prologue(cursor, content)?,
            Stage::Finished => {
                return Err(cursor.unexpected("nothing after the `)` of `Ontology(`"));
            }
            _ if cursor.eat(b')') => self.stage = Stage::Finished,
            Stage::Iris(first) if is_iri(*cursor) => {
                let iri = self.iri(cursor, content)?;
                content.add_header(Kind::Ontology, &Vec::from_iter(first.into_iter().chain([iri])));
                self.stage = if first.is_none() { Stage::Iris(Some(iri)) } else { Stage::Axioms };
            }
            Stage::Iris(_) | Stage::Axioms => {
                self.axiom(cursor, content)?;
                self.stage = Stage::Axioms;
            }
        }
        Ok(())
    }

    fn missing(&self) -> Option<&'static str> {
        match self.stage {
            Stage::Prefixes => Some("`Ontology(`"),
            Stage::Iris(_) | Stage::Axioms => Some("the `)` that closes `Ontology(`"),
            Stage::Finished => None,
        }
    }

    fn same_state(&self, other: &Self) -> bool {
        self.stage == Stage::Axioms && other.stage == Stage::Axioms
    }

    fn is_boundary(&self, _: &[u8], line: &[u8]) -> bool {
        let word = line.trim_ascii_start().split(|&byte| byte == b'(').next().unwrap_or_default();
        let kind = str::from_utf8(word).ok().and_then(Kind::from_name);
        kind.is_some_and(|kind| kind.signature().result == Sort::Axiom)
    }
}
