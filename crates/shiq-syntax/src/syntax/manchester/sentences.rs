//! One axiom with no frame around it, as explanations show it: `Cat SubClassOf Pet`, `tom Type Cat`,
//! `ann owns tom`, `Transitive: partOf`.

use super::keywords::FRAMES;
use super::sections::CHARACTERISTICS;
use super::tokens::{Parser, Resolver};
use crate::model::{Kind, Sort, Term};
use crate::syntax::{Cursor, Fault};

/// Each word that stands between the sides, with its kind of axiom. For one about properties, that
/// is the kind for object properties.
const INFIXES: [(&str, Kind); 13] = [
    ("SubClassOf", Kind::SubClassOf),
    ("EquivalentTo", Kind::EquivalentClasses),
    ("DisjointWith", Kind::DisjointClasses),
    ("DisjointUnionOf", Kind::DisjointUnion),
    ("HasKey", Kind::HasKey),
    ("SubPropertyOf", Kind::SubObjectPropertyOf),
    ("InverseOf", Kind::InverseObjectProperties),
    ("SameAs", Kind::SameIndividual),
    ("DifferentFrom", Kind::DifferentIndividuals),
    ("Domain", Kind::ObjectPropertyDomain),
    ("Range", Kind::ObjectPropertyRange),
    ("Type", Kind::ClassAssertion),
    ("Types", Kind::ClassAssertion),
];

/// The infixes that are names in many ontologies too. They count only where there is no other.
const COMMON_NAMES: [&str; 4] = ["Domain", "Range", "Type", "Types"];

const LISTS: [(&str, Kind); 6] = [
    ("EquivalentClasses:", Kind::EquivalentClasses),
    ("DisjointClasses:", Kind::DisjointClasses),
    ("EquivalentProperties:", Kind::EquivalentObjectProperties),
    ("DisjointProperties:", Kind::DisjointObjectProperties),
    ("SameIndividual:", Kind::SameIndividual),
    ("DifferentIndividuals:", Kind::DifferentIndividuals),
];

fn for_data(kind: Kind) -> Option<Kind> {
    use Kind::*;
    Some(match kind {
        SubObjectPropertyOf => SubDataPropertyOf,
        EquivalentObjectProperties => EquivalentDataProperties,
        DisjointObjectProperties => DisjointDataProperties,
        ObjectPropertyDomain => DataPropertyDomain,
        ObjectPropertyRange => DataPropertyRange,
        FunctionalObjectProperty => FunctionalDataProperty,
        _ => return None,
    })
}

impl<'a, R: Resolver> Parser<'a, R> {
    /// Reads the whole text as one axiom.
    pub fn sentence(&mut self) -> Result<Term, Fault> {
        let heading = self.peek_word().strip_suffix(':');
        let (kind, operands) = if let Some(&(_, kind)) = LISTS.iter().find(|l| self.keyword(l.0)) {
            match for_data(kind) {
                Some(_) => {
                    self.list(Self::property).and_then(|all| self.of_properties(kind, all))?
                }
                None => (kind, self.list(|parser| parser.operand(kind.signature().rest))?),
            }
        } else if let Some(&(_, kind)) = CHARACTERISTICS.iter().find(|c| Some(c.0) == heading) {
            self.word();
            self.property().and_then(|property| self.of_properties(kind, vec![property]))?
        } else if let Some(kind) = self.declaration() {
            let sort =
                if kind == Kind::DataProperty { Sort::Path } else { kind.signature().result };
            let (at, name) = (self.cursor.at, self.name("a name")?);
            (kind, vec![self.resolver.declare(&name, sort, at)?])
        } else if let Some((word, kind, right)) = self.split() {
            self.sides(word, kind, right)?
        } else {
            self.assertion()?
        };
        self.end("the end of the axiom")?;
        Ok(self.compound(kind, &operands))
    }

    fn declaration(&mut self) -> Option<Kind> {
        let is_logical = |kind| !matches!(kind, Kind::AnnotationProperty | Kind::Datatype);
        FRAMES.iter().find(|frame| is_logical(frame.1) && self.keyword(frame.0)).map(|f| f.1)
    }

    /// Ends the text before its infix, and returns that with what follows it.
    fn split(&mut self) -> Option<(&'static str, Kind, Cursor<'a>)> {
        let (start, mut found) = (self.cursor, Vec::new());
        while let Some(next) = self.cursor.peek() {
            let (at, word) = (self.cursor.at, self.peek_word());
            let mut ahead = self.cursor;
            let is_passed = match next {
                b'"' | b'\'' => ahead.quoted(next).is_ok(),
                b'<' if ahead.rest().get(1).is_some_and(u8::is_ascii_alphabetic) => {
                    ahead.bracketed_iri().is_ok()
                }
                _ => !ahead.take(word.len()).is_empty(),
            };
            self.cursor.at =
                if is_passed { ahead.at } else { start.text.ceil_char_boundary(at + 1) };
            self.cursor.skip_layout();
            let word = word.strip_suffix(':').unwrap_or(word);
            let rank = INFIXES.iter().position(|infix| infix.0 == word);
            if let Some(rank) = rank.filter(|_| at > start.at && !self.cursor.is_at_end()) {
                found.push((COMMON_NAMES.contains(&word), at, rank, self.cursor));
            }
        }
        self.cursor = start;
        let &(_, at, rank, right) = found.iter().min_by_key(|entry| (entry.0, entry.1))?;
        self.cursor.text = &start.text[..at];
        Some((INFIXES[rank].0, INFIXES[rank].1, right))
    }

