//! The binary, as a user runs it.

mod files;
#[cfg(unix)]
mod gate;
#[cfg(unix)]
mod plugins;
mod renderers;
mod runs;
mod shards;
mod vectors;

use std::{fs, process::Command};

use serde_json::Value;

const BINARY: &str = env!("CARGO_BIN_EXE_veilcheck");

struct Outcome {
    code: i32,
    stdout: String,
    stderr: String,
}

impl Outcome {
    fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("{}", self.stderr))
    }

    #[track_caller]
    fn assert(&self, code: i32, phrases: &[&str]) {
        let text = format!("{}{}", self.stdout, self.stderr);
        let unwrapped = text.split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(
            self.code == code && phrases.iter().all(|phrase| unwrapped.contains(phrase)),
            "exit {}:\n{text}",
            self.code
        );
    }
}

fn finished(command: &mut Command) -> Outcome {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome {
        code: output.status.code().unwrap(),
        stdout: text(output.stdout),
        stderr: text(output.stderr),
    }
}

fn veilcheck(command: &str) -> Outcome {
    finished(Command::new(BINARY).args(shlex::split(command).unwrap()))
}

/// An empty folder in which to run.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn command(&self, command: &str) -> Command {
        let mut process = Command::new(BINARY);
        process.args(shlex::split(command).unwrap()).current_dir(self.0.path());
        process
    }

    fn run(&self, command: &str) -> Outcome {
        finished(&mut self.command(command))
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    fn has(&self, name: &str) -> bool {
        self.0.path().join(name).exists()
    }
}

fn quoted(text: impl AsRef<std::ffi::OsStr>) -> String {
    shlex::try_quote(text.as_ref().to_str().unwrap()).unwrap().into()
}
