//! Tells the faults that are causes from those that only follow, so that one mistake gets one message.

use lr_core::internal::mark_reachable;

/// The fewest of the `faulty` from which all others follow; of several that follow from one another, the first.
pub fn root_causes(faulty: &[usize], consequences: &[Vec<usize>]) -> Vec<usize> {
    drop_consequences(&drop_consequences(faulty, consequences), consequences)
}

/// Keeps those that follow from no earlier one, even indirectly, and reverses their order.
fn drop_consequences(faulty: &[usize], consequences: &[Vec<usize>]) -> Vec<usize> {
    let mut is_explained = vec![false; consequences.len()];
    let mut kept = Vec::new();
    for &fault in faulty {
        if !is_explained[fault] {
            kept.push(fault);
            mark_reachable(consequences, vec![fault], &mut is_explained);
        }
    }
    kept.reverse();
    kept
}
