//! Gaps 8 to 10: each attack works on the protocol as printed, and fails by default.

use veilcheck::{Coins, Encoding, Ibe};
use veilcheck_channel::{user::Manner, wire};
use veilcheck_reference::{bf::BonehFranklin, curves::Bn254};

use super::rig::{Message, Rig, SECRET};

const PRINTED: &str = "--as-printed";

fn temp_id(request: &Message) -> Vec<u8> {
    request.body[4..36].to_vec()
}

/// `IBE.Enc` and `IBE.Dec`, as anyone with the public file can run them.
#[derive(Clone)]
struct Public(Vec<u8>);

impl Public {
    fn of(rig: &Rig) -> Self {
        let file = rig.folder.json("keys/channel.json");
        Self(const_hex::decode(file["params"].as_str().unwrap()).unwrap())
    }

    fn encrypt(&self, temp_id: &[u8], content: &[u8]) -> Vec<u8> {
        BonehFranklin::<Bn254>::default()
            .encrypt(&Encoding::decode(&self.0).unwrap(), temp_id, content, Coins::fresh())
            .unwrap()
            .encode()
    }

    fn decrypt(&self, temp_id: &[u8], dk: &[u8], ciphertext: &[u8]) -> Option<Vec<u8>> {
        let (dk, ciphertext) = (Encoding::decode(dk).ok()?, Encoding::decode(ciphertext).ok()?);
        BonehFranklin::<Bn254>::default()
            .decrypt(&Encoding::decode(&self.0).unwrap(), temp_id, &dk, &ciphertext)
            .ok()
    }
}

#[test]
fn replay() {
    let printed = Rig::start(PRINTED, "");
    let request = printed.overheard("").remove(0).0;
    printed.ask_sp(&request.bytes()).assert(200, "");

    let mut rig = Rig::start("", "");
    let by_clock = rig.overheard("").remove(0).0;
    let by_nonce = rig.overheard("--challenge").remove(1).0;
    for request in [&by_clock, &by_nonce] {
        rig.ask_sp(&request.bytes()).assert(403, "used already");
    }
    // The signature covers the minute, so a relay cannot move a request into a later window.
    let [id, sealed, minute, token] = wire::split(&by_clock.body).unwrap();
    let later = (u64::from_be_bytes(minute.try_into().unwrap()) + 1).to_be_bytes();
    let moved = by_clock.with_body(wire::join(&[id, sealed, &later, token]));
    rig.ask_sp(&moved.bytes()).assert(403, "not valid");

    rig.restart("sp", "");
    rig.ask_sp(&by_clock.bytes()).assert(403, "used already");
    rig.ask_sp(&by_nonce.bytes()).assert(403, "nonce");
}

#[test]
fn key_theft() {
    let runtime = tokio::runtime::Runtime::new().unwrap();
    let printed = Rig::start(PRINTED, "");
    printed.enrol("thief.key");
    let (request, answer) = printed.overheard("").remove(0);
    let id = temp_id(&request);
    let thief = printed.users("thief.key", Manner::AsPrinted).next().unwrap();
    let dk = runtime.block_on(thief.ask_kgc(move |_| Ok(id))).unwrap();
    let stolen = Public::of(&printed).decrypt(&temp_id(&request), &dk, &answer.body);
    assert_eq!(stolen.unwrap(), SECRET.as_bytes());

    let rig = Rig::start("", "");
    rig.enrol("thief.key");
    let id: [u8; 32] = temp_id(&rig.overheard("").remove(0).0).try_into().unwrap();
    let refusal = |manner, with_ticket: bool| {
        let asking = rig.users("thief.key", manner).next().unwrap().ask_kgc(move |thief| {
            Ok(if with_ticket {
                wire::join(&[&id, &thief.sign(&wire::key_statement(&id))?])
            } else {
                id.into()
            })
        });
        runtime.block_on(asking).unwrap_err().to_string()
    };
    assert!(refusal(Manner::AsPrinted, false).contains("does not run --as-printed"));
    assert!(refusal(Manner::Clock, false).contains("needs a ticket"));
    assert!(refusal(Manner::Clock, true).contains("not valid for this ticket"));
}

#[test]
fn content_replacement() {
    let printed = Rig::start(PRINTED, "");
    let public = Public::of(&printed);
    let (via, _) =
        printed.tap(move |request, _| public.encrypt(&temp_id(request), b"the relay's own"));
    assert_eq!(printed.get(&format!("/file {via}")).stdout, "the relay's own");

    const CHUNK: usize = 65_536 + 16;
    const START: usize = 4 + 96 + 25;
    let rig = Rig::start("", "");
    rig.folder.write("site/long", vec![7; 3 * 65_536]);
    let (via, tap) = rig.tap(|_, answer| answer);
    rig.get(&format!("/long -o whole {via}")).assert(0, &[]);
    let earlier = tap.join().unwrap().remove(0).1.body;
    assert_eq!(earlier.len(), START + 3 * CHUNK);
    for (change, phrase) in ["own key", "flip", "swap", "earlier", "cut", "extend"]
        .into_iter()
        .zip(["altered", "altered", "altered", "altered", "cut short", "longer"])
    {
        let (public, earlier) = (Public::of(&rig), earlier.clone());
        let (via, _) = rig.tap(move |request, mut answer| {
            match change {
                "own key" => {
                    answer[4..100].copy_from_slice(&public.encrypt(&temp_id(request), &[0; 32]))
                }
                "flip" => answer[START + 2 * CHUNK + 9] ^= 1,
                "swap" => answer[START..].rotate_left(CHUNK),
                "earlier" => answer.clone_from(&earlier),
                "cut" => answer.truncate(START + 2 * CHUNK),
                _ => answer.push(0),
            }
            answer
        });
        rig.get(&format!("/long -o changed {via}")).assert(3, &[phrase]);
        let mut names = std::fs::read_dir(rig.path(""))
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap());
        assert!(!names.any(|name| name == "changed" || name.ends_with(".partial")), "{change}");
    }
}

#[test]
fn a_relay_sees_no_path_and_no_value_twice() {
    let rig = Rig::start("", "");
    let (via, tap) = rig.tap(|_, answer| answer);
    rig.get(&format!("/file /file /missing --challenge {via}")).assert(3, &["no such file"]);
    let seen = tap.join().unwrap();
    let requests: Vec<_> =
        seen.iter().filter_map(|(request, _)| wire::split::<4>(&request.body)).collect();
    assert_eq!(
        (seen.len(), requests.len()),
        (6, 3),
        "a nonce and a request for each, on one connection"
    );
    assert!((0..4).all(|field| requests[0][field] != requests[1][field]));
    for (request, answer) in &seen {
        let bytes =
            String::from_utf8_lossy(&[request.bytes(), answer.bytes()].concat()).into_owned();
        answer.assert(200, "");
        assert!(["file", "missing", "members"].iter().all(|word| !bytes.contains(word)));
    }
}
