//! Finding the entity that a user's name means.

use shiq_values::Datatype;

use crate::model::vocabulary::OBO;
use crate::model::{Kind, Met, Sort, Term, Terms, Walk, vocabulary as v};
use crate::names::local_name;
use crate::syntax::Fault;
use crate::syntax::manchester::{Name, Resolver};
use crate::{Logic, Ontology};

/// How many candidates or near matches a message lists.
const LISTED: usize = 5;

/// Resolves the names of a question, or of an axiom that is being added.
pub struct Lookup<'a> {
    pub ontology: &'a mut Ontology,
    /// Whether an unknown name may be a new individual, or a new class if it spells out its IRI.
    pub takes_new: bool,
}

impl<'a> Lookup<'a> {
    pub fn new(ontology: &'a mut Ontology) -> Self {
        Lookup { ontology, takes_new: false }
    }
}

/// Searches the names, and changes nothing.
#[derive(Clone, Copy)]
pub struct Finder<'a> {
    pub ontology: &'a Ontology,
}

impl Finder<'_> {
    /// The one entity that the text names, if it is just an IRI or a name that needs no parser.
    pub fn plain(&self, text: &str, sort: Sort) -> Option<Term> {
        let whole = self.ontology.terms.find_iri(text);
        if let Some(iri) = whole.filter(|&iri| self.is_entity(iri, sort)) {
            return Some(iri);
        }
        let is_word = text.chars().all(|c| c.is_alphanumeric() || "_-.:".contains(c));
        let name = match text.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) {
            Some(iri) => Name::Iri(iri),
            None if is_word && !text.is_empty() => Name::Word(text),
            None => return None,
        };
        let found = self.candidates(&name, sort);
        (found.len() == 1).then(|| found[0])
    }

    /// Whether the IRI may stand where `sort` is expected. It is not for datatypes.
    fn is_entity(&self, iri: Term, sort: Sort) -> bool {
        let ontology = self.ontology;
        let is_data = || {
            matches!(iri, v::OWL_TOP_DATA_PROPERTY | v::OWL_BOTTOM_DATA_PROPERTY)
                || ontology.data_properties().contains(&iri)
        };
        match sort {
            Sort::Class => {
                matches!(iri, v::OWL_THING | v::OWL_NOTHING)
                    || ontology.signature.class(iri).is_some()
            }
            Sort::Individual => ontology.signature.individual(iri).is_some(),
            Sort::ObjectProperty => is_object_property(ontology, iri),
            _ => is_object_property(ontology, iri) || is_data(),
        }
    }

    /// The entities that may stand where `sort` is expected, perhaps with repeats.
    fn entities(&self, sort: Sort) -> Vec<Term> {
        let signature = &self.ontology.signature;
        let mut entities: Vec<Term> = match sort {
            Sort::Class => signature
                .classes
                .iter()
                .map(|class| class.1)
                .chain([v::OWL_THING, v::OWL_NOTHING])
                .collect(),
            Sort::DataRange => self.datatypes(),
            Sort::Individual => signature.individuals.clone(),
            _ => signature
                .roles
                .keys()
                .copied()
                .chain([v::OWL_TOP_OBJECT_PROPERTY, v::OWL_BOTTOM_OBJECT_PROPERTY])
                .collect(),
        };
        if sort == Sort::Path {
            entities.extend(self.ontology.data_properties());
            entities.extend([v::OWL_TOP_DATA_PROPERTY, v::OWL_BOTTOM_DATA_PROPERTY]);
        }
        entities.retain(|entity| entity.is_iri());
        entities
    }

    /// Those of the `entities` that have this local name.
    pub fn with_local_name(&self, text: &str, sort: Sort) -> Vec<Term> {
        let (terms, mut found) = (&self.ontology.terms, self.entities(sort));
        found.retain(|&e| terms.text(e).ends_with(text) && local_name(terms.text(e)) == text);
        found
    }

    /// Those of OWL 2's map, and those that the ontology mentions.
    fn datatypes(&self) -> Vec<Term> {
        let Ontology { axioms, terms, .. } = self.ontology;
        let known = Datatype::ALL.iter().filter_map(|datatype| terms.find_iri(datatype.iri()));
        let (mut walk, mut found) = (Walk::new(terms), rustc_hash::FxHashSet::from_iter(known));
        for (_, axiom) in axioms.iter(terms) {
            walk.visit(axiom, &mut |met| match met {
                Met::Entity(kind, name) => found.extend((kind == Kind::Datatype).then_some(name)),
                Met::Node(node) => {
                    let literals = node.operands.iter().filter(|operand| operand.is_literal());
                    found.extend(literals.map(|&literal| terms.literal(literal).datatype));
                }
            });
        }
        found.into_iter().collect()
    }

    /// The IRIs that the name spells out.
    fn spellings(&self, name: &Name) -> Vec<String> {
        match *name {
            Name::Iri(iri) => vec![iri.to_owned()],
            Name::Quoted(_) => Vec::new(),
            Name::Word(word) => {
                let Some((prefix, local)) = word.split_once(':') else { return Vec::new() };
                let namespaces = self.ontology.namespaces(prefix);
                let expanded = namespaces.map(|namespace| [namespace, local].concat());
                // An OBO identifier, such as GO:0008150.
                expanded.chain([word.to_owned(), format!("{OBO}{prefix}_{local}")]).collect()
            }
        }
    }

    /// The entities that have the name, in the order of their IRIs.
    fn candidates(&self, name: &Name, sort: Sort) -> Vec<Term> {
        let terms = &self.ontology.terms;
        let datatypes = (sort == Sort::DataRange).then(|| self.datatypes());
        let fits = |&iri: &Term| match &datatypes {
            Some(datatypes) => datatypes.contains(&iri),
            None => iri.is_iri() && self.is_entity(iri, sort),
        };
        let by_local_name =
            |text: &str| Some(self.with_local_name(text, sort)).filter(|found| !found.is_empty());
        let by_label = |text: &str| {
            let labelled = self.ontology.labels().filter(|(_, label)| label.text == text);
            let found = Vec::from_iter(labelled.map(|(entity, _)| entity).filter(fits));
            Some(found).filter(|found| !found.is_empty())
        };
        let found = match name {
            Name::Quoted(text) => by_label(text).or_else(|| by_local_name(text)),
            Name::Word(word) if !word.contains(':') => {
                by_local_name(word).or_else(|| by_label(word))
            }
            _ => {
                let spelt = self.spellings(name).into_iter().filter_map(|iri| terms.find_iri(&iri));
                Some(spelt.filter(fits).collect())
            }
        };
        let mut found = found.unwrap_or_default();
        found.sort_unstable_by_key(|&entity| terms.text(entity));
        found.dedup();
        found
    }

    /// The IRI that a new entity of this name gets. A bare name goes into the default namespace,
    /// or else into that of the first class or individual.
    fn new_iri(&self, name: &Name) -> Option<String> {
        let Ontology { prefixes, signature, terms, .. } = self.ontology;
        let namespace = |prefix| {
            let entry = prefixes.unambiguous().iter().find(|entry| entry.0 == prefix);
            entry.map(|entry| entry.1.as_str())
        };
        let of_first = || {
            let mut names = signature.classes.iter().map(|c| &c.1).chain(&signature.individuals);
            let iri = terms.text(*names.find(|name| name.is_iri())?);
            iri.strip_suffix(local_name(iri))
        };
        match *name {
            Name::Iri(iri) => iri.contains(':').then(|| iri.to_owned()),
            Name::Quoted(_) => None,
            Name::Word(word) if word.contains("://") => Some(word.to_owned()),
            Name::Word(word) => Some(match word.split_once(':') {
                Some((prefix, local)) => [namespace(prefix)?, local].concat(),
                None => [namespace("").or_else(of_first)?, word].concat(),
            }),
        }
    }

    /// The first kind of entity that has the name.
    fn other_kind(&self, name: &Name) -> Option<&'static str> {
        let kinds = [
            (Sort::Class, "a class"),
            (Sort::Individual, "an individual"),
            (Sort::Path, "a property"),
        ];
        let has_it = |&(sort, _): &_| !self.candidates(name, sort).is_empty();
        kinds.into_iter().find(has_it).map(|(_, kind)| kind)
    }
}

