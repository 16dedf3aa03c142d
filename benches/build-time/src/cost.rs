//! What a command costs, as the kernel accounts for it and for the processes that it waited for.

use std::io::Read;
use std::process::{Command, Stdio};

use wait4::Wait4;

use crate::Fallible;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cost {
    /// User and system time.
    pub seconds: f64,
    /// The peak resident size of the largest process, in units of a million bytes.
    pub megabytes: f64,
}

impl Cost {
    /// Runs a command, which must succeed.
    pub fn of(command: &mut Command) -> Fallible<Cost> {
        let spawned = command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::piped()).spawn();
        let mut child = spawned.map_err(|cause| format!("cannot run {}: {cause}", command.get_program().display()))?;
        let mut errors = Vec::new();
        child.stderr.take().expect("it was piped").read_to_end(&mut errors)?;
        let end = child.wait4()?;
        if !end.status.success() {
            return Err(format!("{command:?} ended with {}\n{}", end.status, String::from_utf8_lossy(&errors)).into());
        }
        Ok(Cost {
            seconds: (end.rusage.utime + end.rusage.stime).as_secs_f64(),
            megabytes: end.rusage.maxrss as f64 / 1e6,
        })
    }

    /// The median of each figure by itself. There must be a sample.
    pub fn median(samples: &[Cost]) -> Cost {
        let median = |figure: fn(&Cost) -> f64| {
            let mut values: Vec<f64> = samples.iter().map(figure).collect();
            values.sort_by(f64::total_cmp);
            values[(values.len() - 1) / 2].midpoint(values[values.len() / 2])
        };
        Cost { seconds: median(|cost| cost.seconds), megabytes: median(|cost| cost.megabytes) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn medians_are_taken_of_each_figure() {
        let samples =
            [(9.0, 2.0), (1.0, 7.0), (2.0, 1.0), (4.0, 3.0)].map(|(seconds, megabytes)| Cost { seconds, megabytes });
        assert_eq!(Cost::median(&samples[..3]), Cost { seconds: 2.0, megabytes: 2.0 });
        assert_eq!(Cost::median(&samples), Cost { seconds: 3.0, megabytes: 2.5 });
    }

    #[test]
    fn memory_includes_grandchildren() {
        let cost = Cost::of(Command::new("sh").args(["-c", "dd if=/dev/zero of=/dev/null bs=50000000 count=1; true"]));
        assert!((50.0..100.0).contains(&cost.unwrap().megabytes));
    }

    #[test]
    fn a_failure_is_no_measurement() {
        let error = Cost::of(Command::new("sh").args(["-c", "echo $((6 * 7)) >&2; exit 3"])).unwrap_err();
        assert!(error.to_string().ends_with("42\n"), "{error}");
    }
}
