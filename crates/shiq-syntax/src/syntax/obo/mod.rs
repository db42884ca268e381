//! The OBO flat file format, with the meaning that the OWL API gives it.
//!
//! Stanzas of one kind that share an `id` are one frame, so what depends on a whole frame is stated
//! after the last stanza.

mod annotations;
mod clause;
mod header;
mod identifiers;
mod logic;
mod tags;
mod value;

use rustc_hash::{FxHashMap, FxHashSet};

use self::clause::{Clause, Stanza};
use self::identifiers::Identifiers;
use super::{Content, Context, Fault, Stop};
use crate::Monitor;
use crate::model::{Kind, Term};

struct Reader<'a> {
    content: &'a mut Content,
    context: Context,
    ids: Identifiers<'a>,
    /// Each relation that has a frame, and whether it is an annotation property.
    is_metadata: FxHashMap<Term, bool>,
    /// The relations that link a class to a class taken as an individual.
    class_level: FxHashSet<&'a str>,
    /// The relation that every logical definition is to be wrapped in.
    view: Option<&'a str>,
    default_namespace: Option<&'a str>,
    /// The subject of each stanza, and whether that gives a namespace, if namespaces are wanted.
    namespaced: Vec<(Term, bool)>,
    /// The `intersection_of` and `union_of` clauses, each with its class.
    defining: Vec<(Term, Clause<'a>)>,
    /// The properties for tags that have been given their label.
    labelled: FxHashSet<Term>,
}

pub fn read(
    text: &str,
    context: Context,
    content: &mut Content,
    monitor: &Monitor,
) -> Result<(), Stop> {
    let stanzas = clause::stanzas(text)?;
    let mut reader = Reader {
        content,
        context,
        ids: Identifiers::new(),
        is_metadata: FxHashMap::default(),
        class_level: FxHashSet::default(),
        view: None,
        default_namespace: None,
        namespaced: Vec::new(),
        defining: Vec::new(),
        labelled: FxHashSet::default(),
    };
    let header = stanzas[0].clauses()?;
    reader.settings(&header)?;
    reader.learn_relations(&stanzas)?;
    header.into_iter().try_for_each(|clause| reader.header_clause(clause))?;
    for stanza in &stanzas[1..] {
        monitor.check()?;
        reader.stanza(stanza)?;
    }
    reader.definitions()?;
    reader.default_namespaces();
    Ok(())
}

/// The stanza's identifier, and the offset of its clause.
fn identifier<'a>(stanza: &Stanza, clauses: &[Clause<'a>]) -> Result<(&'a str, usize), Fault> {
    let mut ids = clauses.iter().filter(|clause| clause.tag == "id");
    match (ids.next().map(|clause| (clause.text().0, clause.at)), ids.next()) {
        (_, Some(second)) => {
            Err(Fault::syntax(second.at, "a second `id`; is a `[Term]` line missing?"))
        }
        (None | Some(("", _)), _) => Err(Fault::syntax(stanza.at, "this stanza has no `id`")),
        (Some(id), None) => Ok(id),
    }
}

impl<'a> Reader<'a> {
    fn iri(&mut self, id: &str) -> Term {
        self.ids.iri(id, &mut self.content.terms)
    }

    /// The IRI of an identifier, found at `at`, that an axiom is about.
    fn entity(&mut self, id: &str, at: usize) -> Result<Term, Fault> {
        let known = self.content.terms.name_count();
        let iri = self.iri(id);
        self.content.check_names(known, "", at);
        if id.ends_with(':') {
            return Err(Fault::syntax(at, format!("`{id:.40}` lacks what follows its colon")));
        } else if !identifiers::is_url(id) {
            let id = value::unquoted(id);
            self.content.check_word(id, at)?;
            if let Some((space, _)) = id.split_once(':') {
                self.content.check_word(space, at)?;
            }
        }
        Ok(iri)
    }

    fn annotated(&mut self, kind: Kind, operands: &[Term], annotations: &[Term]) -> Term {
        let plain = self.content.terms.compound(kind, operands);
        if annotations.is_empty() {
            return plain;
        }
        self.content.terms.compound(Kind::Annotated, &[&[plain], annotations].concat())
    }