impl Resolver for Lookup<'_> {
    fn terms(&mut self) -> &mut Terms {
        &mut self.ontology.terms
    }

    fn resolve(&mut self, name: &Name, sort: Sort, at: usize) -> Result<Term, Fault> {
        let (text, finder) = (text_of(name), Finder { ontology: self.ontology });
        let what = match sort {
            Sort::Class => "class",
            Sort::Individual => "individual",
            Sort::Path | Sort::ObjectProperty => "property",
            Sort::DataRange => "datatype",
            // A facet.
            _ => {
                let iri =
                    finder.spellings(name).into_iter().next().unwrap_or_else(|| text.to_owned());
                return Ok(self.ontology.terms.iri(&iri));
            }
        };
        if sort == Sort::DataRange {
            let mut known =
                finder.spellings(name).into_iter().filter(|iri| Datatype::from_iri(iri).is_some());
            if let Some(iri) = known.next() {
                return Ok(self.ontology.terms.iri(&iri));
            }
        }
        let found = finder.candidates(name, sort);
        let is_spelt_out = !matches!(name, Name::Word(word) if !word.contains(':'));
        let may_be_new = sort == Sort::Individual || sort == Sort::Class && is_spelt_out;
        let cause = match found[..] {
            [entity] => return Ok(entity),
            // SHIQ refuses the restriction, whatever its datatype is.
            _ if sort == Sort::DataRange && self.ontology.logic() == Logic::Shiq => {
                let iri = finder.spellings(name).pop().unwrap_or_else(|| text.to_owned());
                return Ok(self.ontology.terms.iri(&iri));
            }
            [] if let Some(other) = finder.other_kind(name) => {
                format!("no {what} is called `{text}`, but {other} is")
            }
            [] if self.takes_new
                && may_be_new
                && let Some(iri) = finder.new_iri(name) =>
            {
                return Ok(self.ontology.terms.iri(&iri));
            }
            [] => match self.ontology.suggestions(text, &finder.entities(sort), LISTED) {
                near if near.is_empty() => format!("no {what} is called `{text}`"),
                near => format!("no {what} is called `{text}`; did you mean {}?", one_of(&near)),
            },
            _ => {
                let iris = found
                    .iter()
                    .take(LISTED)
                    .map(|&entity| format!("<{}>", self.ontology.terms.text(entity)));
                let more = if found.len() > LISTED {
                    format!(" and {} more", found.len() - LISTED)
                } else {
                    String::new()
                };
                format!(
                    "`{text}` is ambiguous; name one of {}{more}",
                    iris.collect::<Vec<_>>().join(", ")
                )
            }
        };
        Err(Fault::syntax(at, cause))
    }

    fn declare(&mut self, name: &Name, sort: Sort, at: usize) -> Result<Term, Fault> {
        let finder = Finder { ontology: self.ontology };
        let is_new = self.takes_new && finder.candidates(name, sort).is_empty();
        match finder.new_iri(name).filter(|_| is_new) {
            Some(iri) => Ok(self.ontology.terms.iri(&iri)),
            None => self.resolve(name, sort, at),
        }
    }

    fn is_data_property(&self, property: Term) -> Option<bool> {
        Some(!is_object_property(self.ontology, property))
    }
}

/// `a`, `a or b`, `a, b or c`.
fn one_of(names: &[String]) -> String {
    match names.split_last() {
        Some((last, others @ [_, ..])) => format!("{} or {last}", others.join(", ")),
        _ => names.concat(),
    }
}

fn text_of<'a>(name: &'a Name) -> &'a str {
    match name {
        Name::Iri(text) | Name::Word(text) => text,
        Name::Quoted(text) => text,
    }
}

pub fn is_object_property(ontology: &Ontology, property: Term) -> bool {
    ontology.signature.roles.contains_key(&property)
        || matches!(property, v::OWL_TOP_OBJECT_PROPERTY | v::OWL_BOTTOM_OBJECT_PROPERTY)
}
