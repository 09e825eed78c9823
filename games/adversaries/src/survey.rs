//! What adversaries learn about a scheme's bytes from running it themselves, once for a whole run.

use std::sync::Arc;

use veilcheck_challengers::Party;
use veilcheck_inputs::leaves;
use veilcheck_layout::{
    Content, Format, GsFields, GsSamples, IbeFields, IbeSamples, Layout, Point, PointSlot, SAMPLES,
    Value, orders,
};
use veilcheck_model::{Result, bytes::Op};

/// Why an attack on points and scalars is skipped if it finds none.
pub const UNREAD: &str =
    "its bytes show no point or scalar that the adversary can read (see `veilcheck inspect`)";

const NO_FIELDS: &str = "its bytes show no BN254 or BLS12-381 fields at fixed places";

fn gs_samples(own: &Party) -> Result<Arc<GsSamples>> {
    own.shared("signature survey", |own| {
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
        Ok(samples)
    })
}

fn ibe_samples(own: &Party) -> Result<Arc<IbeSamples>> {
    own.shared("encryption survey", |own| {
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
        Ok(samples)
    })
}

/// How the values of one part are written, whatever its construction.
pub struct Formats {
    /// By the name of the field, each with one of its samples.
    kinds: Vec<(&'static str, Format, Vec<u8>)>,
}

impl Formats {
    fn learn(own: &Party, kinds: [(&'static str, &[Vec<u8>]); 4]) -> Self {
        let formats = Format::learn_all(&kinds.map(|(_, samples)| samples), &orders(own.orders()));
        let kinds = kinds.into_iter().zip(formats);
        Self {
            kinds: kinds
                .map(|((name, samples), format)| (name, format, samples[0].clone()))
                .collect(),
        }
    }

    /// `bytes` as a value of the field `name`, if they have its format.
    pub fn read(&self, name: &str, bytes: &[u8]) -> Option<Value> {
        self.kinds.iter().find(|kind| kind.0 == name)?.1.read(bytes)
    }

    /// A value of the field `name` that the adversary made itself.
    pub fn sample(&self, name: &str) -> Option<Value> {
        self.read(name, &self.kinds.iter().find(|kind| kind.0 == name)?.2)
    }

    /// `bytes` without their envelopes, if those are text: its alphabet hides what the bytes show.
    /// Only what is no point and no scalar is kept.
    pub fn unwrapped(&self, name: &str, bytes: &[u8]) -> Vec<u8> {
        let Some(value) = bytes.is_ascii().then(|| self.read(name, bytes)).flatten() else {
            return bytes.to_vec();
        };
        let opaque = value.leaves().iter().filter_map(|leaf| match &leaf.content {
            Content::Opaque(bytes) => Some(&bytes[..]),
            _ => None,
        });
        opaque.collect::<Vec<_>>().concat()
    }

    /// The points in `bytes`, if they are a value of the field `name`.
    pub fn points_in(&self, name: &str, bytes: &[u8]) -> Vec<Point> {
        let points = self.read(name, bytes).map(|value| leaves::points(&value)).unwrap_or_default();
        points.into_iter().map(|(_, point)| point).collect()
    }
}

/// The formats of `gpk`, `ik`, `sk` and `signature`.
pub fn gs_formats(own: &Party) -> Result<Arc<Formats>> {
    let GsSamples { gpk, ik, sk, signatures } = &*gs_samples(own)?;
    own.shared("signature formats", |own| {
        Ok(Formats::learn(own, [("gpk", gpk), ("ik", ik), ("sk", sk), ("signature", signatures)]))
    })
}

/// The formats of `params`, `msk`, `dk` and `ciphertext`.
pub fn ibe_formats(own: &Party) -> Result<Arc<Formats>> {
    let IbeSamples { params, msk, dk, ciphertexts } = &*ibe_samples(own)?;
    own.shared("encryption formats", |own| {
        Ok(Formats::learn(
            own,
            [("params", params), ("msk", msk), ("dk", dk), ("ciphertext", ciphertexts)],
        ))
    })
}

/// The fields of the paper's group signature. If there are none, the check is skipped.
pub fn signature(own: &Party) -> Result<Arc<GsFields>> {
    signature_if_any(own)?.ok_or_else(|| own.skip(NO_FIELDS))
}

/// The same, for an attack that has other moves too.
pub fn signature_if_any(own: &Party) -> Result<Option<Arc<GsFields>>> {
    let samples = gs_samples(own)?;
    fields(own, "signature fields", || GsFields::find(&samples))
}

/// The fields of the paper's IBE. If there are none, the check is skipped.
pub fn encryption(own: &Party) -> Result<Arc<IbeFields>> {
    let samples = ibe_samples(own)?;
    fields(own, "encryption fields", || IbeFields::find(&samples))?
        .ok_or_else(|| own.skip(NO_FIELDS))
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
    find: impl FnOnce() -> Option<T>,
) -> Result<Option<Arc<T>>> {
    let found = own.shared(name, |_| Ok(find().map(Arc::new)))?;
    Ok((*found).clone())
}
