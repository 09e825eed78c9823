//! `channel demo`.

use std::{
    fs,
    net::{Ipv4Addr, SocketAddr, TcpListener},
    sync::{Arc, Mutex},
    time::Instant,
};

use veilcheck_channel::{
    Mode, Suite,
    loopback::{Loopback, Observer},
    net::{Dialer, Via},
    user::{Manner, Sink, User},
};

use crate::{exit::Failure, output};

const CONTENT: &str = "Only a member can read this, and the service does not know which.\n";
const USER: Ipv4Addr = Ipv4Addr::new(127, 0, 0, 2);

pub async fn demo(suite: &Suite, mode: Mode, proxies: usize) -> Result<(), Failure> {
    let seen: Arc<Mutex<Vec<(String, SocketAddr, String)>>> = Arc::default();
    let record = seen.clone();
    let observer: Observer = Arc::new(move |role, peer, what| {
        record.lock().expect("no holder panics").push((role.into(), peer, what.into()))
    });
    let started = Instant::now();
    let all = Loopback::start(suite, mode, proxies, &[], &observer)?;
    let mut steps = vec![("make all keys, and start the servers", started.elapsed())];
    fs::write(all.served().join("hello.txt"), CONTENT)
        .map_err(|error| Failure::Unfinished(format!("cannot write the file to serve: {error}")))?;

    // Some systems have only 127.0.0.1 on loopback.
    let source = TcpListener::bind((USER, 0)).is_ok().then_some(USER.into());
    let (dialer, started) = (Dialer { source, ..all.dialer() }, Instant::now());
    let member = all.join(&Dialer { via: Via::Direct, ..dialer.clone() }).await?;
    steps.push(("enrol at the GM", started.elapsed()));

    let manner = if mode == Mode::AsPrinted { Manner::AsPrinted } else { Manner::Clock };
    let (url, mut content, started) =
        ("/hello.txt".parse().map_err(Failure::Usage)?, Vec::new(), Instant::now());
    let timings = User::new(member, manner, dialer.clone(), dialer)
        .get(&url, Sink { writer: &mut content, progress: &|_, _| () })
        .await?;
    steps.extend([
        ("one session, with keys that are still cold", started.elapsed()),
        ("  make and sign the request", timings.request),
        ("  relay it, verify it and encrypt", timings.answer),
        ("  meanwhile, get the key from the KGC", timings.key),
        ("  decrypt", timings.content),
    ]);
    if content != CONTENT.as_bytes() {
        return Err(Failure::Unfinished("the user got other content than the SP served".into()));
    }

    let user = source.unwrap_or(Ipv4Addr::LOCALHOST.into());
    let printed =
        if mode == Mode::AsPrinted { "as printed" } else { "with the default protections" };
    let mut lines = vec![format!(
        "{}, {printed}. The user is at {user}, and the servers at 127.0.0.1.\n\nWhat each role saw",
        suite.name()
    )];
    let mut seen = std::mem::take(&mut *seen.lock().expect("no holder panics"));
    seen.sort_by_key(|(role, ..)| {
        (role != "GM", !role.starts_with("proxy"), role.len(), role.clone())
    });
    for (role, peer, what) in seen {
        let from =
            if source == Some(peer.ip()) { "the user".into() } else { peer.ip().to_string() };
        lines.push(format!("  {role:8}  from {from:9}  {what}"));
    }
    lines.push(format!(
        "  {:24}  read \"{}\"\n\nHow long each step took",
        "user",
        String::from_utf8_lossy(&content).trim_end()
    ));
    lines.extend(
        steps.iter().map(|(step, time)| format!("  {step:44}{:7.1} ms", time.as_secs_f64() * 1e3)),
    );
    drop(all);
    output::print(
        &(lines.join("\n") + "\n\nThe servers have stopped, and their keys are deleted.\n"),
    );
    Ok(())
}
