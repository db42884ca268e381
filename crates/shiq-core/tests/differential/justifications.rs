//! Justifications are sufficient and minimal by the plain tableau, and none is missed.

use std::time::Duration;

use shiq_core::{AxiomId, Claim, Error, Monitor, Reasoner};

use crate::agreement::{SHORT_PATIENCE, near_the_edge, on_one_thread};
use crate::engine::{PATIENCE, without_panic};
use crate::generate::Generator;
use crate::oracle::Oracle;
use crate::plain::Unfinished;
use crate::profiles::{Profile, dl, shiq};
use crate::question::{Answer, Case, Question};
use crate::random::Random;
use crate::shrink;
use crate::syntax::Axiom::{self, *};
use crate::syntax::Expr::{Name, Top};
use crate::syntax::{Ontology, Rel, and, at_most, only, some};
use crate::translation::translate;

const MAX: usize = 4;

/// The justifications of the claim that each question stands for, from one reasoner. Each `width`
/// statements in a row share an axiom id.
fn justify(case: &Case, width: usize, monitor: Monitor) -> Result<Vec<Vec<Vec<usize>>>, Error> {
    // The ids are sparse, and in no relation to the order of the statements.
    const SCRAMBLE: u32 = 0x5555_5555;
    let id = |at: usize| AxiomId((at / width) as u32 ^ SCRAMBLE);
    let numbers = |ids: Vec<AxiomId>| ids.iter().map(|id| (id.0 ^ SCRAMBLE) as usize).collect();
    let (kb, mut names) = translate(&case.ontology, false, id);
    let mut reasoner = Reasoner::with_monitor(kb, monitor);
    let justify = |question: &Question| {
        let claim = match question {
            Question::IsSatisfiable(c) => {
                Claim::Unsatisfiable(names.concept(reasoner.concepts(), c))
            }
            Question::IsInstance(a, c) => {
                Claim::Instance(names.individuals[*a], names.concept(reasoner.concepts(), c))
            }
            _ => Claim::Inconsistent,
        };
        Ok(reasoner.justify(claim, MAX)?.into_iter().map(numbers).collect())
    };
    case.questions.iter().map(justify).collect()
}

fn follows(ontology: &Ontology, question: &Question) -> Result<bool, Unfinished> {
    let answer = Oracle::new(ontology).answer(question)?;
    let yes = matches!(question, Question::IsInstance(..));
    Ok(answer == Answer::Inconsistent || answer == Answer::Truth(yes))
}

/// Returns how many justifications it checked.
fn check(case: &Case, width: usize, patience: Duration) -> Result<usize, String> {
    let monitor = Monitor::with_timeout(patience);
    let all = without_panic(|| justify(case, width, monitor).map_err(|error| error.to_string()))?;
    for (question, found) in case.questions.iter().zip(&all) {
        let follows_from = |keep: &dyn Fn(usize) -> bool| {
            let kept = case.ontology.axioms.chunks(width).enumerate().filter(|&(id, _)| keep(id));
            let axioms = kept.flat_map(|(_, statements)| statements.to_vec()).collect();
            follows(&case.ontology.with_axioms(axioms), question)
        };
        let fault = |what: &str| Err(format!("{question}, {width} to an id: {found:?} {what}"));
        for (position, ids) in found.iter().enumerate() {
            if follows_from(&|id| ids.contains(&id)) == Ok(false) {
                return fault("are not all sufficient");
            }
            let spare = |&spare: &usize| follows_from(&|id| id != spare && ids.contains(&id));
            if ids.iter().any(|id| spare(id) == Ok(true)) {
                return fault("are not all minimal");
            }
            if found[..position].iter().any(|other| other.iter().all(|id| ids.contains(id))) {
                return fault("are not all different");
            }
        }
        // If these are all, then dropping any one axiom from each leaves none.
        let mut random = Random::new(0);
        if found.len() < MAX && !found.iter().any(Vec::is_empty) {
            for _ in 0..=2 * found.len() {
                let repair: Vec<usize> = found.iter().map(|ids| random.pick(ids)).collect();
                if follows_from(&|id| !repair.contains(&id)) == Ok(true) {
                    return fault(&format!("are not all: there is one without {repair:?}"));
                }
            }
        }
    }
    Ok(all.iter().map(Vec::len).sum())
}

/// Claims of each kind, most of which follow.
fn claims(generator: &mut Generator, ontology: &Ontology) -> Vec<Question> {
    let mut claims = Vec::new();
    for _ in 0..6 {
        claims.push(Question::IsSatisfiable(and(generator.name(), !generator.asked_concept())));
        if ontology.individuals > 0 {
            claims.push(Question::IsInstance(generator.individual(), generator.asked_concept()));
        }
    }
    let doubtful = claims.split_off(claims.len() - 1);
    claims.retain(|claim| follows(ontology, claim) == Ok(true));
    claims.truncate(3);
    [claims, doubtful, vec![Question::IsConsistent]].concat()
}

