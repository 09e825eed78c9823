//! Revoking members of a running channel.

use std::{
    fs,
    io::{self, Read, Write},
    net::{TcpListener, TcpStream},
    sync::{
        atomic::{AtomicBool, Ordering},
        mpsc,
    },
    thread,
};

use super::rig::{Message, Process, ROLES, Rig, SECRET};
use crate::Outcome;

/// All servers up, and a member for each name, whose key is `NAME.key`.
fn revocable(mode: &'static str, names: &[&str]) -> Rig {
    let mut rig = Rig::empty(mode);
    rig.init("--scheme fi-revocable-bn254");
    ROLES.into_iter().for_each(|role| rig.restart(role, "--verbose"));
    names.iter().for_each(|name| enrol(&rig, name, name));
    rig
}

fn enrol(rig: &Rig, name: &str, file: &str) {
    let token = rig.run(&format!("token --name {name}")).stdout;
    rig.run(&format!("join --key {file}.key {token}")).assert(0, &["Enrolled"]);
}

fn get(rig: &Rig, name: &str) -> Outcome {
    rig.get(&format!("/file --key {name}.key"))
}

fn post(path: &str, body: &[u8]) -> Vec<u8> {
    let head = format!("POST {path} HTTP/1.1\r\ncontent-length: {}\r\n\r\n", body.len());
    [head.as_bytes(), body].concat()
}

fn epoch_of_the_sp(rig: &Rig) -> u64 {
    u64::from_be_bytes(rig.ask_sp(&post("/.epoch", b"")).body.try_into().unwrap())
}

#[test]
fn members_are_revoked_while_others_are_fetching() {
    let (rig, is_done) =
        (revocable("", &["ann", "bob", "eve", "mal", "sleeper"]), AtomicBool::new(false));
    enrol(&rig, "mal", "mals-phone");
    let unused = rig.run("token --name eve").stdout;
    assert_eq!(get(&rig, "eve").stdout, SECRET);
    thread::scope(|scope| {
        for name in ["ann", "bob"] {
            let (rig, is_done) = (&rig, &is_done);
            scope.spawn(move || {
                while !is_done.load(Ordering::Relaxed) {
                    get(rig, name).assert(0, &[SECRET.trim()]);
                }
            });
        }
        let outcomes = ["eve", "mal"].map(|name| rig.run(&format!("revoke {name}")));
        is_done.store(true, Ordering::Relaxed);
        outcomes[0].assert(0, &["epoch 1"]);
        outcomes[1].assert(0, &["epoch 3"]);
    });
    for name in ["eve", "mal", "mals-phone"] {
        get(&rig, name).assert(3, &["this key has been revoked"]);
    }
    rig.run(&format!("join --key again.key {unused}")).assert(3, &["spent"]);
    enrol(&rig, "newcomer", "newcomer");
    for name in ["sleeper", "newcomer", "ann"] {
        assert_eq!(get(&rig, name).stdout, SECRET);
    }
    rig.run("revoke --list")
        .assert(0, &["ann 1 key", "eve a key revoked from epoch 1", "6 names, in epoch 3."]);
    let gm = &rig.addresses["gm"];
    assert!(rig.folder.read("proxy.log").contains(&format!("opened a tunnel to {gm}")));
}

/// A revoked member does not ask for the epoch. It sends what it has signed.
#[test]
fn a_service_refuses_the_old_epoch_and_never_goes_back() {
    let mut rig = revocable("--as-printed", &["ann", "eve", "mal"]);
    rig.run("sign pool --count 2 --key eve.key").assert(0, &[]);
    let request = rig.overheard("--key eve.key").pop().unwrap().0.bytes();
    rig.ask_sp(&request).assert(200, "");

    let (relay, first) = recording_relay(&rig);
    rig.run(&format!("revoke eve --via {relay}")).assert(0, &[]);
    rig.run("revoke mal").assert(0, &[]);
    let announcement = first.try_iter().find(|request| request.body.len() > 100).unwrap().body;
    for _restart in 0..2 {
        rig.ask_sp(&post("/.epoch", &announcement)).assert(200, "");
        rig.ask_sp(&request).assert(409, "not valid in epoch 2");
        rig.restart("sp", "");
    }
    let mut forged = announcement.clone();
    forged[15] = 9;
    rig.ask_sp(&post("/.epoch", &forged)).assert(403, "no announcement of its GM");
    rig.get("/file --key ann.key --offline pool").assert(2, &["none of this epoch"]);

    rig.servers.remove("sp");
    fs::remove_file(rig.path("keys/sp.key.epoch")).unwrap();
    rig.run("sp site").assert(2, &["sp.key.epoch", "never one from a backup"]);
}

