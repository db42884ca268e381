//! The engine gives the plain tableau's answers, however it is set up.

use std::fmt::{self, Display, Formatter};
use std::time::Duration;

use crate::engine::{Engine, PATIENCE, Setup, without_panic};
use crate::generate::Generator;
use crate::oracle::Oracle;
use crate::profiles::{Profile, dl, rules, shiq};
use crate::question::{Answer, Case};
use crate::random::Random;
use crate::shrink;
use crate::syntax::Ontology;

#[derive(Default)]
struct Tally {
    knowledge_bases: usize,
    inconsistent: usize,
    /// Knowledge bases on which the plain tableau left some question open.
    unfinished: usize,
    questions: usize,
    open_questions: usize,
    /// Knowledge bases on which the engine ran out of time too.
    too_hard: usize,
}

impl Display for Tally {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Tally {
            knowledge_bases,
            inconsistent,
            unfinished,
            questions,
            open_questions,
            too_hard,
        } = self;
        write!(f, "{knowledge_bases} knowledge bases ({inconsistent} inconsistent); ")?;
        write!(f, "the plain tableau did not finish {unfinished} of them, ")?;
        write!(f, "leaving {open_questions} of {questions} questions open; ")?;
        write!(f, "the engine did not finish {too_hard} of those")
    }
}

/// The engine's time where it may run out.
pub const SHORT_PATIENCE: Duration = Duration::from_secs(1);

/// Where the plain tableau does not finish, the engine's first answer stands in for it. Counted nominals
/// state pigeonhole problems in a few axioms, so beyond SHIQ the engine may then run out of time too.
fn compare(
    profile: &Profile,
    case: &Case,
    patience: Duration,
    tally: &mut Tally,
) -> Result<(), String> {
    let mut oracle = Oracle::new(&case.ontology);
    let mut expected: Vec<Option<(&str, Answer)>> = (case.questions.iter())
        .map(|question| Some(("the plain tableau", oracle.answer(question).ok()?)))
        .collect();
    let open = expected.iter().filter(|answer| answer.is_none()).count();
    tally.knowledge_bases += 1;
    tally.inconsistent += usize::from(oracle.is_consistent() == Ok(false));
    tally.unfinished += usize::from(open > 0);
    tally.questions += expected.len();
    tally.open_questions += open;
    let may_run_out = open > 0 && !profile.is_shiq();
    let patience = if may_run_out { patience.min(SHORT_PATIENCE) } else { patience };
    for setup in [Setup::AsStated, Setup::Arithmetic, Setup::Mirrored, Setup::Whole] {
        let mut agenda: Vec<_> = case.questions.iter().zip(&mut expected).collect();
        if setup == Setup::Mirrored {
            agenda.reverse();
        }
        let outcome = without_panic(|| {
            let mut engine = Engine::new(&case.ontology, setup, patience);
            for (question, expected) in agenda {
                let found = engine.answer(question)?;
                let (source, wanted) = expected.get_or_insert_with(|| ("AsStated", found.clone()));
                if found != *wanted {
                    return Err(format!("{question} is {found:?}, but {source} says {wanted:?}"));
                }
            }
            Ok(())
        });
        if may_run_out && outcome.as_ref().is_err_and(|fault| fault.contains("timed out")) {
            tally.too_hard += 1;
            break;
        }
        outcome.map_err(|fault| format!("{setup:?}: {fault}"))?;
    }
    Ok(())
}

/// The ontology if it is not known to be inconsistent. Otherwise its shortest inconsistent prefix,
/// whose clash is hard to find, and then the same for the ontology without that prefix's last
/// axiom. So the last of the list has a model, and as a rule only just.
pub fn near_the_edge(
    ontology: &Ontology,
    mut is_inconsistent: impl FnMut(&Ontology) -> bool,
) -> Vec<Ontology> {
    let (mut found, mut rest) = (Vec::new(), ontology.clone());
    while is_inconsistent(&rest) {
        let prefix = |length: usize| rest.with_axioms(rest.axioms[..length].to_vec());
        let lengths: Vec<usize> = (0..rest.axioms.len()).collect();
        let shortest = lengths.partition_point(|&length| !is_inconsistent(&prefix(length)));
        if found.is_empty() {
            found.push(prefix(shortest));
        }
        rest.axioms.remove(shortest - 1);
    }
    found.push(rest);
    found
}

fn check_seed(profile: &Profile, seed: u64, tally: &mut Tally) {
    let mut generator = Generator::new(profile, seed);
    let refuted = |ontology: &Ontology| Oracle::new(ontology).is_consistent() == Ok(false);
    for ontology in near_the_edge(&generator.ontology, refuted) {
        let case = Case { ontology, questions: generator.questions() };
        if let Err(fault) = compare(profile, &case, PATIENCE, tally) {
            let check =
                |case: &Case, patience| compare(profile, case, patience, &mut Tally::default());
            shrink::report(&format!("{}, seed {seed}", profile.name), case, fault, check);
        }
    }
}

/// Handing such small jobs to other threads would cost more than doing them.
pub fn on_one_thread(work: impl FnOnce() + Send) {
    rayon::ThreadPoolBuilder::new().num_threads(1).build().expect("a thread").install(work);
}

