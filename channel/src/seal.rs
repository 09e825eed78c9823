//! The additions' cryptography: HPKE for the request, and an AEAD stream for the content.

use hpke::{
    Deserializable, Kem as _, OpModeR, OpModeS, Serializable, aead::ChaCha20Poly1305,
    kdf::HkdfSha256, kem::X25519HkdfSha256,
};
use ring::{
    aead::{Aad, CHACHA20_POLY1305, LessSafeKey, Nonce},
    hkdf::{HKDF_SHA256, Salt},
};
use zeroize::Zeroizing;

use crate::wire::{self, label};

type Aead = ChaCha20Poly1305;
type Kdf = HkdfSha256;
type Kem = X25519HkdfSha256;
type PrivateKey = <Kem as hpke::Kem>::PrivateKey;

/// A path is padded to a multiple of this, so that its length says little.
const PADDING: usize = 256;
const ENCAPSULATION_BYTES: usize = 32;
/// The content in one chunk of the stream.
pub(crate) const CHUNK_BYTES: usize = 64 << 10;
pub(crate) const TAG_BYTES: usize = 16;
/// The stream's first chunk: a status, and the content's length.
pub(crate) const HEAD_BYTES: usize = 9;

/// The associated data of a chunk that stands for missing content. That of any other is empty.
const GAP: &[u8] = b"gap";

/// The secret that only the user and the SP share.
pub(crate) type Exporter = Zeroizing<[u8; 32]>;

/// (secret, public).
pub(crate) fn key_pair() -> (Vec<u8>, Vec<u8>) {
    let (secret, public) = Kem::gen_keypair();
    (secret.to_bytes().to_vec(), public.to_bytes().to_vec())
}

/// Seals `path` to the SP. `None` if its public key is damaged.
pub(crate) fn seal(
    public_key: &[u8],
    sp: &str,
    temp_id: &[u8],
    path: &str,
) -> Option<(Vec<u8>, Exporter)> {
    let recipient = Deserializable::from_bytes(public_key).ok()?;
    let info = wire::join(&[label::SEAL, sp.as_bytes()]);
    let (encapsulation, mut context) =
        hpke::setup_sender::<Aead, Kdf, Kem>(&OpModeS::Base, &recipient, &info).ok()?;
    let mut padded = path.as_bytes().to_vec();
    padded.resize(path.len().next_multiple_of(PADDING), 0);
    let mut exporter = Exporter::default();
    context.export(label::CONTENT, &mut *exporter).ok()?;
    let ciphertext = context.seal(&padded, temp_id).ok()?;
    Some(([&encapsulation.to_bytes()[..], &ciphertext].concat(), exporter))
}

/// An SP's secret key.
pub(crate) struct Recipient(PrivateKey);

impl Recipient {
    pub(crate) fn new(secret: &[u8]) -> Option<Self> {
        PrivateKey::from_bytes(secret).ok().map(Self)
    }

    pub(crate) fn public_key(&self) -> Vec<u8> {
        Kem::sk_to_pk(&self.0).to_bytes().to_vec()
    }

    /// The inverse of [`seal`].
    pub(crate) fn open(
        &self,
        sp: &str,
        temp_id: &[u8],
        sealed: &[u8],
    ) -> Option<(String, Exporter)> {
        let (encapsulation, ciphertext) = sealed.split_at_checked(ENCAPSULATION_BYTES)?;
        let encapsulation = Deserializable::from_bytes(encapsulation).ok()?;
        let info = wire::join(&[label::SEAL, sp.as_bytes()]);
        let mut context =
            hpke::setup_receiver::<Aead, Kdf, Kem>(&OpModeR::Base, &self.0, &encapsulation, &info)
                .ok()?;
        let padded = String::from_utf8(context.open(ciphertext, temp_id).ok()?).ok()?;
        let mut exporter = Exporter::default();
        context.export(label::CONTENT, &mut *exporter).ok()?;
        Some((padded.trim_end_matches('\0').into(), exporter))
    }
}

/// The chunks of one answer. A chunk's number is its nonce, so none can be moved or dropped, and
/// the first chunk holds the length, so the end cannot be cut.
pub(crate) struct Stream {
    key: LessSafeKey,
    next: u64,
}

