//! The harness's end: a command as an implementation.

use std::{
    path::{Path, PathBuf},
    sync::Mutex,
    time::Duration,
};

use veilcheck_model::{Error, Implementation, Info, Instance, Reply, Request, Result};

use crate::{greeting, mistakes, process::Process, wire};

/// A program that speaks the protocol. Each instance is a process of its own.
pub struct Plugin {
    words: Vec<String>,
    folder: Option<PathBuf>,
    timeout: Duration,
    info: Info,
    warnings: Vec<String>,
    /// The process that gave `info`, until somebody needs one.
    spare: Mutex<Option<Process>>,
}

impl Plugin {
    /// `command` split into words as a shell would, or `None` if it is empty or a quote is open.
    pub fn split(command: &str) -> Option<Vec<String>> {
        shlex::split(command).filter(|words| !words.is_empty())
    }

    /// Starts the program, without a shell and from `folder` if one is given, and reads its greeting.
    ///
    /// `timeout` is how long it may take for each reply, counted from the one before.
    pub fn connect(folder: Option<PathBuf>, words: Vec<String>, timeout: Duration) -> Result<Self> {
        let (process, Greeting { info, warnings }) = greet(&words, folder.as_deref(), timeout)?;
        Ok(Self { words, folder, timeout, info, warnings, spare: Mutex::new(Some(process)) })
    }

    /// What its greeting got wrong without harm to the protocol. They quote the plug-in's own text.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

struct Greeting {
    info: Info,
    warnings: Vec<String>,
}

impl Greeting {
    fn read(line: &[u8]) -> Result<Self, String> {
        let object = wire::object(line).map_err(mistakes::stray_output)?;
        if let Some(why) = wire::refusal(&object) {
            return Err(format!("it refused: {why}"));
        }
        Ok(Self { info: greeting::read(&object)?, warnings: greeting::warnings(&object) })
    }
}

fn greet(
    words: &[String],
    folder: Option<&Path>,
    timeout: Duration,
) -> Result<(Process, Greeting)> {
    let mut process = Process::spawn(words, folder, timeout).map_err(Error::Unavailable)?;
    let line = process
        .send(format!("{{\"op\":\"hello\",\"protocol\":{}}}\n", greeting::PROTOCOL).as_bytes())
        .and_then(|()| process.receive());
    match line.and_then(|line| Greeting::read(&line).map_err(Error::Crashed)) {
        Ok(greeting) => Ok((process, greeting)),
        Err(Error::Hung(why)) => Err(Error::Unavailable(format!(
            "hello: {why}; if it is slow to start, raise --op-timeout{}",
            process.last_words()
        ))),
        Err(Error::Crashed(why)) => {
            Err(Error::Unavailable(format!("hello: {why}{}", process.last_words())))
        }
        Err(error) => Err(error),
    }
}

impl Implementation for Plugin {
    fn info(&self) -> &Info {
        &self.info
    }

    fn start(&self) -> Result<Box<dyn Instance>> {
        let spare = self.spare.lock().expect("no holder panics").take();
        let process = match spare {
            Some(process) => process,
            None => greet(&self.words, self.folder.as_deref(), self.timeout)?.0,
        };
        Ok(Box::new(Connection { process: Some(process) }))
    }

    fn is_isolated(&self) -> bool {
        true
    }
}

struct Connection {
    /// The process, until it crashes or hangs.
    process: Option<Process>,
}

impl Connection {
    fn reply(process: &mut Process, request: &Request) -> Result<Reply> {
        let reply = wire::read_reply(request.op().outputs(), &process.receive()?);
        reply
            .map_err(mistakes::breach)?
            .map_err(|why| Error::Refused(why + &process.recent_words()))
    }

    /// Ends the process if the reply shows it broken.
    fn settle(&mut self, reply: Result<Reply>) -> Result<Reply> {
        let mut last_words =
            || self.process.take().map(|mut process| process.last_words()).unwrap_or_default();
        match reply {
            Err(Error::Crashed(why)) => Err(Error::Crashed(why + &last_words())),
            Err(Error::Breach(why)) => Err(Error::Breach(why + &last_words())),
            Err(Error::Hung(why)) => Err(Error::Hung(why + &last_words())),
            reply => reply,
        }
    }
}

impl Instance for Connection {
    fn call(&mut self, request: &Request) -> Result<Reply> {
        self.call_all(std::slice::from_ref(request)).swap_remove(0)
    }

    fn set_timeout(&mut self, timeout: Duration) {
        if let Some(process) = &mut self.process {
            process.timeout = timeout;
        }
    }

    fn call_all(&mut self, requests: &[Request]) -> Vec<Result<Reply>> {
        let lines: String = requests.iter().map(wire::write_request).collect();
        let mut sent =
            self.process.as_mut().map_or(Ok(()), |process| process.send(lines.as_bytes()));
        let mut answer = |request| {
            let Some(process) = &mut self.process else {
                return Err(Error::Unavailable("the process has ended".into()));
            };
            let reply =
                std::mem::replace(&mut sent, Ok(())).and_then(|()| Self::reply(process, request));
            self.settle(reply)
        };
        requests.iter().map(&mut answer).collect()
    }
}
