//! The standard library is the oracle.

use std::collections::BTreeMap;

use super::{Gather, PushAll, SortedMap, sort, sort_by_key};

#[test]
fn sorts_are_stable() {
    let mut rng = fastrand::Rng::with_seed(1);
    for length in (0..70).chain([1000]) {
        let items: Vec<(u8, u32)> = (0..length).map(|_| (rng.u8(..9), rng.u32(..))).collect();
        let (mut ours, mut theirs) = (items.clone(), items);
        sort_by_key(&mut ours, |item| item.0);
        theirs.sort_by_key(|item| item.0);
        assert_eq!(ours, theirs);
        sort(&mut ours);
        theirs.sort();
        assert_eq!(ours, theirs);
    }
}

#[test]
fn a_map_of_many_runs_agrees_with_a_b_tree() {
    let mut rng = fastrand::Rng::with_seed(2);
    let (mut ours, mut theirs) = (SortedMap::new(), BTreeMap::new());
    for value in 0..10_000 {
        let key = rng.u16(..5000);
        assert_eq!(ours.get(&key), theirs.get(&key));
        if rng.bool() {
            assert_eq!(ours.insert(key, value), theirs.insert(key, value));
        } else {
            assert_eq!(ours.get_or_insert_with(key, || value), theirs.entry(key).or_insert(value));
        }
    }
    assert!(ours.iter().eq(&theirs));
    ours.retain(|key, _| key % 3 == 0);
    theirs.retain(|key, _| key % 3 == 0);
    assert!(ours.into_iter().eq(theirs));
}

#[test]
fn gathering_keeps_the_order_and_stops_at_a_missing_value() {
    let mut list = (1..4).collect_vec();
    list.push_all(4..6);
    assert_eq!(list, [1, 2, 3, 4, 5]);
    assert_eq!(list.iter().copied().map(Some).collect_all(), Some(list.clone()));
    let mut items = [Some(1), None, Some(3)].into_iter();
    assert_eq!(items.by_ref().collect_all(), None);
    assert_eq!(items.next(), Some(Some(3)));
}
