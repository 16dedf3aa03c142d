//! Sorting. The algorithm works on indices, so it is compiled once.

use super::Gather;

/// A stable sort that computes each key once.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], mut key: impl FnMut(&T) -> K) {
    let mut keys = Vec::with_capacity(items.len());
    for item in &*items {
        keys.push(key(item));
    }
    permute(merge_sort(keys.len(), &|first, second| keys[first] < keys[second]), &mut |a, b| items.swap(a, b));
}

/// A stable sort.
pub fn sort<T: Ord>(items: &mut [T]) {
    let sorted = merge_sort(items.len(), &|first, second| items[first] < items[second]);
    permute(sorted, &mut |a, b| items.swap(a, b));
}

/// The indices below `count`, in order.
fn merge_sort(count: usize, is_less: &dyn Fn(usize, usize) -> bool) -> Vec<usize> {
    let (mut sorted, mut merged) = ((0..count).collect_vec(), vec![0; count]);
    let mut width = 1;
    while width < count {
        let (from, to) = (&sorted[..], &mut merged[..]);
        let mut at = 0;
        while at < count {
            let (middle, end) = (count.min(at + width), count.min(at + 2 * width));
            let (mut left, mut right) = (at, middle);
            while at < end {
                let takes_right = left == middle || (right < end && is_less(from[right], from[left]));
                let taken = if takes_right { &mut right } else { &mut left };
                to[at] = from[*taken];
                *taken += 1;
                at += 1;
            }
        }
        std::mem::swap(&mut sorted, &mut merged);
        width *= 2;
    }
    sorted
}

/// Brings the item at `sources[i]` to `i`, one cycle after another.
pub(super) fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut at = start;
        while sources[at] != start {
            let source = std::mem::replace(&mut sources[at], at);
            swap(at, source);
            at = source;
        }
        sources[at] = at;
    }
}
