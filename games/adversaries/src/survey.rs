//! What adversaries learn about a scheme's bytes from running it themselves, once for a whole run.

use std::sync::Arc;

use veilcheck_challengers::Party;
use veilcheck_layout::{GsFields, GsSamples, IbeFields, IbeSamples, Layout, PointSlot, SAMPLES};
use veilcheck_model::{Result, bytes::Op};

/// The fields of the group signature. If there are none, the check is skipped.
pub fn signature(own: &Party) -> Result<Arc<GsFields>> {
    fields(own, "signature survey", |own| {
        let mut samples = GsSamples::default();
        for _ in 0..SAMPLES {
            let (gpk, ik) = own.gs_setup()?;
            let sk = own.join(&gpk, &ik)?;
            samples.signatures.push(own.sign(
                &gpk,
                &sk,
                &own.random_within(own.limits().signed),
            )?);
            samples.sk.push(sk);
            samples.gpk.push(gpk);
            samples.ik.push(ik);
        }
        Ok(GsFields::find(&samples))
    })
}

/// The fields of the IBE. If there are none, the check is skipped.
pub fn encryption(own: &Party) -> Result<Arc<IbeFields>> {
    fields(own, "encryption survey", |own| {
        let (mut samples, limits) = (IbeSamples::default(), own.limits());
        for _ in 0..SAMPLES {
            let (params, msk) = own.ibe_setup()?;
            let identity = own.random_within(limits.identity);
            samples.dk.push(own.extract(&params, &msk, &identity)?);
            let message = own.random_within(limits.plaintext);
            samples.ciphertexts.push(own.encrypt(&params, &identity, &message)?);
            samples.params.push(params);
            samples.msk.push(msk);
        }
        Ok(IbeFields::find(&samples))
    })
}

/// The U of a ciphertext. If there is none, the check is skipped.
pub fn point_in_ciphertext(own: &Party, fields: &IbeFields) -> Result<PointSlot> {
    let u = fields.ciphertext.points.first().copied();
    u.ok_or_else(|| own.skip("its ciphertexts show no point that varies"))
}

/// The fields of commitment‖challenge‖response.
pub fn transcript(own: &Party, fields: &GsFields) -> Result<Arc<Layout>> {
    own.shared("transcript survey", |own| {
        let (mut commitments, mut transcripts) = (Vec::new(), Vec::new());
        for (gpk, sk) in &fields.members {
            let [commitment, state] = own.ask(Op::SigmaCommit, &[gpk, sk])?;
            let [c] = own.ask(Op::SigmaChallenge, &[gpk])?;
            let [response] = own.ask(Op::SigmaRespond, &[gpk, &state, &c])?;
            transcripts.push([&commitment[..], &c, &response].concat());
            commitments.push(commitment);
        }
        Ok(fields.of_transcripts(&commitments, &transcripts))
    })
}

fn fields<T: Send + Sync + 'static>(
    own: &Party,
    name: &str,
    find: impl FnOnce(&Party) -> Result<Option<T>>,
) -> Result<Arc<T>> {
    let found = own.shared(name, |own| Ok(find(own)?.map(Arc::new)))?;
    (*found).clone().ok_or_else(|| own.skip("its bytes show no BN254 or BLS12-381 fields"))
}
