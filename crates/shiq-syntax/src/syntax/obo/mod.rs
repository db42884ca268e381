//! The OBO flat file format, with the meaning that the OWL API gives it.

mod annotations;
mod clause;
mod identifiers;
mod logic;

use rustc_hash::FxHashSet;

use self::clause::{Clause, Stanza, unescape};
use self::identifiers::{Identifiers, OBO, is_url};
use super::blocks::Grammar;
use super::functional::Functional;
use super::{Base, Content, Context, Cursor, Fault, Stop};
use crate::Monitor;
use crate::model::{Kind, Term};

struct Reader<'a> {
    content: &'a mut Content,
    context: Context,
    ids: Identifiers<'a>,
    /// The relations that are annotation properties.
    metadata: FxHashSet<&'a str>,
    /// The relations that link a class to a class taken as an individual.
    class_level: FxHashSet<&'a str>,
    /// The relation that every logical definition is to be wrapped in.
    view: Option<&'a str>,
}

pub fn read(
    text: &str,
    context: Context,
    content: &mut Content,
    monitor: &Monitor,
) -> Result<(), Stop> {
    let stanzas = clause::stanzas(text);
    let (metadata, class_level) = Default::default();
    let mut reader =
        Reader { content, context, ids: Identifiers::new(), metadata, class_level, view: None };
    for stanza in stanzas.iter().filter(|stanza| stanza.kind == "Typedef") {
        reader.learn_relation(stanza)?;
    }
    reader.header(&stanzas[0].clauses()?)?;
    for stanza in &stanzas[1..] {
        monitor.check()?;
        reader.stanza(stanza)?;
    }
    Ok(())
}

fn identifier<'a>(stanza: &Stanza, clauses: &[Clause<'a>]) -> Result<&'a str, Fault> {
    let mut ids = clauses.iter().filter(|clause| clause.tag == "id");
    match (ids.next().map(|clause| clause.value()), ids.next()) {
        (_, Some(second)) => {
            Err(Fault::syntax(second.at, "a second `id`; is a `[Term]` line missing?"))
        }
        (None | Some(""), _) => Err(Fault::syntax(stanza.at, "this stanza has no `id`")),
        (Some(id), None) => Ok(id),
    }
}

impl<'a> Reader<'a> {
    fn iri(&mut self, id: &str) -> Term {
        self.ids.iri(id, &mut self.content.terms)
    }

    fn state(&mut self, kind: Kind, operands: &[Term], annotations: &[Term]) {
        if annotations.is_empty() {
            return self.content.add_axiom(kind, operands);
        }
        let plain = self.content.terms.compound(kind, operands);
        self.content.add_axiom(Kind::Annotated, &[&[plain], annotations].concat());
    }

    /// Notes what must be known of a relation before it is used.
    fn learn_relation(&mut self, stanza: &Stanza<'a>) -> Result<(), Fault> {
        let clauses = stanza.clauses()?;
        let id = identifier(stanza, &clauses)?;
        let holds =
            |tag| clauses.iter().any(|clause| clause.tag == tag && clause.value() == "true");
        self.metadata.extend(holds("is_metadata_tag").then_some(id));
        self.class_level.extend(holds("is_class_level").then_some(id));
        self.ids.add_shorthand(id, &clauses);
        Ok(())
    }

    fn header(&mut self, clauses: &[Clause<'a>]) -> Result<(), Fault> {
        let value =
            |tag| clauses.iter().find(|clause| clause.tag == tag).map(|clause| clause.value());
        if let Some(name) = value("ontology") {
            self.ids.ontology = name;
            let mut iris =
                vec![if is_url(name) { name.to_owned() } else { format!("{OBO}{name}.owl") }];
            let version = value("data-version").filter(|_| !is_url(name));
            iris.extend(version.map(|version| format!("{OBO}{name}/{version}/{name}.owl")));
            let iris: Vec<Term> = iris.iter().map(|iri| self.content.terms.iri(iri)).collect();
            self.content.add_header(Kind::Ontology, &iris);
        }
        self.view = value("logical-definition-view-relation");
        self.content.prefixes.push(("obo".to_owned(), OBO.to_owned()));
        for &clause in clauses {
            match (clause.tag, &clause.words()[..]) {
                ("idspace", &[space, namespace, ..]) => {
                    self.ids.spaces.declare(space, namespace);
                    self.content.prefixes.push((space.to_owned(), namespace.to_owned()));
                }
                ("import", &[target]) => {
                    let is_location = target.contains([':', '.']);
                    let iri =
                        if is_location { target.to_owned() } else { format!("{OBO}{target}.owl") };
                    let iri = self.content.terms.iri(&iri);
                    self.content.add_header(Kind::Import, &[iri]);
                }
                ("idspace" | "import" | "id" | "is_a", _) => return Err(clause.malformed()),
                ("owl-axioms", _) => self.embedded_axioms(clause)?,
                ("ontology" | "data-version", _) => {}
                (tag, _) if tag.starts_with("treat-xrefs-as-") => {
                    log::warn!(
                        "the OBO macro `{tag}: {}` is read as an annotation, as the OWL API reads it",
                        clause.value()
                    );
                    self.annotate(None, clause);
                }
                _ => self.annotate(None, clause),
            }
        }
        Ok(())
    }

    /// Reads the functional-syntax document in which OBO keeps the axioms that it cannot express.
    fn embedded_axioms(&mut self, clause: Clause) -> Result<(), Fault> {
        let text = unescape(clause.rest);
        let (mut cursor, mut grammar) =
            (Cursor::new(&text), Functional::new(self.context, Base::new(OBO)));
        while !cursor.is_at_end() {
            grammar
                .statement(&mut cursor, self.content)
                .map_err(|fault| fault.moved_to(clause.at))?;
        }
        grammar.missing().map_or(Ok(()), |expected| Err(Fault::unfinished(clause.at, expected)))
    }

    fn stanza(&mut self, stanza: &Stanza<'a>) -> Result<(), Fault> {
        let clauses = stanza.clauses()?;
        let id = identifier(stanza, &clauses)?;
        let kind = match stanza.kind {
            "Term" => Kind::Class,
            "Typedef" if self.metadata.contains(id) => Kind::AnnotationProperty,
            "Typedef" => Kind::ObjectProperty,
            "Instance" => Kind::NamedIndividual,
            other => {
                return Err(Fault::syntax(
                    stanza.at,
                    format!("`[{other:.40}]` is not a kind of stanza"),
                ));
            }
        };
        let subject = self.iri(id);
        self.state(kind, &[subject], &[]);
        for &clause in &clauses {
            let stated = match kind {
                _ if !logic::is_logical(clause.tag) => false,
                Kind::Class => self.term_clause(subject, clause)?,
                Kind::ObjectProperty => self.relation_clause(id, subject, clause)?,
                Kind::NamedIndividual => self.instance_clause(subject, clause)?,
                _ => false,
            };
            if !stated {
                self.annotate(Some(subject), clause);
            }
        }
        if kind == Kind::Class {
            self.definitions(subject, &clauses)?;
        }
        Ok(())
    }
}
