//! The engine, driven through its public interface.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use shiq_core::{
    AxiomId, Class, Error, Group, Hierarchy, Individual, Monitor, Reasoner, Supposition, Tuning,
};

use crate::question::{Answer, Question};
use crate::syntax::{Axiom, LITERALS, Ontology, Rel};
use crate::translation::{Names, literal, translate};

/// Ways to run the engine that must not change an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setup {
    /// With the thresholds that are shipped.
    AsStated,
    /// With lowered thresholds, and small numbers too go through the integer arithmetic.
    Arithmetic,
    /// With lowered thresholds. Names are made and axioms stated in reverse order, and each role is
    /// swapped with its inverse.
    Mirrored,
    /// With no patterns, so that the checker of finished forests sees the whole model.
    Whole,
}

/// Far more than any generated knowledge base should need.
pub const PATIENCE: Duration = Duration::from_secs(30);

/// Runs `work`, and turns a panic into a fault, so that it is shrunk like any other.
pub fn without_panic<T>(work: impl FnOnce() -> Result<T, String>) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        Err(format!("panic: {}", text.or(payload.downcast_ref().copied()).unwrap_or("?")))
    })
}

pub struct Engine {
    reasoner: Reasoner,
    names: Names,
    /// How many roles the ontology has.
    roles: usize,
}

impl Engine {
    pub fn new(ontology: &Ontology, setup: Setup, patience: Duration) -> Self {
        let (kb, names) = translate(ontology, setup == Setup::Mirrored, |at| AxiomId(at as u32));
        let mut reasoner = Reasoner::with_monitor(kb, Monitor::with_timeout(patience));
        reasoner.tune(match setup {
            Setup::AsStated => Tuning::default(),
            Setup::Arithmetic => Tuning::lowered().always_arithmetic(),
            Setup::Mirrored => Tuning::lowered(),
            Setup::Whole => Tuning::default().without_patterns(),
        });
        Engine { reasoner, names, roles: ontology.roles }
    }

    /// Fails on a time-out, a limit, a panic or a malformed result.
    pub fn answer(&mut self, question: &Question) -> Result<Answer, String> {
        without_panic(|| match self.ask(question) {
            Err(Error::Inconsistent) => Ok(Answer::Inconsistent),
            other => other.map_err(|error| error.to_string()),
        })
        .map_err(|fault| format!("{question}: {fault}"))
    }

    fn ask(&mut self, question: &Question) -> Result<Answer, Error> {
        use Answer::Truth;
        let Engine { reasoner, names, roles } = self;
        let arena = reasoner.concepts();
        Ok(match *question {
            Question::IsConsistent => Truth(reasoner.is_consistent()?),
            Question::IsSatisfiable(ref c) => {
                let c = names.concept(arena, c);
                Truth(reasoner.is_satisfiable(c)?)
            }
            Question::IsSubsumed(ref sub, ref sup) => {
                let (sub, sup) = (names.concept(arena, sub), names.concept(arena, sup));
                Truth(reasoner.is_subsumed(sub, sup)?)
            }
            Question::IsInstance(a, ref c) => {
                let c = names.concept(arena, c);
                Truth(reasoner.is_instance(names.individuals[a], c)?)
            }
            Question::IsConsistentWith(ref list) | Question::ExampleWith(ref list) => {
                let assertion =
                    |(a, c): &(usize, _)| (names.individuals[*a], names.concept(arena, c));
                let list: Vec<_> = list.iter().map(assertion).collect();
                if matches!(question, Question::IsConsistentWith(_)) {
                    return reasoner.is_consistent_with(&list).map(Truth);
                }
                let model = reasoner.example_with(&list)?;
                if let Some(model) = &model {
                    assert!(model.elements[0].individuals.contains(&list[0].0), "wrong element 0");
                }
                Truth(model.is_some())
            }
            Question::Classify => {
                let hierarchy = reasoner.classify()?;
                assert_well_formed(&hierarchy, &names.classes);
                let mut all = subsumers(&hierarchy, &names.classes);
                all.push(Some(above(&hierarchy, &names.classes, &[Group::TOP])));
                Answer::Subsumers(all)
            }
            Question::ClassifyRoles => {
                let roles: Vec<_> = (0..2 * *roles).map(|r| names.role(arena, Rel(r))).collect();
                let (hierarchy, classes) = reasoner.classify_roles(&roles)?;
                Answer::Subsumers(subsumers(&hierarchy, &classes))
            }
            Question::ClassifyAttributes => {
                let (hierarchy, classes) = reasoner.classify_attributes(&names.attributes)?;
                Answer::Subsumers(subsumers(&hierarchy, &classes))
            }
            Question::EntailedValues(a, p) => {
                let found = reasoner.entailed_values(names.individuals[a], names.attributes[p])?;
                let known = (0..LITERALS).filter(|&value| found.contains(&literal(value)));
                let known: Vec<_> = known.map(|value| value as usize).collect();
                assert!(known.len() == found.len(), "values are repeated or invented: {found:?}");
                Answer::Values(known)
            }
            Question::Realize => {
                let (realization, hierarchy) = (reasoner.realize()?, reasoner.classify()?);
                let types = names.individuals.iter().map(|&a| {
                    let direct = realization.direct_types(a);
                    assert!(!direct.is_empty() && direct.is_sorted(), "malformed direct types");
                    assert_most_specific(&hierarchy, direct);
                    above(&hierarchy, &names.classes, direct)
                });
                Answer::Types(types.collect())
            }
            Question::Instances(ref c) => {
                let c = names.concept(arena, c);
                names.numbers(&reasoner.instances(c)?)
            }
            Question::DirectInstances(ref c) => {
                let c = names.concept(arena, c);
                names.numbers(&reasoner.direct_instances(c)?)
            }
            Question::Related(a, role) => {
                let role = names.role(arena, role);
                names.numbers(&reasoner.related(names.individuals[a], role)?)
            }
            Question::IsRelated(a, role, b) => {
                let role = names.role(arena, role);
                Truth(reasoner.is_related(names.individuals[a], role, names.individuals[b])?)
            }
            Question::SameIndividuals(a) => {
                names.numbers(&reasoner.same_individuals(names.individuals[a])?)
            }
            Question::IsPossible(ref axioms) => {
                let mut suppositions = Vec::new();
                for axiom in axioms {
                    suppositions.push(match *axiom {
                        Axiom::Member(a, ref c) => {
                            Supposition::Member(names.individuals[a], names.concept(arena, c))
                        }
                        Axiom::Related(a, role, b) => {
                            let role = names.role(arena, role);
                            Supposition::Related(names.individuals[a], role, names.individuals[b])
                        }
                        Axiom::Same(ref pair) => Supposition::Same(
                            names.individuals[pair[0]],
                            names.individuals[pair[1]],
                        ),
                        Axiom::Inclusion(ref empty, _) => {
                            Supposition::Empty(names.concept(arena, empty))
                        }
                        _ => unreachable!("{axiom} cannot be supposed"),
                    });
                }
                Truth(reasoner.is_possible(&suppositions)?)
            }
            Question::IsSubrole(sub, sup) => {
                let (sub, sup) = (names.role(arena, sub), names.role(arena, sup));
                Truth(reasoner.is_subrole(sub, sup)?)
            }
            Question::Example(ref c) => {
                let c = names.concept(arena, c);
                Truth(reasoner.example(c)?.is_some())
            }
        })
    }
}

