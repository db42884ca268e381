//! Documents in the Manchester syntax, with one frame for each entity.
//!
//! Beyond the W3C's grammar it uses only what both the OWL API and `horned-owl` read: `Rule:`, and a
//! `Class:` frame for an expression. An axiom about an inverse is restated to be about the name.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::io;

use rustc_hash::FxHashSet;

use super::held::Statement;
use super::{Header, inexpressible};
use crate::model::{
    Functional, Kind, Manchester, Met, Node, Prefixes, Term, Terms, Walk, vocabulary as v,
};

/// The kinds of frame, in the order in which they are written.
const FRAMES: [(Kind, &str); 6] = [
    (Kind::AnnotationProperty, "AnnotationProperty"),
    (Kind::Datatype, "Datatype"),
    (Kind::ObjectProperty, "ObjectProperty"),
    (Kind::DataProperty, "DataProperty"),
    (Kind::Class, "Class"),
    (Kind::NamedIndividual, "Individual"),
];

pub fn write(
    terms: &Terms,
    header: &Header,
    axioms: &[Statement],
    out: &mut dyn io::Write,
) -> io::Result<()> {
    let names = Functional { terms, prefixes: &header.prefixes };
    let mut document = Frames { terms, names, frames: BTreeMap::new(), lone: String::new() };
    document.open_frames(header, axioms)?;
    let (mut strangers, mut rules) = (0, 0);
    for &(axiom, mut annotations) in axioms {
        if axiom.kind == Kind::DLSafeRule && !annotations.is_empty() {
            (rules, annotations) = (rules + 1, &[]);
        }
        if axiom.kind == Kind::AnnotationAssertion && document.kind_of(axiom.operands[1]).is_none()
        {
            strangers += 1;
            document.frames.insert((Kind::AnnotationProperty, axiom.operands[1]), Frame::default());
        }
        document.axiom(axiom, annotations).ok_or_else(|| document.refusal(axiom))?;
    }
    if strangers > 0 {
        log::warn!(
            "the Manchester syntax annotates only entities, so IRIs that are none ({strangers}) are declared as annotation properties"
        );
    }
    if rules > 0 {
        log::warn!(
            "the Manchester syntax has no annotations on rules, so those of {rules} are not written"
        );
    }
    document.print(header, out)
}

#[derive(Default)]
struct Frame {
    /// The OWL API takes these only before the other sections.
    annotations: String,
    others: String,
}

struct Frames<'a> {
    terms: &'a Terms,
    names: Functional<'a>,
    /// The frames of the entities, and of the expressions that are subjects.
    frames: BTreeMap<(Kind, Term), Frame>,
    /// The axioms that are frames by themselves.
    lone: String,
}

