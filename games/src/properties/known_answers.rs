//! An implementation that claims a suite must speak its bytes.

use std::{cell::RefCell, rc::Rc};

use veilcheck_model::{
    Result,
    bytes::{Instance, Op, Part, Reply, Request},
};
use veilcheck_reports::Finding;
use veilcheck_vectors::{Case, Mismatch};

use super::{PropertyCheck, given};
use crate::{
    About,
    check::Entry,
    inputs::{contents, damage},
    lab::{Lab, attempt, with_inputs},
    plan::Plan,
};

pub(crate) const VECTORS: About = About {
    name: "",
    tries: "Runs the suite's built-in cases: valid ones that must give the same bytes, and invalid ones that must be refused.",
    cause: "A hash label, an encoding or the pairing follows another convention, or a decoder does not validate.",
    fix: "Compare e(g1, g2) with the suite's first. Refuse wrong lengths, numbers out of range, the identity and points outside the subgroup.",
};

const CROSS_CHECK: About = About {
    tries: "On fresh inputs, has the reference use what the implementation made and the other way round, and gives both the same damaged values.",
    ..VECTORS
};

const ALL_CASES: Plan = Plan::each([(1, 10_000); 3], 2, 0);
const FRESH: Plan = Plan::each([(1, 64), (4, 256), (64, 256)], 15, 3);

pub(crate) const GS_VECTORS: PropertyCheck = Entry {
    about: About { name: "gs-vectors", ..VECTORS },
    plan: ALL_CASES,
    play: |lab| vectors(lab, Part::Gs),
};
pub(crate) const IBE_VECTORS: PropertyCheck = Entry {
    about: About { name: "ibe-vectors", ..VECTORS },
    plan: ALL_CASES,
    play: |lab| vectors(lab, Part::Ibe),
};
pub(crate) const GS_CROSS_CHECK: PropertyCheck = Entry {
    about: About { name: "gs-cross-check", ..CROSS_CHECK },
    plan: FRESH,
    play: |lab| Referee::new(lab, Part::Gs)?.signatures(),
};
pub(crate) const IBE_CROSS_CHECK: PropertyCheck = Entry {
    about: About { name: "ibe-cross-check", ..CROSS_CHECK },
    plan: FRESH,
    play: |lab| Referee::new(lab, Part::Ibe)?.ciphertexts(),
};

fn unknown_suite(lab: &Rc<Lab>, part: Part) -> veilcheck_model::Error {
    let known: Vec<_> = lab
        .bench()
        .subject
        .references
        .iter()
        .filter_map(|reference| reference.info().suite(part))
        .collect();
    lab.challenger().skip(format!(
        "it claims the suite `{}`, and the known ones are {}",
        lab.info().suite(part).unwrap_or_default(),
        known.join(", ")
    ))
}

/// One trial. A crash is left to robustness, and is no answer either way.
fn compare(lab: &Rc<Lab>, case: &Case) -> Result<()> {
    let own = lab.challenger();
    own.proceed()?;
    let Some(mismatch) = attempt(case.run(lab.info(), |request| own.call(request)))? else {
        return Ok(());
    };
    lab.count_trial();
    if let Some(mismatch) = mismatch {
        let mut finding = with_inputs(
            Finding::new(format!(
                "{} departs from the suite in case {}: {mismatch}. {}",
                case.request.op().name(),
                case.id,
                case.reason
            )),
            &case.request,
        );
        finding.witness = Some(crate::witness::known_answer(case));
        lab.violated(match &mismatch {
            Mismatch::Differs { expected, got, .. } => {
                finding.with_changed("expected", expected, got).with_changed("got", got, expected)
            }
            _ => finding,
        });
    }
    Ok(())
}

pub(crate) fn one_case(lab: &Rc<Lab>, case: &Case) -> Result<()> {
    if case.applies_to(lab.info()) {
        compare(lab, case)
    } else {
        Err(lab.challenger().skip("its lengths are outside the scheme's limits"))
    }
}

