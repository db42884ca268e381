//! Cuts the data domain into *cells*, each of which is inside or outside each of some spaces.
//!
//! Lines and families that no space touches get no cells. They are in no space, as the infinitely
//! many values outside the map are, whose cell stands for them.

use std::ops::Range;
use std::sync::Arc;

use super::span::Span;
use crate::range::line::{Interval, Line};
use crate::range::space::{Family, Space, Strings};
use crate::regular::{Pattern, Product, TooLarge, is_xml_character};
use crate::value::{Kind, Value};
use crate::{Size, limits};

#[derive(Clone)]
pub(super) enum Cell {
    Span(Span),
    Words { family: Family, text: Class, lengths: Range<u64>, language: Option<Class> },
}

/// The words that the same patterns of a product match.
#[derive(Clone)]
pub(super) struct Class(Arc<Product>, usize);

impl Class {
    fn matches_all(&self, patterns: &[Pattern]) -> bool {
        patterns.iter().all(|pattern| self.0.matches(self.1, pattern))
    }
}

impl Cell {
    /// Whether it is inside one of the spaces that it was cut by.
    pub fn is_in(&self, space: &Space) -> bool {
        match self {
            Cell::Span(span) => space.holds(span.line, &span.interval.start),
            Cell::Words { family, text, lengths, language } => {
                space.strings().is_some_and(|strings| {
                    strings.families.contains(family)
                        && strings.lengths.contains(&lengths.start)
                        && text.matches_all(&strings.patterns)
                        && language.as_ref().is_none_or(|tags| tags.matches_all(&strings.languages))
                })
            }
        }
    }

    /// The first values of a fixed listing, which may have repeats.
    pub fn values(&self, wanted: usize) -> Vec<Value> {
        let (family, text, lengths, language) = match self {
            Cell::Span(span) => return span.values().take(wanted).collect(),
            Cell::Words { family, text, lengths, language } => (family, text, lengths, language),
        };
        let words = text.0.words(text.1, lengths.clone(), wanted);
        let Some(Class(tags, class)) = language else {
            let kind = if *family == Family::Uri { Kind::Uri } else { Kind::Text };
            return words.iter().map(|word| Value(kind(word.as_str().into()))).collect();
        };
        let tags = tags.words(*class, 0..u64::MAX, wanted.div_ceil(words.len().max(1)));
        let pairs =
            tags.iter().flat_map(|tag| words.iter().map(|word| Value(Kind::tagged(word, tag))));
        pairs.take(wanted).collect()
    }
}

/// Literals are read leniently, so a string can have characters, or a language, that no cell has.
pub(super) fn is_in_a_cell(value: &Value) -> bool {
    Family::of(value).is_none_or(|(family, text, language)| {
        text.chars().all(is_xml_character)
            && (family != Family::Tagged || Pattern::tags().matches(language))
    })
}

/// The cells that have values, and their sizes. Those that make the plainest examples come first.
pub(super) fn cells(spaces: &[&Space]) -> Result<Vec<(Cell, Size)>, TooLarge> {
    let mut lines = vec![Line::Integer];
    for (line, _) in spaces.iter().flat_map(|space| space.intervals()) {
        lines.extend((!lines.contains(line)).then_some(line));
    }
    let mut cells = Vec::new();
    for line in lines {
        cut_line(line, spaces, &mut cells);
    }
    for family in [Family::Plain, Family::Tagged, Family::Uri] {
        let strings = spaces.iter().filter_map(|space| space.strings());
        let strings: Vec<_> =
            strings.filter(|strings| strings.families.contains(&family)).collect();
        if !strings.is_empty() {
            cut_family(family, &strings, &mut cells)?;
        }
    }
    cut_line(Line::Outside, &[], &mut cells);
    cells.retain(|cell| cell.1 > Size::ZERO);
    Ok(cells)
}

fn cut_line(line: Line, spaces: &[&Space], cells: &mut Vec<(Cell, Size)>) {
    let extent = line.extent();
    let intervals = spaces.iter().flat_map(|space| space.intervals()).filter(|own| own.0 == line);
    let cuts = intervals.flat_map(|(_, interval)| [&interval.start, &interval.end]);
    let mut cuts: Vec<_> = cuts.filter(|cut| extent.holds(cut)).collect();
    cuts.extend([&extent.start, &extent.end]);
    cuts.sort_unstable();
    cuts.dedup();
    for ends in cuts.windows(2) {
        let span =
            Span { line, interval: Interval { start: ends[0].clone(), end: ends[1].clone() } };
        let size = span.size();
        cells.push((Cell::Span(span), size));
    }
}

fn cut_family(
    family: Family,
    spaces: &[&Strings],
    cells: &mut Vec<(Cell, Size)>,
) -> Result<(), TooLarge> {
    let bounds = spaces.iter().flat_map(|space| [space.lengths.start, space.lengths.end]);
    let mut bounds: Vec<_> = bounds.chain([0, u64::MAX]).collect();
    bounds.sort_unstable();
    bounds.dedup();
    let texts = Arc::new(Product::new(spaces.iter().flat_map(|space| &space.patterns))?);
    let census = texts.census(&bounds[..bounds.len() - 1])?;
    let languages =
        if family == Family::Tagged { languages(spaces)? } else { vec![(None, Size::ONE)] };
    for (ends, sizes) in bounds.windows(2).zip(census) {
        for (class, size) in sizes.into_iter().enumerate().filter(|entry| entry.1 > Size::ZERO) {
            for (language, tags) in languages.iter().cloned() {
                let (text, lengths) = (Class(texts.clone(), class), ends[0]..ends[1]);
                cells.push((Cell::Words { family, text, lengths, language }, size * tags));
            }
            if cells.len() > limits::STRING_CELLS {
                return Err(TooLarge);
            }
        }
    }
    Ok(())
}

fn languages(spaces: &[&Strings]) -> Result<Vec<(Option<Class>, Size)>, TooLarge> {
    let ranges = spaces.iter().flat_map(|space| &space.languages);
    let tags = Arc::new(Product::new(ranges.chain([Pattern::tags()]))?);
    let sizes = tags.census(&[0])?.remove(0).into_iter().enumerate();
    let sizes = sizes.filter(|&(class, _)| tags.matches(class, Pattern::tags()));
    Ok(sizes.map(|(class, size)| (Some(Class(tags.clone(), class)), size)).collect())
}
