//! Questions about the schema. Consistent data plays a part in them only through nominals.

use std::sync::Arc;

use fixedbitset::FixedBitSet;
use shiq_values::Range;

use super::{Reasoner, Session};
use crate::classify::classify;
use crate::{Attribute, AxiomId, Class, Concept, Concepts, Error, Hierarchy, Model, Role};

impl Reasoner {
    /// Whether `concept` can have an instance.
    pub fn is_satisfiable(&mut self, concept: Concept) -> Result<bool, Error> {
        self.can_all_hold(&[concept])
    }

    /// Whether every instance of `sub` is an instance of `sup`.
    pub fn is_subsumed(&mut self, sub: Concept, sup: Concept) -> Result<bool, Error> {
        Ok(!self.can_all_hold(&[sub, !sup])?)
    }

    /// Whether `sub ⊑ sup` follows: by the role hierarchy, by functionality, or as `sub` is empty.
    pub fn is_subrole(&mut self, sub: Role, sup: Role) -> Result<bool, Error> {
        let marker = self.marker();
        let (by_sub, by_sup) =
            (self.concepts().some(sub, marker), self.concepts().some(sup, marker));
        self.is_subsumed(by_sub, by_sup)
    }

    /// The hierarchy of the named classes.
    pub fn classify(&mut self) -> Result<Arc<Hierarchy>, Error> {
        if let Some(hierarchy) = &self.hierarchy {
            return Ok(hierarchy.clone());
        }
        let hierarchy = self.under_rules(|this| {
            let Session { concepts, engine, data, monitor } = this.session(&[])?;
            classify(concepts, engine, &data.surroundings(), monitor)
        })?;
        Ok(self.hierarchy.insert(hierarchy.into()).clone())
    }

    /// Roles that the work so far shows to have an edge in some model, sorted: a satisfiable class needs one.
    ///
    /// It is for `shiq-owl`, and is not part of the stable interface.
    #[doc(hidden)]
    pub fn roles_with_edges(&self) -> Vec<Role> {
        let (Some(engine), Some(hierarchy)) = (&self.engine, &self.hierarchy) else {
            return Vec::new();
        };
        let (concepts, contexts) = (&self.knowledge.concepts, &engine.saturation.contexts);
        let mut needed = FixedBitSet::with_capacity(concepts.role_slots());
        for &class in hierarchy.groups().flat_map(|group| hierarchy.members(group)) {
            if let Some(context) = contexts.lookup(&[concepts.class(class)]) {
                let existentials = contexts.own_existentials(context);
                existentials.for_each(|some| needed.insert(concepts.restriction(some).role.slot()));
            }
        }
        let implied = needed.ones().flat_map(|slot| engine.rules.roles.implied(Role(slot as u32)));
        let slots = FixedBitSet::from_iter(implied.flat_map(|r| [r.slot(), r.inverse().slot()]));
        slots.ones().map(|slot| Role(slot as u32)).collect()
    }

    /// The hierarchy of the roles, in which a class stands for each. Its other classes come between
    /// no two of these.
    ///
    /// It is for `shiq-owl`, and is not part of the stable interface.
    #[doc(hidden)]
    pub fn classify_roles(&self, roles: &[Role]) -> Result<(Arc<Hierarchy>, Vec<Class>), Error> {
        // For a fresh `M`, `R ⊑ S` follows exactly if `∃R.M ⊑ ∃S.M` does. No other satisfiable class
        // is below `∃S.M`, since `M` may be empty.
        self.classify_with(|concepts| {
            let marker = concepts.fresh_name();
            roles.iter().map(|&role| concepts.some(role, marker)).collect()
        })
    }

    /// Like [`Self::classify_roles`], for attributes.
    #[doc(hidden)]
    pub fn classify_attributes(
        &self,
        attributes: &[Attribute],
    ) -> Result<(Arc<Hierarchy>, Vec<Class>), Error> {
        // A range of which nothing is known serves as the fresh name.
        let marker = Range::opaque(u32::MAX);
        self.classify_with(|concepts| {
            attributes.iter().map(|&p| concepts.values(1, p, &marker)).collect()
        })
    }

    /// The hierarchy with a new class for each of the concepts.
    fn classify_with(
        &self,
        make: impl FnOnce(&mut Concepts) -> Vec<Concept>,
    ) -> Result<(Arc<Hierarchy>, Vec<Class>), Error> {
        let mut classes = Vec::new();
        let mut extended = self.extended(|knowledge| {
            for body in make(&mut knowledge.concepts) {
                let class = knowledge.add_class();
                knowledge.add_equivalence(knowledge.concepts.class(class), body, AxiomId::SUPPOSED);
                classes.push(class);
            }
        });
        Ok((extended.classify()?, classes))
    }

    /// Part of a model whose element 0 is in `concept`, if there is one.
    pub fn example(&mut self, concept: Concept) -> Result<Option<Model>, Error> {
        self.under_rules(|this| {
            let Session { concepts, engine, data, .. } = this.session(&[concept])?;
            let data = data.surroundings();
            let mut tableau = engine.tableau(concepts, Some(&data));
            let root = tableau.add_root(concept);
            tableau.example(&[root])
        })
    }

    fn can_all_hold(&mut self, together: &[Concept]) -> Result<bool, Error> {
        self.under_rules(|this| {
            let Session { concepts, engine, data, monitor } = this.session(together)?;
            monitor.working_on(concepts.as_class(together[0]));
            if let Some(is_satisfiable) = engine.decide_by_saturation(concepts, together)? {
                return Ok(is_satisfiable);
            }
            let data = data.surroundings();
            let mut tableau = engine.tableau(concepts, Some(&data));
            let root = tableau.add_root(together[0]);
            together[1..].iter().for_each(|&concept| tableau.assume(root, concept));
            tableau.is_satisfiable()
        })
    }
}
