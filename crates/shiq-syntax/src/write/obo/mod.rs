//! Documents in OBO.
//!
//! An axiom becomes a clause only if the clause reads back as just that axiom, annotations and all.
//! Every other goes into the header's `owl-axioms`, in the functional syntax.

mod annotations;
mod bundles;
mod logic;
mod text;

use std::collections::BTreeMap;
use std::io;

use rustc_hash::{FxHashMap, FxHashSet};

use self::bundles::Bundles;
use self::text::{identifier, is_bare, unquoted};
use super::functional::Ofn;
use super::held::Statement;
use super::{Header, Writer, inexpressible};
use crate::model::vocabulary::{OBO, OBO_IN_OWL};
use crate::model::{Kind, Node, Term, Terms};

/// The tags of a stanza, in their usual order.
const TAGS: [&str; 30] = [
    "name",
    "namespace",
    "alt_id",
    "def",
    "comment",
    "subset",
    "synonym",
    "xref",
    "property_value",
    "domain",
    "range",
    "holds_over_chain",
    "is_reflexive",
    "is_symmetric",
    "is_asymmetric",
    "is_transitive",
    "is_functional",
    "is_inverse_functional",
    "is_a",
    "intersection_of",
    "union_of",
    "equivalent_to",
    "disjoint_from",
    "inverse_of",
    "relationship",
    "is_obsolete",
    "replaced_by",
    "consider",
    "created_by",
    "creation_date",
];

/// The tags of which a stanza may have one only. All the clauses of a definition count as one.
const SINGLE: [&str; 13] = [
    "name",
    "namespace",
    "def",
    "comment",
    "domain",
    "range",
    "intersection_of",
    "union_of",
    "inverse_of",
    "is_obsolete",
    "created_by",
    "creation_date",
    "id",
];

/// What one axiom adds to the stanza of its subject: a clause for each value.
struct Clauses {
    subject: Term,
    tag: &'static str,
    values: Vec<String>,
}

struct Stanzas<'a> {
    terms: &'a Terms,
    /// The classes and object properties that have a stanza. A name that is both has the first.
    entities: FxHashMap<Term, (Kind, String)>,
    /// What an identifier with no prefix is appended to, if the ontology has a name in OBO's manner.
    own_namespace: Option<String>,
    has_synonym_type: Option<Term>,
}

impl<'a> Stanzas<'a> {
    fn new(terms: &'a Terms, header: &Header, axioms: &[Statement]) -> Self {
        let iris = Vec::from_iter(header.iris.iter().map(|&iri| terms.text(iri)));
        let name = text::ontology(&iris).0.filter(|name| !name.contains(':'));
        let [has_xref, has_synonym_type] = ["hasDbXref", "hasSynonymType"]
            .map(|local| terms.find_iri(&format!("{OBO_IN_OWL}{local}")));
        let own_namespace = name.map(|name| format!("{OBO}{name}#"));
        let mut stanzas =
            Stanzas { terms, entities: FxHashMap::default(), own_namespace, has_synonym_type };
        // A relation with a bare identifier would be read as short for its cross-reference.
        let cited = axioms.iter().filter(|(axiom, _)| {
            axiom.kind == Kind::AnnotationAssertion && Some(axiom.operands[0]) == has_xref
        });
        let cited = FxHashSet::from_iter(cited.map(|(axiom, _)| axiom.operands[1]));
        for &(Node { kind, operands }, _) in axioms {
            let id = match kind {
                Kind::ObjectProperty if cited.contains(&operands[0]) => {
                    identifier(terms.text(operands[0]))
                }
                Kind::Class | Kind::ObjectProperty => stanzas.reference(operands[0]),
                _ => None,
            };
            if let Some(id) = id {
                stanzas.entities.entry(operands[0]).or_insert((kind, id));
            }
        }
        stanzas
    }

    /// The identifier of a name that has a stanza of this kind.
    fn id(&self, kind: Kind, name: Term) -> Option<&str> {
        self.entities.get(&name).filter(|entity| entity.0 == kind).map(|entity| &*entity.1)
    }

    fn reference(&self, iri: Term) -> Option<String> {
        let iri = iri.is_iri().then(|| self.terms.text(iri))?;
        let local = self.own_namespace.as_ref().and_then(|namespace| iri.strip_prefix(namespace));
        local.filter(|local| is_bare(local)).map(str::to_owned).or_else(|| identifier(iri))
    }
}

