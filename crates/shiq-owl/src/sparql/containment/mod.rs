//! Containment of unions of conjunctive queries under the ontology.
//!
//! Each branch of the contained query is frozen into individuals, with no unique names. It is
//! contained just when the frozen answer satisfies the other query in every model.

mod branches;
mod refute;
mod translate;
mod values;

use shiq_core::{AxiomId, Concept, Individual, KnowledgeBase, Reasoner, Role};

use self::refute::{Outcome, Refuter};
use self::translate::Translator;
use super::Query;
use super::plan::{Binds, Plan, Variable};
use crate::explain::{Detail, ExtraNames, Topic, View};
use crate::model::Term;
use crate::{Error, Example, Ontology};

/// Whether every answer to one query is an answer to another.
#[derive(Clone, Debug)]
pub enum Containment {
    /// It is, whatever data is added to the ontology.
    Holds,
    /// The ontology allows this situation, in which the first query's own variables are an answer
    /// to it, and not to the second.
    CounterExample(Example),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Argument {
    Variable(Variable),
    Individual(Individual),
}

#[derive(Clone, Copy, Debug)]
enum Atom {
    Class(Argument, Concept),
    Role(Argument, Role, Argument),
    Same(Argument, Argument),
}

/// A conjunctive query.
#[derive(Clone, Debug)]
struct Conjunction {
    head: Vec<Argument>,
    atoms: Vec<Atom>,
}

impl Conjunction {
    fn arguments(&mut self) -> impl Iterator<Item = &mut Argument> {
        let in_atoms = self.atoms.iter_mut().flat_map(|atom| match atom {
            Atom::Class(a, _) => [Some(a), None],
            Atom::Role(a, _, b) | Atom::Same(a, b) => [Some(a), Some(b)],
        });
        self.head.iter_mut().chain(in_atoms.flatten())
    }

    fn substitute(&mut self, old: Argument, new: Argument) {
        self.arguments().filter(|argument| **argument == old).for_each(|argument| *argument = new);
    }

    /// What must hold for this to be an answer, with no variable left in an equality.
    fn answering(&self, answer: &[Argument]) -> Conjunction {
        let equalities = self.head.iter().zip(answer).map(|(&own, &given)| Atom::Same(own, given));
        let atoms = equalities.chain(self.atoms.iter().copied()).collect();
        let mut body = Conjunction { head: Vec::new(), atoms };
        for position in 0..body.atoms.len() {
            if let Atom::Same(old @ Argument::Variable(_), new)
            | Atom::Same(new, old @ Argument::Variable(_)) = body.atoms[position]
            {
                body.substitute(old, new);
            }
        }
        body.atoms.retain(|atom| !matches!(atom, Atom::Same(a, b) if a == b));
        body
    }
}

impl Ontology {
    /// Whether, in every model of the ontology, each answer to `sub` is an answer to `sup`.
    /// Everything is contained under an inconsistent ontology.
    ///
    /// Both are unions of conjunctive queries. The selected variables pair up by position, and the
    /// others are existential.
    ///
    /// ```
    /// use shiq_owl::{Containment, Loader, Query};
    ///
    /// let mut ontology = Loader::new().load_bytes("band.ofn", "Prefix(:=<urn:band:>) Ontology(
    ///     SubClassOf(:Oboist ObjectSomeValuesFrom(:plays :Reed)))")?;
    /// let oboists = Query::parse("a.rq", "PREFIX : <urn:band:> SELECT ?x { ?x a :Oboist }")?;
    /// let players = Query::parse("b.rq", "PREFIX : <urn:band:> SELECT ?x { ?x :plays ?y }")?;
    /// assert!(matches!(ontology.containment(&oboists, &players)?, Containment::Holds));
    /// assert!(matches!(ontology.containment(&players, &oboists)?, Containment::CounterExample(_)));
    /// # Ok::<(), shiq_owl::Error>(())
    /// ```
    pub fn containment(&mut self, sub: &Query, sup: &Query) -> Result<Containment, Error> {
        self.decide_containment(sub, sup, Detail::Whole)
    }