/// What a relay in front of the proxy does with a connection.
#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Passed,
    /// Its request goes nowhere.
    Held,
    /// The service gets the request, and the answer is kept back.
    Unanswered,
    /// The relay answers in the service's place.
    Faked,
}

/// Gives connection `number` that fate, and passes the others. It reports each request's start.
fn relay(rig: &Rig, number: usize, fate: Fate) -> (String, mpsc::Receiver<Message>) {
    let (listener, proxy) =
        (TcpListener::bind("127.0.0.1:0").unwrap(), rig.addresses["proxy"].clone());
    let (address, (sender, receiver)) = (listener.local_addr().unwrap(), mpsc::channel());
    thread::spawn(move || {
        for (count, user) in listener.incoming().enumerate() {
            let (mut user, mut server) = (user.unwrap(), TcpStream::connect(&proxy).unwrap());
            let Some(request) = Message::read(&user) else { continue };
            let fate = if count == number { fate } else { Fate::Passed };
            match fate {
                Fate::Held => {}
                Fate::Faked => {
                    user.write_all(b"HTTP/1.1 200 OK\r\ncontent-length: 0\r\n\r\n").unwrap()
                }
                Fate::Passed | Fate::Unanswered => server.write_all(&request.bytes()).unwrap(),
            }
            if fate == Fate::Unanswered {
                Message::read(&server).unwrap();
            }
            sender.send(request).ok();
            if fate == Fate::Passed {
                let (mut from, mut to) = (server.try_clone().unwrap(), user.try_clone().unwrap());
                thread::spawn(move || io::copy(&mut from, &mut to));
                thread::spawn(move || io::copy(&mut user, &mut server));
            } else {
                user.read_to_end(&mut Vec::new()).ok();
            }
        }
    });
    (format!("http://{address}"), receiver)
}

fn recording_relay(rig: &Rig) -> (String, mpsc::Receiver<Message>) {
    relay(rig, usize::MAX, Fate::Passed)
}

fn published(rig: &Rig) -> u64 {
    let file = rig.folder.has("keys/gm.published").then(|| rig.folder.json("keys/gm.published"));
    file.map_or(0, |file| file["epoch"].as_u64().unwrap())
}

/// `revoke` makes four connections: it asks the SP and the KGC for their epoch, and then tells each.
#[test]
fn the_manager_is_killed_at_each_step() {
    let mut rig = revocable("", &["ann"]);
    let steps =
        [(0, Fate::Held), (1, Fate::Held), (2, Fate::Held), (2, Fate::Unanswered), (3, Fate::Held)];
    for (before, (number, fate)) in (0..).zip(steps) {
        let name = format!("eve{before}");
        enrol(&rig, &name, &name);
        rig.servers.remove("gm");
        let (via, requests) = relay(&rig, number, fate);
        let revoking = Process(rig.command(&format!("revoke {name} --via {via}")).spawn().unwrap());
        requests.iter().nth(number).unwrap();
        drop(revoking);

        let is_recorded = number >= 2;
        assert_eq!(published(&rig), before, "no update is out before every service has moved");
        assert_eq!(epoch_of_the_sp(&rig) > before, number == 3 || fate == Fate::Unanswered);
        assert_eq!(rig.run("revoke --list").stdout.contains("unfinished"), is_recorded);
        // The GM finishes what is recorded by itself.
        rig.restart("gm", "");
        if !is_recorded {
            assert_eq!(get(&rig, &name).stdout, SECRET);
            rig.run(&format!("revoke {name}")).assert(0, &[]);
        }
        while published(&rig) == before {
            assert_eq!(get(&rig, "ann").stdout, SECRET);
        }
        get(&rig, &name).assert(3, &["revoked"]);
        assert_eq!(get(&rig, "ann").stdout, SECRET);
    }

    // Killed after the last service has answered, and before the update is out.
    rig.servers.remove("gm");
    fs::remove_file(rig.path("keys/gm.published")).unwrap();
    fs::remove_file(rig.path("ann.key.epoch")).unwrap();
    rig.restart("gm", "");
    assert_eq!(get(&rig, "ann").stdout, SECRET);
    (0..5).for_each(|number| get(&rig, &format!("eve{number}")).assert(3, &["revoked"]));
}

