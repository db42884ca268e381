//! Streaming a file through a grammar in blocks, on several threads.
//!
//! A block ends with a line, so it never cuts a token or a character. A statement that a block
//! cuts is undone and read again with the next one.
//!
//! Threads take *shares* of the file that start at *guessed* statement boundaries, in the state
//! that held before them all. A share is kept only if its predecessor stopped exactly at the guess
//! and in that state, so a wrong guess costs time and never changes the result.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read};
use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use rayon::prelude::*;

use super::{Content, Cursor, Fault, Stop};
use crate::input::Source;
use crate::{Monitor, limits};

/// Small enough to stay in the cache between being read, validated and parsed.
const BLOCK: usize = 1 << 16 >> SHRINK;
/// Small enough for its own table of names to stay in the cache. The document's table, which may
/// not, is then asked once for each of them, and in batches.
const SHARE: usize = 1 << 18 >> SHRINK;
/// A fuzzer's inputs are short, and must be cut too.
const SHRINK: u32 = if cfg!(fuzzing) { 8 } else { 0 };

/// A syntax made of statements. A value is the state between two of them.
pub trait Grammar: Clone + Send + Sync {
    /// Reads one statement, or the layout up to the end. A fault leaves the state as it was.
    fn statement(&mut self, cursor: &mut Cursor<'_>, content: &mut Content) -> Result<(), Fault>;

    /// What must still come if the document cannot end here.
    fn missing(&self) -> Option<&'static str>;

    /// Whether both would read any text alike.
    fn same_state(&self, other: &Self) -> bool;

    /// Whether a statement probably starts with the second of these lines.
    fn is_boundary(&self, previous: &[u8], line: &[u8]) -> bool;
}

pub struct Reader<'a> {
    source: &'a Source,
    monitor: &'a Monitor,
}

/// A state, and the offset at which it holds.
struct Position<G> {
    grammar: G,
    offset: usize,
}

/// What a share holds, if it starts where and how it was assumed to.
type Share<G> = Result<(Position<G>, Content), Stop>;

/// Puts the shares together in the order of the file.
struct Assembly<'a, G> {
    position: &'a mut Position<G>,
    content: &'a mut Content,
    /// Where the next share starts.
    next: usize,
    outcome: Result<(), Stop>,
}

impl<G: Grammar> Assembly<'_, G> {
    fn expects_more(&self, assumed: &G) -> bool {
        self.outcome.is_ok()
            && self.position.offset == self.next
            && self.position.grammar.same_state(assumed)
    }

    fn append(&mut self, end: usize, share: Share<G>) {
        self.next = end;
        self.outcome = share.and_then(|(reached, part)| {
            self.content.append(part);
            *self.position = reached;
            Ok(check_size(self.content, self.position.offset)?)
        });
    }
}

impl<'a> Reader<'a> {
    pub fn new(source: &'a Source, monitor: &'a Monitor) -> Self {
        Reader { source, monitor }
    }

    pub fn read<G: Grammar>(&self, grammar: G, content: &mut Content) -> Result<(), Stop> {
        let size = self.source.len();
        let mut position = Position { grammar, offset: 0 };
        if size > 2 * SHARE {
            // Prefixes come early, and every thread needs them.
            self.read_range(&mut position, BLOCK, content)?;
        }
        let mut share = SHARE;
        while size - position.offset > 2 * share {
            let before = position.offset;
            self.read_shares(&mut position, share, content)?;
            // Doubling keeps a statement that spans many shares linear.
            share = if position.offset == before { 2 * share } else { SHARE };
        }
        self.read_range(&mut position, size, content)?;
        match position.grammar.missing() {
            Some(expected) => Err(Fault::unfinished(size.saturating_sub(1), expected).into()),
            None => Ok(()),
        }
    }

    /// The next share from `start`: at least `share` bytes, and up to a likely boundary.
    fn cut(&self, grammar: &impl Grammar, start: usize, share: usize) -> Range<usize> {
        let size = self.source.len();
        let mut candidates = (start + share..size).step_by(share);
        start..candidates.find_map(|near| self.boundary(grammar, near)).unwrap_or(size)
    }

    /// A failure to read is left for the share to report.
    fn boundary(&self, grammar: &impl Grammar, near: usize) -> Option<usize> {
        let mut window = BufReader::new(self.source.open(near).ok()?.take(BLOCK as u64));
        let mut offset = near + window.skip_until(b'\n').ok()?;
        let (mut previous, mut line) = (Vec::new(), Vec::new());
        while let length @ 1.. = window.read_until(b'\n', &mut line).ok()? {
            if !line.trim_ascii().is_empty() {
                if !previous.is_empty() && grammar.is_boundary(&previous, &line) {
                    return Some(offset);
                }
                std::mem::swap(&mut previous, &mut line);
            }
            line.clear();
            offset += length;
        }
        None
    }

