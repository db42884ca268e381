//! Streaming a file through a grammar in blocks, on several threads.
//!
//! A block ends with a line, so it never cuts a token or a character. A statement that a block
//! cuts is undone and read again with the next one.
//!
//! Threads start at *guessed* statement boundaries, in the state that held before them all. A
//! thread's work is kept only if its predecessor stopped exactly at the guess and in that state, so
//! a wrong guess costs time and never changes the result.

use std::io::Read;
use std::ops::Range;

use rayon::prelude::*;
use shiq_core::Monitor;

use super::{Content, Cursor, Fault, Stop};
use crate::input::Source;
use crate::limits;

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
    /// Small enough to stay in the cache between being read, validated and parsed.
    block: usize,
    /// The least that is worth a thread.
    share: usize,
}

/// A state, and the offset at which it holds.
struct Position<G> {
    grammar: G,
    offset: usize,
}

impl<'a> Reader<'a> {
    pub fn new(source: &'a Source, monitor: &'a Monitor) -> Self {
        Reader { source, monitor, block: 1 << 16, share: 1 << 18 }
    }

    pub fn read<G: Grammar>(&self, grammar: G, content: &mut Content) -> Result<(), Stop> {
        let size = self.source.len();
        let mut position = Position { grammar, offset: 0 };
        if size > 2 * self.share {
            // Prefixes come early, and every thread needs them.
            self.read_range(&mut position, 2 * self.block, content)?;
        }
        while let Some(ranges) = self.split(&position)? {
            let before = position.offset;
            self.read_ranges(&mut position, &ranges, content)?;
            if position.offset == before {
                break;
            }
        }
        self.read_range(&mut position, size, content)?;
        match position.grammar.missing() {
            Some(expected) => Err(Fault::unfinished(size.saturating_sub(1), expected).into()),
            None => Ok(()),
        }
    }

    /// Cuts what is left at likely boundaries, if that gives several threads enough to do.
    fn split<G: Grammar>(&self, from: &Position<G>) -> Result<Option<Vec<Range<usize>>>, Stop> {
        let (mut start, size) = (from.offset, self.source.len());
        if size - start < 2 * self.share {
            return Ok(None);
        }
        let parts = rayon::current_num_threads().min((size - start) / self.share);
        let mut ranges = Vec::new();
        for part in 1..parts {
            let near = from.offset + (size - from.offset) / parts * part;
            if let Some(cut) = self.boundary(&from.grammar, near)?.filter(|&cut| cut > start) {
                ranges.push(start..cut);
                start = cut;
            }
        }
        ranges.push(start..size);
        Ok((ranges.len() > 1).then_some(ranges))
    }

    fn boundary(&self, grammar: &impl Grammar, near: usize) -> Result<Option<usize>, Stop> {
        let mut window = Vec::with_capacity(self.block);
        self.source.open(near)?.take(self.block as u64).read_to_end(&mut window)?;
        let mut lines = window.split_inclusive(|&byte| byte == b'\n');
        let mut offset = near + lines.next().map_or(0, <[u8]>::len);
        let mut previous = &[][..];
        for line in lines {
            if !line.trim_ascii().is_empty() {
                if !previous.is_empty() && grammar.is_boundary(previous, line) {
                    return Ok(Some(offset));
                }
                previous = line;
            }
            offset += line.len();
        }
        Ok(None)
    }

    /// Reads the ranges side by side, and keeps the work up to the first wrong guess.
    fn read_ranges<G: Grammar>(
        &self,
        position: &mut Position<G>,
        ranges: &[Range<usize>],
        content: &mut Content,
    ) -> Result<(), Stop> {
        let assumed = position.grammar.clone();
        let speculate = |range: &Range<usize>| {
            let mut position = Position { grammar: assumed.clone(), offset: range.start };
            let mut content = Content::default();
            self.read_range(&mut position, range.end, &mut content).map(|()| (position, content))
        };
        let (first, later) = rayon::join(
            || self.read_range(position, ranges[0].end, content),
            || ranges[1..].par_iter().map(speculate).collect::<Vec<_>>(),
        );
        first?;
        for (range, result) in ranges[1..].iter().zip(later) {
            if position.offset != range.start || !position.grammar.same_state(&assumed) {
                break;
            }
            let (reached, part) = result?;
            content.append(part);
            check_size(content, reached.offset)?;
            *position = reached;
        }
        Ok(())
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
            let wanted = unread.min(self.block.max(filled));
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
        match grammar.statement(&mut cursor, content) {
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
