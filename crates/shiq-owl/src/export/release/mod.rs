//! What `robot reason` does: check an ontology, add its inferences, and drop its redundant superclasses.
//!
//! The axioms are those that ROBOT 1.10 writes with HermiT, its oddities included, as long as they
//! follow from the ontology. The imports take part in the reasoning, and stay imports.

mod faults;
mod generators;
mod locality;
mod selection;

use std::io;

use rustc_hash::FxHashSet;
use shiq_core::AxiomId;
use shiq_syntax::write::{Document, Header, OutputSyntax};

pub use self::faults::{Equivalents, Fault};
pub use self::generators::Generator;
pub use self::locality::unsatisfiable_module;
use super::with_own_error;
use crate::error::syntax_monitor;
use crate::model::{Kind, Met, Node, Term, Walk, vocabulary as v};
use crate::{Error, Ontology};

/// The options of `robot reason` that decide what is written.
#[derive(Clone, Debug)]
pub struct Release {
    /// The kinds of axiom to infer.
    pub generators: Vec<Generator>,
    /// Whether to infer all superclasses, types and object super-properties, or the direct ones.
    pub includes_indirect: bool,
    /// Which of the stated axioms to write.
    pub kept: Kept,
    /// Which inferences to leave out because they hold in every ontology.
    pub excluded_tautologies: Tautologies,
    /// Whether to leave out the inferences that are stated, and those that name `owl:Thing`.
    pub excludes_duplicates: bool,
    /// Whether to leave out the inferences that name `owl:Thing`.
    pub excludes_thing: bool,
    /// Whether an inference about classes must name one that the ontology itself declares.
    pub excludes_external: bool,
    /// Whether each inference is annotated with `oboInOwl:is_inferred`.
    pub annotates: bool,
    /// Whether to drop each `SubClassOf` that has no annotation, and whose superclass is named and
    /// not direct.
    pub removes_redundant: bool,
}

/// Which of the stated axioms are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kept {
    /// All, and the imports.
    Everything,
    /// The annotation assertions.
    Annotations,
    /// None.
    Nothing,
}

/// A choice among the axioms that hold in every ontology.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tautologies {
    /// None of them.
    None,
    /// Those that ROBOT tells by their form: the subclass axioms and the assertions.
    Structural,
    /// All of them.
    All,
}

impl Release {
    /// Does all the reasoning. The ontology must have no [`Fault`].
    pub fn prepare<'a>(&self, ontology: &'a mut Ontology) -> Result<Edition<'a>, Error> {
        let hierarchy = ontology.reasoner.classify()?;
        let inferred = generators::generate(ontology, &self.generators, self.includes_indirect)?;
        Ok(selection::select(self, ontology, &hierarchy, inferred))
    }
}

/// Some of an ontology's axioms, with some new ones, ready to be written.
pub struct Edition<'a> {
    ontology: &'a Ontology,
    header: Header,
    stated: Vec<AxiomId>,
    /// Axioms, which may have annotations.
    added: Vec<Term>,
}

impl Edition<'_> {
    /// Writes one document. It fails as [`Materialization::write`](crate::Materialization::write) does.
    pub fn write(&self, syntax: OutputSyntax, out: &mut dyn io::Write) -> io::Result<()> {
        let Ontology { terms, documents, axioms, monitor, .. } = self.ontology;
        let monitor = syntax_monitor(monitor);
        let stated =
            self.stated.iter().map(|&id| (axioms.get(terms, id), axioms.annotations(terms, id.0)));
        // OBO has no clause for being below a top entity, and ROBOT leaves that unsaid there.
        let added = self.added.iter().map(|&axiom| terms.annotated(axiom)).filter(|(axiom, _)| {
            syntax != OutputSyntax::Obo
                || !matches!(
                    (axiom.kind, axiom.operands),
                    (Kind::SubClassOf, [_, v::OWL_THING])
                        | (Kind::SubObjectPropertyOf, [_, v::OWL_TOP_OBJECT_PROPERTY])
                )
        });
        let all = stated.chain(added);
        // The syntaxes with frames or stanzas are read without a look at the imports' declarations.
        let trusts_imports = !self.header.imports.is_empty()
            && !matches!(syntax, OutputSyntax::Manchester | OutputSyntax::Obo);
        let imported = (axioms.compounds(terms).take_while(|_| trusts_imports))
            .filter(|&(id, _)| documents[axioms.document(id)].is_import);
        let write = || {
            let mut document = Document::open(syntax, terms, &self.header, &monitor, out)?;
            document.declare_every_entity();
            document.note_declarations(imported.map(|(_, axiom)| axiom));
            document.add_all(all, &self.header)?;
            document.close()
        };
        write().map_err(with_own_error)
    }
}

/// An axiom with no annotations.
struct Axiom {
    kind: Kind,
    operands: Vec<Term>,
}

impl Axiom {
    fn node(&self) -> Node<'_> {
        Node { kind: self.kind, operands: &self.operands }
    }
}

/// Whether the axiom is the ontology's own, and not an import's.
fn is_own(ontology: &Ontology, id: AxiomId) -> bool {
    !ontology.documents[ontology.axioms.document(id)].is_import
}

/// The classes and properties that the chosen axioms name, as far as they are `wanted`.
fn mentioned(
    ontology: &Ontology,
    is_chosen: impl Fn(AxiomId) -> bool,
    wanted: impl Fn(Kind, Term) -> bool,
) -> FxHashSet<Term> {
    let Ontology { terms, axioms, .. } = ontology;
    let (mut walk, mut found) = (Walk::new(terms), FxHashSet::default());
    for (id, axiom) in axioms.iter(terms) {
        if !axiom.kind.is_annotation_axiom() && is_chosen(id) {
            walk.visit(axiom, &mut |met| {
                found.extend(entity(met).filter(|&(kind, name)| wanted(kind, name)).map(|e| e.1))
            });
        }
    }
    found
}

/// The entity that was met. For the OWL API, a cardinality with no class names `owl:Thing`.
fn entity(met: Met) -> Option<(Kind, Term)> {
    use Kind::*;
    match met {
        Met::Entity(kind, name) => Some((kind, name)),
        Met::Node(Node {
            kind: ObjectMinCardinality | ObjectMaxCardinality | ObjectExactCardinality,
            operands: [_, _],
        }) => Some((Class, v::OWL_THING)),
        Met::Node(_) => None,
    }
}
