//! Sorts the blank nodes of a pattern by what can be their witness.
//!
//! Only assertions give values and annotations, so a blank node that has nothing else is matched
//! like a variable, as long as no merge by choice is needed and no restriction gives values. So is
//! one in the place of a class or a property. Any other may be an unnamed element.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Atom, End, Predicate, replace};
use crate::Error;
use crate::model::vocabulary as v;
use crate::sparql::cells::Cell;
use crate::sparql::plan::Variable;
use crate::sparql::view::{Relation, View};

/// Makes one blank node of two that are `owl:sameAs`.
pub fn unify_the_same(view: &View, atoms: &mut [Atom]) {
    let blank = |end: End| end.blank(view);
    for at in 0..atoms.len() {
        if let (Some([Relation::Same]), [Some(kept), Some(gone)]) =
            (atoms[at].relations(), atoms[at].ends.map(blank))
        {
            replace(atoms, gone, End::Variable(kept));
            atoms[at].predicate = Predicate::Given(vec![Relation::Type]);
            atoms[at].ends[1] = End::Given(Cell::Stored(v::OWL_THING));
        }
    }
}

/// Whether some blank node must be an individual, and also something that no individual is.
pub fn confuse_sorts(view: &mut View, atoms: &[Atom]) -> Result<bool, Error> {
    let as_individuals = atoms.iter().flat_map(|atom| match atom.relations() {
        _ if is_about_names(atom) => &[],
        Some([Relation::Type | Relation::Data(_)]) => &atom.ends[..1],
        Some([Relation::Role(_) | Relation::Same]) => &atom.ends[..],
        _ => &[],
    });
    let individuals: FxHashSet<Variable> =
        as_individuals.filter_map(|end| end.blank(view)).collect();
    for atom in atoms {
        let is_individual =
            atom.ends.map(|end| end.variable().is_some_and(|v| individuals.contains(&v)));
        let possible: Vec<Cell> = match (atom.relations(), is_individual) {
            (Some([Relation::Data(_)]), [_, true]) => Vec::new(),
            (Some([Relation::Type]), [_, true]) => view.names.all_classes().collect(),
            (Some([Relation::Schema(_)]), [true, _] | [_, true]) => {
                view.predicates().into_iter().chain(view.names.all_classes()).collect()
            }
            (Some(note @ [Relation::Annotation(_)]), [_, true]) => {
                view.pairs(note, [None; 2])?.into_iter().map(|pair| pair[1]).collect()
            }
            _ => continue,
        };
        view.note_reasoning();
        if possible.into_iter().all(|cell| view.names.individual(cell).is_none()) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The atoms that a join answers, and the connected groups of those that need rolling up.
pub fn separate<'p>(
    view: &View,
    mut atoms: Vec<Atom<'p>>,
) -> Result<(Vec<Atom<'p>>, Vec<Vec<Atom<'p>>>), Error> {
    let blank = |end: End| end.blank(view);
    let mut elements = FxHashSet::default();
    let mut occurrences: FxHashMap<Variable, Vec<usize>> = FxHashMap::default();
    for (index, atom) in atoms.iter_mut().enumerate() {
        let blanks = atom.ends.map(blank);
        if blanks != [None, None] {
            let is_element = elements_of(view, atom)?;
            elements.extend((0..2).filter(|&end| is_element[end]).filter_map(|end| blanks[end]));
            blanks.iter().flatten().for_each(|&b| occurrences.entry(b).or_default().push(index));
        }
    }
    let is_element = |end| blank(end).is_some_and(|blank| elements.contains(&blank));
    let is_in_tree = |atom: &Atom| atom.ends.into_iter().any(is_element);
    for atom in atoms.iter().filter(|atom| is_in_tree(atom)) {
        let is_reused = blank(atom.ends[1]).is_some_and(|value| occurrences[&value].len() > 1);
        let sort = match atom.relations() {
            Some([Relation::Data(_) | Relation::Annotation(_), ..]) if is_reused => "a value",
            _ if is_about_names(atom)
                || is_reused && atom.relations() == Some(&[Relation::Type]) =>
            {
                "a class or a property"
            }
            _ => continue,
        };
        let cause = format!("a blank node that is {sort} is tied to one that may be unnamed");
        return Err(view.plan.refusal(cause + "; make it a variable"));
    }
    let (mut is_taken, mut trees) = (vec![false; atoms.len()], Vec::new());
    for first in (0..atoms.len()).filter(|&index| is_in_tree(&atoms[index])) {
        let (mut tree, mut pending) = (Vec::new(), vec![first]);
        while let Some(index) = pending.pop() {
            if !std::mem::replace(&mut is_taken[index], true) {
                tree.push(atoms[index].clone());
                let blanks = atoms[index].ends.into_iter().filter_map(blank);
                pending.extend(blanks.filter_map(|blank| occurrences.remove(&blank)).flatten());
            }
        }
        trees.extend((!tree.is_empty()).then_some(tree));
    }
    atoms.retain(|atom| !is_in_tree(atom));
    Ok((atoms, trees))
}

/// Which ends of an atom with a blank node must be reasoned about. Settles how a punned property is
/// read, so that the atom is left with one role, or with values alone.
fn elements_of(view: &View, atom: &mut Atom) -> Result<[bool; 2], Error> {
    let is_literal =
        |end| matches!(end, End::Given(c) if view.cells.get(c).is_some_and(|t| t.is_literal()));
    if let Predicate::Given(relations) = &mut atom.predicate
        && is_literal(atom.ends[1])
    {
        relations.retain(|relation| !matches!(relation, Relation::Role(_)));
    }
    let place = match atom.relations() {
        _ if is_about_names(atom) => return Ok([false; 2]),
        Some([Relation::Type]) => return Ok([true, false]),
        Some([Relation::Same]) => return Ok([true; 2]),
        Some([] | [Relation::Annotation(_)]) => return Ok([false; 2]),
        Some([Relation::Role(_)]) => return Ok([true; 2]),
        Some(&[data @ Relation::Data(_), ..]) => {
            return Ok([view.may_need_merges || view.restricted(data).is_some(); 2]);
        }
        Some([Relation::Role(_), ..]) => "with a property that has both individuals and values",
        Some(_) => "with owl:differentFrom",
        None => "with a path that uses |, *, +, ? or !",
    };
    Err(view
        .plan
        .refusal(format!("a blank node cannot be answered exactly {place}; make it a variable")))
}

/// Whether the atom's subject is a class or a property.
fn is_about_names(atom: &Atom) -> bool {
    match atom.relations() {
        Some([Relation::Type]) => {
            atom.ends[1].given().and_then(Cell::name).is_some_and(v::is_structural_class)
        }
        relations => matches!(relations, Some([Relation::Schema(_), ..])),
    }
}