impl Frames<'_> {
    /// The OWL API reads no name that lacks a frame, even an individual's or a built-in's.
    fn open_frames(&mut self, header: &Header, axioms: &[Statement]) -> io::Result<()> {
        use Kind::*;
        let (mut walk, mut entities) = (Walk::new(self.terms), FxHashSet::default());
        let own = (Node { kind: List, operands: &[] }, &header.annotations[..]);
        for &(axiom, operands) in axioms.iter().chain([&own]) {
            let mut is_empty = false;
            for node in [axiom, Node { kind: List, operands }] {
                walk.visit(node, &mut |met| match met {
                    Met::Entity(kind, name) => _ = entities.insert((kind, name)),
                    Met::Node(Node { kind, operands }) => {
                        is_empty |= operands.is_empty() && kind != List;
                        for &operand in operands {
                            if operand.is_literal() {
                                let datatype = self.terms.literal(operand).datatype;
                                entities.extend(
                                    (!v::is_built_in(datatype)).then_some((Datatype, datatype)),
                                );
                            } else if operand.is_blank() {
                                entities.insert((NamedIndividual, operand));
                            }
                        }
                    }
                });
            }
            if is_empty {
                return Err(self.refusal(axiom));
            }
        }
        self.frames.extend(entities.into_iter().map(|entity| (entity, Frame::default())));
        Ok(())
    }

    fn kind_of(&self, name: Term) -> Option<Kind> {
        let mut kinds = FRAMES.iter().rev().map(|frame| frame.0);
        kinds.find(|&kind| self.frames.contains_key(&(kind, name)))
    }

    fn refusal(&self, axiom: Node) -> io::Error {
        inexpressible(format!("the Manchester syntax cannot say {}", self.names.excerpt(axiom)))
    }

    fn print(&self, header: &Header, out: &mut dyn io::Write) -> io::Result<()> {
        for (prefix, namespace) in &header.bindings {
            writeln!(out, "Prefix: {prefix}: <{namespace}>")?;
        }
        write!(out, "\nOntology:")?;
        header.iris.iter().try_for_each(|&iri| write!(out, " {}", self.whole(iri)))?;
        header.imports.iter().try_for_each(|&iri| write!(out, "\nImport: {}", self.whole(iri)))?;
        for &annotation in &header.annotations {
            write!(out, "\n{}", self.annotations(&[annotation]).trim_end())?;
        }
        writeln!(out)?;
        for (kind, keyword) in FRAMES {
            for (&(_, subject), Frame { annotations, others }) in
                self.frames.iter().filter(|(key, _)| key.0 == kind)
            {
                write!(out, "\n{keyword}: {}\n{annotations}{others}", self.operand(subject))?;
            }
        }
        out.write_all(self.lone.as_bytes())
    }

    fn spell(&self, write: impl FnOnce(&mut Manchester) -> std::fmt::Result) -> String {
        let atom = |out: &mut String, term| self.names.write_term(out, term);
        let mut writer = Manchester { terms: self.terms, atom: &atom, out: String::new() };
        write(&mut writer).expect("a string takes any text");
        writer.out
    }

    fn text(&self, term: Term) -> String {
        self.spell(|writer| writer.term(term))
    }

    /// An IRI with no prefix, as the OWL API needs it where it names no entity.
    fn whole(&self, iri: Term) -> String {
        Functional { terms: self.terms, prefixes: &Prefixes::none() }.text(iri)
    }

    /// In brackets, unless it needs none.
    fn operand(&self, term: Term) -> String {
        self.spell(|writer| writer.operand(term))
    }

    fn list(&self, terms: &[Term]) -> String {
        self.spell(|writer| writer.list(terms, ", ", Manchester::term))
    }

    fn property(&self, property: Term, is_inverted: bool) -> String {
        let (name, is_inverse) = self.terms.direction(property);
        format!("{}{}", if is_inverse == is_inverted { "" } else { "inverse " }, self.text(name))
    }

    /// What goes before the thing that is annotated.
    fn annotations(&self, annotations: &[Term]) -> String {
        let mut text = String::new();
        for &annotation in annotations {
            text += if text.is_empty() { "Annotations: " } else { ", " };
            let (plain, inner) = self.terms.annotated(annotation);
            text +=
                &(self.annotations(inner) + &self.annotation(plain.operands[0], plain.operands[1]));
        }
        if text.is_empty() { text } else { text + " " }
    }

    fn annotation(&self, property: Term, value: Term) -> String {
        let value = if value.is_iri() { self.whole(value) } else { self.text(value) };
        format!("{} {value}", self.text(property))
    }

    /// Nothing if the syntax cannot say it.
    fn axiom(&mut self, axiom: Node, annotations: &[Term]) -> Option<()> {
        let notes = self.annotations(annotations);
        if axiom.kind.is_entity() {
            // A declaration has no annotations of its own here, so the entity gets them.
            let frame = self.frames.get_mut(&(axiom.kind, axiom.operands[0]))?;
            if !notes.is_empty() {
                writeln!(frame.annotations, "    {}", notes.trim_end()).ok()?;
            }
            return Some(());
        }
        match self.section(axiom) {
            Some((frame, keyword, text)) => {
                let Frame { annotations, others } = self.frames.entry(frame).or_default();
                let sections = if keyword == "Annotations" { annotations } else { others };
                writeln!(sections, "    {keyword}: {notes}{text}").ok()
            }
            None => {
                let (keyword, text) = self.lone_axiom(axiom)?;
                writeln!(self.lone, "\n{keyword}: {notes}{text}").ok()
            }
        }
    }

    /// The frame that the axiom belongs to, if any, with the section's keyword and its text.
    fn section(
        &self,
        Node { kind, operands }: Node,
    ) -> Option<((Kind, Term), &'static str, String)> {
        use Kind::*;
        let first = self.terms.unwrapped(operands[0]);
        let keyword = match (kind, operands) {
            (ClassAssertion, &[class, a]) => {
                return Some(((NamedIndividual, a), "Types", self.text(class)));
            }
            (AnnotationAssertion, &[property, a, value]) => {
                return Some((
                    (self.kind_of(a)?, a),
                    "Annotations",
                    self.annotation(property, value),
                ));
            }
            (_, &[property, a, b]) if kind.is_assertion() && kind > ClassAssertion => {
                let (name, is_inverse) = self.terms.direction(property);
                let (a, b) = if is_inverse { (b, a) } else { (a, b) };
                let is_negative =
                    matches!(kind, NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion);
                let not = if is_negative { "not " } else { "" };
                return Some((
                    (NamedIndividual, a),
                    "Facts",
                    format!("{not}{} {}", self.text(name), self.text(b)),
                ));
            }
            _ if (SubObjectPropertyOf..=TransitiveObjectProperty).contains(&kind) => {
                return self.property_section(kind, first, &operands[1..]);
            }
            _ if !first.is_name() && !matches!(kind, SubClassOf | HasKey) => return None,
            (DisjointUnion, _) => {
                return Some(((Class, first), "DisjointUnionOf", self.list(&operands[1..])));
            }
            (HasKey, &[_, objects, data]) => {
                let keys = [objects, data].map(|list| self.terms.node(list).operands).concat();
                return (!keys.is_empty()).then(|| ((Class, first), "HasKey", self.list(&keys)));
            }
            (FunctionalDataProperty, _) => {
                return Some(((DataProperty, first), "Characteristics", "Functional".to_owned()));
            }
            (_, [_, _, _, ..]) => return None,
            (AnnotationPropertyDomain | AnnotationPropertyRange, &[_, iri]) => {
                let keyword = if kind == AnnotationPropertyDomain { "Domain" } else { "Range" };
                return Some(((AnnotationProperty, first), keyword, self.whole(iri)));
            }
            (SubClassOf, _) => "SubClassOf",
            (SubDataPropertyOf | SubAnnotationPropertyOf, _) => "SubPropertyOf",
            (EquivalentClasses | EquivalentDataProperties | DatatypeDefinition, _) => {
                "EquivalentTo"
            }
            (DisjointClasses | DisjointDataProperties, _) => "DisjointWith",
            (DataPropertyDomain, _) => "Domain",
            (DataPropertyRange, _) => "Range",
            (SameIndividual, _) => "SameAs",
            (DifferentIndividuals, _) => "DifferentFrom",
            _ => return None,
        };
        Some(((Kind::entity(kind.signature().operand(0))?, first), keyword, self.text(operands[1])))
    }

    /// An axiom about an inverse is turned round, to be about the name.
    fn property_section(
        &self,
        kind: Kind,
        first: Term,
        rest: &[Term],
    ) -> Option<((Kind, Term), &'static str, String)> {
        use Kind::*;
        if self.terms.kind(first) == Some(ObjectPropertyChain) {
            let (name, is_inverse) = self.terms.direction(rest[0]);
            let links = self.terms.node(first).operands.iter();
            let mut links: Vec<_> = links.map(|&link| self.property(link, is_inverse)).collect();
            if is_inverse {
                links.reverse();
            }
            return Some(((ObjectProperty, name), "SubPropertyChain", links.join(" o ")));
        }
        let (name, is_inverse) = self.terms.direction(first);
        let characteristic = |word: &str| ("Characteristics", word.to_owned());
        let (keyword, text) = match (kind, rest, is_inverse) {
            (SubObjectPropertyOf, &[other], _) => {
                ("SubPropertyOf", self.property(other, is_inverse))
            }
            (EquivalentObjectProperties, &[other], _) => {
                ("EquivalentTo", self.property(other, is_inverse))
            }
            (DisjointObjectProperties, &[other], _) => {
                ("DisjointWith", self.property(other, is_inverse))
            }
            (InverseObjectProperties, &[other], _) => match self.terms.direction(other) {
                (other, also) if also == is_inverse => ("InverseOf", self.text(other)),
                (other, _) => ("EquivalentTo", self.text(other)),
            },
            (ObjectPropertyDomain, &[class], false) | (ObjectPropertyRange, &[class], true) => {
                ("Domain", self.text(class))
            }
            (ObjectPropertyDomain | ObjectPropertyRange, &[class], _) => {
                ("Range", self.text(class))
            }
            (FunctionalObjectProperty, [], true) => characteristic("InverseFunctional"),
            (InverseFunctionalObjectProperty, [], true) => characteristic("Functional"),
            (_, [], _) => characteristic(kind.name().strip_suffix("ObjectProperty")?),
            _ => return None,
        };
        Some(((ObjectProperty, name), keyword, text))
    }

    fn lone_axiom(&self, Node { kind, operands }: Node) -> Option<(&'static str, String)> {
        use Kind::*;
        Some(match (kind, operands) {
            (EquivalentClasses | DisjointClasses | SameIndividual | DifferentIndividuals, _) => {
                (kind.name(), self.list(operands))
            }
            (EquivalentObjectProperties | EquivalentDataProperties, _) => {
                ("EquivalentProperties", self.list(operands))
            }
            (DisjointObjectProperties | DisjointDataProperties, _) => {
                ("DisjointProperties", self.list(operands))
            }
            (DLSafeRule, &[body, head]) if self.shows_built_ins([body, head]) => {
                ("Rule", format!("{} -> {}", self.atoms(body)?, self.atoms(head)?))
            }
            _ => return None,
        })
    }

    /// Whether each custom built-in will be read back as one. With one or two arguments it looks like
    /// a class or a property, unless the first is plainly a value.
    fn shows_built_ins(&self, sides: [Term; 2]) -> bool {
        let terms = self.terms;
        let atoms = sides.iter().flat_map(|&side| terms.node(side).operands);
        let atoms = atoms.filter(|atom| atom.is_compound()).map(|&atom| terms.node(atom));
        let variable =
            |term| (terms.kind(term)? == Kind::Variable).then(|| terms.node(term).operands);
        let (mut values, mut doubtful) = (FxHashSet::default(), Vec::new());
        for Node { kind, operands } in atoms {
            let shown = match (kind, operands) {
                (Kind::BuiltInAtom, &[iri, first] | &[iri, first, _])
                    if !first.is_literal() && !terms.text(iri).starts_with(v::SWRLB) =>
                {
                    doubtful.push(first);
                    continue;
                }
                (Kind::BuiltInAtom | Kind::DataRangeAtom, _) => &operands[1..],
                (Kind::DataPropertyAtom, _) => &operands[2..],
                _ => continue,
            };
            values.extend(shown.iter().filter_map(|&term| variable(term)));
        }
        doubtful.into_iter().all(|first| variable(first).is_some_and(|name| values.contains(name)))
    }

    fn atoms(&self, list: Term) -> Option<String> {
        let argument = |&term: &Term| match self.terms.kind(term) {
            Some(Kind::Variable) => format!("?{}", self.whole(self.terms.node(term).operands[0])),
            _ => self.text(term),
        };
        let atom = |&atom: &Term| {
            let Node { kind, operands } = atom.is_compound().then(|| self.terms.node(atom))?;
            let (predicate, mut arguments) = match (kind, operands) {
                (Kind::SameIndividualAtom, _) => ("SameAs".to_owned(), operands.to_vec()),
                (Kind::DifferentIndividualsAtom, _) => {
                    ("DifferentFrom".to_owned(), operands.to_vec())
                }
                (Kind::BuiltInAtom, [iri, rest @ ..]) => (self.whole(*iri), rest.to_vec()),
                (Kind::ObjectPropertyAtom, [property, rest @ ..]) => {
                    (self.text(self.terms.direction(*property).0), rest.to_vec())
                }
                // The OWL API reads no other data range here, and an enumeration only in brackets.
                (_, &[first, ref rest @ ..]) => {
                    match (kind, self.terms.kind(self.terms.unwrapped(first))) {
                        (_, None | Some(Kind::DatatypeRestriction)) => {
                            (self.text(self.terms.unwrapped(first)), rest.to_vec())
                        }
                        (Kind::DataRangeAtom, _) => return None,
                        _ => (format!("({})", self.text(first)), rest.to_vec()),
                    }
                }
                _ => return None,
            };
            if kind == Kind::ObjectPropertyAtom && self.terms.direction(operands[0]).1 {
                arguments.reverse();
            }
            let arguments: Vec<_> = arguments.iter().map(argument).collect();
            (!arguments.is_empty()).then(|| format!("{predicate}({})", arguments.join(", ")))
        };
        let atoms: Option<Vec<_>> = self.terms.node(list).operands.iter().map(atom).collect();
        Some(atoms?.join(", "))
    }
}
