//! Class expressions and data ranges.

use super::tokens::{Name, Parser, Resolver};
use crate::model::{Kind, Sort, Term, vocabulary as v};
use crate::syntax::{Fault, parse_number};

/// Each keyword of a restriction, with its kind on an object property and on a data property.
const RESTRICTIONS: [(&str, Kind, Kind); 7] = [
    ("some", Kind::ObjectSomeValuesFrom, Kind::DataSomeValuesFrom),
    ("only", Kind::ObjectAllValuesFrom, Kind::DataAllValuesFrom),
    ("value", Kind::ObjectHasValue, Kind::DataHasValue),
    ("min", Kind::ObjectMinCardinality, Kind::DataMinCardinality),
    ("max", Kind::ObjectMaxCardinality, Kind::DataMaxCardinality),
    ("exactly", Kind::ObjectExactCardinality, Kind::DataExactCardinality),
    ("Self", Kind::ObjectHasSelf, Kind::ObjectHasSelf),
];

const FACET_SYMBOLS: [(&str, Term); 4] = [
    ("<=", v::XSD_MAX_INCLUSIVE),
    (">=", v::XSD_MIN_INCLUSIVE),
    ("<", v::XSD_MAX_EXCLUSIVE),
    (">", v::XSD_MIN_EXCLUSIVE),
];

