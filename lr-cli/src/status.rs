//! How a command ends.

use std::process::ExitCode;

/// The exit status. Of several, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Success = 0,
    /// The conflicts are not those that the grammar declares, or the input is rejected.
    Rejected = 1,
    /// A bad call, or a grammar that cannot be read, has mistakes or passes a limit.
    Unusable = 2,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        ExitCode::from(status as u8)
    }
}

/// The command cannot go on, and the user has been told why. It ends with [`Status::Unusable`].
#[derive(Clone, Copy, Debug)]
pub struct Failed;
