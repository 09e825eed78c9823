//! The GM's three steps, and the updates that it serves.

use std::{collections::BTreeMap, convert::Infallible, path::Path, sync::Mutex, time::Duration};

use hyper::body::Bytes;

use super::{
    announcement::{self, EpochSigner, epoch_in},
    roll::{Codes, Roll, Standing, Version, composed},
};
use crate::{
    Channel, Error, Mode, Result,
    hex::Hex,
    keys::not_the_key,
    net::{Address, Dialer, Far, tls::Pin},
    pool::Pool,
    public::Provider,
    seal, wire,
};

/// How often a running GM looks for a revocation that was left unfinished.
const PAUSE: Duration = Duration::from_secs(2);
/// The longest answer of a service.
const RECEIPT_BYTES: usize = 32;

/// The GM of a channel whose members can be revoked.
pub struct Manager {
    pub(crate) roll: Roll,
    signer: EpochSigner,
    /// The updates as users get them, after the published epoch and the record that they are from.
    served: Mutex<((u64, Version), Bytes)>,
}

/// What came of a revocation.
pub struct Revoked {
    /// The epoch that follows, or nothing if the names had only codes.
    pub epoch: Option<u64>,
    /// Whether it took a code for unused, which is wrong if the GM's folder is from a backup.
    pub has_trusted_codes: bool,
}

/// The KGC, or an SP.
type Service<'a> = Option<&'a Provider>;

impl Manager {
    /// For the GM whose `key_file` holds the `seed` of its epoch key. `None` if the channel cannot revoke.
    pub(crate) fn open(
        channel: &Channel,
        key_file: &Path,
        seed: Option<Hex>,
        ik: &Hex,
        codes: &Pool,
    ) -> Result<Option<Self>> {
        let Some(public_key) = &channel.public.epoch_key else { return Ok(None) };
        let signer = seed
            .and_then(|seed| EpochSigner::new(&seed))
            .filter(|signer| signer.public_key() == **public_key)
            .ok_or_else(|| not_the_key(key_file, "the GM"))?;
        let roll = Roll::open(channel, key_file, ik.clone(), codes.clone())?;
        Ok(Some(Self { roll, signer, served: Mutex::default() }))
    }

    /// What has been given out under each name. It waits for the GM's lock for up to `patience`.
    pub async fn members(&self, patience: Duration) -> Result<BTreeMap<String, Standing>> {
        self.roll.list(patience).await
    }

    /// The latest epoch, and the latest that is published. They differ during a revocation.
    pub fn epochs(&self) -> Result<(u64, u64)> {
        Ok((self.roll.revocations()?.1.len() as u64, self.roll.published()))
    }

    /// Revokes every key and enrolment code of these names. Called again, it takes whichever steps are left.
    pub async fn revoke(&self, names: &[String], codes: Codes, dialer: &Dialer) -> Result<Revoked> {
        let names: Vec<_> = names.iter().map(|name| composed(name)).collect();
        let standings = self.roll.standings(&names, dialer.timeout).await?;
        let has_keys = standings.iter().any(|one| one.keys + one.revoked.len() > 0);
        let has_codes = standings.iter().any(|one| one.codes + one.withdrawn > 0);
        if has_keys || codes == Codes::PerhapsUsed {
            // From the first step to the last nobody can fetch, so it starts only if it can end.
            self.call_the_roll(dialer)
                .await
                .map_err(|error| with_advice(&error, "Nothing was changed."))?;
        }
        // What was read above may be stale, since a code can be used until it is withdrawn.
        let had_keys = self.roll.revoke(&names, codes, dialer.timeout).await?;
        let finished = if had_keys { self.finish(dialer).await.map(Some) } else { Ok(None) };
        let epoch = finished.map_err(|error| {
            with_advice(&error, "The revocation is recorded and unfinished, and members may be turned away until it is. Run this again; a running GM also keeps trying.")
        })?;
        Ok(Revoked { epoch, has_trusted_codes: has_codes && codes == Codes::Unused })
    }

