use std::{fs::File, io::Read, path::Path};

use crate::FileError;

/// The text of a file of at most `mebibytes`, in UTF-8 or UTF-16, without its byte-order mark.
pub fn read_text(path: &Path, mebibytes: u64) -> Result<String, FileError> {
    let (most, failed) = (mebibytes << 20, |error| FileError::new(path, error));
    let too_large =
        || FileError::new(path, format!("the file is larger than the limit of {mebibytes} MiB"));
    let file = File::open(path).map_err(failed)?;
    if file.metadata().map_err(failed)?.len() > most {
        return Err(too_large());
    }
    // A pipe does not tell its length.
    let mut bytes = Vec::new();
    if file.take(most + 1).read_to_end(&mut bytes).map_err(failed)? as u64 > most {
        return Err(too_large());
    }
    decode(&bytes).map_err(|cause| FileError::new(path, cause))
}

fn decode(bytes: &[u8]) -> Result<String, String> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            Err("the file is UTF-32; save it as UTF-8".into())
        }
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        // Every file here starts with an ASCII character, whose zero byte tells the order.
        [1..0x80, 0, 1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..0x80, 0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => {
            str::from_utf8(rest).map(String::from).map_err(|error| {
                let line = rest[..error.valid_up_to()].split(|&byte| byte == b'\n').count();
                format!("line {line} is not UTF-8; save the file as UTF-8")
            })
        }
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (units, rest) = bytes.as_chunks();
    let text = char::decode_utf16(units.iter().copied().map(unit)).collect::<Result<String, _>>();
    text.ok().filter(|_| rest.is_empty()).ok_or_else(|| "the file is not valid UTF-16".into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn utf16_with_and_without_a_mark() {
        for text in ["\u{feff}a: é", "a: é"] {
            for unit in [u16::to_le_bytes, u16::to_be_bytes] {
                let bytes: Vec<_> = text.encode_utf16().flat_map(unit).collect();
                assert_eq!(decode(&bytes).unwrap(), "a: é");
            }
        }
    }

    #[test]
    fn a_code_page_is_not_guessed() {
        assert!(decode(b"a: 1\nb: caf\xe9").unwrap_err().starts_with("line 2 "));
    }
}
