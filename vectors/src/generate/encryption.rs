//! The cases of the IBE suites.

use veilcheck_model::{Implementation, Op, Request};

use super::{
    Author, awkward_strings,
    damage::{Encoded, bad_points},
    seed,
};
use crate::Vectors;

pub(super) fn vectors<C: Encoded>(reference: &dyn Implementation) -> Vectors {
    let mut author = Author::new(reference);
    let setup = Request::new(Op::IBE_SETUP, &[&seed("centre")]);
    let keys = author.valid("centre", "The seed gives s, and params = g2^s.", &setup);
    let (params, msk) = (&keys[0], &keys[1]);
    for (name, string) in awkward_strings() {
        let reason = format!("The identity and the message are the {name} string.");
        let extract = Request::new(Op::IBE_EXTRACT, &[params, msk, &string, &seed(name)]);
        let dk = author.valid(name, &reason, &extract).remove(0);
        let encrypt = Request::new(Op::IBE_ENCRYPT, &[params, &string, &string, &seed(name)]);
        let ciphertext = author.valid(name, &reason, &encrypt).remove(0);
        let decrypt = Request::new(Op::IBE_DECRYPT, &[params, &string, &dk, &ciphertext]);
        author.valid(name, &reason, &decrypt);
        if name == "32-byte" {
            author.replace(&encrypt, "params", ("params", 0), &bad_points::<C::P2>());
            author.resize(&encrypt, "params");
            author.replace(&decrypt, "ciphertext", ("U", 0), &bad_points::<C::P2>());
            author.replace(&decrypt, "dk", ("dk", 0), &bad_points::<C::P1>());
            author.resize(&decrypt, "dk");
            let cut = decrypt.with("ciphertext", &ciphertext[..params.len() - 1]);
            author.invalid("shorter-than-U", "The ciphertext ends inside U.", &cut);
        }
    }
    author.finish(C::IBE_SUITE)
}
