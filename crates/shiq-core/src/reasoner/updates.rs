//! Adding assertions to a reasoner that has done work.

use super::Reasoner;
use crate::KnowledgeBase;

impl Reasoner {
    /// Lets `add` make individuals, and assert concepts and roles. It must change nothing else.
    ///
    /// It is for `shiq-owl`, and is not part of the stable interface.
    #[doc(hidden)]
    pub fn add_assertions(&mut self, add: impl FnOnce(&mut KnowledgeBase)) {
        *self = self.extended(add);
    }
}
