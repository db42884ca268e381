//! Many strings in one arena, at four bytes each beyond their text.

use std::ops::Range;

#[derive(Clone, Debug, Default)]
pub struct Texts {
    text: String,
    ends: Ends,
}

impl Texts {
    #[inline]
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn get(&self, index: usize) -> &str {
        &self.text[self.ends.range(index)]
    }

    /// Unlike [`Self::get`], this does not read the text.
    #[inline]
    pub fn bytes(&self, index: usize) -> &[u8] {
        &self.text.as_bytes()[self.ends.range(index)]
    }

    /// Returns its index.
    #[inline]
    pub fn push(&mut self, text: &str) -> usize {
        self.text.push_str(text);
        self.ends.push(self.text.len() as u64);
        self.len() - 1
    }

    pub fn truncate(&mut self, count: usize) {
        if count < self.len() {
            self.text.truncate(self.ends.range(count).start);
            self.ends.truncate(count);
        }
    }
}

/// Ascending offsets, after a first one of 0.
#[derive(Clone, Debug)]
struct Ends {
    low_bits: Vec<u32>,
    /// For each multiple of 2³², the position of the first offset that reaches it.
    carries: Vec<usize>,
}

impl Default for Ends {
    fn default() -> Self {
        Ends { low_bits: vec![0], carries: Vec::new() }
    }
}

impl Ends {
    #[inline]
    fn len(&self) -> usize {
        self.low_bits.len() - 1
    }

    #[inline]
    fn range(&self, index: usize) -> Range<usize> {
        let (start, end) = (self.low_bits[index], self.low_bits[index + 1]);
        if self.carries.is_empty() {
            return start as usize..end as usize;
        }
        self.offset(index) as usize..self.offset(index + 1) as usize
    }

    fn offset(&self, position: usize) -> u64 {
        let high_bits = self.carries.partition_point(|&carry| carry <= position) as u64;
        high_bits << 32 | u64::from(self.low_bits[position])
    }

    #[inline]
    fn push(&mut self, end: u64) {
        while (self.carries.len() as u64) < end >> 32 {
            self.carries.push(self.low_bits.len());
        }
        self.low_bits.push(end as u32);
    }

    fn truncate(&mut self, count: usize) {
        self.low_bits.truncate(count + 1);
        self.carries.retain(|&carry| carry <= count);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offsets_past_four_gigabytes_are_kept_whole() {
        let offsets = [0, 7, (1 << 32) - 1, 1 << 32, 1 << 32, (3 << 32) + 5, (4 << 32) + 2];
        for kept in 0..offsets.len() {
            let mut ends = Ends::default();
            offsets[1..].iter().for_each(|&end| ends.push(end));
            ends.truncate(kept);
            ends.push(offsets[kept] + 1);
            let found = Vec::from_iter((0..=ends.len()).map(|position| ends.offset(position)));
            assert_eq!(found, [&offsets[..=kept], &[offsets[kept] + 1]].concat());
        }
    }
}
