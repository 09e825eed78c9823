//! The inputs and outputs of operations, and how each is written.

use std::net::SocketAddr;

use serde_json::Value;

use super::lists;

/// The name of an input or output. The name decides its text form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field(pub &'static str);

impl Field {
    /// Whether it holds `ip:port` as text.
    pub fn is_address(self) -> bool {
        matches!(self.0, "source" | "destination" | "proxy" | "to")
    }

    /// Whether it holds a boolean, as the single byte 0 or 1.
    pub fn is_flag(self) -> bool {
        self.0 == "valid"
    }

    /// Whether it holds a number from 0, as eight big-endian bytes.
    pub fn is_number(self) -> bool {
        self.0 == "member"
    }

    /// Whether it holds a list of byte strings.
    pub fn is_messages(self) -> bool {
        matches!(self.0, "messages" | "disclosed_messages")
    }

    /// Whether it holds a list of numbers.
    pub fn is_indexes(self) -> bool {
        self.0 == "disclosed_indexes"
    }

    /// Whether it holds one of the [`lists`].
    pub fn is_list(self) -> bool {
        self.is_messages() || self.is_indexes()
    }

    /// The value as the plug-in protocol writes it.
    pub fn to_json(self, value: &[u8]) -> Value {
        if self.is_address() {
            String::from_utf8_lossy(value).into()
        } else if self.is_flag() {
            (value == [1]).into()
        } else if self.is_number() {
            lists::indexes(value).pop().into()
        } else if self.is_messages() {
            lists::messages_as_json(value)
        } else if self.is_indexes() {
            lists::indexes(value).into()
        } else {
            const_hex::encode(value).into()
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
        let name = self.0;
        if self.is_address() {
            text.parse::<SocketAddr>()
                .map(|_| text.into())
                .map_err(|_| format!("`{name}` is not an address of the form ip:port"))
        } else if self.is_flag() {
            text.to_lowercase()
                .parse::<bool>()
                .map(|flag| vec![flag.into()])
                .map_err(|_| format!("`{name}` is neither true nor false"))
        } else if self.is_number() {
            let number = text.parse().map(|number: u64| number.to_be_bytes().into());
            number.map_err(|_| format!("`{name}` is not a whole number from 0"))
        } else if self.is_list() {
            self.parse_list(&serde_json::from_str(text).unwrap_or_default())
        } else {
            const_hex::decode(text.strip_prefix("0X").unwrap_or(text))
                .map_err(|error| format!("`{name}` is not hex: {error}"))
        }
    }

    /// The inverse of [`to_json`](Self::to_json), for a list.
    pub fn parse_list(self, list: &Value) -> Result<Vec<u8>, String> {
        let (packed, items) = if self.is_messages() {
            (lists::messages_from_json(list), "hex strings")
        } else {
            (lists::indexes_from_json(list), "whole numbers from 0")
        };
        packed.ok_or_else(|| format!("`{}` is not a list of {items}", self.0))
    }
}
