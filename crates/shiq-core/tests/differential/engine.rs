//! The engine, driven through its public interface.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use shiq_core::{
    AxiomId, Class, Concept, Concepts, Error, Group, Hierarchy, Individual, KnowledgeBase, Monitor,
    Reasoner, Role, Supposition, Tuning,
};

use crate::question::{Answer, Question};
use crate::syntax::{ATTRIBUTES, Axiom, Expr, Ontology, Rel};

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

/// The engine's ids for an ontology's names.
pub struct Names {
    classes: Vec<Class>,
    /// The classes' concepts, and then the fresh name once a question has used it.
    concepts: Vec<Concept>,
    roles: Vec<Role>,
    pub individuals: Vec<Individual>,
}

impl Names {
    fn role(&mut self, arena: &mut Concepts, role: Rel) -> Role {
        if role.0 / 2 == self.roles.len() {
            self.roles.push(arena.fresh_role());
        }
        let name = self.roles[role.0 / 2];
        if role.0 % 2 == 1 { name.inverse() } else { name }
    }

    pub fn concept(&mut self, arena: &mut Concepts, concept: &Expr) -> Concept {
        match concept {
            Expr::Top => Concept::TOP,
            Expr::Name(name) => {
                if *name == self.concepts.len() {
                    self.concepts.push(arena.fresh_name());
                }
                self.concepts[*name]
            }
            Expr::Not(inner) => !self.concept(arena, inner),
            Expr::And(parts) | Expr::Or(parts) => {
                let parts: Vec<_> = parts.iter().map(|part| self.concept(arena, part)).collect();
                if matches!(concept, Expr::And(_)) { arena.and(parts) } else { arena.or(parts) }
            }
            Expr::Exists(role, filler)
            | Expr::Only(role, filler)
            | Expr::AtLeast(_, role, filler)
            | Expr::AtMost(_, role, filler) => {
                let (role, filler) = (self.role(arena, *role), self.concept(arena, filler));
                match *concept {
                    Expr::AtLeast(n, ..) => arena.at_least(n, role, filler),
                    Expr::AtMost(n, ..) => arena.at_most(n, role, filler),
                    Expr::Only(..) => arena.only(role, filler),
                    _ => arena.some(role, filler),
                }
            }
        }
    }

    fn individuals(&self, list: &[usize]) -> Vec<Individual> {
        list.iter().map(|&a| self.individuals[a]).collect()
    }
}

/// States the ontology, giving each axiom the id that `id` makes of its position.
pub fn translate(
    ontology: &Ontology,
    mirrored: bool,
    id: impl Fn(usize) -> AxiomId,
) -> (KnowledgeBase, Names) {
    fn ordered<T>(mirrored: bool, items: impl Iterator<Item = T>) -> Vec<T> {
        let items: Vec<T> = items.collect();
        if mirrored { items.into_iter().rev().collect() } else { items }
    }
    let mut kb = KnowledgeBase::new();
    let classes = ordered(mirrored, (0..ontology.classes).map(|_| kb.add_class()));
    let concepts = classes.iter().map(|&class| kb.concepts().class(class)).collect();
    let roles = (0..ontology.roles).map(|_| kb.concepts().fresh_role());
    let roles = ordered(mirrored, roles.map(|role| if mirrored { role.inverse() } else { role }));
    let individuals = ordered(mirrored, (0..ontology.individuals).map(|_| kb.add_individual()));
    let attributes = ordered(mirrored, (0..ATTRIBUTES).map(|_| kb.add_attribute()));
    let mut names = Names { classes, concepts, roles, individuals };
    for (position, axiom) in ordered(mirrored, ontology.axioms.iter().enumerate()) {
        let (id, arena) = (id(position), kb.concepts());
        match *axiom {
            Axiom::Inclusion(ref sub, ref sup) => {
                let (sub, sup) = (names.concept(arena, sub), names.concept(arena, sup));
                kb.add_inclusion(sub, sup, id);
            }
            Axiom::Equivalence(ref left, ref right) => {
                let sides = [left, right].map(|side| names.concept(arena, side));
                kb.add_equivalence(sides[usize::from(mirrored)], sides[usize::from(!mirrored)], id);
            }
            Axiom::Disjoint(ref list) => {
                let list: Vec<_> = list.iter().map(|c| names.concept(arena, c)).collect();
                kb.add_disjoint(&list, id);
            }
            Axiom::RoleInclusion(sub, sup) => {
                let (sub, sup) = (names.role(arena, sub), names.role(arena, sup));
                kb.add_role_inclusion(sub, sup, id);
            }
            Axiom::Transitive(role) => {
                let role = names.role(arena, role);
                kb.add_transitive(role, id);
            }
            Axiom::AttributeInclusion(sub, sup) => {
                kb.add_attribute_inclusion(attributes[sub], attributes[sup], id);
            }
            Axiom::FunctionalAttribute(p) => kb.add_functional_attribute(attributes[p], id),
            Axiom::Member(a, ref concept) => {
                let concept = names.concept(arena, concept);
                kb.assert_concept(names.individuals[a], concept, id);
            }
            Axiom::Related(a, role, b) => {
                let role = names.role(arena, role);
                kb.assert_role(names.individuals[a], role, names.individuals[b], id);
            }
            Axiom::Unrelated(a, role, b) => {
                let role = names.role(arena, role);
                kb.assert_not_role(names.individuals[a], role, names.individuals[b], id);
            }
            Axiom::Value { individual, attribute, value } => {
                kb.assert_value(names.individuals[individual], attributes[attribute], value, id);
            }
            Axiom::Same(ref list) => kb.assert_same(&names.individuals(list), id),
            Axiom::Different(ref list) => kb.assert_different(&names.individuals(list), id),
        }
    }
    (kb, names)
}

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
        Engine { reasoner, names }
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
        let Engine { reasoner, names } = self;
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
                let groups = names.classes.iter().map(|&class| hierarchy.group(class));
                let above = |group: Option<Group>| Some(names.above(&hierarchy, &[group?]));
                Answer::Subsumers(groups.chain([Some(Group::TOP)]).map(above).collect())
            }
            Question::Realize => {
                let (realization, hierarchy) = (reasoner.realize()?, reasoner.classify()?);
                let types = names.individuals.iter().map(|&a| {
                    let direct = realization.direct_types(a);
                    assert!(!direct.is_empty() && direct.is_sorted(), "malformed direct types");
                    assert_most_specific(&hierarchy, direct);
                    names.above(&hierarchy, direct)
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

    fn above(&self, hierarchy: &Hierarchy, groups: &[Group]) -> Vec<usize> {
        let ancestors = hierarchy.ancestors(groups);
        let is_above = |class| hierarchy.group(class).is_some_and(|g| ancestors.contains(&g));
        (0..self.classes.len()).filter(|&class| is_above(self.classes[class])).collect()
    }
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
