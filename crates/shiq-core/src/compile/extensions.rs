//! What the knowledge base has beyond SHIQ, in the form in which the rules use it.

use super::literals::Literals;
use crate::concept::Shape;
use crate::knowledge_base::Statement;
use crate::monitor::Pulse;
use crate::roles::RoleHierarchy;
use crate::values::Attributes;
use crate::{Concept, Error, Individual, KnowledgeBase, Monitor, Role};

/// Which constructs are in use, by the knowledge base or by a question. A shortcut that one of them
/// would make unsound asks here.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Features {
    pub nominals: bool,
    pub loops: bool,
    pub chains: bool,
    pub disjoint_roles: bool,
}

pub(crate) struct Extensions {
    pub features: Features,
    /// How many nominals, loops and data restrictions there were.
    pub count: usize,
    /// Each `∃R.Self`, with its role.
    pub loops: Vec<(Role, Concept)>,
    nominals: Vec<(Individual, Concept)>,
    pub attributes: Attributes,
    pub literals: Literals,
    /// Every `≥` on values that can be in a label, sorted.
    pub(super) value_sources: Vec<Concept>,
    /// What each finished forest is checked against.
    #[cfg(feature = "test-hooks")]
    pub stated: crate::tableau::Stated,
}

impl Extensions {
    pub(super) fn new(
        knowledge: &mut KnowledgeBase,
        roles: &RoleHierarchy,
        monitor: &Monitor,
    ) -> Result<Extensions, Error> {
        #[cfg(feature = "test-hooks")]
        let stated = crate::tableau::Stated::new(knowledge);
        let KnowledgeBase { concepts, schema, assertions } = knowledge;
        let (mut nominals, mut loops, mut value_sources) = (Vec::new(), Vec::new(), Vec::new());
        let extensions = concepts.extensions();
        for &extension in &extensions {
            match concepts.shape(extension) {
                Shape::Nominal(individual) => nominals.push((individual, extension)),
                Shape::SelfLoop(role) => loops.push((role, extension)),
                _ => value_sources.push(extension),
            }
        }
        let attributes = Attributes::new(concepts.attribute_count(), schema);
        let mut disjoint_roles = false;
        for (statement, _) in &*schema {
            if let Statement::DisjointRoles(first, second) = *statement {
                roles.require_simple(first).and(roles.require_simple(second))?;
                disjoint_roles = true;
            }
        }
        let literals = Literals::new(concepts, assertions, &attributes, &mut Pulse::new(monitor))?;
        value_sources.extend(literals.concepts());
        value_sources.sort_unstable();
        value_sources.dedup();
        let features = Features {
            nominals: !nominals.is_empty(),
            loops: !loops.is_empty(),
            chains: roles.has_chains(),
            disjoint_roles,
        };
        Ok(Extensions {
            features,
            count: extensions.len(),
            loops,
            nominals,
            attributes,
            literals,
            value_sources,
            #[cfg(feature = "test-hooks")]
            stated,
        })
    }

    /// What the individuals have in their labels without its being asserted as a concept.
    pub fn memberships(&self, knowledge: &KnowledgeBase) -> Vec<(Individual, Concept)> {
        let data = &knowledge.assertions;
        let mut memberships = [&self.nominals[..], &self.literals.abstracted].concat();
        for &individual in data.same.iter().flat_map(|(list, _)| list) {
            memberships
                .extend(self.literals.exact(individual).iter().map(|&exact| (individual, exact)));
        }
        memberships
    }
}
