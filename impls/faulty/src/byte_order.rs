//! The other byte order: each point and scalar reversed, on the way in and on the way out.

use veilcheck_model::{Field, Part, Reply, Request, Result};

use crate::hooks::Layer;

fn reversed(field: Field, value: &[u8]) -> Vec<u8> {
    let sizes: &[usize] = match field.name.trim_end_matches(['0', '1']) {
        "gpk" => &[32, 64],
        "params" | "ciphertext" => &[64],
        "ik" | "msk" | "dk" | "challenge" => &[32],
        "sk" | "response" => &[32; 3],
        "signature" => &[32; 5],
        "commitment" => &[32; 13],
        _ => &[],
    };
    let (mut value, mut start) = (value.to_vec(), 0);
    for size in sizes {
        if let Some(number) = value.get_mut(start..start + size) {
            number.reverse();
        }
        start += size;
    }
    value
}

pub(crate) fn big_endian(layer: &mut Layer, request: &Request) -> Result<Reply> {
    let op = request.op();
    if op.part() == Part::RELAY {
        return layer.honest(request);
    }
    let reply = layer
        .honest(&Request::collect(op, |field| Ok(reversed(field, request.get(field.name))))?)?;
    Ok(op.outputs().iter().zip(reply).map(|(&field, value)| reversed(field, &value)).collect())
}
