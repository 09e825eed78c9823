//! Bad values for each field of an honest request.

use veilcheck_challengers::Party;
use veilcheck_inputs::{STYLES, contents, damage, in_turns, longest_early, parsers};
use veilcheck_model::{Field, Form, Lengths, Request};

use crate::bad_lists;

/// The lengths that the scheme takes in a field that is a plain string.
pub(crate) fn declared(own: &Party, field: Field) -> Option<Lengths> {
    let is_a_string = matches!(field.form, Form::String(_) | Form::Carried(_));
    is_a_string.then(|| own.lengths_of(field))
}

/// Bad values for one field, the most telling first. `stranger` is the same request under other keys.
pub(crate) fn bad_values(
    own: &Party,
    request: &Request,
    stranger: &Request,
    field: Field,
) -> Vec<Vec<u8>> {
    let value = request.get(field.name);
    if field.form == Form::Address {
        return [
            "[::1]:1",
            "0.0.0.0:0",
            "[::]:0",
            "255.255.255.255:65535",
            "[::ffff:192.0.2.9]:80",
            "[ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff]:65535",
        ]
        .map(Vec::from)
        .to_vec();
    }
    if field.is_list() {
        return bad_lists::in_place_of(own, field, value);
    }
    if let Some(lengths) = declared(own, field) {
        let styled: Vec<_> =
            (0..STYLES).map(|style| contents(style, lengths.nearest(32), own)).collect();
        // Valid text in which every offset falls inside a character, and text that parsers stumble on.
        let wide = ["", "a", "ab"].map(|start| {
            format!("{start}{}", "語".repeat(lengths.nearest(1100).saturating_sub(2) / 3))
        });
        let awkward = [
            "%s%n%s%n{}{0}",
            "0x",
            "0xzz1",
            "%",
            "%zz",
            "\\",
            "\"",
            "@",
            "a@",
            "/",
            "../",
            "-1",
            "99999999999999999999999",
            "[[[[",
            ":",
        ];
        let texts = wide.iter().map(String::as_str).chain(awkward).map(Vec::from);
        let texts = texts.filter(|text| lengths.contains(text.len())).collect();
        return in_turns(vec![
            longest_early(lengths, own)
                .into_iter()
                .take(120)
                .map(|length| own.random(length))
                .collect(),
            texts,
            styled,
        ]);
    }
    let others = request
        .fields()
        .filter(|(other, _)| !other.is_list())
        .map(|(_, other)| other.to_vec())
        .chain([stranger.get(field.name).to_vec()])
        .collect();
    // Lengths and counts stand at the start of a value, and flags at either end of a field.
    let edges = (0..value.len().min(8)).chain(
        damage::likely_fields(value.len()).into_iter().flat_map(|(at, size)| [at, at + size - 1]),
    );
    let bytes = edges
        .flat_map(|at| {
            [
                damage::overwritten(value, at, &[0xff]),
                damage::overwritten(value, at, &[value[at] ^ 0x40]),
                damage::overwritten(value, at, &[value[at] ^ 1]),
            ]
        })
        .collect();
    let random = (0..16).map(|_| own.random(value.len())).collect();
    let damaged = [
        damage::replaced(value, own),
        damage::truncated(value),
        damage::with_the_identity(value),
        damage::extended(value, own),
    ];
    in_turns(
        damaged.into_iter().map(|list| list.into_iter().map(|(value, _)| value).collect()).chain([
            others,
            bytes,
            random,
            parsers::traps(value),
        ]),
    )
}
