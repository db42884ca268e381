//! Whether the axioms of a document follow from the ontology.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::{AxiomId, Concept, Individual, Reasoner};

use super::obligation::Obligation;
use super::values::StatedValues;
use super::{Proof, Question};
use crate::error::syntax_monitor;
use crate::input::{Session, Source, identity};
use crate::model::{Axioms, Kind, Met, Node, Term, Walk, vocabulary as v};
use crate::omission::{EXAMPLES_IN_ERRORS, refuse_question};
use crate::translate::{Key, Needs, Scope, excluded, has_value, role_inclusions};
use crate::{Annotations, Error, Logic, Ontology, Reason, mapping};

/// Reduces the axioms of a conclusion to obligations.
pub struct Conclusion<'a> {
    pub question: Question<'a>,
    pub premises: &'a Axioms,
    /// Whether all of its data properties are attributes.
    pub sees_values: bool,
    pub values: OnceCell<StatedValues<'a>>,
    pub obligations: Vec<Obligation>,
    /// The axiom of each obligation.
    pub owners: Vec<AxiomId>,
    /// See [`Proof::groups`].
    pub groups: FxHashMap<AxiomId, Vec<AxiomId>>,
}

impl Ontology {
    /// Whether every axiom of the file follows from the ontology. Everything follows from an
    /// inconsistent one.
    ///
    /// The file is read with the ontology's declarations in scope, and its anonymous individuals
    /// are existential.
    pub fn entails(&mut self, conclusion: impl AsRef<Path>) -> Result<bool, Error> {
        let path = conclusion.as_ref();
        Ok(self.failed_proof_of(Source::new(path)?, identity(path))?.is_none())
    }

    /// Like [`Ontology::entails`], for a document in memory. Messages call it `name`.
    pub fn entails_bytes(&mut self, name: &str, bytes: impl Into<Vec<u8>>) -> Result<bool, Error> {
        Ok(self.failed_proof_of(Source::from_memory(name, bytes.into())?, None)?.is_none())
    }

    /// If the document does not follow: its axioms, and their proof up to the first that does not.
    pub(crate) fn failed_proof_of(
        &mut self,
        source: Source,
        path: Option<PathBuf>,
    ) -> Result<Option<(Axioms, Proof)>, Error> {
        let first = self.documents.len();
        let answer = self
            .read_conclusion(source, path)
            .and_then(|axioms| Ok(self.attempt(&axioms, first)?.map(|proof| (axioms, proof))));
        self.documents.truncate(first);
        answer
    }

    fn read_conclusion(&mut self, source: Source, path: Option<PathBuf>) -> Result<Axioms, Error> {
        let Ontology { terms, documents, monitor, axioms, .. } = self;
        let (first, monitor) = (documents.len(), &syntax_monitor(monitor));
        let mut session = Session {
            terms,
            documents,
            annotations: Annotations::None,
            is_strict: self.is_strict,
            premises: Some(axioms),
            monitor,
        };
        session.read(source, path)?;
        self.imports.follow(&mut session, first)?;
        crate::loader::require_imports(&documents[first..])?;
        let (axioms, _) = mapping::number_axioms(
            terms,
            documents,
            first,
            (axioms, self.usage.as_ref()),
            (Annotations::None, &self.prefixes, monitor),
        )?;
        Ok(Axioms(axioms))
    }

    /// Whether the axioms follow. Their documents are those from `first` on.
    pub(crate) fn prove(&mut self, axioms: &Axioms, first: usize) -> Result<bool, Error> {
        Ok(self.attempt(axioms, first)?.is_none())
    }

