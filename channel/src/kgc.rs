//! The key generation centre: `UserKeyGen`.

use std::{convert::Infallible, sync::Arc};

use tokio_rustls::TlsAcceptor;

use crate::{
    Channel, Mode, Result,
    hex::Hex,
    keys::{Secret, not_the_key},
    net::{Refusal, Reply, Server, compute, message_of, reply, tls},
    revocation::Gate,
    wire::{self, brief},
};

pub(crate) const KEY_FILE: &str = "kgc.key";

/// The KGC, with its keys loaded.
pub struct Kgc {
    channel: Channel,
    msk: Hex,
    tls: TlsAcceptor,
    mode: Mode,
    gate: Gate,
}

impl Kgc {
    /// Reads `kgc.key` in the channel's folder.
    pub fn open(channel: &Channel, mode: Mode) -> Result<Self> {
        let path = channel.folder.join(KEY_FILE);
        let wrong = || not_the_key(&path, "the KGC");
        let Secret::Kgc { msk, tls_key } = Secret::read(channel, &path)? else {
            return Err(wrong());
        };
        let (algorithms, probe) = (&channel.algorithms, wire::random());
        let opened = algorithms
            .extract(&msk, &probe)
            .and_then(|dk| algorithms.decrypt(&probe, &dk, &algorithms.encrypt(&probe, &probe)?));
        let tls = tls::acceptor(&channel.public.kgc.certificate, &tls_key)
            .filter(|_| opened.is_ok_and(|opened| opened == probe));
        let tls = tls.ok_or_else(wrong)?;
        Ok(Self { channel: channel.clone(), msk, tls, mode, gate: Gate::open(channel, &path)? })
    }

    /// Issues keys for ever.
    pub async fn serve(self, server: Server) -> Infallible {
        let (kgc, limits, log) = (Arc::new(self), server.limits, server.log.clone());
        let tls = Some(kgc.tls.clone());
        server
            .serve("KGC", tls, move |request, peer| {
                let (kgc, log) = (kgc.clone(), log.clone());
                async move {
                    if kgc.gate.is_asked(&request) {
                        return kgc.gate.answer(request, limits, None).await;
                    }
                    let (_, body) = message_of(request, kgc.mode, limits).await?;
                    compute(move || kgc.issue(&body, &|what| log(peer, what))).await
                }
            })
            .await
    }

    fn issue(&self, body: &[u8], note: &dyn Fn(&str)) -> Reply {
        let (temp_id, shown) = self.admit(body)?;
        let dk = self.channel.algorithms.extract(&self.msk, &temp_id).map_err(Refusal::internal)?;
        note(&format!("issued the key of TempID {}, for {shown}", brief(&temp_id)));
        Ok(reply(dk))
    }

    /// The TempID whose key may go out, and what was shown for it.
    fn admit(&self, body: &[u8]) -> Result<([u8; 32], &'static str), Refusal> {
        if self.mode == Mode::AsPrinted {
            let temp_id = body.try_into().map_err(|_| Refusal::bad("a TempID has 32 bytes"))?;
            return Ok((temp_id, "the asking"));
        }
        let fields = wire::split(body).filter(|[ticket, _]| ticket.len() == 32);
        let [ticket, signature] = fields
            .ok_or_else(|| Refusal::bad("it needs a ticket of 32 bytes and a group signature"))?;
        let temp_id = wire::temp_id(ticket);
        let refusal = "the group signature is not valid for this ticket";
        self.gate.check(&wire::key_statement(&temp_id), signature, refusal)?;
        Ok((temp_id, "its ticket and a group signature"))
    }
}