#[test]
fn no_update_is_published_on_a_relays_word() {
    let mut rig = revocable("", &["eve"]);
    rig.servers.remove("gm");
    let (via, _requests) = relay(&rig, 2, Fate::Faked);
    rig.run(&format!("revoke eve --via {via}"))
        .assert(3, &["not the SP's own", "recorded and unfinished"]);
    assert_eq!((published(&rig), epoch_of_the_sp(&rig)), (0, 0));
    rig.run("revoke eve").assert(0, &["epoch 1"]);
}

#[test]
fn what_cannot_be_done_changes_nothing() {
    let mut rig = revocable("", &["alice"]);
    rig.run("token").assert(2, &["needs --name"]);
    rig.run("token --name ' alice'").assert(2, &["no space at either end"]);
    rig.run("revoke alice alicia")
        .assert(2, &["nobody has the name `alicia`", "nothing was changed"]);
    rig.servers.remove("kgc");
    rig.run("revoke alice").assert(3, &["asking the KGC", "Nothing was changed"]);
    rig.run("revoke --list").assert(0, &["alice 1 key", "in epoch 0."]);

    let plain = Rig::empty("");
    plain.init("");
    for command in ["revoke alice", "token --name alice"] {
        plain.run(command).assert(2, &["cannot revoke", "fi-revocable-bn254"]);
    }
}

#[test]
fn a_name_with_only_a_code_needs_no_service_and_can_be_given_again() {
    let mut rig = revocable("", &["eve", "mal"]);
    let code = rig.run("token --name carol").stdout;
    rig.run("revoke eve carol").assert(0, &["epoch 1"]);
    rig.run("revoke eve carol").assert(0, &["epoch 1"]);
    rig.run(&format!("join --key carol.key {code}")).assert(3, &["spent"]);
    rig.run("token --name zed").assert(0, &[]);
    rig.servers.remove("sp");
    rig.run("revoke zed").assert(0, &["No key had been issued"]);
    rig.run("revoke --list").assert(0, &["carol 1 withdrawn code", "zed 1 withdrawn code"]);
}

#[test]
fn an_old_record_of_revocations_is_noticed() {
    let rig = revocable("", &["eve", "mal"]);
    let record = rig.path("keys/gm.revocations");
    rig.run("revoke eve").assert(0, &[]);
    let backup = fs::read(&record).unwrap();
    rig.run("revoke mal").assert(0, &[]);
    fs::write(&record, backup).unwrap();
    let cause = format!("{} is in epoch 2", rig.addresses["sp"]);
    for name in ["eve", "mal"] {
        rig.run(&format!("revoke {name}")).assert(3, &[&cause, "not the latest"]);
    }
}

#[test]
fn a_running_gm_publishes_again_by_the_way_that_it_is_given() {
    let mut rig = revocable("", &["ann", "eve"]);
    rig.run("revoke eve").assert(0, &[]);
    let (via, requests) = recording_relay(&rig);
    rig.restart("gm", &format!("--via {via}"));
    assert_eq!(get(&rig, "ann").stdout, SECRET);
    for file in ["keys/gm.published", "ann.key.epoch"] {
        fs::remove_file(rig.path(file)).unwrap();
    }
    assert_eq!(get(&rig, "ann").stdout, SECRET);
    assert_eq!(requests.try_iter().count(), 2, "it told the SP and the KGC through the relay");
}

#[test]
fn an_onion_name_is_never_looked_up() {
    let rig = revocable("", &["eve"]);
    rig.run("revoke eve --via http://hidden.onion:80").assert(3, &["an onion name needs Tor"]);
}

