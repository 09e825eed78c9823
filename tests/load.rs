//! The channel under load. It takes a minute and 1 GiB of disk, and reads memory from /proc:
//! `cargo test --workspace --test load -- --nocapture`.
#![cfg(target_os = "linux")]
#![allow(dead_code, reason = "it shares the rig of the other tests, and needs only part of it")]

#[path = "cli/process.rs"]
mod process;
#[path = "cli/channel/rig.rs"]
mod rig;

use std::{
    fs::{self, File},
    io::{Read, Seek, SeekFrom, Write},
    thread,
    time::{Duration, Instant},
};

use process::{Folder, Outcome};
use rig::{Process, ROLES, Rig};
use veilcheck_channel::user::{Manner, Sink, User};

/// A line of a process's status, in kilobytes.
fn memory(process: &Process, line: &str) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{}/status", process.0.id())).ok()?;
    let figure = status.lines().find_map(|found| found.strip_prefix(line))?;
    figure.split_whitespace().next()?.parse().ok()
}

/// Each user has a file of its own, and makes every request on new connections.
async fn sessions(users: Vec<User>, each: usize) -> Vec<User> {
    let tasks = users.into_iter().enumerate().map(|(number, mut user)| {
        tokio::spawn(async move {
            for _ in 0..each {
                let (url, mut content) = (format!("/{number}").parse().unwrap(), Vec::new());
                user.get(&url, Sink { writer: &mut content, progress: &|_, _| () }).await.unwrap();
                user.hang_up();
                assert_eq!(content, format!("for user {number}").as_bytes());
            }
            user
        })
    });
    let mut users = Vec::new();
    for task in tasks.collect::<Vec<_>>() {
        users.push(task.await.unwrap());
    }
    users
}

#[test]
fn ten_thousand_sessions_two_hundred_at_a_time() {
    let (rig, runtime) = (Rig::start("", "--timeout 2m"), tokio::runtime::Runtime::new().unwrap());
    (0..200).for_each(|number| {
        rig.folder.write(&format!("site/{number}"), format!("for user {number}"))
    });
    let members = ["keys/member.key", "second.key"];
    rig.enrol(members[1]);
    let by_clock = rig.users(members[0], Manner::Clock).take(150);
    let users = by_clock.chain(rig.users(members[1], Manner::Challenge).take(50)).collect();
    let (resident, started) =
        (|| ROLES.map(|role| memory(&rig.servers[role], "VmRSS:").unwrap()), Instant::now());
    let users = runtime.block_on(sessions(users, 15));
    let early = resident();
    runtime.block_on(sessions(users, 35));
    let late = resident();
    println!(
        "10,000 sessions in {:.1?}; kB of {ROLES:?} after 3,000: {early:?}, at the end: {late:?}",
        started.elapsed()
    );
    // A request and a tunnel for each session, and a nonce for a quarter of them.
    assert_eq!(rig.settled_sessions(), 22_500);
    // The SP must remember 8,750 more ids. A leak of 600 bytes a session would show.
    assert!(early.iter().zip(late).all(|(early, late)| late < early + 4096));
}

#[test]
fn a_gibibyte_in_little_memory() {
    const SIZE: u64 = 1 << 30;
    let rig = Rig::start("", "");
    let mut file = File::create(rig.path("site/big")).unwrap();
    for at in (0..SIZE).step_by(9_999_991).chain([SIZE - 8]) {
        file.seek(SeekFrom::Start(at)).and_then(|_| file.write_all(&at.to_be_bytes())).unwrap();
    }
    let (started, mut peak) = (Instant::now(), 0);
    let mut user = Process(rig.command("get /big -o out").spawn().unwrap());
    while user.0.try_wait().unwrap().is_none() {
        peak = memory(&user, "VmHWM:").unwrap_or(peak);
        thread::sleep(Duration::from_millis(20));
    }
    let peaks = ROLES.map(|role| memory(&rig.servers[role], "VmHWM:").unwrap());
    println!(
        "1 GiB in {:.1?}; peak kB of the user: {peak}, of {ROLES:?}: {peaks:?}",
        started.elapsed()
    );
    assert!(user.0.wait().unwrap().success());
    assert!(peak > 0 && peaks.iter().chain([&peak]).all(|&peak| peak < 62_500));

    assert_eq!(fs::metadata(rig.path("out")).unwrap().len(), SIZE);
    let mut files =
        ["site/big", "out"].map(|name| (File::open(rig.path(name)).unwrap(), vec![0; 1 << 20]));
    for _ in 0..SIZE >> 20 {
        files.iter_mut().for_each(|(file, chunk)| file.read_exact(chunk).unwrap());
        assert!(files[0].1 == files[1].1);
    }
}
