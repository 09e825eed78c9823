//! The byte strings inside a value: the value itself, and each run of hex or base64 in it.

use std::ops::Range;

use base64::{
    Engine,
    engine::general_purpose::{STANDARD_NO_PAD, URL_SAFE_NO_PAD},
};

/// A way to write bytes as text.
struct Alphabet {
    has: fn(&u8) -> bool,
    read: fn(&[u8]) -> Option<Vec<u8>>,
    write: fn(&[u8]) -> Vec<u8>,
}

const ALPHABETS: [Alphabet; 5] = [
    Alphabet { has: |_| true, read: |text| Some(text.into()), write: |bytes| bytes.into() },
    Alphabet {
        has: |byte| byte.is_ascii_hexdigit() && !byte.is_ascii_uppercase(),
        read: |text| const_hex::decode(text).ok(),
        write: |bytes| const_hex::encode(bytes).into(),
    },
    Alphabet {
        has: |byte| byte.is_ascii_hexdigit() && !byte.is_ascii_lowercase(),
        read: |text| const_hex::decode(text).ok(),
        write: |bytes| const_hex::encode_upper(bytes).into(),
    },
    Alphabet {
        has: |byte| byte.is_ascii_alphanumeric() || b"+/".contains(byte),
        read: |text| STANDARD_NO_PAD.decode(text).ok(),
        write: |bytes| STANDARD_NO_PAD.encode(bytes).into(),
    },
    Alphabet {
        has: |byte| byte.is_ascii_alphanumeric() || b"-_".contains(byte),
        read: |text| URL_SAFE_NO_PAD.decode(text).ok(),
        write: |bytes| URL_SAFE_NO_PAD.encode(bytes).into(),
    },
];

/// A byte string, and where it stands.
pub(super) struct Inner {
    pub(super) bytes: Vec<u8>,
    span: Range<usize>,
    write: fn(&[u8]) -> Vec<u8>,
}

impl Inner {
    /// `value`, with `bytes` of the same length in the place of these, so that any length prefix still holds.
    pub(super) fn replaced(&self, value: &[u8], bytes: &[u8]) -> Vec<u8> {
        [&value[..self.span.start], &(self.write)(bytes), &value[self.span.end..]].concat()
    }
}

/// Those of at least `least` bytes.
pub(super) fn inside(value: &[u8], least: usize) -> Vec<Inner> {
    let mut all = Vec::new();
    for Alphabet { has, read, write } in ALPHABETS {
        let mut start = 0;
        for run in value.split(|byte| !has(byte)) {
            let span = start..start + run.len();
            start = span.end + 1;
            let bytes = read(run).filter(|bytes| bytes.len() >= least);
            all.extend(bytes.map(|bytes| Inner { bytes, span, write }));
        }
    }
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_string_in_json_is_found_and_replaced() {
        for (value, wanted) in [
            (r#"{"proof":"0x0102030405060708"}"#, r#"{"proof":"0xffffffffffffffff"}"#),
            (r#"{"proof":"AQIDBAUGBwg="}"#, r#"{"proof":"//////////8="}"#),
        ] {
            let all = inside(value.as_bytes(), 8);
            let inner = all.iter().find(|inner| inner.bytes == [1, 2, 3, 4, 5, 6, 7, 8]).unwrap();
            assert_eq!(inner.replaced(value.as_bytes(), &[0xff; 8]), wanted.as_bytes());
        }
    }
}
