//! The inputs and outputs of operations, and how each is written.

use std::net::SocketAddr;

use serde_json::Value;

use super::{Limit, lists};

/// An input or an output of an operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    /// Its name in the plug-in protocol.
    pub name: &'static str,
    /// What it holds.
    pub form: Form,
    /// Who chooses it.
    pub trust: Trust,
}

/// What a field holds. That decides how it is written, and which bad values are tried in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// A value in the scheme's own encoding.
    Encoded,
    /// The same, for a key. It may be large and go with every call.
    Key,
    /// The scheme's value of this name, which the operation passes on without decoding it.
    Carried(&'static str),
    /// Any bytes, such as a message, of the lengths that this limit allows.
    String(Option<Limit>),
    /// The 32 bytes from which an operation draws its randomness.
    Seed,
    /// A boolean, as the single byte 0 or 1.
    Flag,
    /// A number from 0, as eight big-endian bytes.
    Number,
    /// `ip:port`, as text.
    Address,
    /// A list of byte strings, with as many items as this limit allows. See [`lists`].
    List(Limit),
    /// Some of the items of such a list.
    Sublist(Limit),
    /// A list of numbers.
    Indexes,
}

/// Who chooses a field's value, and so how bad a crash on it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trust {
    /// The caller keeps it, like a key or a state.
    Own,
    /// It may come from a stranger.
    Foreign,
    /// A stranger makes it, like a signature or a ciphertext, so it gets the most bad values.
    Hostile,
}

impl Field {
    /// The last input of an operation that uses randomness.
    pub const SEED: Self = Self::own("seed", Form::Seed);
    /// The only output of a verification.
    pub const VALID: Self = Self::foreign("valid", Form::Flag);

    pub(crate) const fn own(name: &'static str, form: Form) -> Self {
        Self { name, form, trust: Trust::Own }
    }

    pub(crate) const fn foreign(name: &'static str, form: Form) -> Self {
        Self { name, form, trust: Trust::Foreign }
    }

    pub(crate) const fn hostile(name: &'static str, form: Form) -> Self {
        Self { name, form, trust: Trust::Hostile }
    }

    /// Whether it holds one of the [`lists`].
    pub fn is_list(self) -> bool {
        matches!(self.form, Form::List(_) | Form::Sublist(_) | Form::Indexes)
    }

    /// The limit on its length in bytes, if it has one.
    pub fn limit(self) -> Option<Limit> {
        if let Form::String(limit) = self.form { limit } else { None }
    }

    /// The value as the plug-in protocol writes it.
    pub fn to_json(self, value: &[u8]) -> Value {
        match self.form {
            Form::Address => String::from_utf8_lossy(value).into(),
            Form::Flag => (value == [1]).into(),
            Form::Number => lists::indexes(value).pop().into(),
            Form::List(_) | Form::Sublist(_) => lists::messages_as_json(value),
            Form::Indexes => lists::indexes(value).into(),
            _ => const_hex::encode(value).into(),
        }
    }

    /// The value as text: its JSON, without the quotes of a string.
    pub fn show(self, value: &[u8]) -> String {
        match self.to_json(value) {
            Value::String(text) => text,
            other => other.to_string(),
        }
    }

    /// The inverse of [`show`](Self::show). Hex may be in either case and start with `0x`.
    pub fn parse(self, text: &str) -> Result<Vec<u8>, String> {
        let name = self.name;
        match self.form {
            Form::Address => match text.parse::<SocketAddr>() {
                Ok(_) => Ok(text.into()),
                Err(_) => Err(format!("`{name}` is not an address of the form ip:port")),
            },
            Form::Flag => match text.to_lowercase().parse::<bool>() {
                Ok(flag) => Ok(vec![flag.into()]),
                Err(_) => Err(format!("`{name}` is neither true nor false")),
            },
            Form::Number => match text.parse::<u64>() {
                Ok(number) => Ok(number.to_be_bytes().into()),
                Err(_) => Err(format!("`{name}` is not a whole number from 0")),
            },
            _ if self.is_list() => self.parse_list(&serde_json::from_str(text).unwrap_or_default()),
            _ => const_hex::decode(text.strip_prefix("0X").unwrap_or(text))
                .map_err(|error| format!("`{name}` is not hex: {error}")),
        }
    }

    /// The inverse of [`to_json`](Self::to_json), for a list.
    pub fn parse_list(self, list: &Value) -> Result<Vec<u8>, String> {
        let (packed, items) = match self.form {
            Form::Indexes => (lists::indexes_from_json(list), "whole numbers from 0"),
            _ => (lists::messages_from_json(list), "hex strings"),
        };
        packed.ok_or_else(|| format!("`{}` is not a list of {items}", self.name))
    }
}
