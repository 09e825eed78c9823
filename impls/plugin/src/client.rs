//! The harness's end: a command as an implementation.

use std::{sync::Mutex, time::Duration};

use veilcheck_model::{
    Error, Result,
    bytes::{Implementation, Info, Instance, Reply, Request},
};

use crate::{greeting, process::Process, wire};

/// A program that speaks the protocol. Each instance is a process of its own.
pub struct Plugin {
    words: Vec<String>,
    timeout: Duration,
    info: Info,
    /// The process that gave `info`, until somebody needs one.
    spare: Mutex<Option<Process>>,
}

impl Plugin {
    /// `command` split into words as a shell would, or `None` if it is empty or a quote is open.
    pub fn split(command: &str) -> Option<Vec<String>> {
        shlex::split(command).filter(|words| !words.is_empty())
    }

    /// Starts the program, without a shell, and reads its greeting.
    ///
    /// `timeout` is how long it may take for each reply, counted from the one before.
    pub fn connect(words: Vec<String>, timeout: Duration) -> Result<Self> {
        let (process, info) = greet(&words, timeout)?;
        Ok(Self { words, timeout, info, spare: Mutex::new(Some(process)) })
    }
}

fn greet(words: &[String], timeout: Duration) -> Result<(Process, Info)> {
    let mut process = Process::spawn(words, timeout).map_err(Error::Unavailable)?;
    let greeting = process
        .send(format!("{{\"op\":\"hello\",\"protocol\":{}}}\n", greeting::PROTOCOL).as_bytes())
        .and_then(|()| process.receive());
    let info = greeting.and_then(|line| {
        let object = wire::object(&line).map_err(|why| format!("{why}; standard output is for replies alone, so print anything else to standard error"));
        object.and_then(|object| wire::refusal(&object).map_or_else(|| greeting::read(&object), |why| Err(format!("it refused: {why}")))).map_err(Error::Crashed)
    });
    match info {
        Ok(info) => Ok((process, info)),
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
        let process = spare
            .map_or_else(|| greet(&self.words, self.timeout).map(|(process, _)| process), Ok)?;
        Ok(Box::new(Connection(Some(process))))
    }

    fn is_isolated(&self) -> bool {
        true
    }
}

/// The process, until it crashes or hangs.
struct Connection(Option<Process>);

impl Connection {
    fn reply(process: &mut Process, request: &Request) -> Result<Reply> {
        let malformed = |why| Error::Crashed(format!("its reply breaks the protocol: {why}"));
        let reply = wire::read_reply(request.op(), &process.receive()?).map_err(malformed)?;
        reply.map_err(|why| Error::Refused(why + &process.recent_words()))
    }

    /// Ends the process if the reply shows it broken.
    fn settle(&mut self, reply: Result<Reply>) -> Result<Reply> {
        let mut last_words =
            || self.0.take().map(|mut process| process.last_words()).unwrap_or_default();
        match reply {
            Err(Error::Crashed(why)) => Err(Error::Crashed(why + &last_words())),
            Err(Error::Hung(why)) => Err(Error::Hung(why + &last_words())),
            reply => reply,
        }
    }
}

impl Instance for Connection {
    fn call(&mut self, request: &Request) -> Result<Reply> {
        self.call_all(std::slice::from_ref(request)).swap_remove(0)
    }

    fn call_all(&mut self, requests: &[Request]) -> Vec<Result<Reply>> {
        let lines: String = requests.iter().map(wire::write_request).collect();
        let mut sent = self.0.as_mut().map_or(Ok(()), |process| process.send(lines.as_bytes()));
        let mut answer = |request| {
            let process = self
                .0
                .as_mut()
                .ok_or_else(|| Error::Unavailable("the process has ended".into()))?;
            let reply =
                std::mem::replace(&mut sent, Ok(())).and_then(|()| Self::reply(process, request));
            self.settle(reply)
        };
        requests.iter().map(&mut answer).collect()
    }
}
