//! Warnings of likely mistakes in an ontology, which are looked for once the answer is written.
//!
//! The user's limits no longer end the run by then, and each search has a short time of its own, so
//! a warning can cost neither the answer nor a long wait.

use std::time::{Duration, Instant};

use log::Level;
use shiq_core::Monitor;
use shiq_owl::Ontology;
use shiq_owl::unstable::name_in_sentence;

const TIME: Duration = Duration::from_millis(500);

/// How many properties a warning names.
const NAMED: usize = 10;

/// Whether warnings are shown at all. If so, the time starts now.
fn begin(ontology: &mut Ontology) -> bool {
    ontology.set_monitor(Monitor::with_timeout(TIME));
    log::log_enabled!(Level::Warn)
}

/// This takes no time if the answer needed the hierarchy.
pub fn of_unsatisfiable_classes(ontology: &mut Ontology) {
    if !begin(ontology) {
        return;
    }
    match ontology.reasoner().classify().map(|hierarchy| hierarchy.unsatisfiable().len()) {
        Ok(0) => {}
        Ok(1) => log::warn!("1 class is unsatisfiable; `shiq explain` shows why"),
        Ok(count) => log::warn!("{count} classes are unsatisfiable; `shiq explain` shows why"),
        Err(_) => log::info!("the search for unsatisfiable classes was cut short"),
    }
}

pub fn of_empty_properties(ontology: &mut Ontology) {
    if !begin(ontology) {
        return;
    }
    let (start, mut iris) = (Instant::now(), Vec::new());
    let search = ontology.empty_properties().try_for_each(|iri| iri.map(|iri| iris.push(iri)));
    let ending = if search.is_ok() { "" } else { ", cut short" };
    log::info!("testing the properties: {:.1?}{ending}", start.elapsed());
    let count = iris.len();
    let named = Vec::from_iter(iris.into_iter().take(NAMED).map(str::to_owned));
    let names = Vec::from_iter(named.iter().map(|iri| name_in_sentence(ontology, iri))).join(", ");
    match count {
        0 => {}
        1 => log::warn!("the property {names} can relate nothing"),
        2..=NAMED => log::warn!("{count} properties can relate nothing: {names}"),
        _ => log::warn!("{count} properties can relate nothing, among them {names}"),
    }
}
