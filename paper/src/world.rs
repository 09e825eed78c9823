//! The reference protocol with keys made, and a plain way to count an adversary's wins.

use std::fmt;

use veilcheck_model::{Coins, Construction, Protocol, Result, Route, UserRequest};
use veilcheck_reference::{
    bf::{BonehFranklin, Ciphertext, Params},
    codec::Scalar,
    curves::Bn254,
    fi::{FurukawaImai, MemberKey, PublicKey, Signature},
    relay::TableRelay,
};

pub(crate) type Fr = <Bn254 as ark_ec::pairing::Pairing>::ScalarField;
pub(crate) type Request = UserRequest<Signature<Bn254>>;

/// What is signed where the message does not matter.
pub(crate) const MESSAGE: &[u8] = b"TempID";

pub(crate) struct World {
    pub(crate) protocol: Construction<FurukawaImai<Bn254>, BonehFranklin<Bn254>, TableRelay>,
    pub(crate) gpk: PublicKey<Bn254>,
    pub(crate) ik: Scalar<Fr>,
    pub(crate) params: Params<Bn254>,
    msk: Scalar<Fr>,
    pub(crate) sk: [MemberKey<Bn254>; 2],
}

impl World {
    pub(crate) fn new() -> Result<Self> {
        let protocol: Construction<FurukawaImai<Bn254>, BonehFranklin<Bn254>, TableRelay> =
            Construction::default();
        let ((gpk, ik), (params, msk)) =
            (protocol.gm_setup(Coins::fresh())?, protocol.kgc_setup(Coins::fresh())?);
        let sk =
            [protocol.join(&gpk, &ik, Coins::fresh())?, protocol.join(&gpk, &ik, Coins::fresh())?];
        Ok(Self { protocol, gpk, ik, params, msk, sk })
    }

    /// A request by `member` from the address of `user`.
    pub(crate) fn request(&self, member: usize, user: usize, temp_id: &[u8]) -> Result<Request> {
        let sk = &self.sk[member];
        self.protocol.send_request(&self.gpk, sk, temp_id, route(user), Coins::fresh())
    }

    pub(crate) fn answer(&self, request: &Request, content: &[u8]) -> Result<Ciphertext<Bn254>> {
        let Request { token, temp_id, .. } = request;
        self.protocol.send_content(&self.gpk, &self.params, token, temp_id, content, Coins::fresh())
    }

    pub(crate) fn read(&self, temp_id: &[u8], ciphertext: &Ciphertext<Bn254>) -> Result<Vec<u8>> {
        let dk = self.protocol.user_key_gen(&self.params, &self.msk, temp_id, Coins::fresh())?;
        self.protocol.get_content(&self.params, temp_id, &dk, ciphertext)
    }
}

pub(crate) fn route(user: usize) -> Route {
    Route {
        source: ([203, 0, 113, 10 + user as u8], 40_000).into(),
        destination: ([198, 51, 100, 7], 443).into(),
        proxy: ([192, 0, 2, 1], 8080).into(),
    }
}

pub(crate) fn random() -> [u8; 32] {
    *Coins::fresh().seed()
}

pub(crate) fn scalars<const N: usize>() -> Result<[Fr; N]> {
    veilcheck_reference::hash::scalars::<Bn254, N>("PAPER", &[&random()])
}

const TRIALS: usize = 128;

/// How many trials an adversary won.
pub(crate) struct Wins(usize);

impl Wins {
    /// `guess` plays one trial with the coin that it is given, and returns the adversary's output.
    pub(crate) fn count(mut guess: impl FnMut(usize) -> Result<bool>) -> Result<Self> {
        let trial = |_| {
            let b = usize::from(random()[0] & 1);
            Ok(usize::from(usize::from(guess(b)?) == b))
        };
        (0..TRIALS).map(trial).sum::<Result<_>>().map(Self)
    }

    pub(crate) fn is_all(&self) -> bool {
        self.0 == TRIALS
    }

    /// Within seven standard deviations of a half, which a coin leaves once in 10¹² runs.
    pub(crate) fn is_chance(&self) -> bool {
        self.0.abs_diff(TRIALS / 2) <= 40
    }
}

impl fmt::Display for Wins {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} of {TRIALS}", self.0)
    }
}
