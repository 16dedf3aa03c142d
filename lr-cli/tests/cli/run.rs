//! Runs the binary on a file in a folder of its own.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{self, Command};
use std::sync::atomic::{AtomicUsize, Ordering};

/// A folder that is removed when dropped.
pub struct Folder(PathBuf);

impl Folder {
    pub fn with_file(name: &str, content: impl AsRef<[u8]>) -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let unique = format!("cli-{}-{}", process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(unique);
        fs::create_dir_all(&folder).unwrap();
        fs::write(folder.join(name), content).unwrap();
        Self(folder)
    }

    pub fn write(&self, name: &str, content: &str) {
        fs::create_dir_all(self.0.join(name).parent().unwrap()).unwrap();
        fs::write(self.0.join(name), content).unwrap();
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lr"));
        command.current_dir(&self.0).args(arguments);
        command
    }

    /// Whatever the file holds, the run must end by itself and print no control character but line feeds.
    pub fn run(&self, arguments: &[&str]) -> Run {
        let output = self.command(arguments).output().unwrap();
        let (stdout, stderr) = (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap());
        assert!(stdout.chars().chain(stderr.chars()).all(|c| c == '\n' || !c.is_control()), "{stdout:?} {stderr:?}");
        let status = output.status.code().filter(|&status| status <= 2).unwrap_or_else(|| panic!("crashed: {stderr}"));
        Run { status, stdout, stderr }
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

#[derive(Debug, PartialEq, Eq)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// The JSON's states, shift/reduce and reduce/reduce conflicts.
    pub fn figures(&self) -> [u64; 3] {
        let json: serde_json::Value = serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("{self:?}"));
        ["states", "shift_reduce", "reduce_reduce"].map(|key| json[key].as_u64().unwrap())
    }

    #[track_caller]
    pub fn assert_says(&self, status: i32, phrases: &[&str]) {
        assert_eq!(self.status, status, "{}", self.stderr);
        for phrase in phrases {
            assert!(self.stderr.contains(phrase), "no {phrase:?} in:\n{}", self.stderr);
        }
    }
}

/// Runs `lr check` on a file of this name and content.
pub fn check(name: &str, content: impl AsRef<[u8]>, options: &[&str]) -> Run {
    Folder::with_file(name, content).run(&[&["check", name], options].concat())
}

/// Runs a command on a file that holds this `grammar!`.
pub fn run(grammar: &str, command: &str, options: &[&str]) -> Run {
    Folder::with_file("g.rs", grammar).run(&[&[command, "g.rs"], options].concat())
}

pub fn parsed(run: &Run) -> serde_json::Value {
    serde_json::from_str(&run.stdout).unwrap_or_else(|_| panic!("{run:?}"))
}

#[track_caller]
pub fn assert_prints(run: &Run, status: i32, phrases: &[&str]) {
    assert!(
        run.status == status && phrases.iter().all(|phrase| run.stdout.contains(phrase)),
        "{}{}",
        run.stdout,
        run.stderr
    );
}
