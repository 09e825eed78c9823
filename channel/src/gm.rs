//! The group manager: a member key for each one-time code.

use std::{convert::Infallible, net::Ipv4Addr, path::Path, sync::Arc, time::Duration};

use tokio::time::timeout;
use tokio_rustls::TlsAcceptor;
use veilcheck_model::Coins;

use crate::{
    Channel, Error, Mode, Result,
    hex::Hex,
    keys::{Secret, not_the_key},
    net::{Dialer, Refusal, Server, Via, message_of, reply, tls},
    pool::Pool,
    revocation::{Manager, Roll, checked_name},
    wire,
};

pub(crate) const KEY_FILE: &str = "gm.key";
/// Holds the hash of each unused code. If it is lost, no code works.
const CODES: &str = "gm.tokens";

/// The GM, with its keys loaded.
pub struct Gm {
    channel: Channel,
    ik: Hex,
    tls: TlsAcceptor,
    codes: Pool,
    manager: Option<Manager>,
    to_services: Via,
}

impl Gm {
    /// Reads `gm.key` in the channel's folder.
    pub fn open(channel: &Channel) -> Result<Self> {
        let path = channel.folder.join(KEY_FILE);
        let wrong = || not_the_key(&path, "the GM");
        let Secret::Gm { ik, tls_key, epoch_key } = Secret::read(channel, &path)? else {
            return Err(wrong());
        };
        channel.algorithms.join(&ik, Coins::fresh()).map_err(|_| wrong())?;
        let tls = tls::acceptor(&channel.public.gm.certificate, &tls_key).ok_or_else(wrong)?;
        let codes = Pool(channel.folder.join(CODES));
        let manager = Manager::open(channel, &path, epoch_key, &ik, &codes)?;
        Ok(Self { channel: channel.clone(), ik, tls, codes, manager, to_services: Via::Direct })
    }

    /// Sets the way by which it finishes a revocation. The default is direct.
    pub fn reaching_services(self, via: Via) -> Self {
        Self { to_services: via, ..self }
    }

    /// Its means to list and revoke members.
    pub fn manager(&self) -> Result<&Manager> {
        self.manager.as_ref().ok_or_else(|| {
            Error::Input(format!(
                "this channel's scheme, {}, cannot revoke, so its members have no names",
                self.channel.public.scheme
            ))
        })
    }

    /// A new one-time code. A GM that is running takes it at once. A channel that can revoke needs
    /// the `name` to do it by.
    pub fn issue_token(&self, name: Option<&str>) -> Result<String> {
        let name = match name {
            Some(name) => Some(self.manager().and(checked_name(name))?),
            None if self.manager.is_none() => None,
            None => {
                let why = "an enrolment code needs --name here, by which its member can be revoked";
                return Err(Error::Input(why.into()));
            }
        };
        let code = const_hex::encode(&wire::random()[..16]);
        let enrolment = Secret::Enrolment { name };
        self.codes.add(&self.channel, &wire::hash(&[code.as_bytes()]), enrolment)?;
        Ok(code)
    }

    /// Enrols users for ever, and serves the updates.
    pub async fn serve(self, server: Server) -> Infallible {
        let (gm, limits, log) = (Arc::new(self), server.limits, server.log.clone());
        let (tls, own, own_log) = (Some(gm.tls.clone()), gm.clone(), log.clone());
        let serving = server.serve("GM", tls, move |request, peer| {
            let (gm, log) = (gm.clone(), log.clone());
            async move {
                let (path, body) = message_of(request, Mode::Protected, limits).await?;
                if let (Some(manager), wire::path::UPDATES) = (&gm.manager, &*path) {
                    log(peer, "sent all updates");
                    return Ok(reply(manager.updates().map_err(|_| unreadable())?));
                }
                let sk = gm.enrol(&body, limits.timeout / 3).await?;
                log(peer, "took a one-time code, and issued a member key");
                Ok(reply(sk))
            }
        });
        let Some(manager) = &own.manager else { return serving.await };
        let log = |what: &str| own_log((Ipv4Addr::UNSPECIFIED, 0).into(), what);
        let dialer = Dialer::new(own.to_services.clone(), limits.timeout);
        tokio::select! {
            never = serving => never,
            never = manager.keep_finishing(&dialer, log) => never,
        }
    }

    /// The key is of epoch 0, whatever the epoch is. The member catches up as all others do.
    /// If the user hangs up during the wait for the lock, this is dropped and the code stays unspent.
    async fn enrol(&self, code: &[u8], patience: Duration) -> Result<Vec<u8>, Refusal> {
        let path = self.codes.path(&wire::hash(&[code]));
        if !path.exists() {
            return Err(unknown());
        }
        let Some(Manager { roll, .. }) = &self.manager else {
            self.name_for(&path)?;
            let sk = self
                .channel
                .algorithms
                .join(&self.ik, Coins::fresh())
                .map_err(Refusal::internal)?;
            return self.spend(&path).map(|()| sk);
        };
        let lock = timeout(patience, roll.lock()).await.map_err(|_| locked())?;
        let _lock = lock.map_err(|_| unreadable())?;
        self.enrol_on(roll, &path)
    }

    fn enrol_on(&self, roll: &Roll, code: &Path) -> Result<Vec<u8>, Refusal> {
        let name = self.name_for(code)?;
        // A backup has brought the code back, or the GM stopped before it could spend it.
        if roll.has_issued(code) {
            return self.spend(code).and(Err(unknown()));
        }
        // The record first, so that a failure to write it costs no code and leaves no unlisted member.
        let sk =
            roll.issue(code, name).map_err(|_| Refusal::internal("it cannot record the member"))?;
        self.spend(code).map(|()| sk)
    }

    /// The name in the file `code`, if that is an unused code of this channel.
    fn name_for(&self, code: &Path) -> Result<String, Refusal> {
        match Secret::read(&self.channel, code) {
            Ok(Secret::Enrolment { name }) => Ok(name.unwrap_or_default()),
            _ => Err(unknown()),
        }
    }

    fn spend(&self, code: &Path) -> Result<(), Refusal> {
        let is_spent = self.codes.spend(code).map_err(|error| {
            Refusal::internal(format!("it cannot record the code: {}", error.kind()))
        })?;
        if is_spent { Ok(()) } else { Err(unknown()) }
    }
}

fn unknown() -> Refusal {
    Refusal::forbidden("this enrolment code is spent, or was never issued")
}

fn locked() -> Refusal {
    Refusal::busy("its files are locked; the code is not spent, so try again later")
}

/// The cause has a path in it, which is not for users.
fn unreadable() -> Refusal {
    Refusal::internal("it cannot read its own files")
}
