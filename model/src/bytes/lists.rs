//! Lists of strings and of numbers, each as one byte string, so that every field is one.
//!
//! A list that was cut reads as its first items.

use serde_json::Value;

/// Each message after its length in four big-endian bytes.
pub fn pack_messages(messages: &[impl AsRef<[u8]>]) -> Vec<u8> {
    let mut packed = Vec::new();
    for message in messages.iter().map(AsRef::as_ref) {
        packed.extend((message.len() as u32).to_be_bytes());
        packed.extend(message);
    }
    packed
}

/// The inverse of [`pack_messages`].
pub fn messages(mut packed: &[u8]) -> Vec<Vec<u8>> {
    let mut messages = Vec::new();
    while let Some((length, rest)) = packed.split_first_chunk() {
        let (message, rest) = rest.split_at(rest.len().min(u32::from_be_bytes(*length) as usize));
        messages.push(message.to_vec());
        packed = rest;
    }
    messages
}

/// Each index in eight big-endian bytes.
pub fn pack_indexes(indexes: &[usize]) -> Vec<u8> {
    indexes.iter().flat_map(|&index| (index as u64).to_be_bytes()).collect()
}

/// The inverse of [`pack_indexes`].
pub fn indexes(packed: &[u8]) -> Vec<usize> {
    let index = |bytes: &[u8; 8]| u64::from_be_bytes(*bytes).try_into().unwrap_or(usize::MAX);
    packed.as_chunks().0.iter().map(index).collect()
}

pub(super) fn messages_as_json(packed: &[u8]) -> Value {
    messages(packed).iter().map(const_hex::encode).collect()
}

pub(super) fn messages_from_json(list: &Value) -> Option<Vec<u8>> {
    let message = |item: &Value| const_hex::decode(item.as_str()?).ok();
    Some(pack_messages(&list.as_array()?.iter().map(message).collect::<Option<Vec<_>>>()?))
}

pub(super) fn indexes_from_json(list: &Value) -> Option<Vec<u8>> {
    let index = |item: &Value| Some(item.as_u64()?.to_be_bytes());
    Some(list.as_array()?.iter().map(index).collect::<Option<Vec<_>>>()?.concat())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_message_differs_from_one_empty_message() {
        for list in [vec![], vec![vec![]], vec![vec![], vec![0], vec![1, 2]]] {
            assert_eq!(messages(&pack_messages(&list)), list);
        }
    }

    #[test]
    fn a_cut_list_reads_as_its_start() {
        assert_eq!(messages(&pack_messages(&[vec![1], vec![2, 3]])[..10]), [[1], [2]]);
        assert_eq!(indexes(&pack_indexes(&[7, usize::MAX, 9])[..20]), [7, usize::MAX]);
    }
}
