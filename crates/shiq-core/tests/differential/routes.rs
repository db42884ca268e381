//! On knowledge bases too large for the plain tableau, the engine's routes to a fact agree:
//! classification and realization, single questions, and the consistency of a new knowledge base.

use std::time::Duration;

use crate::agreement::near_the_edge;
use crate::engine::{Engine, PATIENCE, Setup};
use crate::generate::Generator;
use crate::profiles::{Profile, dl, shiq};
use crate::question::{Answer, Case, Question};
use crate::random::Random;
use crate::shrink;
use crate::syntax::{Axiom, Expr, LITERALS, Ontology, and, has_literal};

fn is_consistent(ontology: &Ontology, patience: Duration) -> Result<bool, String> {
    let answer =
        Engine::new(ontology, Setup::AsStated, patience).answer(&Question::IsConsistent)?;
    Ok(answer == Answer::Truth(true))
}

/// Whether a new knowledge base that also has this axiom is inconsistent. The axiom may speak of
/// one more individual, which is anonymous.
fn refutes(ontology: &Ontology, axiom: Axiom, patience: Duration) -> Result<bool, String> {
    let mut extended = ontology.clone();
    extended.individuals += 1;
    extended.anonymous += 1;
    extended.axioms.push(axiom);
    Ok(!is_consistent(&extended, patience)?)
}

fn expect(engine: &mut Engine, question: &Question, wanted: &Answer) -> Result<(), String> {
    match engine.answer(question)? {
        found if found == *wanted => Ok(()),
        found => Err(format!("{question} is {found:?}, but another route says {wanted:?}")),
    }
}

/// What the bulk answers say about single questions.
fn implied_answers(case: &Case, bulk: &mut Engine) -> Result<Vec<(Question, bool)>, String> {
    let Ontology { classes, individuals, .. } = case.ontology;
    let mut implied = Vec::new();
    for question in &case.questions {
        match (question, bulk.answer(question)?) {
            (Question::Classify, Answer::Subsumers(subsumers)) => {
                for (sub, sup) in (0..classes).flat_map(|c| (0..classes).map(move |d| (c, d))) {
                    let holds = subsumers[sub].as_ref().is_none_or(|above| above.contains(&sup));
                    implied.push((Question::IsSubsumed(Expr::Name(sub), Expr::Name(sup)), holds));
                }
            }
            (Question::Realize, Answer::Types(types)) => {
                for (a, c) in (0..individuals).flat_map(|a| (0..classes).map(move |c| (a, c))) {
                    implied.push((Question::IsInstance(a, Expr::Name(c)), types[a].contains(&c)));
                }
            }
            (Question::Instances(c), Answer::Individuals(found)) => implied.extend(
                (0..individuals).map(|a| (Question::IsInstance(a, c.clone()), found.contains(&a))),
            ),
            (&Question::Related(a, role), Answer::Individuals(found)) => implied.extend(
                (0..individuals).map(|b| (Question::IsRelated(a, role, b), found.contains(&b))),
            ),
            (&Question::EntailedValues(a, p), Answer::Values(found)) => {
                let has =
                    |v| (Question::IsInstance(a, has_literal(p, v)), found.contains(&(v as usize)));
                implied.extend((0..LITERALS).map(has));
            }
            (_, Answer::Truth(holds)) => implied.push((question.clone(), holds)),
            _ => {}
        }
    }
    Ok(implied)
}

fn compare(case: &Case, patience: Duration) -> Result<(), String> {
    let ontology = &case.ontology;
    let mut bulk = Engine::new(ontology, Setup::AsStated, patience);
    let mut implied = implied_answers(case, &mut bulk)?;
    for setup in [Setup::Arithmetic, Setup::Mirrored] {
        let mut other = Engine::new(ontology, setup, patience);
        for question in case.questions.iter().rev() {
            expect(&mut other, question, &bulk.answer(question)?)
                .map_err(|fault| format!("{setup:?}: {fault}"))?;
        }
    }
    // This one never classifies or realizes, so it cannot look its answers up.
    let mut single = Engine::new(ontology, Setup::AsStated, patience);
    Random::new(0).shuffle(&mut implied);
    for (question, holds) in &implied {
        expect(&mut single, question, &Answer::Truth(*holds))?;
    }
    let sample = |truth| implied.iter().filter(move |entry| entry.1 == truth).take(12);
    for (question, holds) in sample(true).chain(sample(false)) {
        let denial = match question.clone() {
            Question::IsSubsumed(sub, sup) => Axiom::Member(ontology.individuals, and(sub, !sup)),
            Question::IsInstance(a, concept) => Axiom::Member(a, !concept),
            Question::IsRelated(a, role, b) => Axiom::Unrelated(a, role, b),
            _ => continue,
        };
        if refutes(ontology, denial.clone(), patience)? != *holds {
            return Err(format!("{question} is {holds}, but not by stating {denial}"));
        }
    }
    Ok(())
}

fn check_seeds(profiles: &[Profile], seeds: std::ops::Range<u64>, wanted: fn(&Profile) -> bool) {
    let with_profile = |seed| (seed, &profiles[seed as usize % profiles.len()]);
    for (seed, profile) in seeds.map(with_profile).filter(|(_, profile)| wanted(profile)) {
        let mut generator = Generator::new(profile, seed);
        let refuted = |ontology: &Ontology| is_consistent(ontology, PATIENCE) == Ok(false);
        for ontology in near_the_edge(&generator.ontology, refuted) {
            let case = Case { ontology, questions: generator.questions() };
            if let Err(fault) = compare(&case, PATIENCE) {
                shrink::report(&format!("{}, seed {seed}", profile.name), case, fault, compare);
            }
        }
    }
}

#[test]
fn routes_to_a_fact_agree_on_larger_knowledge_bases() {
    check_seeds(&shiq::LARGE, 0..30, |_| true);
}

#[test]
fn dl_routes_to_a_fact_agree_on_larger_knowledge_bases() {
    check_seeds(&dl::LARGE, 0..12, |_| true);
}

#[test]
#[ignore = "takes minutes"]
fn routes_to_a_fact_agree_on_many_larger_knowledge_bases() {
    check_seeds(&shiq::LARGE, 30..3000, Profile::is_selected);
    check_seeds(&dl::LARGE, 12..1500, Profile::is_selected);
}
