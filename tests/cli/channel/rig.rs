//! The five roles as processes, and the means to stand between them.

use std::{
    collections::HashMap,
    fs,
    io::{BufRead, BufReader, Read, Write},
    net::{TcpListener, TcpStream},
    process::{Child, Command, Stdio},
    sync::atomic::{AtomicU16, Ordering},
    thread::{self, JoinHandle},
    time::Duration,
};

use veilcheck_channel::{
    Channel, Suite,
    net::{Dialer, Via},
    user::{Manner, Member, User},
};
use veilcheck_reference::{bf::BonehFranklin, curves::Bn254, fi::FurukawaImai};

use crate::{Folder, Outcome};

pub const ROLES: [&str; 4] = ["gm", "kgc", "proxy", "sp"];
pub const SECRET: &str = "for members only\n";

/// Below the ports that the system hands out, so that no other test's connection takes it.
pub fn free_address() -> String {
    static NEXT: AtomicU16 = AtomicU16::new(0);
    let port =
        || 10_000 + (std::process::id() % 25) as u16 * 200 + NEXT.fetch_add(1, Ordering::Relaxed);
    std::iter::repeat_with(|| format!("127.0.0.1:{}", port()))
        .find(|address| TcpListener::bind(address).is_ok())
        .unwrap()
}

pub struct Process(pub Child);

impl Drop for Process {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

pub struct Rig {
    pub servers: HashMap<&'static str, Process>,
    pub folder: Folder,
    pub addresses: HashMap<&'static str, String>,
    /// `--as-printed`, or nothing.
    mode: &'static str,
}

impl Rig {
    /// All servers up, each with `flags`, and one user enrolled.
    pub fn start(mode: &'static str, flags: &str) -> Self {
        let mut rig = Self::empty(mode);
        rig.init("");
        ROLES.into_iter().for_each(|role| rig.restart(role, flags));
        rig.enrol("keys/member.key");
        rig
    }

    pub fn init(&self, flags: &str) {
        let layout: String =
            self.addresses.iter().map(|(role, address)| format!(" --{role} {address}")).collect();
        self.run(&format!("init{layout} {flags}")).assert(0, &["channel.json"]);
    }

    /// A site and free addresses, with no keys and no servers yet.
    pub fn empty(mode: &'static str) -> Self {
        let addresses = ROLES.map(|role| (role, free_address())).into();
        let rig = Self { servers: HashMap::new(), folder: Folder::new(), addresses, mode };
        fs::create_dir(rig.path("site")).unwrap();
        rig.folder.write("site/file", SECRET);
        rig
    }

    pub fn restart(&mut self, role: &'static str, flags: &str) {
        self.servers.remove(role);
        let usual = match role {
            "sp" => format!("site {}", self.mode),
            "kgc" => self.mode.into(),
            "proxy" => "--status".into(),
            _ => String::new(),
        };
        self.servers.insert(role, self.serve(&format!("{role} {usual} {flags}"), role));
    }

    /// Starts a server, whose standard error goes to `NAME.log`.
    pub fn serve(&self, command: &str, name: &str) -> Process {
        let name = format!("{name}.log");
        let log = fs::File::create(self.path(&name)).unwrap();
        let mut child = self.command(command).stdout(Stdio::piped()).stderr(log).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
        assert!(line.contains("is listening on 127.0.0.1"), "{}", self.folder.read(&name));
        Process(child)
    }

    pub fn path(&self, name: &str) -> std::path::PathBuf {
        self.folder.path(name)
    }

    pub fn command(&self, command: &str) -> Command {
        self.folder.command(&format!("channel --dir keys {command}"))
    }

    pub fn run(&self, command: &str) -> Outcome {
        self.folder.run(&format!("channel --dir keys {command}"))
    }

    pub fn get(&self, arguments: &str) -> Outcome {
        self.run(&format!("get {arguments} {}", self.mode))
    }

    /// The SP's answer to these bytes.
    pub fn ask_sp(&self, request: &[u8]) -> Message {
        exchange(&self.addresses["sp"], request)
    }

    pub fn enrol(&self, key: &str) {
        self.run(&format!("join --key {key} {}", self.run("token").stdout))
            .assert(0, &["Enrolled"]);
    }

