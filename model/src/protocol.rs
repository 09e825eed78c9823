use crate::{
    Coins, Delivery, Encoding, Error, Forwarded, GroupSignature, Ibe, Relay, Result, Route,
};

/// What a user sends to the proxy.
#[derive(Clone, Debug)]
pub struct UserRequest<Token> {
    /// `σ`.
    pub token: Token,
    /// `TempID`.
    pub temp_id: Vec<u8>,
    /// Where it comes from and where it goes.
    pub route: Route,
}

/// The ten algorithms of Definition 3.1.
///
/// Three repairs to the printed syntax: `send_content` takes `params`, the relay tells sessions
/// apart by a handle, and `send_request` takes its TempID from the caller.
pub trait Protocol {
    /// `gpk`.
    type GroupKey;
    /// `ik`.
    type IssuerKey;
    /// `sk`.
    type SigningKey;
    /// `σ`.
    type Token;
    /// `params`.
    type Params;
    /// `msk`.
    type MasterKey;
    /// `dk`.
    type DecryptionKey;
    /// `C`.
    type Ciphertext;
    /// `Tbl`.
    type Table: Default;

    /// `GM.Setup`.
    fn gm_setup(&self, coins: Coins) -> Result<(Self::GroupKey, Self::IssuerKey)>;

    /// `KGC.Setup`.
    fn kgc_setup(&self, coins: Coins) -> Result<(Self::Params, Self::MasterKey)>;

    /// `Join`.
    fn join(
        &self,
        gpk: &Self::GroupKey,
        ik: &Self::IssuerKey,
        coins: Coins,
    ) -> Result<Self::SigningKey>;

    /// `UserKeyGen`.
    fn user_key_gen(
        &self,
        params: &Self::Params,
        msk: &Self::MasterKey,
        temp_id: &[u8],
        coins: Coins,
    ) -> Result<Self::DecryptionKey>;

    /// `SendRequest`.
    fn send_request(
        &self,
        gpk: &Self::GroupKey,
        sk: &Self::SigningKey,
        temp_id: &[u8],
        route: Route,
        coins: Coins,
    ) -> Result<UserRequest<Self::Token>>;

    /// `RelayRequest`.
    fn relay_request(
        &self,
        table: &mut Self::Table,
        request: &UserRequest<Self::Token>,
    ) -> Result<Forwarded>;

    /// `ValidityCheck`.
    fn validity_check(
        &self,
        gpk: &Self::GroupKey,
        token: &Self::Token,
        temp_id: &[u8],
    ) -> Result<bool>;

    /// `SendContent`, which refuses an invalid token.
    fn send_content(
        &self,
        gpk: &Self::GroupKey,
        params: &Self::Params,
        token: &Self::Token,
        temp_id: &[u8],
        content: &[u8],
        coins: Coins,
    ) -> Result<Self::Ciphertext>;

    /// `RelayContent`.
    fn relay_content(
        &self,
        table: &mut Self::Table,
        session: &[u8],
        ciphertext: &Self::Ciphertext,
    ) -> Result<Delivery>;

    /// `GetContent`.
    fn get_content(
        &self,
        params: &Self::Params,
        temp_id: &[u8],
        dk: &Self::DecryptionKey,
        ciphertext: &Self::Ciphertext,
    ) -> Result<Vec<u8>>;
}

/// Construction 3.1: the TempID is both the signed message and the IBE identity.
#[derive(Clone, Copy, Debug, Default)]
pub struct Construction<G, I, R> {
    gs: G,
    ibe: I,
    relay: R,
}

impl<G, I, R> Construction<G, I, R> {
    /// The protocol on these parts.
    pub fn new(gs: G, ibe: I, relay: R) -> Self {
        Self { gs, ibe, relay }
    }
}

impl<G: GroupSignature, I: Ibe, R: Relay> Protocol for Construction<G, I, R> {
    type GroupKey = G::PublicKey;
    type IssuerKey = G::IssuerKey;
    type SigningKey = G::MemberKey;
    type Token = G::Signature;
    type Params = I::Params;
    type MasterKey = I::MasterKey;
    type DecryptionKey = I::DecryptionKey;
    type Ciphertext = I::Ciphertext;
    type Table = R::Table;

    fn gm_setup(&self, coins: Coins) -> Result<(G::PublicKey, G::IssuerKey)> {
        self.gs.setup(coins)
    }

    fn kgc_setup(&self, coins: Coins) -> Result<(I::Params, I::MasterKey)> {
        self.ibe.setup(coins)
    }

    fn join(&self, gpk: &G::PublicKey, ik: &G::IssuerKey, coins: Coins) -> Result<G::MemberKey> {
        self.gs.join(gpk, ik, coins)
    }

    fn user_key_gen(
        &self,
        params: &I::Params,
        msk: &I::MasterKey,
        temp_id: &[u8],
        coins: Coins,
    ) -> Result<I::DecryptionKey> {
        self.ibe.extract(params, msk, temp_id, coins)
    }

    fn send_request(
        &self,
        gpk: &G::PublicKey,
        sk: &G::MemberKey,
        temp_id: &[u8],
        route: Route,
        coins: Coins,
    ) -> Result<UserRequest<G::Signature>> {
        let token = self.gs.sign(gpk, sk, temp_id, coins)?;
        Ok(UserRequest { token, temp_id: temp_id.to_vec(), route })
    }

    fn relay_request(
        &self,
        table: &mut R::Table,
        request: &UserRequest<G::Signature>,
    ) -> Result<Forwarded> {
        self.relay.request(table, &request.route, &request.token.encode(), &request.temp_id)
    }

    fn validity_check(
        &self,
        gpk: &G::PublicKey,
        token: &G::Signature,
        temp_id: &[u8],
    ) -> Result<bool> {
        match self.gs.verify(gpk, temp_id, token) {
            Err(Error::Refused(_)) => Ok(false),
            verdict => verdict,
        }
    }

    fn send_content(
        &self,
        gpk: &G::PublicKey,
        params: &I::Params,
        token: &G::Signature,
        temp_id: &[u8],
        content: &[u8],
        coins: Coins,
    ) -> Result<I::Ciphertext> {
        if !self.validity_check(gpk, token, temp_id)? {
            return Err(Error::refused("the token is not valid for this TempID"));
        }
        self.ibe.encrypt(params, temp_id, content, coins)
    }

    fn relay_content(
        &self,
        table: &mut R::Table,
        session: &[u8],
        ciphertext: &I::Ciphertext,
    ) -> Result<Delivery> {
        self.relay.content(table, session, &ciphertext.encode())
    }

    fn get_content(
        &self,
        params: &I::Params,
        temp_id: &[u8],
        dk: &I::DecryptionKey,
        ciphertext: &I::Ciphertext,
    ) -> Result<Vec<u8>> {
        self.ibe.decrypt(params, temp_id, dk, ciphertext)
    }
}
