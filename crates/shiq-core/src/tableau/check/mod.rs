//! Checks each finished forest, in tests, against the model that it claims to stand for.
//!
//! The forest is unravelled as in the paper's proof of soundness. In the result, every concept of
//! every label must hold, which is what the paper's conditions on a tableau amount to, and so must the
//! knowledge base as it was stated. None of the compiled rules is consulted. So a wrong "satisfiable"
//! is caught even where the plain tableau does not finish.

mod unravelling;

use super::blocking::Blocking;
use super::view::View;
use crate::knowledge_base::Statement;
use crate::table::Table;
use crate::{Concept, Individual, KnowledgeBase, Role};
use unravelling::Unravelling;

/// The knowledge base before it was compiled.
#[derive(Default)]
pub(crate) struct Stated {
    schema: Vec<Statement>,
    /// These three are by individual.
    concepts: Table<Concept>,
    edges: Table<(Role, Individual)>,
    /// Each list of different individuals that it is in.
    lists: Table<usize>,
}

impl Stated {
    pub fn new(KnowledgeBase { schema, assertions, .. }: &KnowledgeBase) -> Self {
        let rows = assertions.individuals as usize;
        let lists = assertions
            .different
            .iter()
            .enumerate()
            .flat_map(|(list, (members, _))| members.iter().map(move |a| (a.index(), list)));
        Stated {
            schema: schema.iter().map(|(statement, _)| statement.clone()).collect(),
            concepts: Table::group(rows, assertions.concepts.iter().map(|a| (a.0.index(), a.1))),
            edges: Table::group(rows, assertions.roles.iter().map(|a| (a.0.index(), (a.1, a.2)))),
            lists: Table::group(rows, lists),
        }
    }
}

/// Panics if the complete forest is no model.
pub(super) fn verify(view: View, blocking: &Blocking) {
    let mut model = Unravelling::new(view, blocking);
    // An individual that is relied on before it has a place has not yet sent back what follows.
    let is_final = !view
        .forest
        .reliances()
        .any(|reliance| view.data.is_some_and(|data| data.is_unplaced(reliance.1)));
    for element in model.near_the_forest() {
        for concept in model.label(element) {
            let holds = model.holds(element, concept);
            assert!(holds != Some(false), "the model lacks {concept:?} of a label");
        }
        for statement in view.schema.rules.extensions.stated.schema.iter().filter(|_| is_final) {
            assert!(!model.breaks(element, statement), "the model breaks {statement:?}");
        }
    }
    verify_assertions(view, &mut model);
    verify_foreign_neighbours(view, blocking);
}

/// The model may have any number of copies of a foreign neighbour, so no `≤` may count one.
fn verify_foreign_neighbours(view: View, blocking: &Blocking) {
    for node in view.forest.nodes().filter(|&node| blocking.is_unblocked(node)) {
        for edge in view.forest.pointers(node) {
            for &(bound, _) in &view.forest[edge.to].at_most {
                let bound = view.schema.concepts.restriction(bound);
                let reaches = view.schema.rules.roles.implies(edge.role.inverse(), bound.role);
                assert!(
                    !(reaches && bound.may_count(view.label(node))),
                    "a root counts a foreign node"
                );
            }
        }
    }
}

fn verify_assertions(view: View, model: &mut Unravelling) {
    let (Some(data), stated) = (view.data, &view.schema.rules.extensions.stated) else { return };
    let mut memberships = Vec::new();
    for (representative, _) in view.forest.thawed() {
        let element = model.individual(representative);
        for a in data.members(representative).into_iter().map(Individual::index) {
            for &concept in stated.concepts.row(a) {
                let holds = model.holds(element, concept);
                assert!(holds != Some(false), "the model lacks the asserted {concept:?}");
            }
            for &(role, b) in stated.edges.row(a) {
                let other = model.individual(data.representative(b));
                assert!(model.has_edge(element, role, other), "the model lacks an asserted edge");
            }
            memberships.extend(stated.lists.row(a).iter().map(|&list| (list, element)));
        }
    }
    memberships.sort_unstable();
    assert!(memberships.is_sorted_by(|a, b| a < b), "the model merges different individuals");
}

impl Unravelling<'_> {
    fn breaks(&mut self, element: usize, statement: &Statement) -> bool {
        let mut is_in = |concept: Concept| self.holds(element, concept) == Some(true);
        match *statement {
            Statement::Inclusion(sub, sup) => is_in(sub) && is_in(!sup),
            Statement::Equivalence(left, right) => {
                is_in(left) && is_in(!right) || is_in(right) && is_in(!left)
            }
            Statement::Disjoint(ref members) => members.iter().filter(|&&c| is_in(c)).count() > 1,
            // Roles are read as the closure of the edges under these.
            Statement::RoleInclusion(..) | Statement::Transitive(_) | Statement::Chain(..) => false,
            Statement::DisjointRoles(first, second) => self.has_common_edge(element, first, second),
            // The solver for values sees to these. A rule speaks of frozen individuals too.
            Statement::DisjointAttributes(..) | Statement::Rule(_) => false,
            // The graph turns these into `≠`.
            Statement::AttributeInclusion(..) | Statement::FunctionalAttribute(_) => false,
        }
    }
}
