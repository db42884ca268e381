//! The class hierarchy, or a part of it, for people: as a tree or a graph.

use std::collections::HashSet;
use std::io::{self, Write};

use shiq_core::Group;

use super::{Taxonomy, dot, text};
use crate::output::Out;

/// Deeper levels are numbered, so that a long chain does not print a square of spaces.
const INDENTED_LEVELS: usize = 60;

/// The part of the hierarchy to show.
#[derive(Clone, Copy)]
pub struct Extent {
    pub root: Group,
    /// How many levels below the root.
    pub depth: Option<usize>,
}

/// The hierarchy with a name for each group.
pub struct Outline<'a> {
    pub taxonomy: &'a Taxonomy<'a>,
    pub names: Vec<String>,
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
        Outline { taxonomy, names: taxonomy.hierarchy.groups().map(name).collect() }
    }

    /// In the order of their names.
    pub fn children(&self, group: Group) -> Vec<Group> {
        let mut children = self.taxonomy.hierarchy.children(group).to_vec();
        children.sort_by_cached_key(|&child| {
            (self.names[child.index()].to_lowercase(), self.taxonomy.iris(&[child]))
        });
        children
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
            let opened = &mut opened_at[group.index()];
            match self.taxonomy.hierarchy.children(group).len() {
                0 => {}
                _ if opened.is_some_and(|at| extent.depth.is_none() || at <= level) => {
                    write!(out, " (see above)")?;
                }
                count if extent.depth == Some(level) => write!(out, " {}", hidden(count))?,
                _ => {
                    *opened = Some(level);
                    pending.extend(self.children(group).into_iter().rev().map(|c| (c, level + 1)));
                }
            }
            writeln!(out)?;
        }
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
            for child in self.children(group) {
                if numbers[child.index()].is_none() {
                    numbers[child.index()] = Some(shown.len());
                    shown.push((child, level + 1));
                }
            }
        }
        writeln!(out, "digraph hierarchy {{\n  rankdir=RL;\n  node [shape=box, style=rounded];")?;
        writeln!(out, "  edge [arrowhead=empty];")?;
        let (hierarchy, stated) = (self.taxonomy.hierarchy, StatedLinks::new(self.taxonomy));
        for (number, &(group, _)) in shown.iter().enumerate() {
            let cut = hierarchy.children(group).iter().filter(|c| numbers[c.index()].is_none());
            let remark = Some(cut.count()).filter(|&count| count > 0).map(hidden);
            let label = dot::label([&self.names[group.index()]].into_iter().chain(&remark));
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
