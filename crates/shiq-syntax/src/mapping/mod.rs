//! From triples to axioms, after *OWL 2 Mapping to RDF Graphs*, with OWL 1's forms.
//!
//! Every triple is accounted for: it becomes part of an axiom, or is an annotation, or belongs to a
//! well-formed expression that nothing uses, or is reported in its document's `unmapped`.

mod annotations;
mod assertions;
mod axioms;
pub mod drafts;
mod expressions;
mod leftovers;
mod parts;
mod qualifiers;
mod readings;
mod rules;
mod usage;

use rustc_hash::{FxHashMap, FxHashSet};

use self::annotations::Reifications;
pub use self::assertions::is_logical;
use self::parts::Parts;
use self::readings::Readings;
pub use self::usage::Usage;
use crate::input::{Document, check_assumptions};
use crate::model::{
    Axioms, Functional, Kind, Prefixes, Sort, Term, Terms, Triple, vocabulary as v,
};
use crate::syntax::{Context, Fault};
use crate::{Annotations, Error, Monitor};

/// Why a triple maps to no axiom.
#[derive(Clone, Debug)]
enum Flaw {
    /// The node lacks the part.
    Lacks(Term, Term),
    /// The node has several of a part that must be single.
    Repeats(Term, Term),
    /// The term is not of the sort that its position needs.
    IsNot(Term, Sort),
    /// The name is in the namespace of RDF, RDFS, OWL or a draft of OWL, but is none of theirs.
    Misspelt(Term),
    Other(Term, &'static str),
    Limit(String),
}

impl From<Fault> for Flaw {
    fn from(limit: Fault) -> Flaw {
        Flaw::Limit(limit.cause().to_owned())
    }
}

/// What mapping one document has produced besides plain assertions.
#[derive(Default)]
struct Output {
    axioms: Vec<Term>,
    header: Vec<Term>,
    flaws: Vec<(Triple, Flaw)>,
}

struct Mapper<'a> {
    terms: &'a mut Terms,
    parts: &'a Parts,
    usage: &'a Usage,
    context: Context,
    reifications: Reifications,
    readings: Readings,
    /// The levels open above the node that is being read.
    depth: usize,
    /// The greatest height among the operands read so far at this level.
    height: usize,
    /// The annotations of the triple that is being mapped, a set for each node that stands for it.
    annotations: Vec<Vec<Term>>,
    /// The properties that were used with the wrong kind of value.
    misused: FxHashSet<Term>,
    /// The undeclared properties that were read as annotation properties somewhere.
    annotating: FxHashSet<Term>,
    /// The blank nodes that are values of annotations, and have parts.
    annotation_values: FxHashSet<Term>,
    /// The property that seems to qualify a number restriction, though it is not OWL's.
    unknown_qualifiers: FxHashMap<Term, Term>,
    outputs: Vec<Output>,
}

/// Numbers the axioms of the documents from `first` on, mapping their triples. If there were any,
/// it also returns how their names were typed. `earlier` is such a result, which is then in scope.
pub fn number_axioms(
    terms: &mut Terms,
    documents: &mut [Document],
    first: usize,
    (earlier, typed): (&Axioms, Option<&Usage>),
    (annotations, prefixes, monitor): (Annotations, &Prefixes, &Monitor),
) -> Result<(Axioms, Option<Usage>), Error> {
    let mut axioms = Axioms::default();
    for (number, document) in documents.iter_mut().enumerate().skip(first) {
        axioms.add_compounds(number, std::mem::take(&mut document.axioms));
    }
    if documents.iter().all(|document| document.triples.is_empty()) {
        check_assumptions(&documents[first..], [earlier, &axioms], terms)?;
        return Ok((axioms, None));
    }
    let parts = Parts::new(documents, terms);
    let reifications = Reifications::new(documents, &parts, terms);
    let known = typed.cloned().unwrap_or_else(|| Usage::of_axioms(terms, earlier));
    let usage = known.extended(terms, &axioms, documents, &parts);
    let mut mapper = Mapper {
        readings: Readings::new(terms.name_count()),
        terms,
        parts: &parts,
        usage: &usage,
        context: Context { document: first, annotations },
        reifications,
        depth: 0,
        height: 0,
        annotations: Vec::new(),
        misused: FxHashSet::default(),
        annotating: FxHashSet::default(),
        annotation_values: FxHashSet::default(),
        unknown_qualifiers: FxHashMap::default(),
        outputs: documents.iter().map(|_| Output::default()).collect(),
    };
    mapper.collect_annotations(documents);
    mapper.find_unknown_qualifiers(documents);
    for (number, document) in documents.iter_mut().enumerate() {
        mapper.context.document = number;
        mapper.map_document(&mut document.triples, monitor)?;
    }
    mapper.account_for_leftovers(documents);
    let Mapper { outputs, misused, annotating, .. } = mapper;
    let writer = Functional { terms, prefixes };
    warn_of_misuse(misused, &usage, writer);
    for (number, (document, output)) in documents.iter_mut().zip(outputs).enumerate() {
        for (triple, flaw) in output.flaws {
            let description = describe(triple, flaw, writer)
                .map_err(|cause| Error::limit(&document.name, cause))?;
            document.unmapped.push(description);
        }
        document.header.extend(output.header);
        axioms.add_compounds(number, output.axioms);
        document.triples.shrink_to_fit();
        axioms.add_facts(number, std::mem::take(&mut document.triples));
    }
    check_assumptions(&documents[first..], [earlier, &axioms], terms)?;
    Ok((axioms, Some(usage.settled(&annotating))))
}

