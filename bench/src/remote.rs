//! An implementation's bytes as typed parts, with an instance for each thread that calls it.

use std::{cell::RefCell, collections::HashMap, sync::Arc};

use veilcheck_model::{
    Coins, Error, GroupSignature, Ibe, Result,
    bytes::{Implementation, Instance, Op, Request},
};

type Bytes = Vec<u8>;

/// The implementation, and the reference for the parts that it lacks.
#[derive(Clone)]
pub(crate) struct Remote([Arc<dyn Implementation>; 2]);

/// An instance, with its implementation, which is kept so that its address stays its own.
type Running = (Arc<dyn Implementation>, Box<dyn Instance>);

thread_local! {
    static INSTANCES: RefCell<HashMap<*const (), Running>> = RefCell::default();
}

impl Remote {
    pub(crate) fn new(implementation: Arc<dyn Implementation>) -> Self {
        Self([implementation, Arc::new(veilcheck_reference::bn254())])
    }

    pub(crate) fn provider(&self, op: Op) -> &Arc<dyn Implementation> {
        &self.0[usize::from(!self.0[0].info().has(op.part()))]
    }

    pub(crate) fn call<const N: usize>(&self, op: Op, inputs: &[&[u8]]) -> Result<[Bytes; N]> {
        let (provider, request) = (self.provider(op), Request::new(op, inputs));
        let key = Arc::as_ptr(provider).cast();
        let running = INSTANCES.with_borrow_mut(|instances| instances.remove(&key));
        let mut running =
            running.map_or_else(|| Ok((provider.clone(), provider.start()?)), Ok::<_, Error>)?;
        let reply = running.1.call(&request).map_err(|error| error.within(op.name()));
        INSTANCES.with_borrow_mut(|instances| instances.insert(key, running));
        reply?.try_into().map_err(|_| {
            Error::Unavailable(format!("{} gave a wrong number of outputs", op.name()))
        })
    }

    fn one(&self, op: Op, inputs: &[&[u8]]) -> Result<Bytes> {
        self.call(op, inputs).map(|[output]| output)
    }
}

impl GroupSignature for Remote {
    type PublicKey = Bytes;
    type IssuerKey = Bytes;
    type MemberKey = Bytes;
    type Signature = Bytes;

    fn setup(&self, coins: Coins) -> Result<(Bytes, Bytes)> {
        self.call(Op::GsSetup, &[coins.seed()]).map(Into::into)
    }

    fn join(&self, gpk: &Bytes, ik: &Bytes, coins: Coins) -> Result<Bytes> {
        self.one(Op::GsJoin, &[gpk, ik, coins.seed()])
    }

    fn sign(&self, gpk: &Bytes, sk: &Bytes, message: &[u8], coins: Coins) -> Result<Bytes> {
        self.one(Op::GsSign, &[gpk, sk, message, coins.seed()])
    }

    fn verify(&self, gpk: &Bytes, message: &[u8], signature: &Bytes) -> Result<bool> {
        Ok(self.one(Op::GsVerify, &[gpk, message, signature])? == [1])
    }
}

impl Ibe for Remote {
    type Params = Bytes;
    type MasterKey = Bytes;
    type DecryptionKey = Bytes;
    type Ciphertext = Bytes;

    fn setup(&self, coins: Coins) -> Result<(Bytes, Bytes)> {
        self.call(Op::IbeSetup, &[coins.seed()]).map(Into::into)
    }

    fn extract(&self, params: &Bytes, msk: &Bytes, identity: &[u8], coins: Coins) -> Result<Bytes> {
        self.one(Op::IbeExtract, &[params, msk, identity, coins.seed()])
    }

    fn encrypt(
        &self,
        params: &Bytes,
        identity: &[u8],
        message: &[u8],
        coins: Coins,
    ) -> Result<Bytes> {
        self.one(Op::IbeEncrypt, &[params, identity, message, coins.seed()])
    }

    fn decrypt(
        &self,
        params: &Bytes,
        identity: &[u8],
        dk: &Bytes,
        ciphertext: &Bytes,
    ) -> Result<Bytes> {
        self.one(Op::IbeDecrypt, &[params, identity, dk, ciphertext])
    }
}