fn vectors(lab: &Rc<Lab>, part: Part) -> Result<()> {
    let is_of_part =
        |vectors: &veilcheck_vectors::Vectors| vectors.cases[0].request.op().part() == part;
    let vectors = lab
        .info()
        .suite(part)
        .and_then(veilcheck_vectors::embedded)
        .filter(is_of_part)
        .ok_or_else(|| unknown_suite(lab, part))?;
    vectors
        .cases
        .iter()
        .filter(|case| case.applies_to(lab.info()))
        .try_for_each(|case| compare(lab, case))
}

/// The reference for a claimed suite.
struct Referee<'a> {
    lab: &'a Rc<Lab>,
    reference: RefCell<Box<dyn Instance>>,
}

impl<'a> Referee<'a> {
    fn new(lab: &'a Rc<Lab>, part: Part) -> Result<Self> {
        let reference = lab
            .bench()
            .subject
            .references
            .iter()
            .find(|reference| reference.info().suite(part) == lab.info().suite(part));
        Ok(Self {
            lab,
            reference: RefCell::new(reference.ok_or_else(|| unknown_suite(lab, part))?.start()?),
        })
    }

    /// Asks both, and demands the same answer as far as the suite fixes it.
    fn both(&self, request: Request, reason: &str) -> Result<Option<Reply>> {
        let answer = self.reference.borrow_mut().call(&request).ok();
        compare(
            self.lab,
            &Case::from_answer("made for this run", reason, request, answer.clone()),
        )?;
        Ok(answer)
    }

    /// The output of one of the two, as `theirs` says, after both were asked. The next step uses it.
    fn step(&self, theirs: bool, op: Op, inputs: &[&[u8]]) -> Result<Reply> {
        let own = self.lab.challenger();
        let request = own.request(op, inputs);
        let answer = self.both(
            request.clone(),
            "Its inputs are honest, and partly the other implementation's.",
        )?;

        match answer.filter(|reply| !op.says_no(reply)) {
            Some(_) if theirs => given(self.lab, || own.call(&request)),
            Some(reply) => Ok(reply),
            None => {
                self.lab.violated(with_inputs(
                    Finding::new(format!(
                        "The reference's {} refused what the implementation had made.",
                        op.name()
                    )),
                    &request,
                ));
                Err(veilcheck_model::Error::Stopped)
            }
        }
    }

    /// Damages each of the fields that the suite says must be decoded.
    fn damage(&self, op: Op, inputs: &[&[u8]], fields: &[&str]) -> Result<()> {
        let own = self.lab.challenger();
        let request = own.request(op, inputs);
        for field in fields {
            let value = request.get(field);
            let unreduced = || {
                let places = damage::likely_fields(value.len())
                    .into_iter()
                    .flat_map(|place| [(place, false), (place, true)]);
                let moduli = crate::fields::moduli();
                let forms = places.flat_map(|(place, big_endian)| {
                    moduli[..4].iter().flat_map(move |modulus| {
                        damage::equivalents(value, place, big_endian, modulus)
                    })
                });
                forms
                    .filter(|(kind, _)| *kind < 2)
                    .map(|(_, damaged)| damaged)
                    .chain([damage::flipped(value, 0)])
                    .collect()
            };
            let mut all = match own.below(6) {
                4 | 5 => unreduced(),
                0 => damage::replaced(value, &own),
                1 => damage::extended(value, &own)
                    .into_iter()
                    .chain(damage::truncated(value).into_iter().take(8))
                    .collect(),
                // The top two bits of every byte, among them all flags.
                2 => damage::likely_fields(value.len())
                    .into_iter()
                    .flat_map(|(at, size)| [at, at + size - 1])
                    .flat_map(|at| [0, 2].map(|bit| damage::flipped(value, bit * value.len() + at)))
                    .collect(),
                _ => vec![damage::flipped(value, own.below(8 * value.len()))],
            };
            let (value, what) = all.swap_remove(own.below(all.len()));
            let damaged = request.clone().with(field, &value);
            let case = Case::from_answer(
                "",
                "",
                damaged.clone(),
                self.reference.borrow_mut().call(&damaged).ok(),
            );
            if case.applies_to(self.lab.info()) {
                compare(
                    self.lab,
                    &Case {
                        id: "made for this run".into(),
                        reason: format!("Its {field} is an honest one {what}."),
                        ..case
                    },
                )?;
            }
        }
        Ok(())
    }

