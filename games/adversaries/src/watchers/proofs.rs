//! What the watchers that read a proof's fields share.

use ark_ec::short_weierstrass::Affine;
use veilcheck_challengers::{Briefing, Clue, Party, Sighting, Watcher};
use veilcheck_layout::{Curve, Family, Layout, Values};
use veilcheck_model::Result;

use crate::survey;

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

struct OnOneCurve<C: Family, W> {
    watcher: W,
    setting: Option<Setting<C>>,
}

impl<C: Family, W: ProofWatcher<C>> Watcher for OnOneCurve<C, W> {
    fn begin(&mut self, briefing: &Briefing, own: &Party) -> Result<()> {
        let fields = survey::signature(own)?;
        let layout = if briefing.interactive {
            (*survey::transcript(own, &fields)?).clone()
        } else {
            fields.signature.clone()
        };
        let keys = briefing
            .known
            .each_ref()
            .map(|key| fields.member.values_of::<C>(key).filter(|_| !key.is_empty()));
        let setting = self.setting.insert(Setting {
            layout,
            h: fields.h.and_then(|slot| slot.read(&briefing.gpk)),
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
            Box::new(OnOneCurve { watcher: Bn::default(), setting: None }),
            Box::new(OnOneCurve { watcher: Bls::default(), setting: None }),
        ];
        Box::new(Self { watchers, curve: Curve::Bn254 })
    }
}

impl Watcher for AnyCurve {
    fn begin(&mut self, briefing: &Briefing, own: &Party) -> Result<()> {
        self.curve = survey::signature(own)?.curve;
        self.watchers[self.curve as usize].begin(briefing, own)
    }

    fn guess(&mut self, sighting: &Sighting) -> Option<Clue> {
        self.watchers[self.curve as usize].guess(sighting)
    }

    fn learn(&mut self, sighting: &Sighting, b: bool) {
        self.watchers[self.curve as usize].learn(sighting, b);
    }
}