impl<R: Resolver> Parser<'_, R> {
    pub fn class_expression(&mut self) -> Result<Term, Fault> {
        self.boolean([Kind::ObjectUnionOf, Kind::ObjectIntersectionOf], Self::primary)
    }

    pub(super) fn data_range(&mut self) -> Result<Term, Fault> {
        self.boolean([Kind::DataUnionOf, Kind::DataIntersectionOf], Self::data_primary)
    }

    pub(super) fn operand(&mut self, sort: Sort) -> Result<Term, Fault> {
        match sort {
            Sort::Class => self.class_expression(),
            Sort::DataRange => self.data_range(),
            Sort::ObjectProperty => self.property(),
            _ => self.entity(sort),
        }
    }

    pub(super) fn is_data(&self, property: Term) -> bool {
        self.resolver.is_data_property(property) == Some(true)
    }

    pub(super) fn compound(&mut self, kind: Kind, operands: &[Term]) -> Term {
        self.resolver.terms().compound(kind, operands)
    }

    /// Reads an `or` of `and`s.
    fn boolean(
        &mut self,
        [union, intersection]: [Kind; 2],
        operand: fn(&mut Self) -> Result<Term, Fault>,
    ) -> Result<Term, Fault> {
        let mut disjuncts = Vec::new();
        while disjuncts.is_empty() || self.keyword("or") {
            let mut conjuncts = Vec::new();
            while conjuncts.is_empty() || self.keyword("and") || self.keyword("that") {
                conjuncts.push(self.nested(operand)?);
            }
            disjuncts.push(self.join(intersection, &conjuncts));
        }
        Ok(self.join(union, &disjuncts))
    }

    fn join(&mut self, kind: Kind, operands: &[Term]) -> Term {
        if let [only] = operands { *only } else { self.compound(kind, operands) }
    }

    pub(super) fn primary(&mut self) -> Result<Term, Fault> {
        if self.keyword("not") {
            let operand = self.nested(Self::primary)?;
            return Ok(self.compound(Kind::ObjectComplementOf, &[operand]));
        } else if self.symbol("(") {
            let inner = self.class_expression()?;
            return self.expect(")").map(|()| inner);
        } else if self.symbol("{") {
            let members = self.list(|parser| parser.entity(Sort::Individual))?;
            self.expect("}")?;
            return Ok(self.compound(Kind::ObjectOneOf, &members));
        }
        let start = self.cursor;
        let is_restriction = self.keyword("inverse") || {
            self.name("a class expression")?;
            RESTRICTIONS.iter().any(|(keyword, ..)| self.keyword(keyword))
        };
        self.cursor = start;
        if is_restriction { self.restriction() } else { self.entity(Sort::Class) }
    }

    /// An object or data property, or the inverse of an object property.
    pub fn property(&mut self) -> Result<Term, Fault> {
        if !self.keyword("inverse") {
            return self.entity(Sort::Path);
        }
        let is_bracketed = self.symbol("(");
        let property = self.entity(Sort::ObjectProperty)?;
        if is_bracketed {
            self.expect(")")?;
        }
        Ok(self.compound(Kind::ObjectInverseOf, &[property]))
    }

    fn restriction(&mut self) -> Result<Term, Fault> {
        let property = self.property()?;
        let Some(&(keyword, on_object, on_data)) = RESTRICTIONS.iter().find(|r| self.keyword(r.0))
        else {
            return Err(self.cursor.unexpected("`some`, `only`, `min`, `max` or `exactly`"));
        };
        // The drafts of OWL 2 wrote `p Self` as `p some Self`, and Protégé still reads it.
        if keyword == "some"
            && self.peek_word() == "Self"
            && self.resolver.is_claimed("Self") == Some(false)
        {
            self.word();
            return Ok(self.compound(Kind::ObjectHasSelf, &[property]));
        }
        let mut operands = vec![property];
        let counts = matches!(keyword, "min" | "max" | "exactly");
        if counts {
            let at = self.cursor.at;
            let number = parse_number(self.word(), at)?;
            operands.insert(0, self.resolver.terms().number(number));
        }
        let is_data = property.is_iri()
            && self.resolver.is_data_property(property).unwrap_or_else(|| self.is_at_data());
        if !is_data && keyword != "value" {
            self.resolver.assume_object_property(property);
        }
        match keyword {
            "Self" => {}
            "value" if is_data => operands.push(self.literal()?),
            "value" => operands.push(self.entity(Sort::Individual)?),
            _ if counts && !self.is_at_filler() => {}
            _ => operands.push(self.nested(if is_data {
                Self::data_primary
            } else {
                Self::primary
            })?),
        }
        Ok(self.compound(if is_data { on_data } else { on_object }, &operands))
    }

    fn is_at_filler(&mut self) -> bool {
        let start = self.cursor;
        let is_operator = ["and", "or", "that"].iter().any(|keyword| self.keyword(keyword));
        let found = !is_operator && (self.symbol("(") || self.symbol("{") || self.name("").is_ok());
        self.cursor = start;
        found
    }

    /// Whether the first name or value to come is a literal or a datatype.
    pub(super) fn is_at_data(&mut self) -> bool {
        let start = self.cursor;
        while self.symbol("(") || self.symbol("{") || self.keyword("not") {}
        let found = self.is_at_literal()
            || self.entity(Sort::DataRange).is_ok_and(|name| {
                v::is_known_datatype(name)
                    || self.resolver.is_datatype(name)
                    || self.resolver.terms().text(name).starts_with(v::XSD)
            });
        self.cursor = start;
        found
    }

    pub(super) fn data_primary(&mut self) -> Result<Term, Fault> {
        if self.keyword("not") {
            let operand = self.nested(Self::data_primary)?;
            return Ok(self.compound(Kind::DataComplementOf, &[operand]));
        } else if self.symbol("(") {
            let inner = self.data_range()?;
            return self.expect(")").map(|()| inner);
        } else if self.symbol("{") {
            let members = self.list(Self::literal)?;
            self.expect("}")?;
            return Ok(self.compound(Kind::DataOneOf, &members));
        }
        let datatype = self.entity(Sort::DataRange)?;
        if !self.symbol("[") {
            return Ok(datatype);
        }
        let facets = self.list(|parser| Ok([parser.facet()?, parser.literal()?]))?;
        self.expect("]")?;
        Ok(self.compound(Kind::DatatypeRestriction, &[&[datatype], facets.as_flattened()].concat()))
    }

    fn facet(&mut self) -> Result<Term, Fault> {
        if let Some(&(_, facet)) = FACET_SYMBOLS.iter().find(|(symbol, _)| self.symbol(symbol)) {
            return Ok(facet);
        }
        let at = self.cursor.at;
        match self.name("a facet")? {
            Name::Word("langRange" | "langPattern") => Ok(v::RDF_LANG_RANGE),
            Name::Word(bare) if !bare.contains(':') => {
                Ok(self.resolver.terms().joined_iri(v::XSD, bare))
            }
            name => self.resolver.resolve(&name, Sort::Iri, at),
        }
    }
}