    fn state(&mut self, kind: Kind, operands: &[Term], annotations: &[Term]) {
        let axiom = self.annotated(kind, operands, annotations);
        self.content.axioms.push(axiom);
    }

    /// Notes what must be known of the relations before they are used.
    fn learn_relations(&mut self, stanzas: &[Stanza<'a>]) -> Result<(), Fault> {
        let mut relations = Vec::new();
        for stanza in stanzas.iter().filter(|stanza| stanza.kind == "Typedef") {
            let clauses = stanza.clauses()?;
            let ((id, _), mut is_metadata) = (identifier(stanza, &clauses)?, false);
            for clause in clauses {
                match (clause.tag, clause.text().0) {
                    ("xref", _) => self.ids.add_xref(id, clause.xref().0),
                    ("is_metadata_tag", "true") => is_metadata = true,
                    ("is_class_level", "true") => drop(self.class_level.insert(id)),
                    ("is_metadata_tag" | "is_class_level", value) if value != "false" => {
                        return Err(clause.malformed());
                    }
                    _ => {}
                }
            }
            relations.push((id, is_metadata));
        }
        for (id, is_metadata) in relations {
            let relation = self.iri(id);
            *self.is_metadata.entry(relation).or_default() |= is_metadata;
        }
        Ok(())
    }

    fn is_metadata(&self, relation: Term) -> bool {
        self.is_metadata.get(&relation) == Some(&true)
    }

    fn stanza(&mut self, stanza: &Stanza<'a>) -> Result<(), Fault> {
        let clauses = stanza.clauses()?;
        let (id, at) = identifier(stanza, &clauses)?;
        let subject = self.entity(id, at)?;
        let kind = match stanza.kind {
            "Term" => Kind::Class,
            "Instance" => Kind::NamedIndividual,
            _ if self.is_metadata(subject) => Kind::AnnotationProperty,
            _ => Kind::ObjectProperty,
        };
        self.state(kind, &[subject], &[]);
        if stanza.kind == "Typedef" && self.ids.is_shorthand(id) {
            self.assert_text("shorthand", subject, id);
        }
        if self.default_namespace.is_some() && self.context.keeps_all() {
            self.namespaced.push((subject, clauses.iter().any(|clause| clause.tag == "namespace")));
        }
        clauses.into_iter().try_for_each(|clause| self.clause(kind, id, subject, clause))
    }

    fn clause(
        &mut self,
        kind: Kind,
        id: &str,
        subject: Term,
        clause: Clause<'a>,
    ) -> Result<(), Fault> {
        let is_stated = match (kind, clause.tag) {
            (Kind::Class | Kind::ObjectProperty, "alt_id") if !clause.text().0.is_empty() => {
                let merged = self.iri(clause.text().0);
                self.state(kind, &[merged], &[]);
                self.retire(merged, subject);
                false
            }
            (Kind::NamedIndividual, "property_value") => self.instance_value(subject, clause)?,
            (_, tag) if !logic::is_logical(tag) => {
                if tags::form(tag).is_none() {
                    let cause = format!("`{tag:.40}` is not a tag of OBO, so it is an annotation");
                    self.content.warnings.add(clause.at, cause);
                }
                false
            }
            (Kind::Class, _) => self.term_clause(subject, clause)?,
            (Kind::ObjectProperty, _) => self.relation_clause(id, subject, clause)?,
            (Kind::NamedIndividual, _) => self.instance_clause(subject, clause)?,
            _ => self.metadata_clause(subject, clause)?,
        };
        if !is_stated {
            self.annotate(Some(subject), clause);
        }
        Ok(())
    }

    fn default_namespaces(&mut self) {
        let mut subjects = std::mem::take(&mut self.namespaced);
        subjects.sort_unstable_by_key(|&(subject, has_own)| (subject, !has_own));
        subjects.dedup_by_key(|&mut (subject, _)| subject);
        for (subject, _) in subjects.into_iter().filter(|&(_, has_own)| !has_own) {
            self.assert_text("namespace", subject, self.default_namespace.unwrap_or_default());
        }
    }
}
