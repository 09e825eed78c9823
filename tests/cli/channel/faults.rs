//! Bad peers get clear errors, and the servers go on.

use std::{
    fs,
    io::{Read, Write},
    net::{TcpListener, TcpStream},
    os::unix::fs::symlink,
    process::{Command, Stdio},
    thread,
    time::Duration,
};

use super::rig::{Message, Process, ROLES, Rig, SECRET, exchange};

fn post(length: usize, body: &[u8]) -> Vec<u8> {
    let head = format!(
        "POST /request HTTP/1.1\r\ncontent-type: application/x.veilcheck-v1\r\ncontent-length: {length}\r\n\r\n"
    );
    [head.as_bytes(), body].concat()
}

fn is_closed_on(mut stream: TcpStream) -> bool {
    stream.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
    stream
        .read_to_end(&mut Vec::new())
        .map_or_else(|error| error.kind() == std::io::ErrorKind::ConnectionReset, |_| true)
}

#[test]
fn garbage_and_giants() {
    let rig = Rig::start("", "");
    for role in ROLES {
        for garbage in
            [&[0xff; 100][..], b"\x16\x03\x01\xff\xff", b"GET / HTTP/9\r\n\r\n", &[b'A'; 200_000]]
        {
            let mut stream = TcpStream::connect(&rig.addresses[role]).unwrap();
            stream.write_all(garbage).ok();
            assert!(is_closed_on(stream), "{role}");
        }
    }
    let sp = &rig.addresses["sp"];
    exchange(sp, b"GET /file HTTP/1.1\r\n\r\n").assert(400, "no request of the protocol");
    exchange(sp, &post(4, &[0xff; 4])).assert(400, "needs a TempID");
    exchange(sp, &post(1 << 40, b"")).assert(413, "32 KiB");
    let giant = format!("POST http://{sp}/ HTTP/1.1\r\ncontent-length: 40000\r\n\r\n");
    exchange(&rig.addresses["proxy"], giant.as_bytes()).assert(413, "32 KiB");
    assert_eq!(rig.get("/file").stdout, SECRET);
    rig.enrol("another.key");
}

#[test]
fn paths_stay_inside_the_folder() {
    for mode in ["", "--as-printed"] {
        let rig = Rig::start(mode, "");
        symlink("../keys", rig.path("site/out")).unwrap();
        symlink("file", rig.path("site/in")).unwrap();
        assert!(Command::new("mkfifo").arg(rig.path("site/pipe")).status().unwrap().success());
        for path in ["/../keys/sp.key", "/%2e%2e/keys/sp.key", "/..%2fkeys%2fsp.key", "/out/sp.key"]
        {
            rig.get(path).assert(3, &["leaves the served folder"]);
        }
        rig.folder.write("site/.env", "hidden");
        fs::create_dir(rig.path("site/.git")).unwrap();
        rig.folder.write("site/.git/config", "hidden");
        symlink(".git", rig.path("site/g")).unwrap();
        symlink(".env", rig.path("site/e")).unwrap();
        let absolute = format!("/{}", rig.path("keys/sp.key").display());
        for path in ["/", "/.env", "/g/config", "/e", "/pipe", "/%00", "/%ff", &absolute] {
            rig.get(path).assert(3, &["no such file"]);
        }
        assert_eq!(rig.get("/in").stdout, SECRET);
    }
}

#[test]
fn slow_and_vanishing_clients() {
    let mut rig = Rig::start("", "");
    ROLES.into_iter().for_each(|role| rig.restart(role, "--timeout 1500ms"));
    let silent = ROLES.map(|role| TcpStream::connect(&rig.addresses[role]).unwrap());
    let mut tunnel = TcpStream::connect(&rig.addresses["proxy"]).unwrap();
    write!(tunnel, "CONNECT {} HTTP/1.1\r\n\r\n", rig.addresses["kgc"]).unwrap();
    Message::read(&tunnel).unwrap().assert(200, "");
    rig.ask_sp(&post(100, b"only this")).assert(408, "too slowly");
    assert!(silent.into_iter().all(is_closed_on));
    assert_eq!(rig.settled_sessions(), 1);

    // One user stops reading in the middle of a file, and another is killed there.
    ROLES.into_iter().for_each(|role| rig.restart(role, "--timeout 6s"));
    for is_killed in [false, true] {
        let mut user = under_way(&rig, 1 << 28);
        if is_killed {
            user.0.kill().unwrap();
        }
        rig.settled_sessions();
    }
    assert_eq!(rig.get("/file").stdout, SECRET);
}

#[test]
fn too_many_connections_are_turned_away() {
    let mut rig = Rig::start("", "");
    rig.restart("sp", "--max-connections 2");
    let held = [(); 2].map(|()| TcpStream::connect(&rig.addresses["sp"]).unwrap());
    rig.get("/file").assert(3, &["the SP says: too many connections"]);
    for mut stream in held {
        stream.write_all(b"GET / HTTP/1.0\r\n\r\n").unwrap();
        assert!(is_closed_on(stream));
    }
    assert_eq!(rig.get("/file").stdout, SECRET);
}

#[test]
fn a_connection_has_its_time_and_no_more() {
    let mut rig = Rig::start("", "");
    rig.restart("sp", "--max-time 200ms");
    std::fs::File::create(rig.path("site/endless")).unwrap().set_len(1 << 38).unwrap();
    rig.get("/endless -o /dev/null").assert(3, &[]);
    rig.settled_sessions();
}

