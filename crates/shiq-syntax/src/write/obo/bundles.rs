//! The clauses that read back as several axioms, and so can be written only where all of those are
//! stated without annotations.

use rustc_hash::{FxHashMap, FxHashSet};

use super::text::quoted;
use super::{Clauses, Stanzas};
use crate::model::vocabulary::{OBO, OBO_IN_OWL};
use crate::model::{Kind, Term, vocabulary as v};
use crate::write::held::Statement;

#[derive(Default)]
pub struct Bundles {
    /// The header's `subsetdef` and `synonymtypedef` clauses.
    pub definitions: Vec<(&'static str, String)>,
    pub alternative_ids: Vec<Clauses>,
    /// The entities of which an `alt_id` says all that an identifier alone would.
    pub merged: FxHashSet<Term>,
    /// The positions of the axioms that these clauses stand for.
    pub covered: FxHashSet<usize>,
}

impl Bundles {
    pub fn find(stanzas: &Stanzas, axioms: &[Statement]) -> Bundles {
        let plain = axioms.iter().enumerate().filter(|(_, (_, notes))| notes.is_empty());
        let mut bundles = Bundles::default();
        let plain = Vec::from_iter(plain.map(|(at, (axiom, _))| (at, axiom.kind, axiom.operands)));
        bundles.define_properties(stanzas, &plain);
        bundles.merge_terms(stanzas, &plain);
        bundles
    }

    fn define_properties(&mut self, stanzas: &Stanzas, axioms: &[(usize, Kind, &[Term])]) {
        let mut defined = FxHashMap::default();
        for &(at, kind, operands) in axioms {
            if let (Kind::SubAnnotationPropertyOf, &[property, parent]) = (kind, operands) {
                match stanzas.terms.text(parent).strip_prefix(OBO_IN_OWL) {
                    Some("SubsetProperty") => {
                        defined.insert([v::RDFS_COMMENT, property], ("subsetdef", at))
                    }
                    Some("SynonymTypeProperty") => {
                        defined.insert([v::RDFS_LABEL, property], ("synonymtypedef", at))
                    }
                    _ => None,
                };
            }
        }
        for &(at, kind, operands) in axioms {
            if let (Kind::AnnotationAssertion, &[property, subject, value]) = (kind, operands)
                && let Some((tag, inclusion)) = defined.remove(&[property, subject])
                && let Some((id, text)) = stanzas.reference(subject).zip(stanzas.string(value))
            {
                self.definitions.push((tag, format!("{id} {}", quoted(text))));
                self.covered.extend([at, inclusion]);
            }
        }
    }

    /// An `alt_id` also says that its entity is obsolete, was merged, and has this successor.
    fn merge_terms(&mut self, stanzas: &Stanzas, axioms: &[(usize, Kind, &[Term])]) {
        let iri = |space, local| stanzas.terms.find_iri(&format!("{space}{local}"));
        let [replaced_by, reason, merger] =
            ["IAO_0100001", "IAO_0000231", "IAO_0000227"].map(|local| iri(OBO, local));
        let [alternative, id] = ["hasAlternativeId", "id"].map(|local| iri(OBO_IN_OWL, local));
        let (mut successions, mut aliases) = (Vec::new(), FxHashMap::default());
        let (mut facts, mut described) = (FxHashMap::default(), FxHashSet::default());
        for &(at, kind, operands) in axioms.iter().take_while(|_| alternative.is_some()) {
            let (Kind::AnnotationAssertion, &[property, subject, value]) = (kind, operands) else {
                continue;
            };
            if Some(property) == replaced_by {
                successions.push((at, subject, value));
            } else if Some(property) == alternative {
                aliases.extend(stanzas.string(value).map(|text| ((subject, text), at)));
            } else if property == v::OWL_DEPRECATED && stanzas.is_true(value)
                || [Some(property), Some(value)] == [reason, merger]
            {
                facts.insert((subject, Some(property)), at);
            } else if property == v::RDFS_LABEL || Some(property) == id {
                described.insert(subject);
            }
        }
        for (succession, old, new) in successions {
            if let Some((kind, id)) = stanzas.entities.get(&old)
                && stanzas.id(*kind, new).is_some()
                && let Some(&obsolete) = facts.get(&(old, Some(v::OWL_DEPRECATED)))
                && let Some(&why) = facts.get(&(old, reason))
                && let Some(alias) = aliases.remove(&(new, id.as_str()))
            {
                let values = vec![id.clone()];
                self.alternative_ids.push(Clauses { subject: new, tag: "alt_id", values });
                self.covered.extend([alias, why]);
                // An entity with a stanza of its own says there that it is obsolete.
                if !described.contains(&old) {
                    self.covered.extend([succession, obsolete]);
                    self.merged.insert(old);
                }
            }
        }
    }
}
