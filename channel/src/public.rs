//! The one public file, which every role and every user holds.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use serde::{Deserialize, Serialize};
use veilcheck_files::json;

use crate::{Error, Result, Suite, hex::Hex, net::Address, suite::Algorithms, wire};

pub(crate) const FORMAT: u32 = 1;
pub(crate) const FILE: &str = "channel.json";

#[derive(Serialize, Deserialize)]
pub(crate) struct Public {
    pub(crate) format: u32,
    pub(crate) scheme: String,
    pub(crate) gpk: Hex,
    pub(crate) params: Hex,
    pub(crate) gm: Pinned,
    pub(crate) kgc: Pinned,
    pub(crate) proxy: Address,
    pub(crate) sps: Vec<Provider>,
    /// With revocation: the GM's Ed25519 key, which signs each new epoch. `gpk` stays that of epoch 0.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) epoch_key: Option<Hex>,
}

/// A TLS server, and the only certificate that it may show.
#[derive(Serialize, Deserialize)]
pub(crate) struct Pinned {
    pub(crate) address: Address,
    pub(crate) certificate: Hex,
}

/// An SP. Its address is also its name, which requests are signed for.
#[derive(Serialize, Deserialize)]
pub(crate) struct Provider {
    pub(crate) address: Address,
    pub(crate) public_key: Hex,
}

impl Public {
    /// What ties a key file to this channel. Addresses may change without it.
    pub(crate) fn fingerprint(&self) -> String {
        const_hex::encode(&wire::hash(&[&self.gpk, &self.params])[..16])
    }
}

/// A folder with a public file in it, and the keys of whichever roles run from there.
#[derive(Clone)]
pub struct Channel {
    pub(crate) folder: PathBuf,
    pub(crate) public: Arc<Public>,
    pub(crate) algorithms: Arc<dyn Algorithms>,
    pub(crate) suite: Suite,
}

impl Channel {
    /// Reads the public file, whose scheme must be one of `suites`.
    pub fn open(folder: &Path, suites: &[Suite]) -> Result<Self> {
        let path = folder.join(FILE);
        if !path.exists() {
            let why = "there is no such file; `channel init` makes it, and --dir names its folder";
            return Err(Error::file(&path, why));
        }
        let public: Public = json::load(&path, "a channel's public file", FORMAT, 1)?;
        let suite = suites.iter().find(|suite| suite.name == public.scheme);
        let suite = suite.ok_or_else(|| {
            Error::file(&path, format!("the scheme `{}` is unknown", public.scheme))
        })?;
        let algorithms = suite.parts.clone().with_keys(&public.gpk, &public.params);
        let algorithms = algorithms
            .map_err(|error| Error::file(&path, format!("its gpk or params is {error}")))?;
        if public.sps.is_empty() {
            return Err(Error::file(&path, "it names no SP"));
        }
        if suite.revocation.is_some() != public.epoch_key.is_some() {
            let why = "`epoch_key` goes with a scheme that can revoke, and with no other";
            return Err(Error::file(&path, why));
        }
        Ok(Self { folder: folder.into(), public: public.into(), algorithms, suite: suite.clone() })
    }

    /// Whether its members can be revoked.
    pub fn can_revoke(&self) -> bool {
        self.suite.revocation.is_some()
    }

    /// The algorithms under the gpk of a later epoch.
    pub(crate) fn under(&self, gpk: &[u8]) -> veilcheck_model::Result<Arc<dyn Algorithms>> {
        self.suite.parts.clone().with_keys(gpk, &self.public.params)
    }

    /// The public file's path.
    pub fn file(&self) -> PathBuf {
        self.folder.join(FILE)
    }

    /// Where users reach the GM.
    pub fn gm(&self) -> &Address {
        &self.public.gm.address
    }

    /// Where the proxy reaches the KGC.
    pub fn kgc(&self) -> &Address {
        &self.public.kgc.address
    }

    /// Where users reach the proxy.
    pub fn proxy(&self) -> &Address {
        &self.public.proxy
    }

    /// Every server that a user may want to reach through the proxy.
    pub fn servers(&self) -> Vec<Address> {
        let sps = self.public.sps.iter().map(|sp| &sp.address);
        [self.gm(), self.kgc()].into_iter().chain(sps).cloned().collect()
    }

    /// The SP at `address`, or the first one.
    pub(crate) fn provider(&self, address: Option<&Address>) -> Result<&Provider> {
        let sps = &self.public.sps;
        let found = sps.iter().find(|sp| address.is_none_or(|address| *address == sp.address));
        found.ok_or_else(|| {
            let known = sps.iter().map(|sp| sp.address.to_string()).collect::<Vec<_>>().join(", ");
            Error::Input(format!("the URL names none of this channel's SPs, which are {known}"))
        })
    }
}