#[test]
fn a_dead_or_silent_server_is_named() {
    let mut rig = Rig::start("", "");
    rig.folder.write("out", "the old file");
    for (role, name) in [("kgc", "asking the KGC"), ("sp", "asking the SP")] {
        rig.servers.remove(role);
        rig.get("/file -o out").assert(3, &[name, "the proxy says: cannot connect"]);
        let silent = TcpListener::bind(&rig.addresses[role]).unwrap();
        rig.get("/file -o out --timeout 3s").assert(3, &[name, "nothing came for 3.0s"]);
        drop(silent);
        rig.restart(role, "");
    }
    rig.settled_sessions();
    assert_eq!(rig.folder.read("out"), "the old file");
    assert_eq!(rig.get("/file").stdout, SECRET);
    rig.servers.remove("proxy");
    let outcome = rig.get("/file");
    outcome.assert(3, &[&format!("cannot connect to the proxy at {}", rig.addresses["proxy"])]);
    assert!(!outcome.stderr.contains("asking"), "{}", outcome.stderr);
}

/// A `get` of a long file that has begun, and whose output is not being read.
fn under_way(rig: &Rig, length: u64) -> Process {
    fs::File::create(rig.path("site/long")).unwrap().set_len(length).unwrap();
    let mut command = rig.command("get /long");
    let mut user = Process(command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap());
    user.0.stdout.as_mut().unwrap().read_exact(&mut [0; 100]).unwrap();
    user
}

/// Reads its output to the end, and gives its errors.
fn errors_of(mut user: Process) -> String {
    std::io::copy(user.0.stdout.as_mut().unwrap(), &mut std::io::sink()).unwrap();
    std::io::read_to_string(user.0.stderr.as_mut().unwrap()).unwrap()
}

#[test]
fn an_answer_that_breaks_off_names_the_hop() {
    let mut rig = Rig::start("", "");
    for (role, cause) in
        [("proxy", " is down"), ("sp", "is up, and the SP does not answer through it")]
    {
        let user = under_way(&rig, 1 << 28);
        rig.servers.remove(role);
        let errors = errors_of(user);
        assert!(errors.contains("broke off") && errors.contains(cause), "{errors}");
        rig.restart(role, "");
    }
    let user = under_way(&rig, 1 << 28);
    fs::File::create(rig.path("site/long")).unwrap();
    assert!(errors_of(user).contains("the SP says: the file became shorter"));
}

/// It reads less in one timeout than a third of a socket's buffer.
#[test]
fn a_slow_and_steady_reader_is_not_silent() {
    let mut rig = Rig::start("", "");
    ROLES.into_iter().for_each(|role| rig.restart(role, "--timeout 4500ms"));
    let mut user = under_way(&rig, 40 << 20);
    for _ in 0..100 {
        user.0.stdout.as_mut().unwrap().read_exact(&mut [0; 30_000]).unwrap();
        thread::sleep(Duration::from_millis(100));
    }
    assert_eq!(errors_of(user), "");
}

#[test]
fn a_head_has_its_limit_and_a_request_keeps_its_query_and_its_length() {
    let mut rig = Rig::start("", "");
    for (size, status) in [(60_000, 400), (66_000, 431), (100_000, 431)] {
        let request = format!("GET / HTTP/1.1\r\nx: {}\r\n\r\n", "a".repeat(size));
        rig.ask_sp(request.as_bytes()).assert(status, "");
    }
    let head = &rig.overheard("--challenge")[0].0.head;
    assert!(head.starts_with("POST /nonce") && head.contains("content-length: 0"), "{head}");

    rig.servers.remove("sp");
    let (sp, address) = (TcpListener::bind(&rig.addresses["sp"]).unwrap(), &rig.addresses["sp"]);
    let mut user = TcpStream::connect(&rig.addresses["proxy"]).unwrap();
    write!(user, "GET http://{address}/a?b=c%20d HTTP/1.1\r\n\r\n").unwrap();
    assert!(Message::read(&sp.accept().unwrap().0).unwrap().head.starts_with("GET /a?b=c%20d "));
}

#[test]
fn a_token_does_not_outlive_its_channel() {
    let mut rig = Rig::start("", "");
    let token = rig.run("token").stdout;
    rig.servers.clear();
    for file in ["channel.json", "gm.key", "kgc.key", "sp.key"] {
        fs::remove_file(rig.path("keys").join(file)).unwrap();
    }
    rig.init("");
    rig.restart("gm", "");
    rig.run(&format!("join --key new.key {token}")).assert(3, &["never issued"]);
}

#[test]
fn keys_that_differ_in_their_ending_keep_their_memories_apart() {
    let (mut rig, second) = (Rig::empty(""), super::rig::free_address());
    rig.init(&format!("--sp {second}"));
    for (from, to) in [("sp.key", "sp.one"), ("sp-2.key", "sp.two")] {
        fs::rename(rig.path("keys").join(from), rig.path("keys").join(to)).unwrap();
    }
    ["gm", "kgc", "proxy"].into_iter().for_each(|role| rig.restart(role, ""));
    rig.restart("sp", "--key keys/sp.one");
    let _other = rig.serve("sp site --key keys/sp.two", "second");
    rig.enrol("keys/member.key");
    let request = rig.overheard("").remove(0).0;
    rig.restart("sp", "--key keys/sp.one");
    rig.ask_sp(&request.bytes()).assert(403, "used already");
}
