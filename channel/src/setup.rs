//! `init`: all keys and certificates, and the public file.

use std::path::{Path, PathBuf};

use veilcheck_files::Destination;

use crate::{
    Error, Result, Suite,
    error::Context,
    gm,
    keys::Secret,
    kgc,
    net::{Address, tls},
    pool,
    public::{self, Pinned, Provider, Public},
    revocation::{EpochSigner, companions},
    seal, sp,
};

/// Where the roles are to be reached.
pub struct Layout {
    /// The group manager.
    pub gm: Address,
    /// The key generation centre.
    pub kgc: Address,
    /// The proxy that users start from.
    pub proxy: Address,
    /// The service providers.
    pub sps: Vec<Address>,
}

/// Founds a channel in `folder`, and gives the files that it wrote: the public one, each role's key, and then
/// in the same order any files that go with the keys. It overwrites nothing.
pub fn init(folder: &Path, suite: &Suite, layout: Layout) -> Result<Vec<PathBuf>> {
    let all: Vec<_> =
        [&layout.gm, &layout.kgc, &layout.proxy].into_iter().chain(&layout.sps).collect();
    if let Some(at) = (0..all.len()).find(|&at| all[..at].contains(&all[at])) {
        return Err(Error::Input(format!("two roles have the address {}", all[at])));
    }
    let [gpk, ik, params, msk] = suite.parts.setup().context("the set-up")?;
    let [(gm_certificate, gm_key), (kgc_certificate, kgc_key)] =
        [tls::identity()?, tls::identity()?];
    let (seed, epoch_key) = suite.revocation.as_ref().map(|_| EpochSigner::key_pair()).unzip();
    let of_the_gm = Secret::Gm { ik: ik.clone().into(), tls_key: gm_key.into(), epoch_key: seed };
    let mut secrets = vec![
        (gm::KEY_FILE.to_string(), of_the_gm),
        (kgc::KEY_FILE.into(), Secret::Kgc { msk: msk.into(), tls_key: kgc_key.into() }),
    ];
    let mut sps: Vec<Provider> = Vec::new();
    for address in layout.sps {
        let (secret, public_key) = seal::key_pair();
        let name =
            if sps.is_empty() { sp::KEY_FILE.into() } else { format!("sp-{}.key", sps.len() + 1) };
        secrets.push((name, Secret::Sp { hpke_key: secret.into() }));
        sps.push(Provider { address, public_key: public_key.into() });
    }
    let public = Public {
        format: public::FORMAT,
        scheme: suite.name.clone(),
        gpk: gpk.into(),
        params: params.into(),
        gm: Pinned { address: layout.gm, certificate: gm_certificate.into() },
        kgc: Pinned { address: layout.kgc, certificate: kgc_certificate.into() },
        proxy: layout.proxy,
        sps,
        epoch_key,
    };
    if suite.revocation.is_some() {
        secrets.extend(companions(&secrets, &public, ik.into()));
    }

    pool::private_folder(folder)?;
    let mut paths: Vec<_> = secrets.iter().map(|(name, _)| folder.join(name)).collect();
    let public_file = Destination::new_file(&folder.join(public::FILE))?;
    let destinations =
        paths.iter().map(|path| Destination::new_secret(path)).collect::<Result<Vec<_>, _>>()?;
    for ((_, secret), destination) in secrets.into_iter().zip(&destinations) {
        secret.write(&public, destination)?;
    }
    // Last, so that a folder with a public file has all its keys.
    public_file
        .write(&(serde_json::to_string_pretty(&public).expect("it has only text keys") + "\n"))?;
    paths.insert(0, folder.join(public::FILE));
    Ok(paths)
}
