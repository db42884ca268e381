//! The class hierarchy, or a part of it, for people: as a tree or a graph.

use std::collections::HashSet;
use std::io::{self, Write};

use shiq_core::{Class, Group};
use shiq_owl::unstable::deprecated_classes;

use super::{Taxonomy, dot, text};
use crate::output::Out;

/// Deeper levels are numbered, so that a long chain does not print a square of spaces.
const INDENTED_LEVELS: usize = 60;

const DEPRECATED: &str = "(deprecated)";

/// The part of the hierarchy to show.
#[derive(Clone, Copy)]
pub struct Extent {
    pub root: Group,
    /// How many levels below the root.
    pub depth: Option<usize>,
    pub shows_deprecated: bool,
}

/// The hierarchy with a name for each group.
pub struct Outline<'a> {
    pub taxonomy: &'a Taxonomy<'a>,
    pub names: Vec<String>,
    pub deprecation: Deprecation,
}

/// Which classes are deprecated, and which groups can be folded away.
pub struct Deprecation {
    classes: Vec<bool>,
    folded: Vec<bool>,
}

impl Deprecation {
    pub fn new(Taxonomy { ontology, hierarchy, .. }: &Taxonomy) -> Self {
        let (classes, groups) = (deprecated_classes(ontology), Vec::from_iter(hierarchy.groups()));
        let mut folded = vec![false; groups.len()];
        for &group in groups.iter().rev().filter(|&&group| group != Group::TOP) {
            folded[group.index()] = hierarchy.members(group).iter().all(|c| classes[c.index()])
                && hierarchy.children(group).iter().all(|child| folded[child.index()]);
        }
        Deprecation { classes, folded }
    }

    pub fn is_deprecated(&self, class: Class) -> bool {
        self.classes[class.index()]
    }

    /// Whether its classes and all below it are deprecated, so that no class in use goes with it.
    pub fn is_folded(&self, group: Group) -> bool {
        self.folded[group.index()]
    }
}

/// The links between groups that some axiom states.
pub struct StatedLinks(HashSet<(Group, Group)>);

impl StatedLinks {
    pub fn new(Taxonomy { ontology, hierarchy, .. }: &Taxonomy) -> Self {
        let pairs = ontology.stated_subclasses().into_iter();
        StatedLinks(
            pairs.filter_map(|(sub, sup)| hierarchy.group(sub).zip(hierarchy.group(sup))).collect(),
        )
    }

    pub fn is_inferred(&self, child: Group, parent: Group) -> bool {
        parent != Group::TOP && !self.0.contains(&(child, parent))
    }
}

impl<'a> Outline<'a> {
    pub fn new(taxonomy: &'a Taxonomy<'a>) -> Self {
        let name = |group| {
            let iris = taxonomy.iris(&[group]).into_iter();
            iris.map(|iri| text::name(taxonomy.ontology, iri)).collect::<Vec<_>>().join(" ≡ ")
        };
        let names = taxonomy.hierarchy.groups().map(name).collect();
        Outline { taxonomy, names, deprecation: Deprecation::new(taxonomy) }
    }

    /// In the order of their names.
    pub fn children(&self, group: Group) -> Vec<Group> {
        let mut children = self.taxonomy.hierarchy.children(group).to_vec();
        children.sort_by_cached_key(|&child| {
            (self.names[child.index()].to_lowercase(), self.taxonomy.iris(&[child]))
        });
        children
    }

    /// Someone who asks for a deprecated root wants to see what is below it.
    fn hides(&self, group: Group, extent: Extent) -> bool {
        let is_folded = |group| self.deprecation.is_folded(group);
        !extent.shows_deprecated && is_folded(group) && !is_folded(extent.root)
    }

    fn shown_children(&self, group: Group, extent: Extent) -> Vec<Group> {
        let mut children = self.children(group);
        children.retain(|&child| !self.hides(child, extent));
        children
    }

    fn is_deprecated(&self, group: Group) -> bool {
        let members = self.taxonomy.hierarchy.members(group);
        group != Group::TOP && members.iter().all(|&class| self.deprecation.is_deprecated(class))
    }

    /// Says how many classes below the root are hidden as deprecated, if any are.
    fn folding_note(&self, extent: Extent) -> Option<String> {
        let hierarchy = self.taxonomy.hierarchy;
        let (mut is_below, mut count) = (vec![false; self.names.len()], 0);
        for group in hierarchy.groups() {
            is_below[group.index()] = group == extent.root
                || hierarchy.parents(group).iter().any(|parent| is_below[parent.index()]);
            if is_below[group.index()] && self.hides(group, extent) {
                count += hierarchy.members(group).len();
            }
        }
        let (classes, them) = if count == 1 { ("class is", "it") } else { ("classes are", "them") };
        let note = format!("{count} deprecated {classes} hidden; --show-deprecated shows {them}.");
        (count > 0).then_some(note)
    }

