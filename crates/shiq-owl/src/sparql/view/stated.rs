//! What the reasoner does not hold: the data values and annotations that the files state.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Relation;
use crate::input::Document;
use crate::model::{Axioms, Kind, Met, Term, Terms, Walk, vocabulary as v};
use crate::sparql::cells::{Cell, Cells};
use crate::sparql::plan::Plan;
use crate::translate::Signature;

/// The statements of one property.
#[derive(Default)]
pub struct Column {
    /// Subjects and objects, sorted.
    pairs: Vec<[Term; 2]>,
    by_value: OnceCell<ByValue>,
}

struct ByValue {
    /// Each value with its subjects, sorted.
    subjects: Vec<(Cell, Term)>,
    incomparable: FxHashSet<Cell>,
}

impl Column {
    pub fn pairs(&self) -> &[[Term; 2]] {
        &self.pairs
    }

    pub fn all_subjects(&self) -> Vec<Cell> {
        self.pairs.chunk_by(|a, b| a[0] == b[0]).map(|run| Cell::Stored(run[0][0])).collect()
    }

    pub fn objects(&self, subject: Cell, cells: &mut Cells) -> Vec<Cell> {
        let Some(subject) = subject.name() else { return Vec::new() };
        let start = self.pairs.partition_point(|pair| pair[0] < subject);
        let run = self.pairs[start..].iter().take_while(|pair| pair[0] == subject);
        let mut objects: Vec<_> = run.map(|pair| cells.stored(pair[1])).collect();
        objects.sort_unstable();
        objects.dedup();
        objects
    }

    /// The subjects that have the object's value, however it is spelt.
    pub fn subjects(&self, object: Cell, cells: &mut Cells) -> Vec<Cell> {
        let (subjects, value) = (&self.by_value(cells).subjects, cells.value(object));
        let start = subjects.partition_point(|entry| entry.0 < value);
        let run = subjects[start..].iter().take_while(|entry| entry.0 == value);
        run.map(|entry| Cell::Stored(entry.1)).collect()
    }

    /// Whether it is known which of the objects have this one's value.
    pub fn can_compare(&self, object: Cell, cells: &mut Cells) -> bool {
        !cells.is_incomparable(object)
            || self.by_value(cells).incomparable.iter().all(|&other| other == object)
    }

    fn by_value(&self, cells: &mut Cells) -> &ByValue {
        self.by_value.get_or_init(|| {
            let (mut subjects, mut incomparable) = (Vec::new(), FxHashSet::default());
            for &[subject, object] in &self.pairs {
                let object = cells.stored(object);
                subjects.push((cells.value(object), subject));
                incomparable.extend(cells.is_incomparable(object).then_some(object));
            }
            subjects.sort_unstable();
            subjects.dedup();
            ByValue { subjects, incomparable }
        })
    }
}

/// It has columns only for the properties that the query can match.
pub struct Stated<'a> {
    terms: &'a Terms,
    axioms: &'a Axioms,
    /// A column has the statements of the property's sub-properties too.
    pub data: FxHashMap<Cell, Column>,
    pub annotations: FxHashMap<Cell, Column>,
    pub data_properties: BTreeSet<Cell>,
    pub annotation_properties: BTreeSet<Cell>,
    pub ontologies: Vec<Cell>,
    has_counting: OnceCell<bool>,
}