impl Stream {
    /// The KGC can get `random_key` out of `wrapped`, but lacks the exporter. The proxy lacks both.
    pub(crate) fn new(
        exporter: &Exporter,
        random_key: &[u8],
        temp_id: &[u8],
        wrapped: &[u8],
    ) -> Self {
        let secret = Salt::new(HKDF_SHA256, &**exporter).extract(random_key);
        let info = [&wire::hash(&[label::CONTENT, temp_id, wrapped])[..]];
        let key = secret.expand(&info, &CHACHA20_POLY1305).expect("one block is not too long");
        Self { key: LessSafeKey::new(key.into()), next: 0 }
    }

    fn nonce(&mut self) -> Nonce {
        let mut nonce = [0; 12];
        nonce[4..].copy_from_slice(&self.next.to_be_bytes());
        self.next += 1;
        Nonce::assume_unique_for_key(nonce)
    }

    pub(crate) fn seal(&mut self, chunk: Vec<u8>) -> Vec<u8> {
        self.seal_as(&[], chunk)
    }

    /// In the place of a chunk of this length that the SP could not read.
    pub(crate) fn seal_gap(&mut self, length: usize) -> Vec<u8> {
        self.seal_as(GAP, vec![0; length])
    }

    /// Whether the chunk that [`open`](Self::open) has just refused, of this length and with this
    /// tag, was such a gap. A failed opening wipes the chunk, so the gap is sealed again to compare.
    /// The session ends either way, so the comparison's timing is of no use to a forger.
    pub(crate) fn was_a_gap(mut self, length: usize, tag: &[u8; TAG_BYTES]) -> bool {
        self.next -= 1;
        self.seal_gap(length).ends_with(tag)
    }

    fn seal_as(&mut self, kind: &[u8], mut chunk: Vec<u8>) -> Vec<u8> {
        let nonce = self.nonce();
        self.key
            .seal_in_place_append_tag(nonce, Aad::from(kind), &mut chunk)
            .expect("a chunk is not too long");
        chunk
    }

    pub(crate) fn open<'a>(&mut self, chunk: &'a mut [u8]) -> Option<&'a [u8]> {
        let nonce = self.nonce();
        Some(self.key.open_in_place(nonce, Aad::empty(), chunk).ok()?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sealed_request_is_bound_to_its_sp_and_temp_id() {
        let (secret, public) = key_pair();
        let (recipient, (sealed, exporter)) =
            (Recipient::new(&secret).unwrap(), seal(&public, "sp:1", b"id", "/a").unwrap());
        assert_eq!(recipient.open("sp:1", b"id", &sealed), Some(("/a".into(), exporter)));
        assert!(recipient.open("sp:2", b"id", &sealed).is_none());
        assert!(recipient.open("sp:1", b"other", &sealed).is_none());
        assert_eq!(sealed.len(), seal(&public, "sp:1", b"id", "/a/longer/path").unwrap().0.len());
    }

    fn stream(exporter: u8, key: &[u8]) -> Stream {
        Stream::new(&[exporter; 32].into(), key, b"id", b"wrapped")
    }

    #[test]
    fn only_the_sp_can_make_a_gap() {
        for (exporter, is_the_sps) in [(1, true), (2, false)] {
            let (mut gap, mut user) = (stream(exporter, b"k").seal_gap(3), stream(1, b"k"));
            let tag = *gap.last_chunk().unwrap();
            assert!(user.open(&mut gap).is_none());
            assert_eq!(user.was_a_gap(3, &tag), is_the_sps);
        }
    }

    #[test]
    fn content_needs_both_secrets_and_its_order() {
        let mut sender = stream(1, b"k");
        let [first, mut second] = [b"one", b"two"].map(|chunk| sender.seal(chunk.to_vec()));
        assert_eq!(stream(1, b"k").open(&mut first.clone()), Some(&b"one"[..]));
        assert!(
            stream(2, b"k").open(&mut first.clone()).is_none(),
            "the KGC knows only the wrapped key"
        );
        assert!(stream(1, b"j").open(&mut first.clone()).is_none());
        assert!(stream(1, b"k").open(&mut second).is_none());
    }
}