    /// They are below every class, so they are shown only with the whole hierarchy.
    fn unsatisfiable(&self, extent: Extent) -> Vec<String> {
        let iris = self.taxonomy.unsatisfiable().filter(|_| extent.root == Group::TOP);
        let mut names: Vec<_> = iris.map(|iri| text::name(self.taxonomy.ontology, iri)).collect();
        names.sort_by_cached_key(|name| name.to_lowercase());
        names
    }

    /// A class with several parents is under each, but its subclasses are shown only the first
    /// time, or again where more levels of them fit.
    pub fn tree(&self, out: &mut Out, extent: Extent) -> io::Result<()> {
        let mut opened_at = vec![None; self.names.len()];
        let mut pending = vec![(extent.root, 0)];
        while let Some((group, level)) = pending.pop() {
            write!(out, "{:1$}", "", 2 * level.min(INDENTED_LEVELS))?;
            if level > INDENTED_LEVELS {
                write!(out, "[{level}] ")?;
            }
            write!(out, "{}", self.names[group.index()])?;
            if self.is_deprecated(group) {
                write!(out, " {DEPRECATED}")?;
            }
            let opened = &mut opened_at[group.index()];
            let children = self.taxonomy.hierarchy.children(group).iter();
            match children.filter(|&&child| !self.hides(child, extent)).count() {
                0 => {}
                _ if opened.is_some_and(|at| extent.depth.is_none() || at <= level) => {
                    write!(out, " (see above)")?;
                }
                count if extent.depth == Some(level) => write!(out, " {}", hidden(count))?,
                _ => {
                    *opened = Some(level);
                    let children = self.shown_children(group, extent).into_iter();
                    pending.extend(children.rev().map(|child| (child, level + 1)));
                }
            }
            writeln!(out)?;
        }
        self.folding_note(extent).iter().try_for_each(|note| writeln!(out, "\n{note}"))?;
        let unsatisfiable = self.unsatisfiable(extent);
        if !unsatisfiable.is_empty() {
            writeln!(out, "\nUnsatisfiable:")?;
        }
        unsatisfiable.iter().try_for_each(|name| writeln!(out, "  {name}"))
    }

    /// Arrows point from a class to its parents. Inferred ones are dashed.
    pub fn graph(&self, out: &mut Out, extent: Extent) -> io::Result<()> {
        let mut numbers = vec![None; self.names.len()];
        numbers[extent.root.index()] = Some(0);
        let (mut shown, mut next) = (vec![(extent.root, 0)], 0);
        while let Some(&(group, level)) = shown.get(next).filter(|at| extent.depth != Some(at.1)) {
            next += 1;
            for child in self.shown_children(group, extent) {
                if numbers[child.index()].is_none() {
                    numbers[child.index()] = Some(shown.len());
                    shown.push((child, level + 1));
                }
            }
        }
        writeln!(out, "digraph hierarchy {{\n  rankdir=RL;\n  node [shape=box, style=rounded];")?;
        writeln!(out, "  edge [arrowhead=empty];")?;
        if let Some(note) = self.folding_note(extent) {
            writeln!(out, "  label={};", dot::label([note]))?;
        }
        let (hierarchy, stated) = (self.taxonomy.hierarchy, StatedLinks::new(self.taxonomy));
        for (number, &(group, _)) in shown.iter().enumerate() {
            let cut = hierarchy.children(group).iter().filter(|c| numbers[c.index()].is_none());
            let cut = cut.filter(|&&child| !self.hides(child, extent)).count();
            let remarks = [
                self.is_deprecated(group).then(|| DEPRECATED.to_owned()),
                (cut > 0).then(|| hidden(cut)),
            ];
            let label = dot::label(
                [&self.names[group.index()]].into_iter().chain(remarks.iter().flatten()),
            );
            writeln!(out, "  n{number} [label={label}];")?;
            let parents = hierarchy.parents(group).iter();
            let mut parents: Vec<_> =
                parents.filter_map(|&p| Some((numbers[p.index()]?, p))).collect();
            parents.sort_unstable();
            for (above, parent) in parents {
                let is_inferred = stated.is_inferred(group, parent);
                let style = if is_inferred { " [style=dashed, color=blue]" } else { "" };
                writeln!(out, "  n{number} -> n{above}{style};")?;
            }
        }
        for (number, name) in self.unsatisfiable(extent).iter().enumerate() {
            let label = dot::label([name, "(unsatisfiable)"]);
            writeln!(out, "  u{number} [label={label}, color=red, fontcolor=red];")?;
        }
        writeln!(out, "}}")
    }
}

fn hidden(subclasses: usize) -> String {
    format!("(+{subclasses} {})", if subclasses == 1 { "subclass" } else { "subclasses" })
}
