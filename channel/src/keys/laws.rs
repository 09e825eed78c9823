//! Key files and the public file read back, and a damaged one is refused or can be written again.

use std::fs;

use proptest::prelude::*;
use serde::Serialize;
use veilcheck_files::Destination;
use veilcheck_generators::{bytes, damaged, seeded};

use super::{FORMAT, KeyFile, Secret};
use crate::{hex::Hex, public::Public};

const PUBLIC: &str = include_str!("../../../tests/formats/channel-1/channel.json");
const KINDS: usize = 6;

/// A secret has no `Debug`, so cases are what it is made from.
fn ingredients() -> impl Strategy<Value = (usize, [Vec<u8>; 2])> {
    (0..KINDS, [bytes(40), bytes(40)])
}

fn secret((kind, values): (usize, [Vec<u8>; 2])) -> Secret {
    let [first, second] = values.map(Hex::from);
    match kind {
        0 => Secret::Gm { ik: first, tls_key: second, epoch_key: None },
        1 => Secret::Kgc { msk: first, tls_key: second },
        2 => Secret::Sp { hpke_key: first },
        3 => Secret::Member { sk: first },
        4 => Secret::Request { temp_id: first, token: second, epoch: None },
        _ => Secret::Enrolment { name: None },
    }
}

fn key_file() -> impl Strategy<Value = Vec<u8>> {
    ingredients().prop_map(|ingredients| {
        text(&KeyFile { format: FORMAT, channel: "00".into(), secret: secret(ingredients) }).into()
    })
}

fn text(value: &impl Serialize) -> String {
    serde_json::to_string_pretty(value).unwrap()
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn a_key_file_reads_back(ingredients in ingredients()) {
        let public: Public = serde_json::from_str(PUBLIC).unwrap();
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("key");
        let secret = secret(ingredients);
        let written = text(&secret);
        secret.write(&public, &Destination::new_secret(&path).unwrap()).unwrap();
        let file = KeyFile::load(&path).unwrap();
        prop_assert_eq!((file.channel, text(&file.secret)), (public.fingerprint(), written));
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_damaged_key_file_is_refused_by_name_or_whole(content in damaged(key_file())) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("damaged.key");
        fs::write(&path, content).unwrap();
        match KeyFile::load(&path) {
            Err(error) => prop_assert!(error.to_string().contains("damaged.key: ")),
            Ok(file) => {
                fs::write(&path, text(&file)).unwrap();
                prop_assert_eq!(text(&KeyFile::load(&path).unwrap()), text(&file));
            }
        }
    }

    #[test]
    fn a_damaged_public_file_is_refused_or_whole(content in damaged(Just(PUBLIC.into()))) {
        if let Ok(public) = serde_json::from_slice::<Public>(&content) {
            let again: Public = serde_json::from_str(&text(&public)).unwrap();
            prop_assert_eq!(text(&again), text(&public));
        }
    }
}
