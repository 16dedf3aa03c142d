//! Summaries of measured times.

use std::time::Duration;

/// The time that `percent` of the others do not exceed. There must be a time, and `percent` must be under 100.
pub fn percentile(times: &mut [Duration], percent: usize) -> Duration {
    *times.select_nth_unstable(times.len() * percent / 100).1
}

pub fn median(times: &mut [Duration]) -> Duration {
    percentile(times, 50)
}

pub fn milliseconds(time: Duration) -> f64 {
    time.as_secs_f64() * 1e3
}
