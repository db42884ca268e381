//! Which of the stated and the inferred axioms are written.
//!
//! ROBOT's steps are: empty the ontology if a new one is wanted; add each inference that no option
//! excludes; remove the redundant subclass axioms. An axiom with annotations is never the same as one
//! without, so it is neither a duplicate nor removed.

use rustc_hash::{FxHashMap, FxHashSet};
use shiq_core::{AxiomId, Group, Hierarchy};
use shiq_syntax::write::Header;

use super::{Axiom, Edition, Kept, Release, Tautologies, is_own};
use crate::Ontology;
use crate::model::{Kind, Node, Shapes, Term, Terms, vocabulary as v};

pub(super) fn select<'a>(
    release: &Release,
    ontology: &'a mut Ontology,
    hierarchy: &Hierarchy,
    mut inferred: Vec<Axiom>,
) -> Edition<'a> {
    let mark = release.annotates.then(|| {
        let terms = &mut ontology.terms;
        let operands =
            [terms.iri(&format!("{}is_inferred", v::OBO_IN_OWL)), terms.string_literal("true", "")];
        terms.compound(Kind::Annotation, &operands)
    });
    let mut stated =
        Vec::from_iter(ontology.axioms.iter(&ontology.terms).filter_map(|(id, axiom)| {
            let is_kept = match release.kept {
                Kept::Everything => true,
                Kept::Annotations => axiom.kind == Kind::AnnotationAssertion,
                Kept::Nothing => false,
            };
            (is_kept && is_own(ontology, id)).then_some(id)
        }));
    exclude(release, ontology, &stated, &mut inferred);
    merge(release, ontology, mark, &mut stated, &mut inferred);
    if release.removes_redundant {
        let is_redundant = |axiom: Node| is_redundant(ontology, hierarchy, axiom);
        let Ontology { terms, axioms, .. } = &*ontology;
        inferred.retain(|axiom| mark.is_some() || !is_redundant(axiom.node()));
        let removed = stated.extract_if(.., |id| {
            is_redundant(axioms.get(terms, *id)) && axioms.annotations(terms, id.0).is_empty()
        });
        let removed = Vec::from_iter(removed);
        warn_of_losses(ontology, &removed, &stated, &inferred);
    }
    let terms = &mut ontology.terms;
    let added = Vec::from_iter(inferred.into_iter().map(|axiom| {
        let plain = terms.compound(axiom.kind, &axiom.operands);
        mark.map_or(plain, |mark| terms.compound(Kind::Annotated, &[plain, mark]))
    }));
    let mut header = Header::unmerged(terms, &ontology.documents);
    header.imports.retain(|_| release.kept == Kept::Everything);
    Edition { ontology, header, stated, added }
}

/// Drops the inferences that the options exclude for what they name.
fn exclude(release: &Release, ontology: &Ontology, stated: &[AxiomId], inferred: &mut Vec<Axiom>) {
    use Kind::*;
    let stated = stated.iter().take_while(|_| release.excludes_external);
    let declared: FxHashSet<Term> = (stated.map(|&id| ontology.axioms.get(&ontology.terms, id)))
        .filter(|axiom| axiom.kind == Class)
        .map(|axiom| axiom.operands[0])
        .collect();
    inferred.retain(|axiom| {
        let is_external = release.excludes_external
            && matches!(axiom.kind, SubClassOf | EquivalentClasses | DisjointClasses)
            && !axiom.operands.iter().any(|class| declared.contains(class));
        let is_about_thing = (release.excludes_thing || release.excludes_duplicates)
            && axiom.operands.contains(&v::OWL_THING);
        !(is_external || is_about_thing || is_among(release.excluded_tautologies, axiom.node()))
    });
}

/// Whether an inference is one of the tautologies. One between names needs a top or a bottom entity.
fn is_among(tautologies: Tautologies, Node { kind, operands }: Node) -> bool {
    use Kind::*;
    let is_top =
        |name| matches!(name, v::OWL_THING | v::OWL_TOP_OBJECT_PROPERTY | v::OWL_TOP_DATA_PROPERTY);
    let is_end =
        |name| is_top(name) || name == v::OWL_NOTHING || v::is_top_or_bottom_property(name);
    let is_bottom = |name| is_end(name) && !is_top(name);
    match (kind, operands) {
        _ if tautologies == Tautologies::None => false,
        (SubClassOf, &[sub, sup]) => is_bottom(sub) || is_top(sup),
        (ClassAssertion | ObjectPropertyAssertion | DataPropertyAssertion, _) => {
            is_top(operands[0])
        }
        _ if tautologies == Tautologies::Structural => false,
        (SubObjectPropertyOf | SubDataPropertyOf, &[sub, sup]) => is_bottom(sub) || is_top(sup),
        (DisjointClasses, _) => operands.contains(&v::OWL_NOTHING),
        _ => operands.iter().all(|&name| is_end(name)),
    }
}