    fn sides(
        &mut self,
        word: &str,
        kind: Kind,
        right: Cursor<'a>,
    ) -> Result<(Kind, Vec<Term>), Fault> {
        use Kind::*;
        let kind = match kind {
            EquivalentClasses if self.is_one_property() => EquivalentObjectProperties,
            DisjointClasses if self.is_one_property() => DisjointObjectProperties,
            _ => kind,
        };
        let left = match kind {
            ClassAssertion | SameIndividual | DifferentIndividuals => {
                self.entity(Sort::Individual)?
            }
            DisjointUnion => self.entity(Sort::Class)?,
            SubClassOf | EquivalentClasses | DisjointClasses | HasKey => self.class_expression()?,
            _ => self.property()?,
        };
        let mut chain = vec![left];
        while kind == SubObjectPropertyOf && self.keyword("o") {
            chain.push(self.property()?);
        }
        self.end(&format!("`{word}`"))?;
        self.cursor = right;
        Ok(match kind {
            ClassAssertion => (kind, vec![self.class_expression()?, left]),
            DisjointUnion => (kind, [chain, self.list(Self::class_expression)?].concat()),
            HasKey => {
                let properties = self.list(Self::property)?;
                let (data, objects): (Vec<_>, Vec<_>) =
                    properties.into_iter().partition(|&p| self.is_named_data(p));
                (kind, vec![left, self.compound(List, &objects), self.compound(List, &data)])
            }
            ObjectPropertyDomain | ObjectPropertyRange => {
                let (kind, _) = self.of_properties(kind, chain)?;
                (kind, vec![left, self.operand(kind.signature().operand(1))?])
            }
            SubObjectPropertyOf if chain.len() > 1 => {
                let sup = self.property()?;
                self.of_properties(ObjectPropertyChain, [&chain[..], &[sup]].concat())?;
                (kind, vec![self.compound(ObjectPropertyChain, &chain), sup])
            }
            SubObjectPropertyOf
            | EquivalentObjectProperties
            | DisjointObjectProperties
            | InverseObjectProperties => {
                self.property().and_then(|other| self.of_properties(kind, vec![left, other]))?
            }
            _ => (kind, vec![left, self.operand(kind.signature().operand(1))?]),
        })
    }

    fn is_one_property(&mut self) -> bool {
        let start = self.cursor;
        let found = self.property().is_ok() && self.cursor.is_at_end();
        self.cursor = start;
        found
    }

    fn is_named_data(&self, property: Term) -> bool {
        property.is_iri() && self.is_data(property)
    }

    /// The kind that suits the properties, given the one for object properties.
    fn of_properties(&self, kind: Kind, properties: Vec<Term>) -> Result<(Kind, Vec<Term>), Fault> {
        let fault = |cause| Fault::syntax(self.cursor.at, cause);
        match properties.iter().filter(|&&property| self.is_named_data(property)).count() {
            0 => Ok((kind, properties)),
            data if data < properties.len() => Err(fault("it mixes object and data properties")),
            _ => {
                Ok((for_data(kind).ok_or_else(|| fault("it needs object properties"))?, properties))
            }
        }
    }

    /// `a p b`, or `not (a p b)`.
    fn assertion(&mut self) -> Result<(Kind, Vec<Term>), Fault> {
        let is_negative = self.keyword("not");
        if is_negative {
            self.expect("(")?;
        }
        // The shape is checked first, since a fault in a name would mislead.
        let start = self.cursor;
        if self.name("").and_then(|_| self.name("")).is_err() || self.cursor.is_at_end() {
            let cause = "expected an axiom, such as `A SubClassOf B`, `a Type A` or `a property b`";
            return Err(Fault::syntax(start.at, cause));
        }
        self.cursor = start;
        let (subject, property) = (self.entity(Sort::Individual)?, self.property()?);
        let is_data = self.is_named_data(property);
        let object = if is_data { self.literal()? } else { self.entity(Sort::Individual)? };
        if is_negative {
            self.expect(")")?;
        }
        let kind = match (is_negative, is_data) {
            (false, false) => Kind::ObjectPropertyAssertion,
            (false, true) => Kind::DataPropertyAssertion,
            (true, false) => Kind::NegativeObjectPropertyAssertion,
            (true, true) => Kind::NegativeDataPropertyAssertion,
        };
        Ok((kind, vec![property, subject, object]))
    }
}