    fn services(&self) -> impl Iterator<Item = Service<'_>> {
        self.roll.channel.public.sps.iter().map(Some).chain([None])
    }

    fn address<'a>(&'a self, service: Service<'a>) -> &'a Address {
        service.map_or(&self.roll.channel.public.kgc.address, |sp| &sp.address)
    }

    async fn call_the_roll(&self, dialer: &Dialer) -> Result<()> {
        let (latest, _) = self.epochs()?;
        for service in self.services() {
            let epoch = epoch_in(&self.ask(service, dialer, Vec::new()).await?)
                .map_err(|error| error.during(self.address(service)))?;
            if epoch > latest {
                return Err(Error::Failed(format!(
                    "{} is in epoch {epoch}, and gm.revocations ends at {latest}, so that file is not the latest",
                    self.address(service)
                )));
            }
        }
        Ok(())
    }

    /// The second and the third step.
    async fn finish(&self, dialer: &Dialer) -> Result<u64> {
        let (public, (_, steps)) = (&self.roll.channel.public, self.roll.revocations()?);
        let Some(last) = steps.last() else { return Ok(0) };
        let epoch = steps.len() as u64;
        let announced = self.signer.announce(public, epoch, &last.gpk);
        for service in self.services() {
            self.tell(service, dialer, &announced).await?;
        }
        self.roll.publish(epoch, dialer.timeout).await.map(|()| epoch)
    }

    async fn tell(&self, service: Service<'_>, dialer: &Dialer, announced: &[u8]) -> Result<()> {
        let Some(sp) = service else {
            return self.ask(None, dialer, wire::join(&[announced, &[]])).await.map(drop);
        };
        let (sealed, exporter) =
            seal::seal(&sp.public_key, &sp.address.to_string(), announced, wire::path::EPOCH)
                .ok_or_else(|| Error::Input("an SP's key in the public file is damaged".into()))?;
        let answer = self.ask(service, dialer, wire::join(&[announced, &sealed])).await?;
        if answer == announcement::receipt(&exporter) {
            Ok(())
        } else {
            Err(Error::Failed(format!("the answer from {} is not the SP's own", sp.address)))
        }
    }

    async fn ask(&self, service: Service<'_>, dialer: &Dialer, body: Vec<u8>) -> Result<Vec<u8>> {
        let kgc = &self.roll.channel.public.kgc;
        let pin = Pin::new(&kgc.certificate);
        let far = service.map_or(Far::kgc(&kgc.address, &pin), |sp| Far::sp(&sp.address));
        let answer = dialer.ask(far, wire::path::EPOCH, Mode::Protected, body, RECEIPT_BYTES).await;
        answer.map_err(|error| error.during(self.address(service)))
    }

    /// Finishes any revocation whose own process could not.
    pub(crate) async fn keep_finishing(&self, dialer: &Dialer, log: impl Fn(&str)) -> Infallible {
        let (mut seen, mut latest) = (None, 0);
        loop {
            let version = self.roll.version();
            if version != seen || self.roll.published() < latest {
                match self.finish_if_unpublished(dialer).await {
                    Ok(epoch) => (seen, latest) = (version, epoch),
                    Err(error) => log(&format!("cannot finish a revocation yet: {error}")),
                }
            }
            tokio::time::sleep(PAUSE).await;
        }
    }

    async fn finish_if_unpublished(&self, dialer: &Dialer) -> Result<u64> {
        let (latest, published) = self.epochs()?;
        if latest > published { self.finish(dialer).await } else { Ok(latest) }
    }

    /// The gpk and the update of each published epoch, from the first. All users get the same.
    pub(crate) fn updates(&self) -> Result<Bytes> {
        let mut served = self.served.lock().expect("no holder panics");
        let (published, version) = (self.roll.published(), self.roll.version());
        if served.0 != (published, version) {
            let (_, steps) = self.roll.revocations()?;
            let steps = steps.iter().take(published as usize);
            let fields = steps.flat_map(|step| [&step.gpk[..], &step.update]);
            *served = ((published, version), wire::join(&fields.collect::<Vec<_>>()).into());
        }
        Ok(served.1.clone())
    }
}

fn with_advice(error: &Error, advice: &str) -> Error {
    Error::Failed(format!("{error}. {advice}"))
}
