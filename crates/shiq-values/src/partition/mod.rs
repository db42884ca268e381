//! The regions of the data domain that some ranges tell apart.
//!
//! The datatypes and facets cut the domain into cells. The values that enumerations name are taken
//! out of their cells, and stand alone. Each range then holds all of a piece or none of it, and the
//! ranges that hold it are its *signature*. Pieces with one signature make a region.

mod cells;
mod signatures;
mod span;

use std::fmt;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::range::Leaf;
use crate::{Range, Size, Stop, Unfinished, Value};
use cells::Cell;
use signatures::{Signature, Signer};

/// Whether every value is taken to be in an opaque range, or none. `None` leaves both open.
pub(crate) type Assumption<'a> = &'a dyn Fn(u32) -> Option<bool>;

/// The values that lie in some of the ranges, and in none of the others.
#[derive(Clone)]
pub struct Region {
    ranges: Signature,
    values: Values,
}

impl Region {
    /// The indices of the ranges that it lies in, in order.
    pub fn ranges(&self) -> &[usize] {
        &self.ranges
    }

    pub fn size(&self) -> Size {
        self.values.size
    }

    /// As many distinct values as are wanted, if it has them within the limits on length.
    pub fn values(&self, wanted: usize) -> Vec<Value> {
        self.values.list(wanted)
    }
}

impl fmt::Debug for Region {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} in {:?}, such as {:?}", self.size(), self.ranges, self.values(2))
    }
}

/// The atoms of the Boolean algebra that the ranges generate, but for the empty ones. The values
/// that are in no range make a region too.
///
/// Any value may be in an opaque range or not. So regions that differ only by those draw on the same
/// values, and the size of each is the most that it can have.
pub fn partition(ranges: &[Range]) -> Result<Vec<Region>, Unfinished> {
    let ranges: Vec<_> = ranges.iter().collect();
    let (mut regions, mut positions) = (Vec::<Region>::new(), FxHashMap::default());
    for Block { signatures, values } in blocks(&ranges, &|_| None, &mut || false)? {
        for ranges in signatures {
            let at = *positions.entry(ranges.clone()).or_insert(regions.len());
            match regions.get_mut(at) {
                Some(region) => region.values.absorb(values.clone()),
                None => regions.push(Region { ranges, values: values.clone() }),
            }
        }
    }
    Ok(regions)
}

/// A set of values.
#[derive(Clone)]
pub(crate) struct Values {
    pub size: Size,
    named: Vec<Value>,
    cells: Vec<Cell>,
    /// The values that are taken out of the cells.
    excluded: Arc<FxHashSet<Value>>,
}

impl Values {
    /// Adds other values of the same partition.
    pub fn absorb(&mut self, other: Values) {
        self.size = self.size + other.size;
        self.named.extend(other.named);
        self.cells.extend(other.cells);
    }

    /// How many of them are named by an enumeration.
    pub fn named(&self) -> usize {
        self.named.len()
    }

    pub fn list(&self, wanted: usize) -> Vec<Value> {
        let mut values: Vec<_> = self.named.iter().take(wanted).cloned().collect();
        for cell in &self.cells {
            values.extend(self.list_from(cell, wanted - values.len()));
        }
        values
    }

    fn list_from(&self, cell: &Cell, wanted: usize) -> Vec<Value> {
        let mut asked = wanted;
        loop {
            let mut values = if asked == 0 { Vec::new() } else { cell.values(asked) };
            let (is_all, mut seen) = (values.len() < asked, FxHashSet::default());
            values.retain(|value| !self.excluded.contains(value) && seen.insert(value.clone()));
            if is_all || values.len() >= wanted {
                values.truncate(wanted);
                return values;
            }
            asked = asked.saturating_mul(2);
        }
    }
}

/// Values, each of which can have any one of the same signatures. There are several only where
/// opaque ranges are left open. Blocks are disjoint.
pub(crate) struct Block {
    pub signatures: Vec<Signature>,
    pub values: Values,
}

pub(crate) fn blocks(
    ranges: &[&Range],
    assumed: Assumption,
    stop: Stop,
) -> Result<Vec<Block>, Unfinished> {
    let (mut spaces, mut named) = (Vec::new(), Vec::new());
    for leaf in Range::leaves(ranges) {
        match leaf {
            Leaf::Space(space) => spaces.push(space),
            Leaf::OneOf(values) => named.extend(values),
            Leaf::Opaque(_) => {}
        }
    }
    named.sort_unstable();
    named.dedup();
    let cells = cells::cells(&spaces).or(Err(Unfinished::Automaton))?;
    let signer = Signer::new(ranges, assumed, cells.len() + 2 * named.len())?;
    let excluded = Arc::new(named.iter().copied().cloned().collect());
    let none = Values { size: Size::ZERO, named: Vec::new(), cells: Vec::new(), excluded };
    let (mut found, mut positions) = (Vec::new(), FxHashMap::default());
    let mut position = |found: &mut Vec<Values>, signatures| {
        let at = *positions.entry(signatures).or_insert(found.len());
        found.resize_with(found.len().max(at + 1), || none.clone());
        if stop() { Err(Unfinished::Stopped) } else { Ok(at) }
    };
    for (cell, size) in cells {
        let at = position(&mut found, signer.unnamed(|space| cell.is_in(space)))?;
        found[at].size = found[at].size + size;
        found[at].cells.push(cell);
    }
    for value in named {
        if cells::is_in_a_cell(value) {
            let at = position(&mut found, signer.unnamed(|space| space.contains(value)))?;
            found[at].size = found[at].size.less_one();
        }
        let at = position(&mut found, signer.named(value))?;
        found[at].size = found[at].size + Size::ONE;
        found[at].named.push(value.clone());
    }
    let mut keys: Vec<_> = positions.into_iter().collect();
    keys.sort_unstable_by_key(|entry| entry.1);
    let blocks =
        keys.into_iter().zip(found).map(|((signatures, _), values)| Block { signatures, values });
    Ok(blocks.filter(|block| block.values.size > Size::ZERO).collect())
}

/// A few values that can be outside a range, and a few that can be inside, from various cells.
pub(crate) fn samples(range: &Range) -> [Box<[Value]>; 2] {
    const FEW: usize = 4;
    [false, true].map(|inside| {
        let helps = |id| Some(range.opaque_parts().binary_search(&(id, inside)).is_ok());
        let blocks = blocks(&[range], &helps, &mut || false).unwrap_or_default();
        let fits = |block: &&Block| block.signatures.iter().any(|s| s.is_empty() != inside);
        let few = |Block { values, .. }: &Block| {
            let unnamed =
                values.cells.iter().take(FEW).flat_map(|cell| values.list_from(cell, FEW));
            values.named.iter().take(FEW).cloned().chain(unnamed).collect::<Vec<_>>()
        };
        blocks.iter().filter(fits).flat_map(few).collect()
    })
}
