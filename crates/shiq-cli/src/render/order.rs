//! Sorting by IRI.
//!
//! IRIs share long prefixes and lie scattered in memory, so comparing them is slow. Each round here
//! sorts by the first eight bytes in which they can differ, and leaves the ties to later rounds.

use rayon::slice::ParallelSliceMut;

const KEY_BYTES: usize = size_of::<u64>();
/// Fewer than this are compared whole.
const FEW: usize = 16;

pub fn sort_by_iri<T: Copy>(items: &mut [(T, &str)]) {
    // The IRIs of each range are equal in their first `depth` bytes.
    let mut ties = vec![(0..items.len(), 0)];
    while let Some((range, depth)) = ties.pop() {
        let (mut start, tied) = (range.start, &mut items[range]);
        if tied.len() < FEW {
            tied.sort_by_key(|item| item.1);
            continue;
        }
        let depth = depth + common_length(tied.iter().map(|item| &item.1.as_bytes()[depth..]));
        let mut keys: Vec<(u64, u8, u32)> = (tied.iter().zip(0..))
            .map(|(item, at)| {
                let rest = &item.1.as_bytes()[depth..];
                let (mut key, length) = ([0; KEY_BYTES], rest.len().min(KEY_BYTES));
                key.iter_mut().zip(rest).for_each(|(to, from)| *to = *from);
                (u64::from_be_bytes(key), length as u8, at)
            })
            .collect();
        // Files mostly list names in runs that are already sorted, which a merge sort uses.
        keys.par_sort_by_key(|&(key, length, _)| (key, length));
        let sorted: Vec<_> = keys.iter().map(|&(.., at)| tied[at as usize]).collect();
        tied.copy_from_slice(&sorted);
        for equal in keys.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            if equal.len() > 1 && usize::from(equal[0].1) == KEY_BYTES {
                ties.push((start..start + equal.len(), depth + KEY_BYTES));
            }
            start += equal.len();
        }
    }
}

fn common_length<'a>(mut texts: impl Iterator<Item = &'a [u8]>) -> usize {
    let mut common = texts.next().unwrap_or_default();
    for text in texts {
        if common.is_empty() {
            break;
        } else if !text.starts_with(common) {
            common = &common[..common.iter().zip(text).take_while(|(a, b)| a == b).count()];
        }
    }
    common.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_order_is_that_of_the_bytes() {
        let pieces = ["", "a", "\0", "é", "http://example.org/", "aaaaaaaa"];
        let spell = |number: usize| [1, 6, 36, 216, 1296].map(|d| pieces[number / d % 6]).concat();
        let iris: Vec<String> = (0..7776).map(|number| spell(number * 1237 % 7776)).collect();
        let mut items: Vec<_> = iris.iter().map(String::as_str).enumerate().collect();
        let mut expected = items.clone();
        expected.sort_by_key(|item| item.1);
        sort_by_iri(&mut items);
        assert!(items == expected);
    }
}
