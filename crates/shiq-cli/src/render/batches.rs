//! Listing the individuals in the order of their IRIs, however many there are.
//!
//! They are first dealt into batches, each of which comes wholly before the next. A batch and its
//! text fit in the cache, and only a few are held with their IRIs at a time.

use rayon::prelude::*;
use shiq_core::Individual;
use shiq_owl::Ontology;

use super::sort_by_iri;

/// One IRI in this many is a sample.
const SAMPLED: usize = 251;
/// The batches are cut at about this many samples each.
const SAMPLES_IN_BATCH: usize = 32;
/// How many IRIs one thread deals at a time.
const HAND: usize = 1 << 13;

pub fn individuals_by_iri(ontology: &Ontology) -> impl Iterator<Item = (Individual, &str)> {
    let iri = |a| ontology.individual_iri(a).expect("only named individuals are listed");
    in_order(|| ontology.individuals(), iri)
}

fn in_order<'a, T: Copy + Send + Sync, I: Iterator<Item = (T, &'a str)>>(
    items: impl Fn() -> I,
    iri: impl Fn(T) -> &'a str,
) -> impl Iterator<Item = (T, &'a str)> {
    let mut batches = deal(items).into_iter();
    let sort_some = move || {
        let next = batches.by_ref().take(4 * rayon::current_num_threads());
        let mut next: Vec<Vec<_>> =
            next.map(|batch| batch.into_iter().map(|item| (item, iri(item))).collect()).collect();
        next.par_iter_mut().for_each(|batch| sort_by_iri(batch));
        (!next.is_empty()).then_some(next)
    };
    std::iter::from_fn(sort_some).flatten().flatten()
}

fn deal<'a, T: Copy + Sync, I: Iterator<Item = (T, &'a str)>>(
    items: impl Fn() -> I,
) -> Vec<Vec<T>> {
    let mut samples = Vec::from_iter(items().step_by(SAMPLED));
    sort_by_iri(&mut samples);
    // Copied, so that they lie close together.
    let cuts = samples.iter().step_by(SAMPLES_IN_BATCH).skip(1);
    let cuts = Vec::from_iter(cuts.map(|sample| Box::<str>::from(sample.1)));
    let mut batches = vec![Vec::new(); cuts.len() + 1];
    let mut items = items();
    loop {
        let next = Vec::from_iter(items.by_ref().take(4 * rayon::current_num_threads() * HAND));
        if next.is_empty() {
            return batches;
        }
        let places: Vec<_> = next.par_chunks(HAND).map(|hand| places(hand, &cuts)).collect();
        for (&(item, _), &place) in next.iter().zip(places.iter().flatten()) {
            let batch = &mut batches[place];
            // Doubling would waste a third of the memory.
            if batch.len() == batch.capacity() {
                batch.reserve_exact(batch.len() / 8 + 64);
            }
            batch.push(item);
        }
    }
}

/// For each IRI, how many cuts are at or before it. In most files that is as for the one before.
fn places<T>(items: &[(T, &str)], cuts: &[Box<str>]) -> Vec<usize> {
    let mut place = 0;
    let find = |&(_, iri): &(T, &str)| {
        let is_passed = |cut: &str| cut <= iri;
        if place > 0 && !is_passed(&cuts[place - 1])
            || cuts.get(place).is_some_and(|cut| is_passed(cut))
        {
            place = cuts.partition_point(|cut| is_passed(cut));
        }
        place
    };
    items.iter().map(find).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_batches_together_are_in_order() {
        for (count, step) in [(0, 1), (1, 1), (100_000, 1), (100_000, 7919)] {
            let iris = Vec::from_iter((0..count).map(|at| format!("urn:{}", at * step % count)));
            let items = || iris.iter().map(String::as_str).enumerate();
            let mut expected = Vec::from_iter(items());
            expected.sort_by_key(|item| item.1);
            assert!(in_order(items, |at| &iris[at]).eq(expected));
        }
    }
}
