//! Claims that the issuer did not sign, made from those that it did.

use veilcheck_bbs::rules::{self, Rule};
use veilcheck_model::bbs::{Credential, Presentation};

use super::Cheat;
use crate::{prover::Prover, sampler::Sampler};

const UNSIGNED: &[u8] = b"never signed";

/// Changes a claim, and says whether it had what that takes.
type Change = Box<dyn Fn(&mut Presentation) -> Option<()>>;

fn change(
    rule: Rule,
    what: &str,
    change: impl Fn(&mut Presentation) -> Option<()> + 'static,
) -> Cheat<Change> {
    Cheat::new(Box::new(change), rule, what)
}

fn replace(string: &mut Vec<u8>) -> Option<()> {
    match string.last_mut() {
        Some(last) => *last ^= 1,
        None => *string = UNSIGNED.into(),
    }
    Some(())
}

fn empty(string: &mut Vec<u8>) -> Option<()> {
    string.drain(..).next().map(drop)
}

fn swap_ends<T>(list: &mut [T]) -> Option<()> {
    let (first, rest) = list.split_first_mut()?;
    std::mem::swap(first, rest.last_mut()?);
    Some(())
}

/// Adds a message at `index`, in the lists at `place` or else at their end.
fn add(shown: &mut Presentation, place: Option<usize>, index: usize) -> Option<()> {
    let place = place.unwrap_or(shown.disclosed_indexes.len());
    shown.disclosed_indexes.insert(place, index);
    shown.disclosed_messages.insert(place, UNSIGNED.into());
    Some(())
}

/// For a signature on `count` messages.
fn of_a_presentation(count: usize) -> Vec<Cheat<Change>> {
    use rules::{CHALLENGE, INDEX_TO_VERIFY, MESSAGE_COUNT};
    let mut all = vec![
        change(MESSAGE_COUNT, "one more message than indexes", |shown| {
            shown.disclosed_messages.push(UNSIGNED.into());
            Some(())
        }),
        change(CHALLENGE, "two indexes swapped, and their messages not", |shown| {
            swap_ends(&mut shown.disclosed_indexes)
        }),
        change(INDEX_TO_VERIFY, "a further message, at an index far past the last", move |shown| {
            add(shown, None, count + 7)
        }),
        change(CHALLENGE, "its last index twice, first with another message", |shown| {
            let (place, &index) = shown.disclosed_indexes.iter().enumerate().next_back()?;
            add(shown, Some(place), index)
        }),
        change(CHALLENGE, "its last index twice, then with another message", |shown| {
            add(shown, None, *shown.disclosed_indexes.last()?)
        }),
        change(CHALLENGE, "another header", |shown| replace(&mut shown.header)),
        change(CHALLENGE, "another last message", |shown| {
            replace(shown.disclosed_messages.last_mut()?)
        }),
        change(CHALLENGE, "an empty header", |shown| empty(&mut shown.header)),
        change(CHALLENGE, "an empty first message", |shown| {
            empty(shown.disclosed_messages.first_mut()?)
        }),
        change(CHALLENGE, "two messages swapped", |shown| swap_ends(&mut shown.disclosed_messages)),
        change(CHALLENGE, "a further message, just past the last", move |shown| {
            add(shown, None, count)
        }),
        change(CHALLENGE, "a further, empty message, just past the last", move |shown| {
            add(shown, None, count).and(empty(shown.disclosed_messages.last_mut()?))
        }),
        change(CHALLENGE, "a message in the place of a hidden one", move |shown| {
            let index = (0..count).find(|index| !shown.disclosed_indexes.contains(index))?;
            add(shown, Some(index), index)
        }),
        change(CHALLENGE, "its last message at the next index", move |shown| {
            let last = shown.disclosed_indexes.last_mut()?;
            (*last + 1 < count).then(|| *last += 1)
        }),
        change(MESSAGE_COUNT, "one more message than indexes, in front", |shown| {
            shown.disclosed_messages.insert(0, UNSIGNED.into());
            Some(())
        }),
        change(INDEX_TO_VERIFY, "its last index moved just past the last message", move |shown| {
            shown.disclosed_indexes.last_mut().map(|last| *last = count)
        }),
    ];
    let widths = [8, 16, 31, 32, 63].into_iter().filter_map(|bits| 1_usize.checked_shl(bits));
    for step in widths.chain([count]).filter(|&step| step >= count) {
        let raise = move |shown: &mut Presentation| {
            shown.disclosed_indexes.last_mut().map(|last| *last += step)
        };
        all.push(change(INDEX_TO_VERIFY, &format!("{step} added to its last index"), raise));
    }
    all
}

/// For an honest `prover` and its proof. Each claim comes with that proof, and with one whose
/// challenge hashes the claim.
pub(crate) fn presentations(prover: &Prover, honest: &Presentation) -> Vec<Cheat<Presentation>> {
    let (mut kept, mut rehashed) = (Vec::new(), Vec::new());
    for Cheat { input: change, rule, what } in of_a_presentation(prover.domain.count) {
        let mut shown = honest.clone();
        if change(&mut shown).is_none() {
            continue;
        }
        let anew = prover.clone().claiming(|claim| *claim = shown.clone()).prove();
        if anew != shown {
            let what = format!("a proof with {what}, whose challenge hashes that claim");
            rehashed.push(Cheat::new(anew, rule, what));
        }
        kept.push(Cheat::new(shown, rule, format!("an honest proof with {what}")));
    }
    kept.into_iter().chain(rehashed).collect()
}

/// Somebody else's proof, for another occasion.
pub(crate) fn replays(honest: &Presentation, rng: &Sampler) -> Vec<Cheat<Presentation>> {
    let others = [
        (rng.bytes(honest.ph.len().max(8)), "another presentation header"),
        (Vec::new(), "an empty presentation header"),
        ([&honest.ph[..], &[0]].concat(), "a zero appended to its presentation header"),
        (honest.header.clone(), "its header as the presentation header"),
    ];
    let replay = |(ph, what)| {
        let shown = Presentation { ph, ..honest.clone() };
        Cheat::new(shown, rules::CHALLENGE, format!("an honest proof with {what}"))
    };
    others.into_iter().filter(|(ph, _)| *ph != honest.ph).map(replay).collect()
}

/// An honest signature with other messages or another header.
pub(crate) fn credentials(honest: &Credential) -> Vec<Cheat<Credential>> {
    type Edit = fn(&mut Credential) -> Option<()>;
    fn append(held: &mut Credential, message: &[u8]) -> Option<()> {
        held.messages.push(message.into());
        Some(())
    }
    let edits: [(&str, Edit); 9] = [
        ("another last message", |held| replace(held.messages.last_mut()?)),
        ("another header", |held| replace(&mut held.header)),
        ("a further, empty message", |held| append(held, b"")),
        ("an empty header", |held| empty(&mut held.header)),
        ("a further message", |held| append(held, UNSIGNED)),
        ("its last message twice", |held| append(held, &held.messages.last()?.clone())),
        ("its last message left out", |held| held.messages.pop().map(drop)),
        ("two messages swapped", |held| swap_ends(&mut held.messages)),
        ("a byte moved from one message to the next", |held| {
            let byte = held.messages.first_mut()?.pop()?;
            held.messages.get_mut(1).map(|next| next.insert(0, byte))
        }),
    ];
    let edited = |(what, edit): (&str, Edit)| {
        let mut held = honest.clone();
        edit(&mut held)?;
        Some(Cheat::new(held, rules::SIGNATURE_PAIRING, format!("an honest signature with {what}")))
    };
    edits.into_iter().filter_map(edited).collect()
}
