//! A number modulo a group's order.

use num_bigint::BigUint;

use crate::{
    endian::{Endian, byte_length},
    spelling::{
        Accepted::{Often, Sometimes},
        Spelling,
    },
};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ScalarEncoding {
    pub order: BigUint,
    pub endian: Endian,
    /// None if it takes as few bytes as it can.
    pub width: Option<usize>,
}

impl ScalarEncoding {
    pub fn encode(&self, number: &BigUint) -> Option<Vec<u8>> {
        self.endian.write(number, self.width.unwrap_or_else(|| byte_length(number).max(1)))
    }

    pub fn name(&self) -> String {
        let padding = if self.width.is_some() { "" } else { ", unpadded" };
        format!("{}{padding}", self.endian.name())
    }

    /// Other spellings of `value`. Its length may change only if an envelope `is_delimited` by it.
    pub(super) fn respellings(&self, value: &BigUint, is_delimited: bool) -> Vec<Spelling> {
        let raised = value + &self.order;
        let words = "with the group's order added to the scalar";
        let mut all =
            Vec::from_iter(self.encode(&raised).map(|bytes| Often.spelling(words, bytes)));
        if !is_delimited {
            return all;
        }
        let width = self.width.unwrap_or(0).max(byte_length(value));
        let in_width = |number, width| self.endian.write_low(number, width);
        if all.is_empty() {
            let longer = in_width(&raised, byte_length(&raised));
            let words = "with the group's order and a byte added to the scalar";
            all.push(Sometimes.spelling(words, longer));
        }
        let padded = in_width(value, width + 1);
        all.push(Sometimes.spelling("with a zero byte above the scalar", padded));
        let shortest = in_width(value, byte_length(value).max(1));
        all.push(Sometimes.spelling("without the zero bytes above the scalar", shortest));
        all
    }
}
