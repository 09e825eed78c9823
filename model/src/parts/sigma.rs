//! The part `sigma`.

use super::gs::{GPK, GroupSignature, GsBytes, SK};
use crate::{
    Coins, Encoding, Field, Form, Instance, Op, Part, PartDescription, Presence, Reply, Request,
    Result, Scheme, Suites, adapter::*, claims::Claim, part,
};

const COMMITMENT: Field = sent("commitment");
const STATE: Field = Field::own("state", Form::Encoded);
const CHALLENGE: Field = sent("challenge");
const RESPONSE: Field = sent("response");

const fn sent(name: &'static str) -> Field {
    Field::foreign(name, Form::Encoded)
}

part! {
    SIGMA "sigma", "the signature's three-move proof";
    SIGMA_COMMIT "sigma.commit" (GPK, SK, Field::SEED) -> (COMMITMENT, STATE);
    SIGMA_CHALLENGE "sigma.challenge" (GPK, Field::SEED) -> (CHALLENGE);
    SIGMA_RESPOND "sigma.respond" (GPK, STATE, CHALLENGE) -> (RESPONSE);
    SIGMA_CHECK "sigma.check" (GPK, COMMITMENT, CHALLENGE, RESPONSE) -> (Field::VALID);
    SIGMA_SIMULATE "sigma.simulate" (GPK, CHALLENGE, Field::SEED) -> (COMMITMENT, RESPONSE);
    SIGMA_EXTRACT "sigma.extract" (
        GPK, COMMITMENT, sent("challenge0"), sent("response0"), sent("challenge1"), sent("response1")
    ) -> (SK);
}

pub(super) const PART: PartDescription = PartDescription {
    presence: Presence::Expected,
    needs: &[Part::GS],
    claims: &[Claim::ANONYMITY],
    suites: Suites::Of(Part::GS),
    ..BASE
};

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

impl Scheme {
    /// Sets the group signature together with its three-move proof.
    #[must_use]
    pub fn group_signature_with_proof<G: SigmaProof + 'static>(
        self,
        make: impl Fn() -> G + Send + Sync + 'static,
    ) -> Self {
        self.described_by(&make())
            .with(&[Part::GS, Part::SIGMA], move || SigmaBytes(GsBytes::new(make())))
    }
}

/// The proof runs on the group signature's instance, and shares its parsed keys.
struct SigmaBytes<G: SigmaProof>(GsBytes<G>);

impl<G: SigmaProof> Instance for SigmaBytes<G> {
    fn call(&mut self, request: &Request) -> Result<Reply> {
        if request.op().part() != Part::SIGMA {
            return self.0.call(request);
        }
        let GsBytes { gs, groups, members } = &mut self.0;
        let gpk = &*groups.load(request, "gpk")?;
        let challenge = |name| field::<G::Challenge>(request, name);
        let response = |name| field::<G::Response>(request, name);
        Ok(match request.op() {
            Op::SIGMA_COMMIT => {
                pair(gs.commit(gpk, &*members.load(request, "sk")?, coins(request)?)?)
            }
            Op::SIGMA_CHALLENGE => vec![gs.challenge(gpk, coins(request)?)?.encode()],
            Op::SIGMA_RESPOND => {
                vec![gs.respond(gpk, field(request, "state")?, &challenge("challenge")?)?.encode()]
            }
            Op::SIGMA_CHECK => {
                let commitment = field(request, "commitment")?;
                let valid =
                    gs.check(gpk, &commitment, &challenge("challenge")?, &response("response")?)?;
                vec![vec![valid.into()]]
            }
            Op::SIGMA_SIMULATE => {
                pair(gs.simulate(gpk, &challenge("challenge")?, coins(request)?)?)
            }
            Op::SIGMA_EXTRACT => {
                let answers = [
                    (&challenge("challenge0")?, &response("response0")?),
                    (&challenge("challenge1")?, &response("response1")?),
                ];
                vec![gs.extract(gpk, &field(request, "commitment")?, answers)?.encode()]
            }
            op => return Err(not_provided(op)),
        })
    }
}