    /// The same, with the proof if it fails.
    pub(super) fn attempt(
        &mut self,
        axioms: &Axioms,
        first: usize,
    ) -> Result<Option<Proof>, Error> {
        let (strangers, needs) = self.survey(axioms);
        let sees_values = needs.is_some();
        self.provide(needs.unwrap_or_default())?;
        let (mut extended, strangers) = self.with_strangers(&strangers);
        let reasoner = extended.as_mut().unwrap_or(&mut self.reasoner);
        let question =
            Question { strangers, ..Question::new(&self.terms, &self.signature, reasoner) };
        let mut conclusion = Conclusion {
            question,
            premises: &self.axioms,
            sees_values,
            values: OnceCell::new(),
            obligations: Vec::new(),
            owners: Vec::new(),
            groups: FxHashMap::default(),
        };
        let (mut refused, mut existential) = (Vec::new(), Vec::<(AxiomId, Node)>::new());
        let mut keys = Vec::new();
        for (id, axiom) in axioms.iter(&self.terms) {
            match excluded(axiom, &self.terms, self.signature.logic) {
                Some(reason) => conclusion.question.set_aside(reason),
                None if axiom.kind.is_assertion()
                    && axiom.operands.iter().any(|o| o.is_blank()) =>
                {
                    existential.push((id, axiom));
                }
                None if axiom.kind == Kind::HasKey => {
                    keys.push((id, Key::new(&mut conclusion.question, axiom)))
                }
                None => conclusion.add(axiom),
            }
            conclusion.owners.resize(conclusion.obligations.len(), id);
            refused.extend(
                conclusion.question.take_objections().into_iter().map(|objection| (id, objection)),
            );
        }
        refused.extend(conclusion.roll_up(&existential));
        let Conclusion { question, obligations, owners, groups, .. } = conclusion;
        let mut proof = Proof {
            strangers: question.strangers,
            obligations: Vec::from_iter(owners.into_iter().zip(obligations)).into_iter(),
            keys: keys.into_iter(),
            groups,
            ..Proof::default()
        };
        let omissions = self.describe_omissions(axioms, &refused, first, EXAMPLES_IN_ERRORS);
        if !omissions.is_empty() {
            return Err(refuse_question(omissions));
        }
        proof.extended = extended;
        if proof.find_failure(self)? {
            return Ok(Some(proof));
        }
        refused.extend(proof.open.iter().map(|&id| (id, Reason::KeyConclusion.into())));
        let open = self.describe_omissions(axioms, &refused, first, EXAMPLES_IN_ERRORS);
        if open.is_empty() { Ok(None) } else { Err(refuse_question(open)) }
    }

    /// The individuals that only the conclusion names, and its needs unless SHIQ's encoding will do.
    fn survey(&self, axioms: &Axioms) -> (Vec<Term>, Option<Needs>) {
        let Ontology { terms, signature, .. } = self;
        let (mut walk, mut strangers, mut needs) = (Walk::new(terms), Vec::new(), Needs::default());
        let mut is_plain = signature.has_plain_data();
        for (_, axiom) in axioms.iter(terms).filter(|(_, axiom)| !axiom.kind.is_entity()) {
            is_plain &= excluded(axiom, terms, Logic::Shiq).is_none();
            walk.visit(axiom, &mut |met| {
                needs.note(&met, terms);
                match met {
                    Met::Entity(Kind::NamedIndividual, name) if name.is_iri() => {
                        strangers.extend(signature.individual(name).is_none().then_some(name))
                    }
                    Met::Entity(..) => {}
                    Met::Node(Node { kind, operands }) => {
                        is_plain &= match kind {
                            Kind::DataPropertyRange => operands[1] == v::RDFS_LITERAL,
                            Kind::ObjectOneOf | Kind::ObjectHasValue => false,
                            _ => !(Kind::DataSomeValuesFrom..=Kind::DataExactCardinality)
                                .contains(&kind),
                        }
                    }
                }
            });
        }
        is_plain &= needs.roles.is_empty();
        (strangers, (signature.logic == Logic::Dl && !is_plain).then_some(needs))
    }

    /// A reasoner that also has these individuals, if there are any.
    fn with_strangers(&self, names: &[Term]) -> (Option<Reasoner>, FxHashMap<Term, Individual>) {
        let mut strangers = FxHashMap::default();
        let extended = (!names.is_empty()).then(|| {
            self.reasoner.extended(|kb| {
                names.iter().for_each(|&name| {
                    _ = strangers.entry(name).or_insert_with(|| kb.add_individual())
                });
            })
        });
        (extended, strangers)
    }
}

impl<'a> Conclusion<'a> {
    pub fn individual(&self, iri: Term) -> Individual {
        self.question.individual(iri)
    }

