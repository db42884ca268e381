//! What a reader has to say about a document that it could read all the same.

/// The first few different warnings, each with its offset in the document.
#[derive(Debug, Default)]
pub struct Warnings {
    /// Where the text that is being read starts in the document.
    pub(super) origin: usize,
    noted: Vec<(usize, String)>,
}

impl Warnings {
    /// How many are shown for one document. One more is noted, to tell that there are more.
    pub const SHOWN: usize = 20;

    pub fn is_full(&self) -> bool {
        self.noted.len() > Self::SHOWN
    }

    /// A statement may be read twice, so a cause is noted only at its first place.
    #[cold]
    pub fn add(&mut self, at: usize, cause: impl Into<String>) {
        self.note(self.origin + at, cause.into());
    }

    fn note(&mut self, at: usize, cause: String) {
        if !self.is_full() && self.noted.iter().all(|(_, noted)| *noted != cause) {
            self.noted.push((at, cause));
        }
    }

    pub(super) fn append(&mut self, later: Warnings) {
        later.noted.into_iter().for_each(|(at, cause)| self.note(at, cause));
    }

    /// The offsets and causes, in the order of the document.
    pub fn sorted(mut self) -> Vec<(usize, String)> {
        self.noted.sort_unstable();
        self.noted
    }
}