impl<'a> Stated<'a> {
    pub fn new(
        terms: &'a Terms,
        signature: &Signature,
        axioms: &'a Axioms,
        documents: &[Document],
        plan: &Plan,
        constants: &[Cell],
    ) -> Self {
        let (data, annotations, annotation_properties, ontologies, has_counting) =
            Default::default();
        let data_properties = signature.data.names().map(Cell::Stored).collect();
        let mut stated = Stated {
            terms,
            axioms,
            data,
            annotations,
            data_properties,
            annotation_properties,
            ontologies,
            has_counting,
        };
        let named: FxHashSet<Cell> = constants.iter().copied().collect();
        let is_wanted = |property: &Cell| plan.has_open_property || named.contains(property);
        // For each property that has statements, the columns that get them.
        let mut targets: FxHashMap<Term, Vec<Cell>> = FxHashMap::default();
        let mut notes = Vec::new();
        let restricted = signature.data.names().filter(|&p| signature.data.is_restricted(p));
        let columns = restricted.map(Cell::Stored).filter(is_wanted);
        stated.data.extend(columns.map(|column| (column, Column::default())));
        for (_, axiom) in axioms.iter(terms) {
            match (axiom.kind, axiom.operands) {
                (Kind::DataPropertyAssertion, &[property, subject, value]) => {
                    let columns = targets.entry(property).or_insert_with(|| {
                        let above = signature.data.ancestors(property).into_iter().skip(1);
                        let all = above.map(|entry| entry.0).chain([property]);
                        all.map(Cell::Stored).filter(is_wanted).collect()
                    });
                    for &column in &*columns {
                        stated.data.entry(column).or_default().pairs.push([subject, value]);
                    }
                }
                (Kind::AnnotationAssertion, &[property, s, o]) => notes.push([property, s, o]),
                (Kind::SubAnnotationPropertyOf, &[s, o]) => {
                    notes.push([v::RDFS_SUB_PROPERTY_OF, s, o])
                }
                (Kind::AnnotationPropertyDomain, &[s, o]) => notes.push([v::RDFS_DOMAIN, s, o]),
                (Kind::AnnotationPropertyRange, &[s, o]) => notes.push([v::RDFS_RANGE, s, o]),
                (Kind::DataProperty, &[iri]) => {
                    _ = stated.data_properties.insert(Cell::Stored(iri))
                }
                (Kind::AnnotationProperty, &[iri]) => {
                    stated.annotation_properties.insert(Cell::Stored(iri));
                }
                _ => {}
            }
        }
        stated.data_properties.extend(targets.into_keys().map(Cell::Stored));
        documents.iter().for_each(|document| stated.read_header(document, &mut notes));
        for [property, subject, object] in notes {
            let column = Cell::Stored(property);
            if !super::names::is_reserved(property) {
                stated.annotation_properties.insert(column);
            }
            if is_wanted(&column) {
                stated.annotations.entry(column).or_default().pairs.push([subject, object]);
            }
        }
        let columns = stated.data.values_mut().chain(stated.annotations.values_mut());
        columns.for_each(|column| column.pairs.sort());
        stated
    }

    fn read_header(&mut self, document: &Document, notes: &mut Vec<[Term; 3]>) {
        let Some(&iri) = document.own_iris(self.terms).first() else { return };
        let entries = document.header.iter().map(|&entry| match self.terms.node(entry) {
            node if node.kind == Kind::Annotated => self.terms.node(node.operands[0]),
            node => node,
        });
        let annotations = entries.filter(|entry| entry.kind == Kind::Annotation);
        notes.extend(annotations.map(|note| [note.operands[0], iri, note.operands[1]]));
        if !self.ontologies.contains(&Cell::Stored(iri)) {
            self.ontologies.push(Cell::Stored(iri));
        }
    }

    /// That of a data property or an annotation property.
    pub fn column(&self, relation: Relation) -> &Column {
        match relation {
            Relation::Data(property) => &self.data[&property],
            Relation::Annotation(property) => &self.annotations[&property],
            _ => unreachable!("only values and annotations are stated"),
        }
    }

    pub fn is_property(&self, cell: Cell) -> bool {
        self.data_properties.contains(&cell) || self.annotation_properties.contains(&cell)
    }

    /// The subjects and objects of all the values and annotations, with repeats.
    pub fn ends(&self) -> impl Iterator<Item = Term> {
        let statements = self.axioms.iter(self.terms).filter(|(_, axiom)| {
            matches!(axiom.kind, Kind::DataPropertyAssertion | Kind::AnnotationAssertion)
        });
        statements.flat_map(|(_, axiom)| &axiom.operands[1..]).copied()
    }

    /// Whether any axiom counts neighbours. If none does, nothing is ever merged by choice: there
    /// are models of every case in which named individuals are equal or related only if that is
    /// certain.
    pub fn has_counting(&self) -> bool {
        use Kind::*;
        *self.has_counting.get_or_init(|| {
            let (mut walk, mut found) = (Walk::new(self.terms), false);
            for (_, axiom) in self.axioms.compounds(self.terms) {
                found |= matches!(
                    axiom.kind,
                    FunctionalObjectProperty | InverseFunctionalObjectProperty
                );
                walk.visit(axiom, &mut |met| {
                    found |= matches!(met, Met::Node(node) if matches!(
                        node.kind,
                        ObjectMinCardinality | ObjectMaxCardinality | ObjectExactCardinality
                    ));
                });
            }
            found
        })
    }
}
