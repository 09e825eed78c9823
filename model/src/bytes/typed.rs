//! The way back: the byte form as typed parts, whose every value is its bytes.

use std::net::SocketAddr;

use super::{Op, Reply, Request};
use crate::{Coins, Delivery, Error, Forwarded, GroupSignature, Ibe, Relay, Result, Route};

type Bytes = Vec<u8>;

/// Whatever can have an operation run.
pub trait Caller {
    /// Runs one operation.
    fn call(&self, request: &Request) -> Result<Reply>;
}

/// A [`Caller`] as a group signature, an IBE and a relay.
#[derive(Clone)]
pub struct Typed<C>(pub C);

impl<C: Caller> Typed<C> {
    fn ask<const N: usize>(&self, op: Op, inputs: &[&[u8]]) -> Result<[Bytes; N]> {
        op.unpack(self.0.call(&Request::new(op, inputs))?)
    }
}

impl<C: Caller> GroupSignature for Typed<C> {
    type PublicKey = Bytes;
    type IssuerKey = Bytes;
    type MemberKey = Bytes;
    type Signature = Bytes;

    fn setup(&self, coins: Coins) -> Result<(Bytes, Bytes)> {
        self.ask(Op::GS_SETUP, &[coins.seed()]).map(Into::into)
    }

    fn join(&self, gpk: &Bytes, ik: &Bytes, coins: Coins) -> Result<Bytes> {
        self.ask(Op::GS_JOIN, &[gpk, ik, coins.seed()]).map(|[sk]| sk)
    }

    fn sign(&self, gpk: &Bytes, sk: &Bytes, message: &[u8], coins: Coins) -> Result<Bytes> {
        self.ask(Op::GS_SIGN, &[gpk, sk, message, coins.seed()]).map(|[signature]| signature)
    }

    fn verify(&self, gpk: &Bytes, message: &[u8], signature: &Bytes) -> Result<bool> {
        self.ask(Op::GS_VERIFY, &[gpk, message, signature]).map(|[valid]| valid == [1])
    }
}

impl<C: Caller> Ibe for Typed<C> {
    type Params = Bytes;
    type MasterKey = Bytes;
    type DecryptionKey = Bytes;
    type Ciphertext = Bytes;

    fn setup(&self, coins: Coins) -> Result<(Bytes, Bytes)> {
        self.ask(Op::IBE_SETUP, &[coins.seed()]).map(Into::into)
    }

    fn extract(&self, params: &Bytes, msk: &Bytes, identity: &[u8], coins: Coins) -> Result<Bytes> {
        self.ask(Op::IBE_EXTRACT, &[params, msk, identity, coins.seed()]).map(|[dk]| dk)
    }

    fn encrypt(
        &self,
        params: &Bytes,
        identity: &[u8],
        message: &[u8],
        coins: Coins,
    ) -> Result<Bytes> {
        self.ask(Op::IBE_ENCRYPT, &[params, identity, message, coins.seed()])
            .map(|[ciphertext]| ciphertext)
    }

    fn decrypt(
        &self,
        params: &Bytes,
        identity: &[u8],
        dk: &Bytes,
        ciphertext: &Bytes,
    ) -> Result<Bytes> {
        self.ask(Op::IBE_DECRYPT, &[params, identity, dk, ciphertext]).map(|[message]| message)
    }
}

impl<C: Caller> Relay for Typed<C> {
    type Table = Bytes;

    fn request(
        &self,
        table: &mut Bytes,
        route: &Route,
        token: &[u8],
        temp_id: &[u8],
    ) -> Result<Forwarded> {
        let [source, destination, proxy] = [route.source, route.destination, route.proxy]
            .map(|address| address.to_string().into_bytes());
        let [next, session, bytes] =
            self.ask(Op::RELAY_REQUEST, &[table, &source, &destination, &proxy, token, temp_id])?;
        *table = next;
        Ok(Forwarded { session, bytes })
    }

    fn content(&self, table: &mut Bytes, session: &[u8], ciphertext: &[u8]) -> Result<Delivery> {
        let [next, to, bytes] = self.ask(Op::RELAY_CONTENT, &[table, session, ciphertext])?;
        *table = next;
        let to: Option<SocketAddr> = str::from_utf8(&to).ok().and_then(|text| text.parse().ok());
        Ok(Delivery {
            to: to.ok_or_else(|| Error::refused("relay.content: `to` is not an address"))?,
            bytes,
        })
    }
}
