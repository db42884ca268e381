//! Containment, checked by writing the frozen query and the denials as a new ontology.

use super::parse;
use super::patterns::{Node, assigned, markers, text};
use super::world::{CLASSES, ROLES, World};
use crate::tests::generator::Random;
use crate::tests::seeds;
use crate::{Containment, Error, Logic};

/// Any graph at all, over variables and names.
fn conjunction(random: &mut Random, atoms: usize) -> Vec<[String; 3]> {
    let term = |random: &mut Random| random.pick(&["?x", "?x", "?y", "?y", "?z", "?w", ":a"]);
    let mut triples = vec![["?x", "a", "owl:Thing"], ["?y", "a", "owl:Thing"]];
    triples.extend((0..atoms).map(|_| match random.below(12) {
        0..4 => [term(random), "a", random.pick(&CLASSES)],
        4 => [term(random), "owl:sameAs", term(random)],
        _ => [term(random), random.pick(&ROLES), term(random)],
    }));
    triples.into_iter().map(|triple| triple.map(str::to_owned)).collect()
}

fn frozen(triples: &[[String; 3]]) -> String {
    let assertions = triples.iter().map(|[s, p, o]| match &**p {
        "a" => format!("ClassAssertion({o} {s})"),
        "owl:sameAs" => format!("SameIndividual({s} {o})"),
        _ => format!("ObjectPropertyAssertion({p} {s} {o})"),
    });
    assertions.collect::<String>().replace('?', ":")
}

fn union(head: &str, branches: &[Vec<[String; 3]>]) -> String {
    let branches: Vec<_> =
        branches.iter().map(|branch| format!("{{ {} }}", text(branch))).collect();
    format!("SELECT {head} {{ {} }}", branches.join(" UNION "))
}

#[test]
fn containment_holds_just_when_no_choice_of_denials_has_a_model() {
    compare(World::new);
}

#[test]
fn so_it_does_beyond_shiq_unless_keys_leave_it_open() {
    compare(World::beyond_shiq);
}

fn compare(new_world: fn(&mut Random) -> World) {
    let mut outcomes = [0, 0];
    for seed in seeds(200) {
        let random = &mut Random(seed);
        let world = new_world(random);
        let contained: Vec<_> = (0..1 + random.below(2)).map(|_| conjunction(random, 6)).collect();
        let (head, answer) = random.pick(&[
            ("?x ?y", [":x", ":y"]),
            ("?x (?x AS ?u)", [":x", ":x"]),
            ("?y (:b AS ?u)", [":y", ":b"]),
        ]);
        let assignment = [("?x", answer[0]), ("?y", answer[1])];
        let (mut containing, mut choices) = (Vec::new(), vec![String::new()]);
        for _ in 0..1 + random.below(3) {
            let trees: Vec<_> =
                (0..1 + random.below(2)).map(|_| Node::new(random, 2, false)).collect();
            let mut triples = conjunction(random, 0);
            trees.iter().for_each(|tree| drop(tree.write("?e", &mut triples)));
            containing.push(triples);
            let denials = || trees.iter().map(|tree| tree.denial(&assignment));
            choices =
                choices.iter().flat_map(|chosen| denials().map(move |d| d + chosen)).collect();
        }
        let markers = markers(
            &world,
            &["?x", "?y", ":a", ":b", ":c"].map(|term| assigned(term, &assignment)),
        );
        let expected = contained.iter().all(|branch| {
            choices
                .iter()
                .all(|denials| !world.is_consistent_with(&(frozen(branch) + denials + &markers)))
        });
        let (sub, sup) = (union(head, &contained), union("?x ?y", &containing));
        let found = match world.load("").containment(&parse(&sub), &parse(&sup)) {
            // The frozen query has names, so it is only a `yes` that keys can leave open.
            Err(Error::UnsupportedQuery { .. }) if expected && world.axioms.contains("HasKey") => {
                continue;
            }
            found => found.unwrap(),
        };
        assert_eq!(
            matches!(found, Containment::Holds),
            expected,
            "seed {seed}:\n{sub}\n{sup}\n{}",
            world.axioms
        );
        outcomes[usize::from(expected)] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 30), "{outcomes:?}");
}

#[test]
fn a_query_of_any_shape_is_contained_in_each_part_of_itself() {
    for seed in seeds(100) {
        let random = &mut Random(seed);
        let (world, whole) = (World::new(random), conjunction(random, 8));
        let [sub, sup] = [&whole[..], &whole[..5 + random.below(6)]]
            .map(|triples| union("?x", &[triples.to_vec()]));
        let found = world.load("").containment(&parse(&sub), &parse(&sup));
        assert!(matches!(found, Ok(Containment::Holds)), "seed {seed}: {found:?}\n{sub}\n{sup}");
    }
}

#[test]
fn with_no_axioms_a_cyclic_query_is_answered_as_a_homomorphism_says_or_is_refused() {
    let (world, mut outcomes) =
        (World { axioms: String::new(), values: Vec::new(), logic: Logic::Shiq }, [0, 0]);
    let (terms, is_plain) =
        (["?x", "?y", "?z", "?w", ":a"], |t: &[String; 3]| t[1] != "owl:sameAs");
    for seed in seeds(200) {
        let random = &mut Random(seed);
        let [sub, sup]: [Vec<_>; 2] =
            [24, 3].map(|atoms| conjunction(random, atoms).into_iter().filter(is_plain).collect());
        let maps_into_sub = |code: usize| {
            let images =
                [("?y", terms[code % 5]), ("?z", terms[code / 5 % 5]), ("?w", terms[code / 25])];
            let mapped =
                sup.iter().map(|t| t.each_ref().map(|term| assigned(term, &images).to_owned()));
            mapped.into_iter().all(|triple| triple[2] == "owl:Thing" || sub.contains(&triple))
        };
        let expected = (0..125).any(maps_into_sub);
        let queries =
            [&sub, &sup].map(|triples| parse(&union("?x", std::slice::from_ref(triples))));
        match world.load("").containment(&queries[0], &queries[1]) {
            Ok(found) => {
                assert_eq!(matches!(found, Containment::Holds), expected, "seed {seed}");
                outcomes[usize::from(expected)] += 1;
            }
            Err(error) => {
                assert!(!expected && matches!(error, Error::UnsupportedQuery { .. }), "seed {seed}")
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > 20), "{outcomes:?}");
}
