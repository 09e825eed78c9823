//! Boneh-Franklin BasicIdent. It is IND-ID-CPA only, which is what the paper asks: a wrong key or
//! an altered ciphertext decrypts to wrong bytes without an error.

use std::{
    marker::PhantomData,
    sync::{Arc, Mutex, OnceLock, PoisonError},
};

use veilcheck_model::{Coins, Encoding, Ibe, Result};
use zeroize::Zeroizing;

use crate::{
    algebra::Group,
    codec::{Reader, Scalar, encode},
    curves::{Curve, Gt},
    fixed_base::FixedBase,
    hash::{self, label},
};

/// The scheme on the curve `C`.
pub struct BonehFranklin<C>(PhantomData<C>);

impl<C> Default for BonehFranklin<C> {
    fn default() -> Self {
        Self(PhantomData)
    }
}

/// params = g2^s.
pub struct Params<C: Curve> {
    point: C::G2Affine,
    lines: OnceLock<C::Lines>,
    /// The identity that was hashed last, with its Q.
    hashed: Mutex<Option<(Vec<u8>, C::G1Affine)>>,
    last: Mutex<Recipient<C>>,
}

/// The identity that was encrypted to last, how often in a row, and e(Q, params) once that is often.
struct Recipient<C: Curve> {
    q: C::G1Affine,
    uses: usize,
    pairing: Option<Arc<FixedBase<Gt<C>>>>,
}

impl<C: Curve> Recipient<C> {
    const COLD_USES: usize = 6;

    fn new(q: C::G1Affine) -> Self {
        Self { q, uses: 0, pairing: None }
    }
}

impl<C: Curve> Params<C> {
    /// The parameters with this point, which the caller vouches for. Decoding validates it.
    pub fn from_point(point: C::G2Affine) -> Self {
        let last = Recipient::new(Default::default()).into();
        Self { point, lines: OnceLock::new(), hashed: Mutex::default(), last }
    }

    /// The Q of `identity`, from `hash` unless it is the same identity as last time.
    pub fn point_of(&self, identity: &[u8], hash: impl FnOnce() -> C::G1Affine) -> C::G1Affine {
        let hashed = || self.hashed.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, q)) = hashed().as_ref().filter(|(last, _)| last == identity) {
            return *q;
        }
        let q = hash();
        *hashed() = Some((identity.to_vec(), q));
        q
    }

    /// e(Q, params)^k, as e(Q^k, params): a power in G1 is far cheaper than one in GT.
    /// Many messages in a row to one identity get a table in GT, and then need no pairing.
    pub fn shared_value(&self, q: C::G1Affine, k: C::ScalarField) -> Gt<C> {
        let pair = |point| C::pair(&[(point, self.lines.get_or_init(|| C::lines(self.point)))]);
        let mut last = self.last.lock().unwrap_or_else(PoisonError::into_inner);
        if last.q != q {
            *last = Recipient::new(q);
        }
        last.uses += 1;
        let table = (last.uses > Recipient::<C>::COLD_USES).then(|| {
            last.pairing.get_or_insert_with(|| FixedBase::new(pair(q.into())).into()).clone()
        });
        drop(last);
        table.map_or_else(|| pair(C::G1::from(q).times(k)), |table| table.pow(k))
    }
}

/// dk = Q^s.
pub struct DecryptionKey<C: Curve>(Zeroizing<C::G1Affine>);

/// U = g2^k, and the masked message.
pub struct Ciphertext<C: Curve> {
    pub(crate) u: C::G2Affine,
    pub(crate) body: Vec<u8>,
}

impl<C: Curve> Ciphertext<C> {
    pub(crate) fn with_exponent(
        params: &Params<C>,
        identity: &[u8],
        message: &[u8],
        k: C::ScalarField,
    ) -> Self {
        let u = C::generators().g2.pow(k).into();
        let q = params.point_of(identity, || hash::point::<C>(label::BF_IDENTITY, identity));
        let shared = params.shared_value(q, k);
        Self { u, body: masked::<C>(u, shared, message) }
    }
}

fn masked<C: Curve>(u: C::G2Affine, shared: Gt<C>, bytes: &[u8]) -> Vec<u8> {
    let mut output = hash::mask::<C>(&encode(&u), &Zeroizing::new(encode(&shared)), bytes.len());
    output.iter_mut().zip(bytes).for_each(|(mask, byte)| *mask ^= byte);
    output
}

impl<C: Curve> Ibe for BonehFranklin<C> {
    type Params = Params<C>;
    type MasterKey = Scalar<C::ScalarField>;
    type DecryptionKey = DecryptionKey<C>;
    type Ciphertext = Ciphertext<C>;

    fn setup(&self, coins: Coins) -> Result<(Params<C>, Self::MasterKey)> {
        let [s] = hash::scalars::<C, 1>(label::BF_SETUP, &[coins.seed()])?;
        Ok((Params::from_point(C::generators().g2.pow(s).into()), Scalar(s)))
    }

    fn extract(
        &self,
        _: &Params<C>,
        msk: &Self::MasterKey,
        identity: &[u8],
        _: Coins,
    ) -> Result<DecryptionKey<C>> {
        let q = C::G1::from(hash::point::<C>(label::BF_IDENTITY, identity));
        Ok(DecryptionKey(Zeroizing::new(q.times(msk.0).into())))
    }

    fn encrypt(
        &self,
        params: &Params<C>,
        identity: &[u8],
        message: &[u8],
        coins: Coins,
    ) -> Result<Ciphertext<C>> {
        let [k] =
            hash::scalars::<C, 1>(label::BF_ENCRYPT, &[coins.seed(), &params.encode(), identity])?;
        Ok(Ciphertext::with_exponent(params, identity, message, k))
    }

    fn decrypt(
        &self,
        _: &Params<C>,
        _: &[u8],
        dk: &DecryptionKey<C>,
        ciphertext: &Ciphertext<C>,
    ) -> Result<Vec<u8>> {
        Ok(masked::<C>(ciphertext.u, C::pair_once(*dk.0, ciphertext.u), &ciphertext.body))
    }

    fn suite(&self) -> Option<&str> {
        Some(C::IBE_SUITE)
    }
}

impl<C: Curve> Encoding for Params<C> {
    fn encode(&self) -> Vec<u8> {
        encode(&self.point)
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        Reader::whole(bytes, |reader| reader.point_of_g2::<C>("the point").map(Self::from_point))
    }
}

impl<C: Curve> Encoding for DecryptionKey<C> {
    fn encode(&self) -> Vec<u8> {
        encode(&*self.0)
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        Reader::whole(bytes, |reader| Ok(Self(Zeroizing::new(reader.point("the point")?))))
    }
}

impl<C: Curve> Encoding for Ciphertext<C> {
    fn encode(&self) -> Vec<u8> {
        [&encode(&self.u), &self.body[..]].concat()
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        let mut reader = Reader(bytes);
        Ok(Self { u: reader.point_of_g2::<C>("U")?, body: reader.0.to_vec() })
    }
}
