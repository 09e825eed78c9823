use crate::{Coins, Encoding, GroupSignature, Result};

/// The three-move proof of knowledge of a member key behind a group signature (section 5.2).
pub trait SigmaProof: GroupSignature {
    /// The prover's opening move.
    type Commitment: Encoding;
    /// What the prover keeps between its moves. The harness rewinds it through its encoding.
    type ProverState: Encoding;
    /// The verifier's move.
    type Challenge: Encoding;
    /// The prover's closing move.
    type Response: Encoding;

    /// The prover commits.
    fn commit(
        &self,
        gpk: &Self::PublicKey,
        sk: &Self::MemberKey,
        coins: Coins,
    ) -> Result<(Self::Commitment, Self::ProverState)>;

    /// The honest verifier draws a challenge.
    fn challenge(&self, gpk: &Self::PublicKey, coins: Coins) -> Result<Self::Challenge>;

    /// The prover responds. The state is used up, since a second response gives the key away.
    fn respond(
        &self,
        gpk: &Self::PublicKey,
        state: Self::ProverState,
        challenge: &Self::Challenge,
    ) -> Result<Self::Response>;

    /// Whether the verifier accepts the transcript. A refusal counts as `false`.
    fn check(
        &self,
        gpk: &Self::PublicKey,
        commitment: &Self::Commitment,
        challenge: &Self::Challenge,
        response: &Self::Response,
    ) -> Result<bool>;

    /// The simulator: an accepting transcript for `challenge`, made without a key.
    fn simulate(
        &self,
        gpk: &Self::PublicKey,
        challenge: &Self::Challenge,
        coins: Coins,
    ) -> Result<(Self::Commitment, Self::Response)>;

    /// The extractor: a working member key, from accepted answers to two different challenges.
    fn extract(
        &self,
        gpk: &Self::PublicKey,
        commitment: &Self::Commitment,
        answers: [(&Self::Challenge, &Self::Response); 2],
    ) -> Result<Self::MemberKey>;
}
