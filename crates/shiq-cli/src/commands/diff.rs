//! `shiq diff`.

use clap::Args;

use crate::failure::Failure;
use crate::session::{Outcome, Session};

#[derive(Args)]
pub struct Diff {}

impl Diff {
    pub fn run(self, _: &Session) -> Outcome {
        Err(Failure::Usage("this command is not built yet".to_owned()))
    }
}