impl Mapper<'_> {
    /// Leaves only the plain assertions in `triples`, as facts.
    fn map_document(&mut self, triples: &mut Vec<Triple>, monitor: &Monitor) -> Result<(), Error> {
        let mut kept = 0;
        for index in 0..triples.len() {
            if index % 4096 == 0 {
                monitor.check()?;
            }
            if let Some(fact) = self.map_triple(triples[index]) {
                triples[kept] = fact;
                kept += 1;
            }
        }
        triples.truncate(kept);
        Ok(())
    }

    fn output(&mut self) -> &mut Output {
        &mut self.outputs[self.context.document]
    }

    /// States an axiom, once with each set of annotations of the triple that is being mapped.
    fn state(&mut self, kind: Kind, operands: &[Term]) {
        let axiom = self.terms.compound(kind, operands);
        let stated = &mut self.outputs[self.context.document].axioms;
        stated.extend(self.annotations.is_empty().then_some(axiom));
        for set in &self.annotations {
            stated.push(self.terms.compound(Kind::Annotated, &[&[axiom], &set[..]].concat()));
        }
    }
}

/// The report on a triple, or the cause if it is past a limit.
fn describe(triple: Triple, flaw: Flaw, writer: Functional) -> Result<String, String> {
    let text = |term| writer.excerpt_terms(&[term]);
    let cause = match flaw {
        Flaw::Lacks(node, part) => format!("{} lacks {}", text(node), text(part)),
        Flaw::Repeats(node, part) => format!("{} has more than one {}", text(node), text(part)),
        Flaw::IsNot(term, sort) => format!("{} is not {}", text(term), sort.description()),
        Flaw::Misspelt(name) if drafts::is_draft(writer.terms.text(name)) => {
            format!("{} is from a draft of OWL 2; convert the file to OWL 2", text(name))
        }
        Flaw::Misspelt(name) if writer.terms.text(name).strip_prefix(v::RDF) == Some("reifies") => {
            format!("{} is RDF 1.2, and only RDF 1.1 is read", text(name))
        }
        Flaw::Misspelt(property) => {
            let meant = v::nearest(writer.terms.text(property));
            let hint = meant.map(|meant| format!("; did you mean {}?", text(meant)));
            format!(
                "{} is not a property of RDF, RDFS or OWL{}",
                text(property),
                hint.unwrap_or_default()
            )
        }
        Flaw::Other(term, what) => format!("{} {what}", text(term)),
        Flaw::Limit(cause) => {
            return Err(format!("at {}: {cause}", writer.excerpt_terms(&triple[..2])));
        }
    };
    Ok(format!("{}: {cause}", writer.excerpt_terms(&triple)))
}

fn warn_of_misuse(properties: FxHashSet<Term>, usage: &Usage, writer: Functional) {
    let mut properties = Vec::from_iter(properties);
    properties.sort_unstable();
    for property in properties {
        let (kind, values) = match usage.has(property, usage::DECLARED_OBJECT) {
            true => ("an object", "literals"),
            false => ("a data", "IRIs and blank nodes"),
        };
        let name = writer.excerpt_terms(&[property]);
        log::warn!(
            "{name} is declared as {kind} property, so the {values} on it are read as annotations"
        );
    }
}
