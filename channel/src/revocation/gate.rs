//! A service's check of group signatures, in the epoch that it is in. It never goes back.

use std::{
    path::{Path, PathBuf},
    sync::{Arc, RwLock},
};

use hyper::{Request, StatusCode, body::Incoming};

use super::announcement;
use crate::{
    Channel, Error, Result,
    hex::Hex,
    keys::{Secret, epoch_file},
    net::{Limits, Refusal, Reply, body_of, reply},
    seal::Exporter,
    suite::Algorithms,
    wire,
};

pub(crate) struct Gate {
    channel: Channel,
    file: PathBuf,
    current: RwLock<Epoch>,
}

struct Epoch {
    number: u64,
    gpk: Hex,
    algorithms: Arc<dyn Algorithms>,
}

/// Opens what the GM has sealed to the service with an announcement, if the service has a key for that.
type Unseal<'a> = Option<&'a (dyn Fn(&[u8], &[u8]) -> Option<Exporter> + Sync)>;

impl Gate {
    /// For the service whose key is at `key`.
    pub(crate) fn open(channel: &Channel, key: &Path) -> Result<Self> {
        let file = epoch_file(key);
        let current = if channel.can_revoke() {
            stored(channel, &file)?
        } else {
            Epoch {
                number: 0,
                gpk: channel.public.gpk.clone(),
                algorithms: channel.algorithms.clone(),
            }
        };
        Ok(Self { channel: channel.clone(), file, current: RwLock::new(current) })
    }

    /// `ValidityCheck`. `refusal` says what is wrong if it fails.
    pub(crate) fn check(&self, message: &[u8], token: &[u8], refusal: &str) -> Result<(), Refusal> {
        let (number, algorithms) = {
            let current = self.current.read().expect("no holder panics");
            (current.number, current.algorithms.clone())
        };
        match (algorithms.verify(message, token), self.channel.can_revoke()) {
            (true, _) => Ok(()),
            (false, false) => Err(Refusal::forbidden(refusal)),
            (false, true) => {
                Err(Refusal(StatusCode::CONFLICT, format!("{refusal} in epoch {number}")))
            }
        }
    }

    /// Whether `request` is for [`answer`](Self::answer).
    pub(crate) fn is_asked(&self, request: &Request<Incoming>) -> bool {
        self.channel.can_revoke() && request.uri().path() == wire::path::EPOCH
    }

    /// Tells anyone its epoch, or takes up the one that the GM announces.
    pub(crate) async fn answer(
        &self,
        request: Request<Incoming>,
        limits: Limits,
        unseal: Unseal<'_>,
    ) -> Reply {
        let body = body_of(request, limits).await?;
        if body.is_empty() {
            let number = self.current.read().expect("no holder panics").number;
            return Ok(reply(number.to_be_bytes().to_vec()));
        }
        let foreign = || Refusal::forbidden("this is no announcement of its GM");
        let [announced, sealed] = wire::split(&body).ok_or_else(foreign)?;
        let (number, gpk) =
            announcement::read(&self.channel.public, announced).ok_or_else(foreign)?;
        let exporter =
            unseal.map(|unseal| unseal(announced, sealed).ok_or_else(foreign)).transpose()?;
        self.take_up(number, gpk)?;
        Ok(reply(exporter.as_ref().map(announcement::receipt).unwrap_or_default()))
    }

    /// When it returns, the service has left every epoch before `number`, also on its disk.
    fn take_up(&self, number: u64, gpk: &[u8]) -> Result<(), Refusal> {
        let mut current = self.current.write().expect("no holder panics");
        if number == current.number && *current.gpk != *gpk {
            return Err(Refusal::forbidden(format!("it has another gpk for epoch {number}")));
        }
        if number > current.number {
            let algorithms = self.channel.under(gpk).map_err(Refusal::bad)?;
            let gpk = Hex::from(gpk.to_vec());
            let stored = Secret::Epoch { epoch: number, gpk: gpk.clone() }
                .replace(&self.channel.public, &self.file);
            stored.map_err(|_| Refusal::internal("it cannot write its .epoch file"))?;
            *current = Epoch { number, gpk, algorithms };
        }
        Ok(())
    }
}

/// Without the file it would start in epoch 0, of which every published update is a member key.
fn stored(channel: &Channel, file: &Path) -> Result<Epoch> {
    if !file.exists() {
        let why = "there is no such file; it goes with the key. If it is lost, copy that of another service, and never one from a backup";
        return Err(Error::file(file, why));
    }
    let damaged = || Error::file(file, "this is not a service's epoch");
    let Secret::Epoch { epoch, gpk } = Secret::read(channel, file)? else {
        return Err(damaged());
    };
    Ok(Epoch { number: epoch, algorithms: channel.under(&gpk).map_err(|_| damaged())?, gpk })
}