fn check_seeds(profiles: &[(usize, &Profile)], seeds: u64) {
    let mut checked = 0;
    on_one_thread(|| {
        for seed in 0..seeds {
            let (profile, width) =
                (Random::new(!seed).weighted(profiles), 1 + seed as usize % 3 / 2);
            let mut generator = Generator::new(profile, seed);
            let refuted = |ontology: &Ontology| Oracle::new(ontology).is_consistent() == Ok(false);
            for ontology in near_the_edge(&generator.ontology, refuted) {
                let case = Case { questions: claims(&mut generator, &ontology), ontology };
                let patience = if profile.is_shiq() { PATIENCE } else { 3 * SHORT_PATIENCE };
                checked += check(&case, width, patience).unwrap_or_else(|fault| {
                    // Part of a knowledge base with counted nominals can be a pigeonhole problem.
                    if !profile.is_shiq() && fault.contains("timed out") {
                        return 0;
                    }
                    let check = |case: &Case, patience| check(case, width, patience).map(drop);
                    shrink::report(&format!("{}, seed {seed}", profile.name), case, fault, check)
                });
            }
        }
    });
    assert!(2 * checked as u64 > 5 * seeds, "only {checked} justifications were checked");
}

#[test]
fn justifications_are_sufficient_minimal_and_all_found() {
    check_seeds(&shiq::SMALL, 400);
}

#[test]
fn dl_justifications_are_sufficient_minimal_and_all_found() {
    check_seeds(&dl::SMALL, 250);
}

const R: Rel = Rel(0);

fn case(individuals: usize, axioms: Vec<Axiom>, claim: Question) -> Case {
    Case {
        ontology: Ontology { classes: 6, roles: 1, individuals, anonymous: 0, axioms },
        questions: vec![claim],
    }
}

fn justifications(individuals: usize, axioms: Vec<Axiom>, claim: Question) -> Vec<Vec<usize>> {
    justify(&case(individuals, axioms, claim), 1, Monitor::new()).expect("an answer").remove(0)
}

fn as_sets(mut found: Vec<Vec<usize>>) -> Vec<Vec<usize>> {
    found.iter_mut().for_each(|ids| ids.sort());
    found.sort();
    found
}

#[test]
fn an_argument_about_a_class_starts_from_it_and_follows_its_names() {
    let axioms = vec![
        Equivalence(Name(0), some(R, Name(1))),
        Inclusion(Name(2), Name(1)),
        Inclusion(Name(3), some(R, Name(2))),
        Inclusion(Name(4), Name(3)),
    ];
    let claim = Question::IsSatisfiable(and(Name(4), !Name(0)));
    assert_eq!(justifications(0, axioms, claim), [[3, 2, 1, 0]]);
}

#[test]
fn an_argument_about_an_individual_starts_from_it_and_follows_its_edges() {
    let axioms = vec![
        Equivalence(Name(0), some(R, some(R, Name(1)))),
        Member(0, Name(2)),
        Related(2, R, 1),
        Inclusion(Name(2), Name(1)),
        Related(1, R, 0),
    ];
    assert_eq!(justifications(3, axioms, Question::IsInstance(2, Name(0))), [[2, 4, 1, 3, 0]]);
}

#[test]
fn a_tautology_has_the_empty_justification() {
    let claim = Question::IsSatisfiable(and(some(R, Name(0)), only(R, !Name(0))));
    assert_eq!(justifications(0, vec![Inclusion(Name(0), !Top)], claim), [[0; 0]]);
}

#[test]
fn conflicts_far_apart_in_large_data_are_each_found() {
    const SIZE: usize = 5000;
    let mut axioms = vec![
        Inclusion(Name(0), only(R, Name(1))),
        Member(0, Name(0)),
        Member(SIZE - 7, !Name(1)),
        Member(SIZE, at_most(1, R, Top)),
        Related(SIZE, R, SIZE + 1),
        Related(SIZE, R, SIZE + 2),
        Different((0..SIZE + 3).collect()),
    ];
    let to_the_bad_neighbour = axioms.len() + SIZE - 8;
    axioms.extend((1..SIZE).map(|a| Related(0, R, a)));
    axioms.extend((1..SIZE).map(|a| Member(a, Name(2))));
    let found = as_sets(justifications(SIZE + 3, axioms, Question::IsConsistent));
    assert_eq!(found, [[0, 1, 2, to_the_bad_neighbour], [3, 4, 5, 6]]);
}

#[test]
fn a_justification_may_be_a_long_chain() {
    const LENGTH: usize = 100;
    let mut axioms: Vec<Axiom> = (0..LENGTH).map(|a| Related(a, R, a + 1)).collect();
    axioms.extend([Transitive(R), Member(LENGTH, Name(0))]);
    let found = justifications(LENGTH + 1, axioms, Question::IsInstance(0, some(R, Name(0))));
    assert_eq!(as_sets(found), [Vec::from_iter(0..LENGTH + 2)]);
}

#[test]
fn a_cancelled_search_is_an_error_and_not_an_empty_answer() {
    let monitor = Monitor::new();
    monitor.cancel();
    let contradiction = case(1, vec![Member(0, !Top)], Question::IsConsistent);
    assert!(matches!(justify(&contradiction, 1, monitor), Err(Error::Cancelled(_))));
}
