//! The model's typed parts behind one object, so that the network code is compiled once.

use std::sync::Arc;

use veilcheck_model::{Coins, Encoding, GroupSignature, Ibe, Result, Revocation};

use crate::revocation::Revoking;

type Bytes = Vec<u8>;

/// A group signature and an IBE, under the name that a public file knows them by.
#[derive(Clone)]
pub struct Suite {
    pub(crate) name: String,
    pub(crate) parts: Arc<dyn Unkeyed>,
    pub(crate) revocation: Option<Arc<dyn Revoking>>,
}

impl Suite {
    /// The channel on these two parts. The signature must take messages of any length up to 8 KiB.
    pub fn new<G, I>(name: &str, gs: G, ibe: I) -> Self
    where
        G: GroupSignature<PublicKey: Send + Sync, MemberKey: Send + Sync> + Send + Sync + 'static,
        I: Ibe<Params: Send + Sync> + Send + Sync + 'static,
    {
        Self { name: name.into(), parts: Arc::new(Parts { gs, ibe }), revocation: None }
    }

    /// The same with revocation by `gs`, which must be its group signature.
    #[must_use]
    pub fn revoking(self, gs: impl Revocation + Send + Sync + 'static) -> Self {
        Self { revocation: Some(Arc::new(gs)), ..self }
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }
}

pub(crate) trait Unkeyed: Send + Sync {
    /// `GM.Setup` and `KGC.Setup`: (gpk, ik, params, msk).
    fn setup(&self) -> Result<[Bytes; 4]>;
    fn with_keys(self: Arc<Self>, gpk: &[u8], params: &[u8]) -> Result<Arc<dyn Algorithms>>;
}

/// `Sign`, with one member's key.
pub(crate) type Signer = Arc<dyn Fn(&[u8]) -> Result<Bytes> + Send + Sync>;

/// The algorithms under one gpk and one params, which stay parsed. All but `join` draw fresh coins.
pub(crate) trait Algorithms: Send + Sync {
    fn join(&self, ik: &[u8], coins: Coins) -> Result<Bytes>;
    fn signer(self: Arc<Self>, sk: &[u8]) -> Result<Signer>;
    fn verify(&self, message: &[u8], signature: &[u8]) -> bool;
    fn extract(&self, msk: &[u8], identity: &[u8]) -> Result<Bytes>;
    fn encrypt(&self, identity: &[u8], message: &[u8]) -> Result<Bytes>;
    fn decrypt(&self, identity: &[u8], dk: &[u8], ciphertext: &[u8]) -> Result<Bytes>;
}

struct Parts<G, I> {
    gs: G,
    ibe: I,
}

struct Keyed<G: GroupSignature, I: Ibe> {
    parts: Arc<Parts<G, I>>,
    gpk: G::PublicKey,
    params: I::Params,
}

impl<G, I> Unkeyed for Parts<G, I>
where
    G: GroupSignature<PublicKey: Send + Sync, MemberKey: Send + Sync> + Send + Sync + 'static,
    I: Ibe<Params: Send + Sync> + Send + Sync + 'static,
{
    fn setup(&self) -> Result<[Bytes; 4]> {
        let ((gpk, ik), (params, msk)) =
            (self.gs.setup(Coins::fresh())?, self.ibe.setup(Coins::fresh())?);
        Ok([gpk.encode(), ik.encode(), params.encode(), msk.encode()])
    }

    fn with_keys(self: Arc<Self>, gpk: &[u8], params: &[u8]) -> Result<Arc<dyn Algorithms>> {
        let (gpk, params) = (Encoding::decode(gpk)?, Encoding::decode(params)?);
        Ok(Arc::new(Keyed { parts: self, gpk, params }))
    }
}

impl<G, I> Algorithms for Keyed<G, I>
where
    G: GroupSignature<PublicKey: Send + Sync, MemberKey: Send + Sync> + Send + Sync + 'static,
    I: Ibe<Params: Send + Sync> + Send + Sync + 'static,
{
    fn join(&self, ik: &[u8], coins: Coins) -> Result<Bytes> {
        Ok(self.parts.gs.join(&self.gpk, &Encoding::decode(ik)?, coins)?.encode())
    }

    fn signer(self: Arc<Self>, sk: &[u8]) -> Result<Signer> {
        let sk = G::MemberKey::decode(sk)?;
        Ok(Arc::new(move |message| {
            Ok(self.parts.gs.sign(&self.gpk, &sk, message, Coins::fresh())?.encode())
        }))
    }

    fn verify(&self, message: &[u8], signature: &[u8]) -> bool {
        Encoding::decode(signature)
            .and_then(|signature| self.parts.gs.verify(&self.gpk, message, &signature))
            == Ok(true)
    }

    fn extract(&self, msk: &[u8], identity: &[u8]) -> Result<Bytes> {
        let msk = Encoding::decode(msk)?;
        Ok(self.parts.ibe.extract(&self.params, &msk, identity, Coins::fresh())?.encode())
    }

    fn encrypt(&self, identity: &[u8], message: &[u8]) -> Result<Bytes> {
        Ok(self.parts.ibe.encrypt(&self.params, identity, message, Coins::fresh())?.encode())
    }

    fn decrypt(&self, identity: &[u8], dk: &[u8], ciphertext: &[u8]) -> Result<Bytes> {
        let (dk, ciphertext) = (Encoding::decode(dk)?, Encoding::decode(ciphertext)?);
        self.parts.ibe.decrypt(&self.params, identity, &dk, &ciphertext)
    }
}