/// Leaves each axiom in one of the lists, once. An inference that gets the `mark` takes the place
/// of the same axiom without annotations.
fn merge(
    release: &Release,
    ontology: &Ontology,
    mark: Option<Term>,
    stated: &mut Vec<AxiomId>,
    inferred: &mut Vec<Axiom>,
) {
    let Ontology { terms, axioms, .. } = ontology;
    let (mut shapes, kinds) =
        (Shapes::new(terms), FxHashSet::from_iter(inferred.iter().map(|axiom| axiom.kind)));
    let (mut duplicates, mut written, mut plain) =
        (FxHashSet::default(), FxHashSet::default(), Vec::new());
    let comparable = axioms.iter(terms).take_while(|_| release.kept == Kept::Everything);
    for (id, axiom) in comparable.filter(|(_, axiom)| kinds.contains(&axiom.kind)) {
        let (key, is_own) = (shapes.of_compound(axiom.kind, axiom.operands), is_own(ontology, id));
        match (axioms.annotations(terms, id.0), mark) {
            ([], _) if release.excludes_duplicates => _ = duplicates.insert(key),
            ([], None) if is_own => _ = written.insert(key),
            ([], Some(_)) if is_own => plain.push((id, key)),
            (&[only], Some(mark)) if is_own && shapes.of(only) == shapes.of(mark) => {
                written.insert(key);
            }
            _ => {}
        }
    }
    let mut seen = FxHashSet::default();
    inferred.retain(|axiom| {
        let key = shapes.of_compound(axiom.kind, &axiom.operands);
        let is_written = written.contains(&key);
        !duplicates.contains(&key) && seen.insert(key) && !is_written
    });
    let replaced =
        FxHashSet::from_iter(plain.iter().filter(|it| seen.contains(&it.1)).map(|it| it.0));
    stated.retain(|id| !replaced.contains(id));
}

/// Whether the axiom puts a class below a named class that is not one of its direct superclasses.
fn is_redundant(ontology: &Ontology, hierarchy: &Hierarchy, axiom: Node) -> bool {
    let (Kind::SubClassOf, &[sub, sup]) = (axiom.kind, axiom.operands) else { return false };
    let group = |class| match ontology.terms.unwrapped(class) {
        v::OWL_THING => Some(Group::TOP),
        class if class.is_iri() => hierarchy.group(ontology.signature.class(class)?),
        _ => None,
    };
    sub != v::OWL_THING
        && group(sub)
            .zip(group(sup))
            .is_some_and(|(sub, sup)| !hierarchy.parents(sub).contains(&sup))
}

/// ROBOT calls an axiom redundant by what follows from the input, which may need that very axiom.
/// This warns of those for which no path of named superclasses is left.
fn warn_of_losses(ontology: &Ontology, removed: &[AxiomId], stated: &[AxiomId], added: &[Axiom]) {
    let Ontology { terms, axioms, .. } = ontology;
    if removed.is_empty() || !log::log_enabled!(log::Level::Warn) {
        return;
    }
    let imported = axioms.compounds(terms).filter(|&(id, _)| !is_own(ontology, id)).map(|it| it.1);
    let own = stated.iter().map(|&id| axioms.get(terms, id)).chain(added.iter().map(Axiom::node));
    let above = superclasses(terms, imported.chain(own));
    let pairs = removed.iter().map(|&id| axioms.get(terms, id).operands);
    let mut lost =
        pairs.map(|pair| [0, 1].map(|at| terms.unwrapped(pair[at]))).filter(|&[sub, sup]| {
            let (mut seen, mut pending) = (FxHashSet::default(), vec![sub, v::OWL_THING]);
            while let Some(class) = pending.pop() {
                if class == sup {
                    return false;
                }
                pending
                    .extend(above.get(&class).into_iter().flatten().filter(|&&c| seen.insert(c)));
            }
            true
        });
    if let Some(pair) = lost.next() {
        let [sub, sup] = pair.map(|class| ontology.name_in_syntax(terms.text(class)));
        let others = match lost.count() {
            0 => String::new(),
            count => format!(" The same goes for {count} more."),
        };
        log::warn!(
            "`{sub} SubClassOf {sup}` is removed as redundant, as ROBOT removes it, but it may no \
            longer follow from the output.{others} To lose nothing, pass \
            `--axiom-generators 'SubClass EquivalentClass'` or `--remove-redundant-subclass-axioms false`."
        );
    }
}

/// The names that the axioms put each class below, alone or in an intersection.
fn superclasses<'a>(
    terms: &Terms,
    axioms: impl Iterator<Item = Node<'a>>,
) -> FxHashMap<Term, Vec<Term>> {
    let mut above: FxHashMap<Term, Vec<Term>> = FxHashMap::default();
    let mut link = |sub: Term, sup: Term| {
        let is_intersection = terms.kind(sup) == Some(Kind::ObjectIntersectionOf);
        let parts = if is_intersection { terms.node(sup).operands } else { &[sup][..] };
        above.entry(sub).or_default().extend(parts);
    };
    for Node { kind, operands } in axioms {
        match kind {
            Kind::SubClassOf => link(operands[0], operands[1]),
            Kind::EquivalentClasses => {
                let ring = operands.iter().zip(operands.iter().cycle().skip(1));
                ring.for_each(|(&sub, &sup)| link(sub, sup));
            }
            _ => {}
        }
    }
    above
}