    pub(crate) fn decide_containment(
        &mut self,
        sub: &Query,
        sup: &Query,
        detail: Detail,
    ) -> Result<Containment, Error> {
        let (sub, sup) = (&sub.plan, &sup.plan);
        let [own, other] = [sub, sup].map(|plan| plan.selected.as_ref().map_or(0, Vec::len));
        if own != other {
            let cause = format!(
                "it selects {other} variables and {} selects {own}, but they pair up by position",
                sub.file
            );
            return Err(Error::unreadable(&sup.file, cause));
        }
        if self.signature.has_rules {
            return Err(sup.refusal(RULES));
        }
        let needs = values::needs(self, [sub, sup]);
        let are_restrictions = needs.is_some();
        self.provide(needs.unwrap_or_default())?;
        let mut translator = Translator::new(self, [sub, sup]);
        translator.values.are_restrictions = are_restrictions;
        let (contained, containing) = (translator.union(sub)?, translator.union(sup)?);
        let translation = translator.finish(sup)?;
        let mut undecided = None;
        for branch in contained {
            let decide = |add: &dyn Fn(&mut KnowledgeBase) -> Individual| {
                let mut names = translation.individuals.clone();
                let (kb, frozen) =
                    freeze(translation.kb.clone(), branch.clone(), sub, &mut names, add);
                let reasoner = Reasoner::with_monitor(kb, self.monitor.clone());
                let refuter = Refuter::new(reasoner, frozen);
                let individuals = refuter.individuals.clone();
                refuter.decide(&containing).map(|outcome| (outcome, (names, individuals)))
            };
            let (mut outcome, mut names) = decide(&KnowledgeBase::add_anonymous_individual)?;
            // Keys bind only names, so a counter-example must survive naming the variables.
            if matches!(outcome, Outcome::Refuted(_)) && !self.signature.keys.is_empty() {
                (outcome, names) = decide(&KnowledgeBase::add_individual)?;
                if !matches!(outcome, Outcome::Refuted(_)) {
                    undecided = Some(KEYS);
                    continue;
                }
            }
            match outcome {
                Outcome::Entailed => {}
                Outcome::Refuted(_) if translation.has_few_values => undecided = Some(FEW_VALUES),
                Outcome::Refuted(model) => {
                    let (names, individuals) = names;
                    let roles =
                        translation.roles.iter().map(|(role, iri)| (*role, self.terms.iri(iri)));
                    let extra = ExtraNames {
                        individuals: names.into_iter().collect(),
                        roles: roles.collect(),
                    };
                    let topic = Topic { individuals, ..self.topic_of(&containing, &extra) };
                    let example = View::new(self, topic, detail).example(self, &model, &extra);
                    return Ok(Containment::CounterExample(example));
                }
                Outcome::Undecided => undecided = Some(CYCLIC),
            }
        }
        undecided.map_or(Ok(Containment::Holds), |cause| Err(sup.refusal(cause)))
    }

    /// What the containing query looks for around an answer.
    fn topic_of(&mut self, containing: &[Conjunction], extra: &ExtraNames) -> Topic {
        let Ontology { signature, reasoner, .. } = self;
        let property = |role: Role| -> Option<Term> {
            let own = signature.roles.iter().find(|entry| *entry.1 == role);
            own.map(|entry| *entry.0).or_else(|| extra.roles.get(&role).copied())
        };
        let mut topic = Topic::default();
        for Conjunction { head, atoms } in containing {
            let is_given = |a| matches!(a, Argument::Individual(_)) || head.contains(&a);
            let links = atoms.iter().filter(|atom| matches!(atom, Atom::Role(..)));
            topic.depth = topic.depth.max(links.count());
            for &atom in atoms {
                match atom {
                    Atom::Class(a, concept) if head.first() == Some(&a) => {
                        let mut classes = signature.classes.iter();
                        let class = classes.find(|c| reasoner.concepts().class(c.0) == concept);
                        topic.classes.extend(class.map(|class| (class.1, None)));
                    }
                    Atom::Role(a, role, b) => {
                        let (a, role, b) =
                            if role.is_inverse() { (b, role.inverse(), a) } else { (a, role, b) };
                        for (from, to, is_backwards) in [(a, b, false), (b, a, true)] {
                            let step = property(role).filter(|_| is_given(from) || !is_given(to));
                            topic.steps.extend(step.map(|property| (property, is_backwards)));
                        }
                    }
                    _ => {}
                }
            }
        }
        topic.steps.sort_unstable();
        topic.steps.dedup();
        topic
    }
}

const CYCLIC: &str = "the variables that are not selected do not form a tree, \
    and neither a match nor a counter-example was found; selecting one on the cycle would cut it";

const KEYS: &str = "it does not follow where the variables stand for things with no name, \
    but the ontology has keys, which may make it follow for named individuals";

const RULES: &str = "containment is not decided under rules, \
    since they apply to a variable only where it stands for a named individual";

const FEW_VALUES: &str = "it compares the values of a data property whose range is finite, \
    so containment could follow by counting them";

/// Asserts the branch of new individuals, which are added to `names`.
fn freeze(
    mut kb: KnowledgeBase,
    mut branch: Conjunction,
    plan: &Plan,
    names: &mut Vec<(Individual, String)>,
    add: &dyn Fn(&mut KnowledgeBase) -> Individual,
) -> (KnowledgeBase, Conjunction) {
    let mut frozen = rustc_hash::FxHashMap::default();
    for argument in branch.arguments() {
        let Argument::Variable(variable) = *argument else { continue };
        *argument = Argument::Individual(*frozen.entry(variable).or_insert_with(|| {
            let individual = add(&mut kb);
            if let Some((name, Binds::Name)) = plan.variables.get(variable) {
                names.push((individual, format!("?{name}")));
            }
            individual
        }));
    }
    for &atom in &branch.atoms {
        use Argument::Individual as Frozen;
        match atom {
            Atom::Class(Frozen(a), concept) => kb.assert_concept(a, concept, AxiomId::SUPPOSED),
            Atom::Role(Frozen(a), role, Frozen(b)) => kb.assert_role(a, role, b, AxiomId::SUPPOSED),
            Atom::Same(Frozen(a), Frozen(b)) => kb.assert_same(&[a, b], AxiomId::SUPPOSED),
            _ => unreachable!("every variable is frozen"),
        }
    }
    (kb, branch)
}
