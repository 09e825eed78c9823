//! Running the binary, and reading what it left.

use std::{fs, path::PathBuf, process::Command};

use serde_json::Value;

pub const BINARY: &str = env!("CARGO_BIN_EXE_veilcheck");

pub struct Outcome {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("{}", self.stderr))
    }

    #[track_caller]
    pub fn assert(&self, code: i32, phrases: &[&str]) {
        let text = format!("{}{}", self.stdout, self.stderr);
        let unwrapped = text.split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(
            self.code == code && phrases.iter().all(|phrase| unwrapped.contains(phrase)),
            "exit {}:\n{text}",
            self.code
        );
    }
}

pub fn finished(command: &mut Command) -> Outcome {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome {
        code: output.status.code().unwrap(),
        stdout: text(output.stdout),
        stderr: text(output.stderr),
    }
}

/// The binary, with these arguments.
pub fn binary(command: &str) -> Command {
    let mut process = Command::new(BINARY);
    process.args(shlex::split(command).unwrap());
    process
}

pub fn veilcheck(command: &str) -> Outcome {
    finished(&mut binary(command))
}

/// An empty folder in which to run.
pub struct Folder(pub tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn command(&self, command: &str) -> Command {
        let mut process = binary(command);
        process.current_dir(self.0.path());
        process
    }

    pub fn run(&self, command: &str) -> Outcome {
        finished(&mut self.command(command))
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    pub fn has(&self, name: &str) -> bool {
        self.path(name).exists()
    }
}

/// The items of a JSON array.
pub fn items(array: &Value) -> std::slice::Iter<'_, Value> {
    array.as_array().unwrap().iter()
}

/// The command that serves a built-in scheme as a plug-in.
pub fn serving(scheme: &str) -> String {
    format!("{} serve-plugin --scheme {scheme}", quoted(BINARY))
}

pub fn quoted(text: impl AsRef<std::ffi::OsStr>) -> String {
    shlex::try_quote(text.as_ref().to_str().unwrap()).unwrap().into()
}
