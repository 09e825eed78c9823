//! Pairs of different strings that careless code takes for one. They serve as signed messages and
//! as identities alike.

use base64::{
    Engine,
    engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD},
};
use num_bigint::BigUint;
use sha2::{Digest, Sha256, Sha512};
use sha3::{Keccak256, Sha3_256};
use veilcheck_challengers::{ByProfile, Party};
use veilcheck_layout::{hashes::shake, moduli};
use veilcheck_model::{Lengths, Request};

use crate::{edge_lengths, in_turns, longest};

/// Two different strings.
pub struct Pair {
    /// One.
    pub a: Vec<u8>,
    /// The other.
    pub b: Vec<u8>,
    /// Completes "two strings that …".
    pub relation: String,
}

struct Pairs<'a> {
    own: &'a Party,
    lengths: Lengths,
    all: Vec<Pair>,
}

/// The pairs within `lengths`, the most telling first.
pub fn pairs(lengths: Lengths, own: &Party) -> Vec<Pair> {
    /// The short pairs before any long one, which a slow scheme may take seconds for.
    const SHORT_FIRST: usize = 16;
    let of_kind = |add: fn(&mut Pairs)| {
        let mut pairs = Pairs { own, lengths, all: Vec::new() };
        add(&mut pairs);
        pairs.all
    };
    let kinds: [fn(&mut Pairs); 7] = [
        |pairs| pairs.padding(),
        |pairs| pairs.text(),
        |pairs| pairs.numbers(),
        |pairs| pairs.positions(),
        |pairs| pairs.folding(),
        |pairs| pairs.digests(),
        |pairs| pairs.separators(),
    ];
    let mut all = of_kind(|pairs| pairs.cuts());
    all.extend(in_turns(kinds.map(of_kind)));
    let mut early = 0..SHORT_FIRST;
    let (mut first, rest): (Vec<_>, Vec<_>) = all
        .into_iter()
        .partition(|pair| pair.a.len().max(pair.b.len()) < Request::LONG && early.next().is_some());
    first.extend(rest);
    first
}

/// New pairs of the same relation as `pair`, by which to tell that relation from chance.
pub fn like(pair: &Pair, lengths: Lengths, own: &Party) -> Vec<Pair> {
    let mut all = pairs(lengths, own);
    all.extend(with_a_counter(lengths, own));
    all.retain(|other| other.relation == pair.relation);
    all
}

/// A map to the curve that retries with a counter confuses these for a share of all strings.
pub fn with_a_counter(lengths: Lengths, own: &Party) -> Vec<Pair> {
    let mut pairs = Pairs { own, lengths, all: Vec::new() };
    for _ in 0..own.effort(ByProfile { quick: 2, standard: 24, audit: 48 }) {
        let a = own.random(lengths.nearest(16));
        for counter in [&[1][..], &[0], b"1", &[0, 0, 0, 1], &[1, 0, 0, 0]] {
            pairs.add(&a, &[&a, counter].concat(), "differ only by a counter at the end");
        }
        pairs.add(&a, &[&[1], &a[..]].concat(), "differ only by a counter at the start");
    }
    pairs.all
}