    /// Adds the obligations of an axiom of the fragment that has no anonymous individual.
    fn add(&mut self, axiom: Node<'a>) {
        let question = &mut self.question;
        for inclusion in role_inclusions(question, axiom) {
            let concepts = question.concepts();
            self.obligations.push(match inclusion.path[..] {
                [sub] => Obligation::SubRole(sub, inclusion.sup),
                ref path => {
                    let marker = concepts.fresh_name();
                    let along = path.iter().rfold(marker, |rest, &role| concepts.some(role, rest));
                    Obligation::Subsumed(along, concepts.some(inclusion.sup, marker))
                }
            });
        }
        self.obligations.extend(
            question.property_inclusion(axiom).map(|(sub, sup)| Obligation::Subsumed(sub, sup)),
        );
        match (axiom.kind, axiom.operands) {
            (Kind::SubClassOf, &[sub, sup]) => self
                .obligations
                .push(Obligation::Subsumed(question.concept(sub), question.concept(sup))),
            (Kind::EquivalentClasses, classes) => {
                let concepts = question.concept_list(classes);
                self.add_equivalent(&concepts);
            }
            (Kind::DisjointClasses, classes) => {
                let concepts = question.concept_list(&question.terms.distinct(classes));
                self.add_disjoint(&concepts);
            }
            (Kind::DisjointUnion, &[class, ref parts @ ..]) => {
                let (whole, parts) = (
                    question.concept(class),
                    question.concept_list(&question.terms.distinct(parts)),
                );
                let union = self.add_disjoint(&parts);
                self.add_equivalent(&[whole, union]);
            }
            (Kind::ReflexiveObjectProperty | Kind::IrreflexiveObjectProperty, &[property]) => {
                let role = question.role(property);
                self.obligations.push(match axiom.kind {
                    Kind::ReflexiveObjectProperty => Obligation::Reflexive(role),
                    _ if !question.is_simple(role) => Obligation::Irreflexive(role),
                    _ => Obligation::Subsumed(question.concepts().has_self(role), Concept::BOTTOM),
                });
            }
            (Kind::AsymmetricObjectProperty, &[property]) => {
                let role = question.role(property);
                self.obligations.push(Obligation::DisjointRoles(vec![role, role.inverse()]));
            }
            (Kind::DisjointObjectProperties, properties @ [_, _, ..]) => {
                let roles =
                    question.terms.distinct(properties).into_iter().map(|p| question.role(p));
                self.obligations.push(Obligation::DisjointRoles(roles.collect()));
            }
            (Kind::DLSafeRule, _) => self.add_rule(axiom),
            _ if axiom.kind.is_assertion() => self.add_assertion(axiom),
            _ => self.add_data_axiom(axiom),
        }
    }

    pub fn add_equivalent(&mut self, concepts: &[Concept]) {
        let pairs = concepts.iter().zip(concepts.iter().cycle().skip(1));
        self.obligations.extend(pairs.map(|(&sub, &sup)| Obligation::Subsumed(sub, sup)));
    }

    /// Tests half against half, which takes one obligation for each concept. Returns their union.
    fn add_disjoint(&mut self, concepts: &[Concept]) -> Concept {
        if concepts.len() < 2 {
            return concepts.first().copied().unwrap_or(Concept::BOTTOM);
        }
        let (left, right) = concepts.split_at(concepts.len() / 2);
        let (left, right) = (self.add_disjoint(left), self.add_disjoint(right));
        self.obligations.push(Obligation::Subsumed(left, !right));
        self.question.concepts().or([left, right])
    }

    fn add_assertion(&mut self, axiom: Node<'a>) {
        let obligation = match (axiom.kind, axiom.operands) {
            (Kind::ClassAssertion, &[class, a]) => {
                Obligation::Refuted(vec![(self.individual(a), !self.question.concept(class))])
            }
            (Kind::ObjectPropertyAssertion, &[p, a, b]) => {
                Obligation::Related(self.individual(a), self.question.role(p), self.individual(b))
            }
            (Kind::NegativeObjectPropertyAssertion, &[p, a, b]) => {
                Obligation::Unrelated(self.individual(a), self.question.role(p), self.individual(b))
            }
            (Kind::DataPropertyAssertion, &[property, a, literal]) => {
                if self.is_stated_value([property, a, literal]) {
                    return;
                }
                let mut assertions = Vec::new();
                let has_it = self.holders(property, literal, &mut assertions);
                assertions.push((self.individual(a), !has_it));
                Obligation::Refuted(assertions)
            }
            (Kind::NegativeDataPropertyAssertion, &[property, a, literal]) => {
                let has_it = has_value(&mut self.question, property, literal);
                Obligation::Refuted(vec![(self.individual(a), has_it)])
            }
            (Kind::SameIndividual, names) => {
                let marker = self.question.concepts().fresh_name();
                for pair in names.windows(2) {
                    self.obligations.push(Obligation::Refuted(vec![
                        (self.individual(pair[0]), marker),
                        (self.individual(pair[1]), !marker),
                    ]));
                }
                return;
            }
            (_, names) if self.are_stated_different(names) => return,
            (_, names) => Obligation::Different(
                self.question
                    .terms
                    .distinct(names)
                    .into_iter()
                    .map(|name| self.individual(name))
                    .collect(),
            ),
        };
        self.obligations.push(obligation);
    }

    /// Spares a test for each pair where one premise lists all the names.
    fn are_stated_different(&self, names: &[Term]) -> bool {
        let wanted: FxHashSet<Term> = names.iter().copied().collect();
        let mut premises = self.premises.compounds(self.question.terms).map(|(_, premise)| premise);
        wanted.len() == names.len()
            && premises.any(|premise| {
                premise.kind == Kind::DifferentIndividuals
                    && premise
                        .operands
                        .iter()
                        .filter(|name| wanted.contains(name))
                        .collect::<FxHashSet<_>>()
                        .len()
                        == wanted.len()
            })
    }

    pub fn refuse(&mut self, reason: Reason) {
        self.question.set_aside(reason);
    }
}