    /// Any number of users in this process, with one key, who go through the proxy.
    pub fn users(&self, key: &str, manner: Manner) -> impl Iterator<Item = User> {
        let (gs, ibe) = (FurukawaImai::<Bn254>::default(), BonehFranklin::<Bn254>::default());
        let suite = Suite::new("fi-bf-bn254", gs, ibe);
        let channel = Channel::open(&self.path("keys"), &[suite]).unwrap();
        let dialer = Dialer::new(Via::Http(channel.proxy().clone()), Duration::from_secs(120));
        let member = Member::open(&channel, &self.path(key)).unwrap();
        std::iter::repeat_with(move || {
            User::new(member.clone(), manner.clone(), dialer.clone(), dialer.clone())
        })
    }

    /// Waits until the proxy's table is empty, and gives the number of sessions that it has had.
    pub fn settled_sessions(&self) -> u64 {
        for _ in 0..600 {
            let status = exchange(&self.addresses["proxy"], b"GET /status HTTP/1.1\r\n\r\n");
            let status: serde_json::Value =
                serde_json::from_slice(&status.body).unwrap_or_default();
            if status["open"] == 0 {
                return status["sessions"].as_u64().unwrap();
            }
            thread::sleep(Duration::from_millis(100));
        }
        panic!("the proxy's table keeps an entry");
    }

    /// The requests and answers of one honest `get`, as a relay sees them.
    pub fn overheard(&self, flags: &str) -> Vec<(Message, Message)> {
        let (via, tap) = self.tap(|_, answer| answer);
        assert_eq!(self.get(&format!("/file {via} {flags}")).stdout, SECRET);
        tap.join().unwrap()
    }

    /// A dishonest relay for one connection, and the flags with which `get` uses it. It passes on
    /// the body that `change` makes of (request, answer), and gives all that it saw.
    pub fn tap(
        &self,
        change: impl Fn(&Message, Vec<u8>) -> Vec<u8> + Send + 'static,
    ) -> (String, JoinHandle<Vec<(Message, Message)>>) {
        let (listener, sp) =
            (TcpListener::bind("127.0.0.1:0").unwrap(), self.addresses["sp"].clone());
        let (own, proxy) = (listener.local_addr().unwrap(), &self.addresses["proxy"]);
        let flags = format!("--via tcp://{own} --kgc-via http://{proxy}");
        let relay = move || {
            let (mut user, mut seen) = (listener.accept().unwrap().0, Vec::new());
            while let Some(request) = Message::read(&user) {
                let answer = exchange(&sp, &request.bytes());
                user.write_all(&answer.with_body(change(&request, answer.body.clone())).bytes())
                    .ok();
                seen.push((request, answer));
            }
            seen
        };
        (flags, thread::spawn(relay))
    }
}

/// An HTTP request or response.
#[derive(Default)]
pub struct Message {
    pub head: String,
    pub body: Vec<u8>,
}

impl Message {
    pub fn read(mut stream: &TcpStream) -> Option<Self> {
        stream.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        let (mut head, mut byte) = (String::new(), [0]);
        while !head.ends_with("\r\n\r\n") {
            stream.read_exact(&mut byte).ok()?;
            head.push(byte[0].into());
        }
        let length =
            head.lines().find_map(|line| line.strip_prefix("content-length: ")?.parse().ok());
        let mut body = vec![0; length.unwrap_or(0)];
        stream.read_exact(&mut body).ok()?;
        Some(Self { head, body })
    }

    pub fn with_body(&self, body: Vec<u8>) -> Self {
        let length = |body: &[u8]| format!("content-length: {}", body.len());
        Self { head: self.head.replace(&length(&self.body), &length(&body)), body }
    }

    pub fn bytes(&self) -> Vec<u8> {
        [self.head.as_bytes(), &self.body].concat()
    }

    #[track_caller]
    pub fn assert(&self, status: u16, phrase: &str) {
        let body = String::from_utf8_lossy(&self.body);
        let has_status = self.head.starts_with(&format!("HTTP/1.1 {status}"));
        assert!(has_status && body.contains(phrase), "{}{body}", self.head);
    }
}

pub fn exchange(address: &str, request: &[u8]) -> Message {
    let mut stream = TcpStream::connect(address).unwrap();
    stream.write_all(request).ok();
    Message::read(&stream).unwrap_or_default()
}
