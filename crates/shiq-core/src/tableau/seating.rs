//! More pairwise `≠` nodes in an enumeration than it has members are a clash. A search finds that only by
//! trying every way to seat them, so a hard test counts them.

use rustc_hash::FxHashSet;

use super::enumerations::COMPARED;
use super::fact::FactId;
use super::node::{Mark, NodeId, State};
use super::{Step, Stop, Tableau};
use crate::tuning::Tuning;

/// When to count for all the waiting enumerations, whose turn may never come while merges are being tried.
/// That is each time the clashes have doubled, and then until a count finds nothing.
#[derive(Default)]
pub(super) struct Schedule {
    clashes: usize,
    is_due: bool,
}

impl Schedule {
    pub fn note_clash(&mut self, tuning: Tuning) {
        self.clashes += 1;
        self.is_due |=
            self.clashes >= tuning.clashes_before_learning && self.clashes.is_power_of_two();
    }

    pub fn is_due(&self) -> bool {
        self.is_due
    }
}

/// A node that may have to be one of an enumeration's members.
struct Guest {
    node: NodeId,
    mark: Mark,
    /// The enumeration in its label. None if it is dormant, and does not show that.
    fact: Option<FactId>,
}

impl Tableau<'_> {
    pub(super) fn review_seats(&mut self) -> Step {
        for at in 0..self.work.agenda.enumerations.waiting().len().min(COMPARED) {
            let enumeration = self.work.agenda.enumerations.waiting()[at];
            if self.view().is_unsettled(enumeration) && self.count_seats(enumeration)? {
                return Ok(());
            }
        }
        self.seating.is_due = false;
        Ok(())
    }

    /// Counts the nodes that share a mark's group with the enumeration's node. Its dormant siblings do not
    /// show whether they are in the enumeration, so those that could make too many are opened. Returns
    /// whether any was.
    pub(super) fn count_seats(&mut self, enumeration: FactId) -> Step<bool> {
        let forest = &self.work.forest;
        let (node, concept) = forest.concept_of(enumeration);
        let (own, seats) = (&forest[node], self.schema.concepts.against(concept).len());
        let groups = FxHashSet::from_iter(own.marks.iter().map(|mark| mark.group));
        let mut guests = Vec::new();
        for other in forest.nodes().take_while(|_| !groups.is_empty()) {
            let fact = forest.labelled(other, concept);
            let may_be_in = match forest[other].state {
                State::Pruned => false,
                State::Dormant if forest[other].parent() == own.parent() => own.birth.is_some(),
                _ => fact.is_some(),
            };
            let marks =
                forest[other].marks.iter().filter(|m| may_be_in && groups.contains(&m.group));
            guests.extend(marks.map(|&mark| Guest { node: other, mark, fact }));
        }
        guests.sort_by_key(|guest| (guest.mark.group, guest.mark.colour, guest.fact.is_none()));
        guests.dedup_by_key(|guest| (guest.mark.group, guest.mark.colour));
        guests.sort_by_key(|guest| (guest.mark.group, guest.fact.is_none()));
        let mut groups = guests.chunk_by(|a, b| a.mark.group == b.mark.group);
        let Some(crowd) = groups.find_map(|group| group.get(..=seats)) else { return Ok(false) };
        if crowd.iter().all(|guest| guest.fact.is_some()) {
            let reasons =
                crowd.iter().flat_map(|guest| guest.fact.into_iter().chain([guest.mark.fact]));
            return Err(Stop::Clash(reasons.collect()));
        }
        for guest in crowd.iter().filter(|guest| guest.fact.is_none()) {
            self.open_child(guest.node)?;
        }
        Ok(true)
    }
}