/// Gives ann a code, uses it for `first.key`, and puts the code's file back as a backup would.
fn restore_a_spent_code(rig: &Rig) -> String {
    let code = rig.run("token --name ann").stdout;
    let file = fs::read_dir(rig.path("keys/gm.tokens")).unwrap().next().unwrap().unwrap().path();
    let backup = fs::read(&file).unwrap();
    rig.run(&format!("join --key first.key {code}")).assert(0, &[]);
    fs::write(file, backup).unwrap();
    code
}

#[test]
fn a_restored_code_is_refused_while_its_key_is_on_record() {
    let rig = revocable("", &[]);
    let code = restore_a_spent_code(&rig);
    rig.run(&format!("join --key second.key {code}")).assert(3, &["spent"]);
}

#[test]
fn both_uses_of_a_restored_code_are_revoked() {
    let rig = revocable("", &[]);
    let code = restore_a_spent_code(&rig);
    fs::remove_dir_all(rig.path("keys/gm.members")).unwrap();
    rig.run(&format!("join --key second.key {code}")).assert(0, &[]);
    rig.run("revoke ann").assert(0, &["Revoked ann"]);
    for key in ["first", "second"] {
        get(&rig, key).assert(3, &["revoked"]);
    }
}

#[test]
fn a_restored_code_that_looks_unused_can_be_revoked_as_a_key() {
    let rig = revocable("", &[]);
    restore_a_spent_code(&rig);
    fs::remove_dir_all(rig.path("keys/gm.members")).unwrap();
    enrol(&rig, "ann", "second");
    rig.run("revoke ann").assert(0, &["epoch 1", "--restored"]);
    rig.run("revoke ann --restored").assert(0, &["epoch 2"]);
    get(&rig, "first").assert(3, &["revoked"]);
}

#[test]
fn a_held_lock_stalls_nothing_and_spends_no_code() {
    let mut rig = revocable("", &["ann", "eve"]);
    rig.run("revoke eve").assert(0, &[]);
    let join = format!("join --key bob.key {}", rig.run("token --name bob").stdout);
    let lock = fs::File::open(rig.path("keys/gm.key")).unwrap();
    lock.lock().unwrap();
    rig.run(&format!("{join} --timeout 300ms")).assert(3, &[]);
    assert_eq!(get(&rig, "ann").stdout, SECRET);

    // This GM also waits for the lock itself, to publish.
    fs::remove_file(rig.path("keys/gm.published")).unwrap();
    rig.restart("gm", "--timeout 6s");
    rig.run(&join).assert(3, &["locked", "not spent"]);
    rig.run("revoke ann --timeout 300ms").assert(3, &["gm.key", "locked"]);
    drop(lock);
    rig.run(&join).assert(0, &["Enrolled"]);
}

#[test]
fn a_short_list_of_updates_ends_when_the_record_is_put_right() {
    let rig = revocable("", &["ann", "eve"]);
    let short = rig.folder.read("keys/gm.revocations");
    rig.run("revoke eve").assert(0, &[]);
    let whole = rig.folder.read("keys/gm.revocations");
    rig.folder.write("keys/gm.revocations", short);
    rig.get("/file --key ann.key --timeout 2s").assert(3, &["has not published"]);
    rig.folder.write("keys/gm.revocations", whole);
    assert_eq!(get(&rig, "ann").stdout, SECRET);
}

#[test]
fn a_name_is_one_member_in_either_unicode_form() {
    let (composed, decomposed) = ("Jos\u{e9}", "Jose\u{301}");
    let rig = revocable("", &[]);
    enrol(&rig, composed, "first");
    rig.run(&format!("token --name {composed}")).assert(0, &[]);
    for folder in ["keys/gm.members", "keys/gm.tokens"] {
        let file = fs::read_dir(rig.path(folder)).unwrap().next().unwrap().unwrap().path();
        let stored = fs::read_to_string(&file).unwrap();
        fs::write(file, stored.replace(composed, decomposed)).unwrap();
    }
    enrol(&rig, composed, "second");
    rig.run(&format!("revoke {decomposed}")).assert(0, &["epoch 2"]);
    rig.run("revoke --list").assert(0, &["1 withdrawn code", "1 name,"]);
}
