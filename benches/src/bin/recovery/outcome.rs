//! What recovery made of one copy, and the figures over all of them.

use std::hint::black_box;
use std::time::{Duration, Instant};

use lr_benches::times::{milliseconds, percentile};

use crate::grammar::Lua;

/// Each time is the least of so many.
const ROUNDS: usize = 3;

pub struct Outcome {
    has_tree: bool,
    /// Whether nothing was left to panic mode.
    is_repaired: bool,
    errors: usize,
    time: Duration,
    time_when_intact: Duration,
}

type Figure = fn(&[Outcome]) -> String;

pub const FIGURES: [(&str, Figure); 7] = [
    ("Give a tree", |all| share(all, |one| one.has_tree)),
    ("Give it by repairs alone", |all| share(all, |one| one.has_tree && one.is_repaired)),
    ("Have exactly one error", |all| share(all, |one| one.errors == 1)),
    ("Errors for each file", |all| format!("{:.3}", mean(all, |one| one.errors))),
    ("Median time for each error", |all| time_at(all, 50, Outcome::time_for_each_error)),
    ("99th percentile of that", |all| time_at(all, 99, Outcome::time_for_each_error)),
    ("Median time for a whole file", |all| time_at(all, 50, |one| one.time)),
];

impl Outcome {
    pub fn new(intact: &[u8], broken: &[u8], repairs: bool) -> Self {
        let recovered = Lua::block().repair(repairs).recover(broken);
        Self {
            has_tree: recovered.value.is_some(),
            is_repaired: recovered.errors.iter().all(|error| !error.repairs().is_empty()),
            errors: recovered.errors.len(),
            time: time(broken, repairs),
            time_when_intact: time(intact, repairs),
        }
    }

    fn time_for_each_error(&self) -> Duration {
        self.time.saturating_sub(self.time_when_intact) / self.errors as u32
    }
}

/// The tree is dropped off the clock.
fn time(text: &[u8], repairs: bool) -> Duration {
    let once = |_| {
        let start = Instant::now();
        let _recovered = black_box(Lua::block().repair(repairs).recover(black_box(text)));
        start.elapsed()
    };
    (0..ROUNDS).map(once).min().unwrap_or_default()
}

fn mean(all: &[Outcome], count: impl Fn(&Outcome) -> usize) -> f64 {
    all.iter().map(count).sum::<usize>() as f64 / all.len() as f64
}

fn share(all: &[Outcome], test: fn(&Outcome) -> bool) -> String {
    format!("{:.2}%", 100.0 * mean(all, |one| usize::from(test(one))))
}

fn time_at(all: &[Outcome], percent: usize, time: fn(&Outcome) -> Duration) -> String {
    let mut times: Vec<Duration> = all.iter().map(time).collect();
    format!("{:.3} ms", milliseconds(percentile(&mut times, percent)))
}
