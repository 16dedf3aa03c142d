//! Divides the characters into classes, so that every set in the NFA is a union of classes.
//!
//! `\w` has hundreds of ranges but adds only a class or two, so later phases never pay for Unicode.

use super::groups::Groups;
use super::limits::{Budget, Refusal};
use super::{ClassId, Encoding};
use crate::interner::Interner;

pub(super) struct Alphabet {
    /// Classes are numbered in the order of their first characters.
    pub class_count: usize,
    /// Sorted first characters, from 0. Each range runs up to the next.
    pub ranges: Vec<(u32, ClassId)>,
    /// For each set, the indices of the classes in it.
    pub classes_of_set: Vec<Vec<u32>>,
}

impl Alphabet {
    pub fn new(sets: &Interner<u32>, encoding: Encoding, budget: &mut Budget) -> Result<Alphabet, Refusal> {
        let end = match encoding {
            Encoding::Utf8 => char::MAX as u32 + 1,
            Encoding::Bytes => 256,
        };
        // Interval `i` is `cuts[i]..cuts[i + 1]`, and lies wholly inside or outside each set.
        let mut cuts = vec![0, end];
        for set in 0..sets.len() {
            cuts.extend_from_slice(sets.get(set));
        }
        budget.spend(cuts.len() * 40)?;
        // The stable sort merges the runs that are already sorted.
        cuts.sort();
        cuts.dedup();

        let mut intervals_of_set = Vec::with_capacity(sets.len());
        let mut groups = Groups::new(cuts.len() - 1);
        for set in 0..sets.len() {
            let intervals = intervals_in(sets.get(set), &cuts);
            budget.spend(intervals.len() * 6)?;
            groups.split(&intervals, set as u32);
            intervals_of_set.push(intervals);
        }

        let mut class_of_group = vec![None; groups.count()];
        let mut class_count = 0;
        let mut ranges = Vec::with_capacity(cuts.len());
        for (&first, &group) in cuts.iter().zip(groups.of_members()) {
            let class = class_of_group[group as usize].get_or_insert_with(|| {
                class_count += 1;
                ClassId::new(class_count - 1)
            });
            ranges.push((first, *class));
        }

        let mut last_set_of_class = vec![usize::MAX; class_count];
        let mut classes_of_set = vec![Vec::new(); sets.len()];
        for (set, intervals) in intervals_of_set.iter().enumerate() {
            for &interval in intervals {
                let class = ranges[interval as usize].1;
                if last_set_of_class[class.index()] != set {
                    last_set_of_class[class.index()] = set;
                    classes_of_set[set].push(class.0);
                }
            }
        }
        Ok(Alphabet { class_count, ranges, classes_of_set })
    }
}

fn intervals_in(mut boundaries: &[u32], cuts: &[u32]) -> Vec<u32> {
    let mut intervals = Vec::new();
    let mut interval = boundaries.first().map_or(0, |first| cuts.partition_point(|cut| cut < first));
    while let [start, end, rest @ ..] = boundaries {
        if cuts[interval] < *start && cuts[interval + 1] < *start {
            interval += cuts[interval..].partition_point(|cut| cut < start);
        }
        while cuts[interval] < *end {
            if cuts[interval] >= *start {
                intervals.push(interval as u32);
            }
            interval += 1;
        }
        boundaries = rest;
    }
    intervals
}
