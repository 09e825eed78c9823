//! The binary, as a user runs it.

#[cfg(unix)]
mod plugins;
mod runs;
mod vectors;

use std::process::Command;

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

fn quoted(text: impl AsRef<std::ffi::OsStr>) -> String {
    shlex::try_quote(text.as_ref().to_str().unwrap()).unwrap().into()
}
