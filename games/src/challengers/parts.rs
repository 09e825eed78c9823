//! A party's instance as the model's typed parts, so that the games run the one Construction 3.1.

use std::net::SocketAddr;

use veilcheck_model::{
    Coins, Construction, Delivery, Error, Forwarded, GroupSignature, Ibe, Relay, Result, Route,
    bytes::Op,
};

use crate::Party;

type Bytes = Vec<u8>;

#[derive(Clone)]
pub(crate) struct Parts(Party);

/// The protocol, with every value as bytes.
pub(crate) type Channel = Construction<Parts, Parts, Parts>;

pub(crate) fn channel(party: &Party) -> Channel {
    let parts = Parts(party.clone());
    Construction::new(parts.clone(), parts.clone(), parts)
}

impl GroupSignature for Parts {
    type PublicKey = Bytes;
    type IssuerKey = Bytes;
    type MemberKey = Bytes;
    type Signature = Bytes;

    fn setup(&self, coins: Coins) -> Result<(Bytes, Bytes)> {
        self.0.ask(Op::GsSetup, &[coins.seed()]).map(Into::into)
    }

    fn join(&self, gpk: &Bytes, ik: &Bytes, coins: Coins) -> Result<Bytes> {
        self.0.ask(Op::GsJoin, &[gpk, ik, coins.seed()]).map(|[sk]| sk)
    }

    fn sign(&self, gpk: &Bytes, sk: &Bytes, message: &[u8], coins: Coins) -> Result<Bytes> {
        self.0.ask(Op::GsSign, &[gpk, sk, message, coins.seed()]).map(|[signature]| signature)
    }

    fn verify(&self, gpk: &Bytes, message: &[u8], signature: &Bytes) -> Result<bool> {
        self.0.verify(gpk, message, signature)
    }
}

impl Ibe for Parts {
    type Params = Bytes;
    type MasterKey = Bytes;
    type DecryptionKey = Bytes;
    type Ciphertext = Bytes;

    fn setup(&self, coins: Coins) -> Result<(Bytes, Bytes)> {
        self.0.ask(Op::IbeSetup, &[coins.seed()]).map(Into::into)
    }

    fn extract(&self, params: &Bytes, msk: &Bytes, identity: &[u8], coins: Coins) -> Result<Bytes> {
        self.0.ask(Op::IbeExtract, &[params, msk, identity, coins.seed()]).map(|[dk]| dk)
    }

    fn encrypt(
        &self,
        params: &Bytes,
        identity: &[u8],
        message: &[u8],
        coins: Coins,
    ) -> Result<Bytes> {
        self.0
            .ask(Op::IbeEncrypt, &[params, identity, message, coins.seed()])
            .map(|[ciphertext]| ciphertext)
    }

    fn decrypt(
        &self,
        params: &Bytes,
        identity: &[u8],
        dk: &Bytes,
        ciphertext: &Bytes,
    ) -> Result<Bytes> {
        self.0.decrypt(params, identity, dk, ciphertext)
    }
}

impl Relay for Parts {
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
        let [next, session, bytes] = self
            .0
            .ask(Op::RelayRequest, &[table, &source, &destination, &proxy, token, temp_id])?;
        *table = next;
        Ok(Forwarded { session, bytes })
    }

    fn content(&self, table: &mut Bytes, session: &[u8], ciphertext: &[u8]) -> Result<Delivery> {
        let [next, to, bytes] = self.0.ask(Op::RelayContent, &[table, session, ciphertext])?;
        *table = next;
        let to: Option<SocketAddr> = str::from_utf8(&to).ok().and_then(|text| text.parse().ok());
        Ok(Delivery {
            to: to.ok_or_else(|| Error::refused("relay.content: `to` is not an address"))?,
            bytes,
        })
    }
}