    fn string(&self, lengths: veilcheck_model::Lengths) -> Vec<u8> {
        let own = self.lab.challenger();
        let length = [own.below(64), own.below(400), own.below(5000), 66_000][own.below(13) / 4];
        contents(own.below(14), lengths.nearest(length), &own)
    }

    fn signatures(&self) -> Result<()> {
        for round in 0_u32.. {
            let theirs = |step: u32| (round + step).is_multiple_of(2);
            self.lab.count_keys();
            let keys = self.step(theirs(0), Op::GsSetup, &[])?;
            let (gpk, ik) = (&keys[0], &keys[1]);
            let sk = &self.step(theirs(round / 2), Op::GsJoin, &[gpk, ik])?[0];
            self.damage(Op::GsJoin, &[gpk, ik], &["gpk", "ik"])?;
            for step in 0..4 {
                let message = &self.string(self.lab.info().gs_message);
                let signature = &self.step(theirs(step), Op::GsSign, &[gpk, sk, message])?[0];
                self.step(false, Op::GsVerify, &[gpk, message, signature])?;
                self.damage(Op::GsSign, &[gpk, sk, message], &[["gpk", "sk"][step as usize % 2]])?;
                self.damage(Op::GsVerify, &[gpk, message, signature], &["gpk", "signature"])?;
            }
            if self.lab.info().has(Part::Sigma) {
                self.proof(gpk, sk)?;
            }
        }
        Ok(())
    }

    /// The prover's state and the simulator's seed are each implementation's own, so only transcripts cross.
    fn proof(&self, gpk: &[u8], sk: &[u8]) -> Result<()> {
        let own = self.lab.challenger();
        let opening = self.step(true, Op::SigmaCommit, &[gpk, sk])?;
        let c = &self.step(true, Op::SigmaChallenge, &[gpk])?[0];
        let [response] = given(self.lab, || own.ask(Op::SigmaRespond, &[gpk, &opening[1], c]))?;
        self.step(false, Op::SigmaCheck, &[gpk, &opening[0], c, &response])?;
        let simulated =
            self.reference.borrow_mut().call(&own.request(Op::SigmaSimulate, &[gpk, c]))?;
        self.step(false, Op::SigmaCheck, &[gpk, &simulated[0], c, &simulated[1]])?;
        self.damage(
            Op::SigmaCheck,
            &[gpk, &opening[0], c, &response],
            &["commitment", "challenge", "response"],
        )
    }

    fn ciphertexts(&self) -> Result<()> {
        let info = self.lab.info();
        for round in 0_u32.. {
            let theirs = |step: u32| (round + step).is_multiple_of(2);
            self.lab.count_keys();
            let keys = self.step(theirs(0), Op::IbeSetup, &[])?;
            let (params, msk) = (&keys[0], &keys[1]);
            for step in 0..4 {
                let (identity, message) =
                    (&self.string(info.ibe_identity), &self.string(info.ibe_message));
                let dk = &self.step(false, Op::IbeExtract, &[params, msk, identity])?[0];
                let ciphertext =
                    &self.step(theirs(step), Op::IbeEncrypt, &[params, identity, message])?[0];
                let output =
                    &self.step(false, Op::IbeDecrypt, &[params, identity, dk, ciphertext])?[0];
                if output != message {
                    let finding = Finding::new("The reference decrypted the implementation's ciphertext to another message.").with("params", params).with("identity", identity).with("ciphertext", ciphertext);
                    self.lab.violated(
                        finding.with_changed("message", message, output).with_changed(
                            "decrypted",
                            output,
                            message,
                        ),
                    );
                }
                self.damage(Op::IbeEncrypt, &[params, identity, message], &["params"])?;
                self.damage(
                    Op::IbeDecrypt,
                    &[
                        params,
                        identity,
                        dk,
                        &ciphertext
                            [..ciphertext.len().min(params.len() + info.ibe_message.nearest(16))],
                    ],
                    &["dk", "ciphertext"],
                )?;
            }
        }
        Ok(())
    }
}