impl Pairs<'_> {
    fn add(&mut self, a: &[u8], b: &[u8], relation: impl Into<String>) {
        if a != b && self.lengths.contains(a.len()) && self.lengths.contains(b.len()) {
            self.all.push(Pair { a: a.to_vec(), b: b.to_vec(), relation: relation.into() });
        }
    }

    fn letters(&self, length: usize) -> Vec<u8> {
        self.own.random(length).into_iter().map(|byte| b'g' + byte % 20).collect()
    }

    /// `a` and `b` in the same surroundings, as long as the limits ask.
    fn inside(&mut self, a: &[u8], b: &[u8], relation: &str) {
        let room = self.lengths.nearest(24).saturating_sub(a.len().max(b.len()));
        let (before, after) = (self.letters(room / 2), self.letters(room - room / 2));
        self.add(&[&before, a, &after].concat(), &[&before, b, &after].concat(), relation);
    }

    fn one_byte(&mut self, length: usize, at: usize, change: u8) {
        let Some(last) = length.checked_sub(1) else { return };
        let (a, at) = (self.own.random(length), at.min(last));
        let mut b = a.clone();
        b[at] ^= change;
        self.add(&a, &b, format!("differ only in byte {at} of {length}"));
    }

    /// Each is caught by a cut at any length, or at any byte value, before its end.
    fn cuts(&mut self) {
        for length in [32, 2000, longest(self.lengths, self.own)] {
            self.one_byte(self.lengths.nearest(length), usize::MAX, 1);
        }
    }

    fn positions(&mut self) {
        for length in [32, 2000] {
            self.one_byte(self.lengths.nearest(length), 0, 0x80);
        }
        for length in edge_lengths(self.lengths, self.own) {
            self.one_byte(length, usize::MAX, 1);
        }
        for length in [1, 32, 200, 5000, longest(self.lengths, self.own)] {
            let length = self.lengths.nearest(length);
            for at in [0, 1, length / 4, length / 2, length.saturating_sub(2)] {
                self.one_byte(length, at, 1);
            }
        }
        let length = self.lengths.nearest(32);
        for bit in 0..8 {
            self.one_byte(length, 0, 1 << bit);
            self.one_byte(length, usize::MAX, 1 << bit);
        }
        if self.own.effort(ByProfile { quick: false, standard: true, audit: true }) {
            // A byte lost between two blocks, or at a fixed place.
            let edges = (5..=16).flat_map(|bits| [(1 << bits) - 1, 1 << bits]).chain([135, 136]);
            for at in (0..66).chain(edges) {
                let length = self.lengths.nearest(if at < 32 { 32 } else { 2 * at + 7 });
                self.one_byte(length, at, 0x55);
            }
        }
    }

    fn padding(&mut self) {
        let pads: [&[u8]; 18] = [
            b"\0",
            b" ",
            b"\n",
            b"\r\n",
            b"\t",
            b"\x80",
            b"\x01",
            b"\xff",
            b"=",
            b"/",
            b".",
            b"0",
            b"0x",
            b"\xef\xbb\xbf",
            b"x",
            b"\x80\0",
            b"\x02\x02",
            b"\"",
        ];
        for pad in pads {
            let a = self.letters(self.lengths.nearest(21 + pad.len()).saturating_sub(pad.len()));
            let (ending, starting) = ([&a, pad].concat(), [pad, &a].concat());
            let pad = pad.escape_ascii();
            self.add(&a, &ending, format!("differ only by \"{pad}\" at the end"));
            self.add(&a, &starting, format!("differ only by \"{pad}\" at the start"));
            self.add(&starting, &ending, format!("have \"{pad}\" at opposite ends"));
        }
        for block in [8, 16, 32, 64, 256, 65_536] {
            let a = self.letters(block - 3);
            for pad in [[0, 0, 0], [3, 3, 3], [0x80, 0, 0], [b' '; 3]] {
                let padded = [&a[..], &pad].concat();
                self.add(&a, &padded, format!("are equal once padded to {block} bytes"));
            }
            let longer = [&a[..4], &self.own.random(block)].concat();
            self.add(&a[..4], &longer, format!("are equal up to their length modulo {block}"));
        }
        for other in [&b"\0"[..], &[0; 32], b" ", b"null", b"default"] {
            self.add(b"", other, "are both taken for nothing");
        }
    }

    fn separators(&mut self) {
        for separator in b"\0\n\r @:,;|/#?.+\x1a\xff" {
            let relation = format!("are equal up to a \"{}\"", separator.escape_ascii());
            self.inside(&[*separator, b'a'], &[*separator, b'b'], &relation);
        }
        // Nothing in front of these separators counts, to code that keeps the last field.
        for separator in b"\0/:@" {
            let relation = format!("are equal after a \"{}\"", separator.escape_ascii());
            self.inside(&[b'a', *separator], &[b'b', *separator], &relation);
        }
    }

    fn text(&mut self) {
        let confusable: &[(&[u8], &[u8], &str)] = &[
            (b"a", b"A", "differ only in case"),
            (b"\xfe", b"\xff", "differ only in a byte that is not UTF-8"),
            (b"a", b"\xe1", "differ only in the top bit of a byte"),
            (b"\r\n", b"\n", "differ only in their line endings"),
            ("é".as_bytes(), "e\u{301}".as_bytes(), "are equal after Unicode normalisation"),
            (b"  ", b" ", "differ only in white space"),
            (b"\0", b"", "are equal without their zero bytes"),
            (b"\x01\x23", b"\x12\x03", "have the same hex without leading zeros"),
            (b"&amp;", b"&", "are equal after HTML unescaping"),
            (b"\\n", b"\n", "are equal after unescaping"),
            (b"\\u0041", b"A", "are equal after JSON unescaping"),
            (b"\\x01", b"\x01", "are equal once escaped"),
            (b"+", b" ", "are equal after form decoding"),
            (b"\r", b"\n", "differ only in their line endings"),
            (b"/./", b"/", "are the same path"),
            (b"/a/../", b"/", "are the same path"),
            (b"\\", b"/", "are the same path"),
            (b"-", b"", "are equal without their hyphens"),
            (b" ", b"", "are equal without their spaces"),
            (b"\xff", b"", "are equal without their bytes that are not UTF-8"),
            (b"\xff", b"?", "are equal once bytes that are not ASCII are replaced"),
            (b"\xc0\x80", b"\0", "are one text in modified UTF-8"),
            ("Ａ".as_bytes(), b"A", "are equal after Unicode compatibility normalisation"),
            ("\u{141}".as_bytes(), b"A", "have the same low byte in each character"),
            ("😀".as_bytes(), "😁".as_bytes(), "differ only in a character beyond 16 bits"),
            (b"%%", b"%", "print alike as format strings"),
            ("é".as_bytes(), "É".as_bytes(), "differ only in case"),
            (b"\xff", "\u{fffd}".as_bytes(), "are equal after lossy UTF-8 decoding"),
            (b"\xe9", "é".as_bytes(), "are one text in Latin-1 and in UTF-8"),
            (b"\t", b" ", "differ only in white space"),
            (b"\x01", b"\x02", "differ only in an unprintable byte"),
            (b"%41", b"A", "are equal after percent-decoding"),
            (b"//", b"/", "are the same path"),
            (b"\x01\x17", b"\x0c\x03", "have the same decimal digits"),
            (b"+", b"-", "differ as the two alphabets of base64 do"),
        ];
        for &(a, b, relation) in confusable {
            self.inside(a, b, relation);
        }
        let a = self.own.random(self.lengths.nearest(16));
        let hex = const_hex::encode(&a);
        self.add(&a, hex.as_bytes(), "are a string and its hex");
        self.add(hex.to_uppercase().as_bytes(), hex.as_bytes(), "are the same hex in two cases");
        self.add(&a, STANDARD.encode(&a).as_bytes(), "are a string and its base64");
        self.add(&a, format!("0x{hex}").as_bytes(), "are a string and its hex after 0x");
        self.add(&a, URL_SAFE_NO_PAD.encode(&a).as_bytes(), "are a string and its base64");
        self.add(b"1234567", b"01234567", "are the same decimal number");
        self.add(b"1234567", b"1234567.0", "are the same decimal number");
        self.add(b"9007199254740992", b"9007199254740993", "are the same floating-point number");
        self.add(br#"{"a":1,"b":2}"#, br#"{"b": 2, "a": 1}"#, "are the same JSON");
        self.add(b"user@example.org", b"user+tag@EXAMPLE.org", "are the same mailbox");
        self.add(b"user@example.org", b"user@EXAMPLE.org", "are the same mailbox");
        // Code that counts characters and then copies bytes loses the end.
        let relation = "differ only past their length in characters";
        self.add("ééééééééa".as_bytes(), "ééééééééb".as_bytes(), relation);
    }

    fn numbers(&mut self) {
        for length in [32, 48, 64].map(|length| self.lengths.nearest(length)) {
            for (name, modulus) in moduli() {
                let small = BigUint::from_bytes_le(&self.own.random(15));
                let [mut a, mut b] = [small.to_bytes_le(), (&small + &modulus).to_bytes_le()];
                if b.len() <= length {
                    a.resize(length, 0);
                    b.resize(length, 0);
                    self.add(&a, &b, format!("are equal modulo {name}, as little-endian numbers"));
                    a.reverse();
                    b.reverse();
                    self.add(&a, &b, format!("are equal modulo {name}, as big-endian numbers"));
                }
            }
        }
    }

    /// Strings that a sum, an XOR or a checksum folds together.
    fn folding(&mut self) {
        for block in [1, 4, 8, 16, 20, 31, 32, 48, 64, 128, 136, 256] {
            let a = self.own.random(self.lengths.nearest((2 * block).max(32)));
            if a.len() >= 2 * block {
                let swapped = [&a[block..2 * block], &a[..block], &a[2 * block..]].concat();
                self.add(&a, &swapped, format!("have two blocks of {block} bytes swapped"));
            }
        }
        for block in [32, 64, 128, 256, 1024, 4096] {
            let a = self.own.random(3 * block);
            let relation =
                format!("have one hash tree, if an odd leaf of {block} bytes is doubled");
            self.add(&a, &[&a[..], &a[2 * block..]].concat(), relation);
        }
        let a = self.own.random(self.lengths.nearest(32));
        self.add(&a, &a.iter().rev().copied().collect::<Vec<_>>(), "are each other's reverse");
        self.add(&a, &a.repeat(2), "are a string and its repetition");
        for block in [1, 8, 16, 32, 64] {
            let a = self.own.random(self.lengths.nearest((2 * block).max(32)));
            let change = |at: usize| u8::from(at == 0 || at == block);
            let b: Vec<_> = a.iter().enumerate().map(|(at, byte)| byte ^ change(at)).collect();
            self.add(&a, &b, format!("have the same XOR of their blocks of {block} bytes"));
        }
        self.inside(b"hk", b"ij", "have the same sum of bytes");
        self.inside(b"Aa", b"BB", "collide in the hash that multiplies by 31");
        self.inside(b"Ez", b"FY", "collide in the hash that multiplies by 33");
        self.inside(b"abba", b"baab", "collide in Adler-32 and Fletcher's checksum");
        // The generator polynomials, bit-reversed as the checksums take them.
        self.inside(&[0; 5], &[0x41, 0x06, 0x71, 0xdb, 0x01], "collide in CRC-32");
        self.inside(&[0; 5], &[0xf1, 0x76, 0xec, 0x05, 0x01], "collide in CRC-32C");
    }

    /// Code that hashes only long strings confuses one with its digest.
    fn digests(&mut self) {
        let a = self.own.random(longest(self.lengths, self.own));
        let digests = [
            Sha256::digest(&a).to_vec(),
            Sha512::digest(&a).to_vec(),
            Sha512::digest(&a)[..32].to_vec(),
            Sha3_256::digest(&a).to_vec(),
            Keccak256::digest(&a).to_vec(),
            shake(&[&a], 32),
            shake(&[&a], 64),
        ];
        for digest in digests {
            self.add(&a, &digest, "are a long string and its digest");
        }
    }
}