fn check_profile(profile: &Profile, seeds: u64) {
    let mut tally = Tally::default();
    on_one_thread(|| (0..seeds).for_each(|seed| check_seed(profile, seed, &mut tally)));
    println!("{}: {tally}", profile.name);
    assert!(tally.open_questions * 10 < tally.questions, "too little was compared: {tally}");
    assert!(tally.too_hard * 10 < tally.knowledge_bases, "too many time-outs: {tally}");
}

macro_rules! agreement {
    ($($name:ident: $profile:path, $seeds:literal;)*) => {$(
        #[test]
        fn $name() {
            check_profile(&$profile, $seeds);
        }
    )*};
}

agreement! {
    answers_agree_on_every_form_of_axiom: shiq::MIXED, 500;
    answers_agree_on_qualified_counting: shiq::COUNTING, 400;
    answers_agree_on_overlapping_qualifiers: shiq::PARTITIONS, 300;
    answers_agree_where_merges_are_choices: shiq::CROWDED, 1500;
    answers_agree_where_blocks_break: shiq::UNBLOCKING, 1000;
    answers_agree_on_transitive_roles_and_role_cycles: shiq::TRANSITIVE, 400;
    answers_agree_where_blocking_must_be_pairwise: shiq::BLOCKING, 600;
    answers_agree_where_models_are_infinite: shiq::INFINITE, 300;
    answers_agree_on_nested_definitions: shiq::DEFINITIONS, 400;
    answers_agree_on_cyclic_definitions: shiq::CYCLIC, 300;
    answers_agree_where_the_search_must_backjump: shiq::BRANCHING, 400;
    answers_agree_on_horn_schemas: shiq::HORN, 400;
    answers_agree_on_parts_and_wholes: shiq::PARTS, 300;
    answers_agree_where_successors_merge: shiq::FUNCTIONAL, 400;
    answers_agree_on_sameness_and_difference: shiq::IDENTITY, 500;
    answers_agree_on_every_relation: shiq::RELATIONS, 1200;
    answers_agree_on_tens_of_individuals: shiq::DATA, 100;
    answers_agree_on_horn_data: shiq::HORN_DATA, 100;
    answers_agree_on_data_that_must_merge: shiq::MERGING_DATA, 100;
    dl_answers_agree_on_nominals_with_inverses_and_counting: dl::NOMINALS, 200;
    dl_answers_agree_on_full_enumerations: dl::SEATING, 100;
    dl_answers_agree_on_counted_nominals: dl::COUNTED_NOMINALS, 200;
    dl_answers_agree_on_nominals_under_large_numbers: dl::LARGE_NUMBERS, 60;
    dl_answers_agree_on_has_value_over_tens_of_individuals: dl::HAS_VALUE, 40;
    dl_answers_agree_on_nominals_in_questions_only: dl::ASKED_NOMINALS, 150;
    dl_answers_agree_on_chains: dl::CHAINS, 150;
    dl_answers_agree_on_horn_chains: dl::HORN_CHAINS, 150;
    dl_answers_agree_on_parts_under_chains: dl::CHAINED_PARTS, 150;
    dl_answers_agree_on_loops_and_disjoint_roles: dl::LOOPS, 200;
    dl_answers_agree_on_small_data_ranges: dl::VALUES, 150;
    dl_answers_agree_on_values_of_tens_of_individuals: dl::VALUE_DATA, 40;
    dl_answers_agree_on_keys_by_cases: dl::KEYS, 150;
    dl_answers_agree_on_rules_by_cases: rules::RULES, 150;
    dl_answers_agree_on_rules_with_nominals: rules::NOMINAL_RULES, 100;
    dl_answers_agree_on_rules_over_paths: rules::PATH_RULES, 100;
    dl_answers_agree_on_rules_with_values: rules::VALUE_RULES, 100;
    dl_answers_agree_on_horn_rules: rules::HORN_RULES, 100;
    dl_answers_agree_on_a_horn_mix: dl::HORN_MIX, 150;
    dl_answers_agree_on_a_mix_of_everything: dl::EVERYTHING, 150;
}

#[test]
#[ignore = "takes minutes: see the top of main.rs"]
fn long_run_finds_no_difference() {
    let setting = |name: &str, default: usize| match std::env::var(name) {
        Ok(text) => text.parse().unwrap_or_else(|_| panic!("{name} must be a whole number")),
        Err(_) => default,
    };
    let (first, count) = (setting("SHIQ_SEED", 1_000_000) as u64, setting("SHIQ_COUNT", 200_000));
    let all = shiq::SMALL.into_iter().chain(dl::SMALL);
    let profiles: Vec<_> = all.filter(|(_, profile)| profile.is_selected()).collect();
    assert!(!profiles.is_empty(), "SHIQ_PROFILE is part of no profile's name");
    let (mut seed, mut tally) = (first, Tally::default());
    on_one_thread(|| {
        while tally.knowledge_bases < count {
            check_seed(Random::new(!seed).weighted(&profiles), seed, &mut tally);
            seed += 1;
        }
    });
    println!("seeds {first}..{seed}: {tally}");
}
