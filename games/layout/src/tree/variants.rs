//! A whole value with one node in other bytes.

use std::collections::{HashMap, HashSet};

use super::node::{Inside, Node, Place};
use crate::{
    envelope::{self, Envelope, Frame},
    field::Codec,
    spelling::{Accepted, Spelling},
};

const MOST_VARIANTS: usize = 4096;
const MOST_BYTES_IN_ALL: usize = 1 << 25;

pub(super) fn respellings(root: &Node) -> Vec<(Vec<u8>, String)> {
    in_turns(root, |place| match &place.node.inside {
        Inside::Leaf(codec, content) => {
            codec.respellings(content, place.node.bytes(), place.parent.is_some_and(holds_bytes))
        }
        Inside::Branch(frame, children) => {
            let mut all = envelope::respellings(frame, &place.node.parts(), place.node.bytes());
            all.extend(children.first().and_then(|child| with_trailing_byte(frame, child)));
            all
        }
    })
}

pub(super) fn recounts(root: &Node) -> Vec<(Vec<u8>, String)> {
    in_turns(root, |place| match &place.node.inside {
        Inside::Leaf(..) => Vec::new(),
        Inside::Branch(frame, _) => envelope::recounts(frame, &place.node.parts()),
    })
}

/// Whether its one part is a string of bytes, whose length it carries.
fn holds_bytes(frame: &Frame) -> bool {
    !frame.envelope.has_many_parts() && !frame.envelope.holds_a_number()
}

/// A byte after content whose decoder knows where it ends, and so may stop there.
fn with_trailing_byte(frame: &Frame, child: &Node) -> Option<Spelling> {
    let is_opaque = matches!(child.inside, Inside::Leaf(Codec::Opaque, _));
    if is_opaque || !holds_bytes(frame) {
        return None;
    }
    let byte = if frame.envelope == Envelope::JsonString { b'\n' } else { 0 };
    let longer = frame.close(&[&[child.bytes(), &[byte]].concat()]).bytes;
    let words = format!("with a byte after the content of the {}", frame.envelope.name());
    Some(Accepted::Sometimes.spelling(words, longer))
}

/// The first spelling of each kind, then the second of each, and so on, without repeats.
fn in_turns(root: &Node, spell: impl Fn(&Place) -> Vec<Spelling>) -> Vec<(Vec<u8>, String)> {
    let places = Place::all(root);
    let mut turns_taken = HashMap::<String, usize>::new();
    let mut queue = Vec::new();
    for place in &places {
        for spelling in spell(place).into_iter().filter(|new| new.bytes != place.node.bytes()) {
            let turn = turns_taken.entry(spelling.words.clone()).or_default();
            *turn += 1;
            queue.push((*turn, spelling, place));
        }
    }
    queue.sort_by_key(|(turn, spelling, _)| (*turn, spelling.accepted));
    queue.truncate(MOST_VARIANTS.min(MOST_BYTES_IN_ALL / root.bytes().len().max(1)));

    let mut seen = HashSet::from([root.bytes().to_vec()]);
    let written = queue.into_iter().map(|(_, spelling, place)| write(root, place, spelling));
    written.filter(|(bytes, _)| seen.insert(bytes.clone())).collect()
}

fn write(root: &Node, place: &Place, spelling: Spelling) -> (Vec<u8>, String) {
    let bytes = root.replaced(&place.route, Node::opaque(&spelling.bytes)).written.bytes;
    match place.path.as_str() {
        "" => (bytes, spelling.words),
        path => (bytes, format!("{} at {path}", spelling.words)),
    }
}
