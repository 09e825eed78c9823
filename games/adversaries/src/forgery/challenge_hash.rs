//! Guessing the hash behind c = H(gpk, T, R, M), where R = e(h^s_δ · T^−s_x · g1^c, g2) · e(h^s_β · T^−c, W).

use ark_ec::{AffineRepr, pairing::PairingOutput, short_weierstrass::Affine};
use veilcheck_layout::{Family, G1, GsFields, Scalar, hashes};

use super::forger::Signed;

pub(super) const UNKNOWN_HASH: &str = "its challenge hash is none that the adversary knows";

/// The scheme's challenge hash, as an honest signature has confirmed it.
pub(super) struct ChallengeHash<C: Family> {
    hash: hashes::ToScalar<Scalar<C>>,
    prefix: Vec<u8>,
    form: usize,
    /// Whether the pairing values are the inverses of ours.
    inverted: bool,
    /// The honest signature's R.
    pub(super) r: PairingOutput<C>,
}

impl<C: Family> ChallengeHash<C> {
    /// The guess under which `honest` has the right challenge, if there is one.
    pub(super) fn calibrate(fields: &GsFields, gpk: &[u8], honest: &Signed) -> Option<Self> {
        let proof = fields.signature.values_of::<C>(&honest.token)?;
        let (t, &[c, s_x, s_delta, s_beta]) =
            (*proof.points.first()?, proof.scalars.first_chunk()?);
        let (h, w) = (fields.h?.read::<C::P1>(gpk)?, fields.issuer.slots?.1.read::<C::P2>(gpk)?);
        let g1 = G1::<C>::generator();
        // If the flags mean the opposite, h and T read as their negatives and g1 does not.
        let values = [(g1, w), (g1, -w), (-g1, w), (-g1, -w)].map(|(g1, w)| {
            C::multi_pairing(
                [h * s_delta - t * s_x + g1 * c, h * s_beta - t * c],
                [Affine::generator(), w],
            )
        });
        for (r, inverted) in values.into_iter().flat_map(|r| [(r, false), (r, true)]) {
            for (form, prefix) in
                (0..hashes::PAIRING_FORMS).flat_map(|form| [(form, gpk), (form, &[])])
            {
                for hash in hashes::to_scalar(fields.curve, "FI-CHALLENGE") {
                    let guess = Self { hash, prefix: prefix.to_vec(), form, inverted, r };
                    if guess.of(&guess.start(fields, &honest.token, r)?, &honest.temp_id) == c {
                        return Some(guess);
                    }
                }
            }
        }
        None
    }

    /// What is hashed before the message.
    pub(super) fn start(
        &self,
        fields: &GsFields,
        token: &[u8],
        r: PairingOutput<C>,
    ) -> Option<Vec<u8>> {
        Some(
            [
                &self.prefix,
                token.get(fields.signature.g1().next()?.span())?,
                &hashes::pairing_bytes::<C>(if self.inverted { -r } else { r }, self.form),
            ]
            .concat(),
        )
    }

    pub(super) fn of(&self, start: &[u8], message: &[u8]) -> Scalar<C> {
        (self.hash)(&[start, message].concat())
    }
}
