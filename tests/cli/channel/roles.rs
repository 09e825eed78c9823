use std::{fs, io::Write, net::TcpListener, os::unix::fs::PermissionsExt, thread};

use super::rig::{Message, Rig, SECRET, exchange, free_address};
use crate::{Folder, veilcheck};

#[test]
fn the_demo_shows_who_saw_what() {
    for flags in ["--proxies 3", "--as-printed --scheme fi-bf-bls12-381"] {
        let outcome = veilcheck(&format!("channel demo {flags}"));
        outcome.assert(
            0,
            &[
                "Only a member can read this",
                "SP from 127.0.0.1 sent /hello.txt",
                "get the key from the KGC",
            ],
        );
        assert!(!outcome.stdout.contains("KGC       from the user"));
        assert!(!outcome.stdout.contains("proxy 2   from the user"));
    }
}

#[test]
fn files_of_every_size_and_name() {
    let rig = Rig::start("", "");
    fs::create_dir(rig.path("site/a b")).unwrap();
    for length in [0, 1, 65_535, 65_536, 65_537, 300_000] {
        let content: Vec<_> = (0..length).map(|at: u32| (at % 251) as u8).collect();
        rig.folder.write("site/a b/é?", &content);
        rig.get(&format!("'http://{}/a b/é?' -o out", rig.addresses["sp"])).assert(0, &[]);
        assert!(fs::read(rig.path("out")).unwrap() == content);
    }
    assert_eq!(rig.settled_sessions(), 12);
    assert_eq!(rig.folder.read("proxy.log"), "");
    rig.get("http://other.invalid/file").assert(2, &["none of this channel's SPs"]);
    rig.get("/file --as-printed").assert(3, &["does not run --as-printed"]);
    rig.get("/file --via tcp://127.0.0.1:1").assert(2, &["--kgc-via"]);
}

#[test]
fn a_token_works_once_also_after_a_restart() {
    let mut rig = Rig::start("", "");
    let token = rig.run("token").stdout;
    rig.run(&format!("join {token}")).assert(2, &["never overwritten"]);
    rig.run(&format!("join --key second.key {token}")).assert(0, &[]);
    rig.restart("gm", "");
    rig.run(&format!("join --key third.key {token}")).assert(3, &["spent"]);
    rig.run("join --key third.key 00").assert(3, &["never issued"]);
    assert!(!rig.folder.has("third.key"));
    assert_eq!(rig.get("/file --key second.key").stdout, SECRET);
}

#[test]
fn keys_are_private_and_stay_where_they_are() {
    let (rig, other) = (Rig::start("", ""), Rig::start("", ""));
    let keys = || {
        ["gm", "kgc", "sp", "member"].map(|role| {
            let name = format!("keys/{role}.key");
            let mode = fs::metadata(rig.path(&name)).unwrap().permissions().mode();
            (rig.folder.read(&name), mode & 0o777)
        })
    };
    let before = keys();
    assert!(before.iter().all(|(text, mode)| text.contains("\"format\": 1") && *mode == 0o600));
    rig.run("init").assert(2, &["never overwritten"]);
    rig.get("/file -o keys/gm.key").assert(2, &["not overwritten"]);
    rig.get("/file -o keys/sp.seen").assert(2, &["not overwritten"]);
    rig.folder.write("keys/old.withdrawn", "");
    rig.get("/file -o keys/old.withdrawn").assert(2, &["not overwritten"]);
    rig.run("init --gm a:1 --kgc a:1").assert(2, &["two roles"]);
    rig.get("/file -o keys/channel.json").assert(2, &["not overwritten"]);
    assert_eq!(keys(), before);

    rig.get("/file --key keys/sp.key").assert(2, &["not the key of a member"]);
    rig.get(&format!("/file --key {}", other.path("keys/member.key").display()))
        .assert(2, &["another channel"]);
    rig.run("sp . --listen 127.0.0.1:0").assert(2, &["holds the channel's keys"]);
    rig.run("sp site --listen 127.0.0.1:0").assert(2, &["another SP is running"]);
    rig.run("kgc").assert(3, &["cannot listen"]);
    Folder::new().run("channel get /file").assert(2, &["`channel init` makes it"]);

    let mut public = rig.folder.json("keys/channel.json");
    public["kgc"]["certificate"] = public["gm"]["certificate"].clone();
    rig.folder.write("keys/channel.json", public.to_string());
    rig.get("/file").assert(3, &["not the one that the public file pins"]);
}

#[test]
fn requests_signed_offline_are_used_once() {
    let rig = Rig::start("--as-printed", "");
    rig.run("sign pool --count 2").assert(0, &["2 signed requests"]);
    let (via, tap) = rig.tap(|_, answer| answer);
    assert_eq!(rig.get(&format!("/file /file --offline pool {via}")).stdout, SECRET.repeat(2));
    let seen = tap.join().unwrap();
    assert_ne!(seen[0].0.body[..36], seen[1].0.body[..36]);
    rig.get("/file --offline pool").assert(2, &["no signed request is left"]);
}

