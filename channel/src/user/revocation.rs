//! Sessions in a channel that revokes. The member catches up before it signs, since a signature of
//! an earlier epoch would tell the SP how long it has been away.

use std::time::{Duration, Instant};

use super::{Manner, Member, Sink, Timings, User};
use crate::{
    Error, Mode, Result,
    net::{Far, Url, Via, tls::Pin},
    revocation::{MOST_EPOCHS, epoch_in},
    wire,
};

const FIRST_PAUSE: Duration = Duration::from_millis(50);
const LONGEST_PAUSE: Duration = Duration::from_secs(2);
/// More than a gpk and an update take.
const EPOCH_BYTES: usize = 256;

impl User {
    /// One session, with a TempID of its own. During a revocation it waits and tries again, for as
    /// long as a server may stay silent.
    pub async fn get(&mut self, url: &Url, sink: Sink<'_>) -> Result<Timings> {
        let (mut pause, mut since) = (FIRST_PAUSE, None);
        loop {
            let outcome = match self.catch_up(url).await {
                Ok(()) => self.session(url, Sink { writer: sink.writer, ..sink }).await,
                Err(error) => Err(error),
            };
            // Each try would use up a signed request.
            let may_wait = !matches!(self.manner, Manner::Offline(_))
                && since.get_or_insert_with(Instant::now).elapsed() < self.to_sp.timeout;
            if !(may_wait && matches!(outcome, Err(Error::Epoch(_)))) {
                return outcome;
            }
            self.hang_up();
            tokio::time::sleep(pause).await;
            pause = LONGEST_PAUSE.min(2 * pause);
        }
    }

    async fn catch_up(&mut self, url: &Url) -> Result<()> {
        let channel = self.member.channel.clone();
        if !channel.can_revoke() {
            return Ok(());
        }
        let sp = &channel.provider(url.sp.as_ref())?.address;
        let answer = self.post(sp, wire::path::EPOCH, Vec::new()).await?.rest(8).await;
        let epoch =
            self.to_sp.explained(Far::sp(sp), answer.and_then(|bytes| epoch_in(&bytes))).await?;
        if epoch > self.member.key.epoch {
            // On one connection, the pause before the request would tell the SP how far behind it is.
            self.hang_up();
            let key = self.member.key.clone().updated(&channel, &self.updates().await?)?;
            key.store(&channel);
            self.member = Member::with_key(&channel, key)
                .ok_or_else(|| Error::Failed("the GM's updates gave no key".into()))?;
        }
        if epoch > self.member.key.epoch {
            return Err(Error::Epoch(format!(
                "the SP is in epoch {epoch}, whose update the GM has not published yet"
            )));
        }
        Ok(())
    }

    /// All of them, so that the request says nothing of who asks.
    async fn updates(&self) -> Result<Vec<u8>> {
        let as_to_the_kgc = Some(&self.to_kgc).filter(|way| !matches!(way.via, Via::Tcp(_)));
        let Some(dialer) = self.to_gm.as_ref().or(as_to_the_kgc) else {
            let why =
                "the key must catch up with a revocation; name a relay to the GM with --gm-via";
            return Err(Error::Input(why.into()));
        };
        let gm = &self.member.channel.public.gm;
        let (pin, most) = (Pin::new(&gm.certificate), MOST_EPOCHS * EPOCH_BYTES);
        let far = Far::gm(&gm.address, &pin);
        dialer.ask(far, wire::path::UPDATES, Mode::Protected, Vec::new(), most).await
    }
}