impl Names {
    fn numbers(&self, found: &[Individual]) -> Answer {
        assert!(found.is_sorted_by(|a, b| a < b), "individuals are repeated or out of order");
        let all = 0..self.individuals.len();
        Answer::Individuals(all.filter(|&a| found.contains(&self.individuals[a])).collect())
    }
}

/// The positions of those of the classes that are in or above the groups.
fn above(hierarchy: &Hierarchy, classes: &[Class], groups: &[Group]) -> Vec<usize> {
    let ancestors = hierarchy.ancestors(groups);
    let is_above = |class| hierarchy.group(class).is_some_and(|g| ancestors.contains(&g));
    (0..classes.len()).filter(|&class| is_above(classes[class])).collect()
}

fn subsumers(hierarchy: &Hierarchy, classes: &[Class]) -> Vec<Option<Vec<usize>>> {
    let of = |&class: &Class| Some(above(hierarchy, classes, &[hierarchy.group(class)?]));
    classes.iter().map(of).collect()
}

/// With these properties, the subsumers of each class fix the whole hierarchy.
fn assert_well_formed(hierarchy: &Hierarchy, classes: &[Class]) {
    let mut listed = hierarchy.unsatisfiable().to_vec();
    assert!(listed.iter().all(|&class| hierarchy.group(class).is_none()), "⊥ has a group");
    for group in hierarchy.groups() {
        let (members, parents) = (hierarchy.members(group), hierarchy.parents(group));
        listed.extend(members);
        assert!(members.iter().all(|&class| hierarchy.group(class) == Some(group)), "stray member");
        assert!(group == Group::TOP || !members.is_empty() && !parents.is_empty(), "stray group");
        assert!(parents.iter().all(|&parent| parent < group), "a parent follows its child");
        assert_most_specific(hierarchy, parents);
        let mut children = hierarchy.children(group).to_vec();
        children.sort();
        let below = hierarchy.groups().filter(|&child| hierarchy.parents(child).contains(&group));
        assert!(below.eq(children), "children do not mirror parents");
    }
    listed.sort();
    assert!(listed.iter().map(|class| class.index()).eq(0..classes.len()), "a class is misplaced");
}

fn assert_most_specific(hierarchy: &Hierarchy, groups: &[Group]) {
    for &group in groups {
        let above = hierarchy.ancestors(&[group]);
        assert!(groups.iter().filter(|g| above.contains(g)).count() == 1, "a link is not direct");
    }
}