    /// Reads shares side by side, and keeps the work up to the first wrong guess.
    fn read_shares<G: Grammar>(
        &self,
        position: &mut Position<G>,
        share: usize,
        content: &mut Content,
    ) -> Result<(), Stop> {
        const UNPOISONED: &str = "no reader panics";
        let assumed = position.grammar.clone();
        let first = self.cut(&assumed, position.offset, share);
        let (unclaimed, is_over) = (Mutex::new(first.end), AtomicBool::new(false));
        let waiting = Mutex::new(BTreeMap::new());
        let claim = || {
            let mut start = unclaimed.lock().expect(UNPOISONED);
            let is_wanted = *start < self.source.len() && !is_over.load(Ordering::Relaxed);
            is_wanted.then(|| self.cut(&assumed, *start, share)).inspect(|r| *start = r.end)
        };
        let assemble = |assembly: &mut Assembly<G>| {
            while assembly.expects_more(&assumed) {
                let next = waiting.lock().expect(UNPOISONED).remove(&assembly.next);
                let Some((end, share)) = next else { return };
                assembly.append(end, share);
            }
            is_over.store(true, Ordering::Relaxed);
        };
        // The first share needs no guess, and goes straight to `content`.
        let assembly = Mutex::new(Assembly { position, content, next: first.end, outcome: Ok(()) });
        let is_begun = AtomicBool::new(false);
        let begin = || {
            let assembly = &mut *assembly.lock().expect(UNPOISONED);
            assembly.outcome = self.read_range(assembly.position, first.end, assembly.content);
            is_begun.store(true, Ordering::Release);
            assemble(assembly);
        };
        let take_turns = || {
            while let Some(range) = claim() {
                let mut position = Position { grammar: assumed.clone(), offset: range.start };
                let mut content = Content::default();
                let outcome = self.read_range(&mut position, range.end, &mut content);
                let share = outcome.map(|()| (position, content));
                waiting.lock().expect(UNPOISONED).insert(range.start, (range.end, share));
                if is_begun.load(Ordering::Acquire)
                    && let Ok(mut assembly) = assembly.try_lock()
                {
                    assemble(&mut assembly);
                }
            }
        };
        rayon::join(
            || (begin(), take_turns()),
            || (1..rayon::current_num_threads()).into_par_iter().for_each(|_| take_turns()),
        );
        let mut assembly = assembly.into_inner().expect(UNPOISONED);
        assemble(&mut assembly);
        assembly.outcome
    }

    /// Reads the statements that are complete before `end`.
    fn read_range<G: Grammar>(
        &self,
        position: &mut Position<G>,
        end: usize,
        content: &mut Content,
    ) -> Result<(), Stop> {
        let mut input = self.source.open(position.offset)?;
        let mut unread = end - position.offset;
        let (mut buffer, mut filled) = (Vec::new(), 0);
        while unread > 0 {
            self.monitor.check()?;
            // Doubling keeps a statement that spans many blocks linear.
            let wanted = unread.min(BLOCK.max(filled));
            if buffer.len() < filled + wanted {
                buffer.resize(filled + wanted, 0);
            }
            input.read_exact(&mut buffer[filled..filled + wanted])?;
            filled += wanted;
            unread -= wanted;
            let is_last = unread == 0 && end == self.source.len();
            let whole_lines = || memchr::memrchr(b'\n', &buffer[..filled]).map_or(0, |i| i + 1);
            let block = &buffer[..if is_last { filled } else { whole_lines() }];
            let text = str::from_utf8(block).map_err(|_| Stop::NotUtf8)?;
            content.warnings.origin = position.offset;
            let used = read_block(&mut position.grammar, text, is_last, content)
                .map_err(|fault| fault.shifted(position.offset))?;
            buffer.copy_within(used..filled, 0);
            filled -= used;
            position.offset += used;
            check_size(content, position.offset)?;
        }
        Ok(())
    }
}

/// Reads the block's complete statements, and returns their length.
fn read_block(
    grammar: &mut impl Grammar,
    text: &str,
    is_last: bool,
    content: &mut Content,
) -> Result<usize, Fault> {
    let mut cursor = Cursor::new(text);
    while !cursor.is_at_end() {
        let (start, checkpoint) = (cursor.at, content.checkpoint());
        let known = content.terms.name_count();
        let result = grammar.statement(&mut cursor, content);
        // The names of a statement that is undone stay, and will not be new the second time.
        content.check_names(known, &text[start..cursor.at], start);
        match result {
            Err(fault) if fault.is_unfinished() && !is_last => {
                content.rewind(checkpoint);
                return Ok(start);
            }
            result => result?,
        }
    }
    Ok(text.len())
}

fn check_size(content: &Content, at: usize) -> Result<(), Fault> {
    if content.terms.largest_count().max(content.triples.len()) > limits::ITEMS {
        return Err(Fault::limit(at, format!("more than {} terms, the limit", limits::ITEMS)));
    }
    Ok(())
}
