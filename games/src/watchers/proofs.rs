//! What the watchers that read a proof's fields share.

use ark_ec::short_weierstrass::{Affine, Projective};
use veilcheck_model::Result;

use super::{Briefing, Clue, Sighting, Watcher};
use crate::{
    Party,
    fields::{Curve, Family, GsReading, Layout},
};

/// The most scalars of a proof, or of a key, that are combined.
const MOST_SCALARS: usize = 6;

/// The values in a signature, a transcript or a key.
pub(crate) struct Values<C: Family> {
    pub(crate) points: Vec<Affine<C::P1>>,
    pub(crate) scalars: Vec<C::ScalarField>,
}

impl Layout {
    pub(crate) fn scalars_of<C: Family>(&self, bytes: &[u8]) -> Option<Vec<C::ScalarField>> {
        self.scalars.iter().take(MOST_SCALARS).map(|slot| slot.read(bytes)).collect()
    }

    pub(crate) fn values_of<C: Family>(&self, bytes: &[u8]) -> Option<Values<C>> {
        Some(Values {
            points: self.g1().take(4).map(|slot| slot.read(bytes)).collect::<Option<_>>()?,
            scalars: self.scalars_of::<C>(bytes)?,
        })
    }
}

/// A proof's four nonces in the exponent of h, on the assumption that one key made it.
pub(crate) struct Opening<C: Family>(pub(crate) [Projective<C::P1>; 4]);

impl<C: Family> Opening<C> {
    pub(crate) const NAMES: [&'static str; 4] = ["β", "r_β", "r_δ", "r_x"];

    /// h^β = T/A, h^r_β = h^s_β/(h^β)^c, h^r_δ = h^(s_δ + c·y)/(h^β)^(c·x), and h^(s_x − c·x).
    pub(crate) fn new(
        h: Affine<C::P1>,
        key: &Values<C>,
        t: Affine<C::P1>,
        [c, s_x, s_delta, s_beta]: [C::ScalarField; 4],
    ) -> Option<Self> {
        let (&[x, y], h) = (key.scalars.first_chunk()?, Projective::from(h));
        let blinding = t - *key.points.first()?;
        Some(Self([
            blinding,
            h * s_beta - blinding * c,
            h * (s_delta + c * y) - blinding * (c * x),
            h * (s_x - c * x),
        ]))
    }
}

/// What is known about the proofs on one set of keys.
pub(super) struct Setting<C: Family> {
    pub(super) layout: Layout,
    pub(super) h: Option<Affine<C::P1>>,
    /// The key behind each answer. The simulator has none.
    pub(super) keys: [Option<Values<C>>; 2],
    pub(super) challenges: u64,
}

/// A [`Watcher`] for one curve.
pub(super) trait ProofWatcher<C: Family>: Default + Send + 'static {
    /// New keys. `false` if the fields are not ones that it can use.
    fn begin(&mut self, setting: &Setting<C>) -> bool;

    fn guess(&mut self, setting: &Setting<C>, proof: &[u8]) -> Option<Clue>;

    fn learn(&mut self, b: bool);
}

struct Reader<C: Family, W> {
    watcher: W,
    setting: Option<Setting<C>>,
}

impl<C: Family, W: ProofWatcher<C>> Watcher for Reader<C, W> {
    fn begin(&mut self, briefing: &Briefing, own: &Party) -> Result<()> {
        let reading = GsReading::of(own)?;
        let layout = if briefing.interactive {
            (*reading.transcript(own)?).clone()
        } else {
            reading.signature.clone()
        };
        let keys = briefing
            .known
            .each_ref()
            .map(|key| reading.member.values_of::<C>(key).filter(|_| !key.is_empty()));
        let setting = self.setting.insert(Setting {
            layout,
            h: reading.h.and_then(|slot| slot.read(&briefing.gpk)),
            keys,
            challenges: briefing.challenges,
        });
        if self.watcher.begin(setting) {
            Ok(())
        } else {
            Err(own.skip("its fields are not those of the paper's proof"))
        }
    }

    fn guess(&mut self, sighting: &Sighting) -> Option<Clue> {
        self.watcher.guess(self.setting.as_ref()?, &sighting.bytes)
    }

    fn learn(&mut self, _: &Sighting, b: bool) {
        self.watcher.learn(b);
    }
}

/// A proof watcher for each curve, of which the survey picks one.
pub(super) struct AnyCurve {
    watchers: [Box<dyn Watcher>; 2],
    curve: Curve,
}

impl AnyCurve {
    pub(super) fn boxed<
        Bn: ProofWatcher<ark_bn254::Bn254>,
        Bls: ProofWatcher<ark_bls12_381::Bls12_381>,
    >() -> Box<dyn Watcher> {
        let watchers: [Box<dyn Watcher>; 2] = [
            Box::new(Reader { watcher: Bn::default(), setting: None }),
            Box::new(Reader { watcher: Bls::default(), setting: None }),
        ];
        Box::new(Self { watchers, curve: Curve::Bn254 })
    }
}

impl Watcher for AnyCurve {
    fn begin(&mut self, briefing: &Briefing, own: &Party) -> Result<()> {
        self.curve = GsReading::of(own)?.curve;
        self.watchers[self.curve as usize].begin(briefing, own)
    }

    fn guess(&mut self, sighting: &Sighting) -> Option<Clue> {
        self.watchers[self.curve as usize].guess(sighting)
    }

    fn learn(&mut self, sighting: &Sighting, b: bool) {
        self.watchers[self.curve as usize].learn(sighting, b);
    }
}
