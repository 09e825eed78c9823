//! Bad lists of messages and of indexes.

use veilcheck_challengers::Party;
use veilcheck_model::{Field, Form, lists};

/// Values for the list `field`, which is `honest`, the most telling first.
pub(crate) fn in_place_of(own: &Party, field: Field, honest: &[u8]) -> Vec<Vec<u8>> {
    let (Form::List(limit) | Form::Sublist(limit)) = field.form else {
        return indexes(&lists::indexes(honest))
            .iter()
            .map(|list| lists::pack_indexes(list))
            .collect();
    };
    let counts = own.lengths(limit);
    let least = if field.form == Form::Sublist(limit) { 0 } else { counts.least() };
    let mut all = messages(own, lists::messages(honest).len());
    all.retain(|list| (least..=counts.greatest()).contains(&list.len()));
    all.iter().map(|list| lists::pack_messages(list)).collect()
}

fn indexes(honest: &[usize]) -> Vec<Vec<usize>> {
    let (last, start) = honest.split_last().map_or((0, honest), |(last, start)| (*last, start));
    let ending = |end: &[usize]| [start, end].concat();
    let mut all = vec![
        ending(&[last + 1]),
        ending(&[last, last]),
        vec![last; honest.len()],
        honest.iter().rev().copied().collect(),
        ending(&[usize::MAX]),
        Vec::new(),
        start.to_vec(),
        ending(&[last, last + 1]),
        (0..last + 2).collect(),
        vec![0; last + 6],
        [&[last + 9], start].concat(),
    ];
    let far = [8, 16, 31, 32, 53, 63].into_iter().filter_map(|bits| 1_usize.checked_shl(bits));
    all.extend(far.flat_map(|far| [far - 1, far]).map(|index| ending(&[index])));
    all.extend((2..6).map(|past| ending(&[last + past])));
    all
}

fn messages(own: &Party, count: usize) -> Vec<Vec<Vec<u8>>> {
    let of_count = |count: usize| (0..count).map(|_| own.random(8)).collect::<Vec<_>>();
    let mut all = Vec::from([count.saturating_sub(1), count + 1, 0, 1, count + 20].map(of_count));
    all.extend([vec![Vec::new(); count], vec![vec![0xff; 70_000]; count]]);
    all
}
