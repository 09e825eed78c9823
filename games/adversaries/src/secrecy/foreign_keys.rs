//! Keys that have nothing to do with the challenge.
//!
//! If one of them opens it, so does every key that a cleverer attack comes up with. So they are an
//! attack of their own, and the control for all others that end in a key.

use veilcheck_challengers::Diagnosis;
use veilcheck_model::Result;

use super::proxy::{Method, Probe, Proxy, Reader};

pub(super) const MASTER_KEY: &str = "master key";

const ANY_IDENTITY: Diagnosis = Diagnosis {
    site: "mask",
    detail: "it ignores the identity",
    control: "The two TempIDs are random, so one identity's key opens what is sent to any other.",
    fix: "Make the key and the whole mask depend on the identity. Check that the identity reaches the hash, and that the hash reaches the pairing.",
};
const ANY_CENTRE: Diagnosis = Diagnosis {
    site: "mask",
    detail: "it ignores the master key",
    control: "That centre has other parameters, so what it read does not depend on the master key.",
    fix: "Derive the whole mask from a value that only the master key gives, such as e(H1(id), params)^k.",
};
const ONE_CENTRE: Diagnosis = Diagnosis {
    site: MASTER_KEY,
    detail: "it is always the same",
    control: "Its own set-up gave the same parameters as the challenger's.",
    fix: "Draw the master key from the operating system's generator.",
};

/// What the adversary may hold without the key of the challenged TempID.
pub(super) struct ForeignKeys {
    pub(super) challenged: Vec<u8>,
    /// Another TempID, and its key from the challenger.
    pub(super) other_id: Vec<u8>,
    pub(super) other_key: Vec<u8>,
    /// A centre of its own, and the challenged TempID's key there.
    pub(super) own_params: Vec<u8>,
    pub(super) own_msk: Vec<u8>,
    pub(super) own_key: Vec<u8>,
}

impl ForeignKeys {
    /// `None` if it drew the challenged TempID again, as it must where there are very few.
    pub(super) fn new(proxy: &mut Proxy, challenged: &[u8]) -> Result<Option<Self>> {
        let own = proxy.own;
        let other_id = own.random(proxy.knowledge.temp_ids.nearest(31));
        if other_id == challenged {
            return Ok(None);
        }
        let other_key = proxy.key_of(&other_id)?;
        let (own_params, own_msk) = own.ibe_setup()?;
        let own_key = own.extract(&own_params, &own_msk, challenged)?;
        let challenged = challenged.to_vec();
        Ok(Some(Self { challenged, other_id, other_key, own_params, own_msk, own_key }))
    }

    /// Plays to win with whichever reads the probe, and says whether one did.
    pub(super) fn exploit(&self, proxy: &mut Proxy, probe: &Probe) -> Result<bool> {
        let of_another = Method::new("with the key of an unrelated TempID")
            .showing_other_id(&self.other_id)
            .showing_key(&self.other_key);
        let of_another = Method { diagnosis: Some(ANY_IDENTITY), ..of_another };
        // A key may name its identity, and be refused for another.
        for name in [&self.challenged, &self.other_id] {
            if proxy.exploit(probe, &of_another, &proxy.with_key(name, &self.other_key))? {
                return Ok(true);
            }
        }
        let is_the_same = self.own_params == proxy.knowledge.params;
        let diagnosis = Some(if is_the_same { ONE_CENTRE } else { ANY_CENTRE });
        let method = Method { diagnosis, ..Method::new("with a key from a key centre of its own") };
        proxy.exploit_key(probe, &self.own_key, method)
    }
}

/// [`Proxy::exploit`], unless a foreign key does as well. Then that is the plainer win.
pub(super) fn exploit_after_control(
    proxy: &mut Proxy,
    probe: &Probe,
    method: &Method,
    read: Reader,
) -> Result<bool> {
    if !probe.is_read_by(read(&probe.ciphertext)?.as_deref()) {
        return Ok(false);
    }
    if let Some(foreign) = ForeignKeys::new(proxy, &probe.temp_id)?
        && foreign.exploit(proxy, probe)?
    {
        return Ok(true);
    }
    proxy.exploit(probe, method, read)
}
