//! Tests each direct inference of one consistent version in another.
//!
//! Classes that are equivalent in both versions form a *block*, and one test serves a pair of
//! blocks. So a large group of equivalent classes costs its square only if it is reported.

use rustc_hash::FxHashMap;
use shiq_core::{Error, Group};

use super::Inferred;
use super::ancestry::Ancestry;
use super::change::{Change, ChangeKind, Entity};
use crate::Ontology;
use crate::model::{Term, vocabulary as v};

/// Where a class is in the other version.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    In(Group),
    Unsatisfiable,
    /// No axiom there limits it, so it is directly below `⊤`, and no satisfiable class is below it.
    Absent,
}

#[derive(Clone, Copy)]
struct Member {
    /// Its group in this version, unless it is unsatisfiable.
    group: Option<Group>,
    place: Place,
    iri: Term,
}

impl Member {
    fn entity(&self) -> Entity {
        Entity { iri: self.iri, is_in_both: self.place != Place::Absent }
    }

    fn shares_block_with(&self, other: &Member) -> bool {
        (self.group, self.place) == (other.group, other.place) && self.place != Place::Absent
    }
}

type Block<'a> = &'a [Member];

pub(super) struct Comparison<'a> {
    own: (&'a Ontology, &'a Inferred),
    other: (&'a Ontology, &'a Inferred),
    /// Of the other version.
    ancestry: Ancestry<'a>,
    changes: Vec<Change>,
}

impl<'a> Comparison<'a> {
    pub fn new(own: (&'a Ontology, &'a Inferred), other: (&'a Ontology, &'a Inferred)) -> Self {
        Comparison { own, other, ancestry: Ancestry::new(&other.1.hierarchy), changes: Vec::new() }
    }

    /// In no particular order.
    pub fn changes(mut self) -> Result<Vec<Change>, Error> {
        let members = self.members();
        let (unsatisfiable, satisfiable) =
            members.split_at(members.partition_point(|member| member.group.is_none()));
        for class in unsatisfiable.iter().filter(|class| class.place != Place::Unsatisfiable) {
            let entities = [Some(class.entity()), None];
            self.changes.push(Change { kind: ChangeKind::Unsatisfiable, entities });
        }
        let blocks = Vec::from_iter(satisfiable.chunk_by(Member::shares_block_with));
        // No group is empty, as `owl:Thing` is a member, so a group's index is its position here.
        let groups = Vec::from_iter(blocks.chunk_by(|a, b| a[0].group == b[0].group));
        self.compare_classes(&groups)?;
        self.compare_types(&groups)?;
        Ok(self.changes)
    }

    /// This version's classes and `owl:Thing`, by group and then by place.
    fn members(&self) -> Vec<Member> {
        let ((ontology, own), (other_ontology, other)) = (self.own, self.other);
        let named = ontology.signature.classes.iter().map(|&(class, iri)| {
            let place = match self.in_other(iri).and_then(|i| other_ontology.signature.class(i)) {
                Some(class) => other.hierarchy.group(class).map_or(Place::Unsatisfiable, Place::In),
                None => Place::Absent,
            };
            Member { group: own.hierarchy.group(class), place, iri }
        });
        let thing =
            Member { group: Some(Group::TOP), place: Place::In(Group::TOP), iri: v::OWL_THING };
        let mut members = Vec::from_iter(named.chain([thing]));
        members.sort_unstable_by_key(|member| (member.group, member.place));
        members
    }

    fn in_other(&self, iri: Term) -> Option<Term> {
        self.other.0.terms.find_iri(self.own.0.terms.text(iri))
    }

    /// Whether, in the other version, what is in all of `groups` is in the class at `place`.
    fn is_within(&mut self, groups: &[Group], place: Place) -> bool {
        matches!(place, Place::In(upper) if self.ancestry.is_any_below(groups, upper))
    }

    fn compare_classes(&mut self, groups: &[&[Block]]) -> Result<(), Error> {
        let (ontology, Inferred { hierarchy, .. }) = self.own;
        for (group, blocks) in hierarchy.groups().zip(groups) {
            ontology.monitor.check()?;
            for (at, block) in blocks.iter().enumerate() {
                for earlier in &blocks[..at] {
                    self.add_pairs(ChangeKind::Equivalent, earlier, block);
                }
                let there = match block[0].place {
                    Place::In(group) => group,
                    Place::Absent => Group::TOP,
                    Place::Unsatisfiable => continue,
                };
                for parent in hierarchy.parents(group).iter().flat_map(|p| groups[p.index()]) {
                    if !self.is_within(&[there], parent[0].place) {
                        self.add_pairs(ChangeKind::Subclass, block, parent);
                    }
                }
            }
        }
        Ok(())
    }

    fn add_pairs(&mut self, kind: ChangeKind, firsts: Block, seconds: Block) {
        for first in firsts.iter().map(Member::entity) {
            let pairs = seconds.iter().map(|second| Change::between(kind, first, second.entity()));
            self.changes.extend(pairs);
        }
    }

    fn compare_types(&mut self, groups: &[&[Block]]) -> Result<(), Error> {
        let ((ontology, own), (other_ontology, other)) = (self.own, self.other);
        // Millions of individuals have a few sets of types between them.
        let mut missing = FxHashMap::default();
        for (individual, iri) in ontology.signature.named_individuals() {
            ontology.monitor.check()?;
            let twin = self.in_other(iri).and_then(|iri| other_ontology.signature.individual(iri));
            let there = twin.map_or(&[Group::TOP][..], |twin| other.realization.direct_types(twin));
            let here = own.realization.direct_types(individual);
            let classes: &Vec<Entity> = missing.entry((here, there)).or_insert_with(|| {
                let blocks = here.iter().flat_map(|group| groups[group.index()]);
                let lacking = blocks.filter(|block| !self.is_within(there, block[0].place));
                lacking.copied().flatten().map(Member::entity).collect()
            });
            let individual = Entity { iri, is_in_both: twin.is_some() };
            let types = classes.iter().map(|&c| Change::between(ChangeKind::Type, individual, c));
            self.changes.extend(types);
        }
        Ok(())
    }
}