pub fn write(
    terms: &Terms,
    header: &Header,
    axioms: &[Statement],
    out: &mut dyn io::Write,
) -> io::Result<()> {
    let stanzas = Stanzas::new(terms, header, axioms);
    let Bundles { definitions, alternative_ids, merged, covered } = Bundles::find(&stanzas, axioms);
    let mut lines: FxHashMap<Term, Vec<(&str, String)>> = FxHashMap::default();
    let (mut taken, mut others) = (FxHashSet::default(), Vec::new());
    let rest = axioms.iter().enumerate().filter(|(at, _)| !covered.contains(at));
    for (_, &(axiom, annotations)) in rest {
        let clauses = match axiom.kind {
            Kind::AnnotationAssertion => stanzas.annotation(axiom.operands, annotations),
            _ => stanzas.logical(axiom, annotations),
        };
        let Some(Clauses { subject, tag, values }) = clauses else {
            others.push((axiom, annotations));
            continue;
        };
        let own = lines.entry(subject).or_default();
        if !SINGLE.contains(&tag) || taken.insert((subject, tag)) {
            own.extend(values.into_iter().map(|value| (tag, value)));
        } else if !own.iter().filter(|line| line.0 == tag).map(|line| &line.1).eq(&values) {
            others.push((axiom, annotations));
        }
    }
    for Clauses { subject, tag, values } in alternative_ids {
        lines.entry(subject).or_default().extend(values.into_iter().map(|value| (tag, value)));
    }
    let has_stanza =
        |name| !merged.contains(name) || lines.get(name).is_some_and(|own| !own.is_empty());
    let sorted: BTreeMap<_, _> = stanzas
        .entities
        .iter()
        .filter(|it| has_stanza(it.0))
        .map(|(name, key)| (key, name))
        .collect();
    let all_have_namespaces = sorted.values().all(|&&name| taken.contains(&(name, "namespace")));
    write_header(&stanzas, header, (definitions, all_have_namespaces), &others, out)?;
    for ((kind, id), name) in sorted {
        writeln!(out, "\n[{}]\nid: {id}", if *kind == Kind::Class { "Term" } else { "Typedef" })?;
        let mut clauses = lines.remove(name).unwrap_or_default();
        clauses.sort_by_cached_key(|clause| TAGS.iter().position(|&tag| tag == clause.0));
        clauses.iter().try_for_each(|(tag, value)| writeln!(out, "{tag}: {value}"))?;
    }
    Ok(())
}

fn write_header(
    stanzas: &Stanzas,
    header: &Header,
    (mut lines, all_have_namespaces): (Vec<(&str, String)>, bool),
    others: &[Statement],
    out: &mut dyn io::Write,
) -> io::Result<()> {
    let terms = stanzas.terms;
    let mut embedded = Header { imports: Vec::new(), annotations: Vec::new(), ..header.clone() };
    let mut version = None;
    for &annotation in &header.annotations {
        match stanzas.header_clause(annotation, all_have_namespaces) {
            Some(("format-version", value)) if version.is_none() => version = Some(value),
            Some((tag @ ("remark" | "property_value"), value)) => lines.push((tag, value)),
            Some((tag, value)) if tag != "format-version" && lines.iter().all(|it| it.0 != tag) => {
                lines.push((tag, value))
            }
            _ => embedded.annotations.push(annotation),
        }
    }
    writeln!(out, "format-version: {}", version.as_deref().unwrap_or("1.2"))?;
    let iris: Vec<&str> = header.iris.iter().map(|&iri| terms.text(iri)).collect();
    let (name, release) = text::ontology(&iris);
    release.iter().try_for_each(|release| writeln!(out, "data-version: {release}"))?;
    for &iri in &header.imports {
        writeln!(out, "import: {}", unquoted(&terms.text(iri).replace(' ', "%20")))?;
    }
    name.iter().try_for_each(|name| writeln!(out, "ontology: {name}"))?;
    lines.iter().try_for_each(|(tag, value)| writeln!(out, "{tag}: {value}"))?;
    if name.iter().chain(&release).count() == iris.len() {
        embedded.iris.clear();
    }
    if !(embedded.annotations.is_empty() && embedded.iris.is_empty()) {
        log::warn!(
            "OBO has no tag for some of the ontology's own IRIs or annotations; they are in `owl-axioms`, where ROBOT passes over them"
        );
    } else if others.is_empty() {
        return Ok(());
    }
    let mut document = Vec::new();
    let mut writer = Ofn::open(terms, &embedded, &mut document)?;
    others.iter().try_for_each(|&(axiom, annotations)| writer.axiom(axiom, annotations))?;
    writer.close()?;
    let document = String::from_utf8_lossy(&document);
    if let Some(line) = document.split('\n').find(|line| line.contains('\r')) {
        return Err(inexpressible(format!(
            "OBO cannot hold the carriage return of {:?}",
            format!("{line:.100}")
        )));
    }
    writeln!(out, "owl-axioms: {}", unquoted(document.trim_end()))
}
