use ark_ec::{AffineRepr, CurveGroup, pairing::Pairing};
use veilcheck_model::{Coins, Encoding, Ibe, Result};
use veilcheck_reference::{
    algebra::Group,
    bf::Params,
    codec::{Reader, Scalar, encode},
    curves::{Bn254, Curve, Gt},
    hash::{self, label},
};

use super::{Context, unchecked};
use crate::hooks::{Fr, G1, Hook, Masking};

pub(super) struct Encrypter(pub(super) Context);

impl Encrypter {
    fn identity_point(&self, identity: &[u8]) -> G1 {
        let honest = |identity: &[u8]| self.0.point(label::BF_IDENTITY, identity);
        let Hook::Identity(map) = self.0.hook else { return honest(identity) };
        map(identity, &honest)
    }

    fn masked(&self, u: &[u8], shared: Gt<Bn254>, bytes: &[u8]) -> Vec<u8> {
        let label = [Bn254::DOMAIN, &self.0.label(label::BF_MASK)].concat();
        let hash = |a: &[u8], b: &[u8], length| hash::shake([label.as_bytes(), a, b], length);
        let masking = Masking { u, shared: &encode(&shared), length: bytes.len(), hash: &hash };
        let mask = match self.0.hook {
            Hook::Mask(make) => make(&masking),
            _ => masking.honest(bytes.len()),
        };
        // A mask that is too short leaves the rest as it is.
        let mask = mask.into_iter().chain(std::iter::repeat(0));
        bytes.iter().zip(mask).map(|(byte, mask)| byte ^ mask).collect()
    }
}

impl Ibe for Encrypter {
    type Params = Params<Bn254>;
    type MasterKey = Scalar<Fr>;
    type DecryptionKey = Vec<u8>;
    type Ciphertext = Vec<u8>;

    fn setup(&self, coins: Coins) -> Result<(Params<Bn254>, Scalar<Fr>)> {
        let [s] = self.0.scalars(label::BF_SETUP, &[coins.seed()])?;
        let s = if let Hook::MasterKey(change) = self.0.hook { change(s) } else { s };
        Ok((Params::from_point(Bn254::generators().g2.pow(s).into_affine()), Scalar(s)))
    }

    fn extract(
        &self,
        _: &Params<Bn254>,
        msk: &Scalar<Fr>,
        identity: &[u8],
        _: Coins,
    ) -> Result<Vec<u8>> {
        Ok(encode(&(self.identity_point(identity).into_group().times(msk.0))))
    }

    fn encrypt(
        &self,
        params: &Params<Bn254>,
        identity: &[u8],
        message: &[u8],
        coins: Coins,
    ) -> Result<Vec<u8>> {
        let [mut k] =
            self.0.scalars(label::BF_ENCRYPT, &[coins.seed(), &params.encode(), identity])?;
        if let Hook::Exponent(change) = self.0.hook {
            k = change(k, &mut self.0.remember());
        }
        let u = encode(&Bn254::generators().g2.pow(k));
        let q = params.point_of(identity, || self.identity_point(identity));
        let body = self.masked(&u, params.shared_value(q, k), message);
        Ok([u, body].concat())
    }

    fn decrypt(
        &self,
        _: &Params<Bn254>,
        _: &[u8],
        dk: &Vec<u8>,
        ciphertext: &Vec<u8>,
    ) -> Result<Vec<u8>> {
        let dk: G1 = Reader::whole(dk, |reader| reader.point("dk"))?;
        let mut body = &ciphertext[..];
        let (u, defect) = unchecked::<<Bn254 as Pairing>::G2Affine>(&mut body)?;
        self.0.admit(defect)?;
        Ok(self.masked(&encode(&u), Bn254::pair_once(dk, u), body))
    }

    fn suite(&self) -> Option<&str> {
        self.0.suite(Bn254::IBE_SUITE)
    }
}