#[test]
fn a_chain_of_proxies() {
    let (mut rig, second) = (Rig::start("", ""), free_address());
    let _second = rig.serve(&format!("proxy --listen {second} --verbose"), "second");
    rig.restart("proxy", &format!("--next http://{second} --log-addresses"));
    assert_eq!(rig.get("/file").stdout, SECRET);
    let (first, second) = (rig.folder.read("proxy.log"), rig.folder.read("second.log"));
    assert!(first.lines().all(|line| line.starts_with("127.0.0.1:")) && first.lines().count() == 2);
    assert!(second.lines().all(|line| line.starts_with("relayed") || line.starts_with("opened")));
    assert_eq!(second.lines().count(), 2);
}

#[test]
fn the_proxy_forwards_nothing_of_the_users_and_only_to_its_list() {
    let (rig, proxy) = (Rig::start("", ""), free_address());
    let [allowed, other] = [(); 2].map(|()| TcpListener::bind("127.0.0.1:0").unwrap());
    let [to, elsewhere] = [&allowed, &other].map(|listener| listener.local_addr().unwrap());
    let _proxy = rig.serve(&format!("proxy --listen {proxy} --allow {to}"), "own");
    let server = thread::spawn(move || {
        let mut stream = allowed.accept().unwrap().0;
        let request = Message::read(&stream).unwrap();
        stream
            .write_all(b"HTTP/1.1 200 OK\r\nset-cookie: mark\r\ncontent-length: 2\r\n\r\nok")
            .unwrap();
        request
    });
    let headers = "Host: mine\r\nCookie: a\r\nUser-Agent: b\r\nX-Forwarded-For: c\r\nContent-Type: d\r\nTransfer-Encoding: chunked";
    let request =
        format!("POST http://{to}/request?q=1 HTTP/1.1\r\n{headers}\r\n\r\n1\r\nx\r\n0\r\n\r\n");
    let answer = exchange(&proxy, request.as_bytes());
    answer.assert(200, "ok");
    assert!(!answer.head.contains("cookie"));
    assert_eq!(
        String::from_utf8(server.join().unwrap().bytes()).unwrap(),
        format!("POST /request?q=1 HTTP/1.1\r\nhost: {to}\r\ncontent-length: 1\r\n\r\nx")
    );

    for line in [format!("GET http://{elsewhere}/"), format!("CONNECT {elsewhere}")] {
        exchange(&proxy, format!("{line} HTTP/1.1\r\n\r\n").as_bytes()).assert(403, "allow-list");
    }
    exchange(&proxy, format!("GET http://{to}@{elsewhere}/ HTTP/1.1\r\n\r\n").as_bytes())
        .assert(400, "whole http:// URL");
    exchange(&proxy, b"GET /status HTTP/1.1\r\n\r\n").assert(400, "whole http:// URL");
    other.set_nonblocking(true).unwrap();
    assert!(other.accept().is_err());
}

/// The users need 127.0.0.2 and 127.0.0.3.
#[cfg(target_os = "linux")]
#[test]
fn the_audit_passes_our_proxy_and_fails_none_at_all() {
    veilcheck("channel audit --profile quick")
        .assert(0, &["live relay of our own", "anonymity pass 6 checks"]);
    veilcheck("channel audit --profile quick --via direct")
        .assert(1, &["the SP received (connection from 127.0.0."]);
    veilcheck("channel audit --via tcp://127.0.0.1:1").assert(2, &["--listen"]);
    veilcheck(&format!("channel audit --via http://{}", free_address()))
        .assert(3, &["cannot connect"]);
}

#[test]
fn the_audit_takes_jobs_and_says_that_it_has_no_effect() {
    let help = veilcheck("channel audit --help").stdout;
    assert!(help.contains("--profile") && !help.contains("--jobs"));
    let audit = format!("channel audit --via http://{}", free_address());
    let outcome = veilcheck(&format!("{audit} --jobs 4"));
    outcome.assert(3, &["cannot connect"]);
    assert!(outcome.stderr.contains("--jobs has no effect"));
    assert!(!veilcheck(&audit).stderr.contains("--jobs"));
}

#[test]
fn no_output_replaces_a_file_of_the_channel() {
    let rig = Rig::start("", "");
    for name in ["gm.key", "sp.seen", "channel.json"] {
        let file = rig.path(&format!("keys/{name}"));
        let before = fs::read(&file).unwrap();
        std::os::unix::fs::symlink(&file, rig.path("soft")).unwrap();
        fs::hard_link(&file, rig.path("hard")).unwrap();
        for link in ["soft", "hard"] {
            for command in ["get /file -o", "audit --json", "audit --html"] {
                rig.run(&format!("{command} {link}")).assert(2, &[link, "not overwritten"]);
            }
            rig.folder.run(&format!("list checks --json {link}")).assert(2, &["not overwritten"]);
            fs::remove_file(rig.path(link)).unwrap();
        }
        assert_eq!(fs::read(&file).unwrap(), before);
    }
}
