//! The group manager: a member key for each one-time token.

use std::{convert::Infallible, sync::Arc};

use tokio_rustls::TlsAcceptor;

use crate::{
    Channel, Mode, Result,
    hex::Hex,
    keys::{Secret, not_the_key},
    net::{Refusal, Server, message_of, reply, tls},
    pool::Pool,
    wire,
};

pub(crate) const KEY_FILE: &str = "gm.key";
/// Holds the hash of each unused token. If it is lost, no token works.
const TOKENS: &str = "gm.tokens";

/// The GM, with its keys loaded.
pub struct Gm {
    channel: Channel,
    ik: Hex,
    tls: TlsAcceptor,
    tokens: Pool,
}

impl Gm {
    /// Reads `gm.key` in the channel's folder.
    pub fn open(channel: &Channel) -> Result<Self> {
        let path = channel.folder.join(KEY_FILE);
        let wrong = || not_the_key(&path, "the GM");
        let Secret::Gm { ik, tls_key } = Secret::read(channel, &path)? else { return Err(wrong()) };
        channel.algorithms.join(&ik).map_err(|_| wrong())?;
        let tls = tls::acceptor(&channel.public.gm.certificate, &tls_key).ok_or_else(wrong)?;
        Ok(Self { channel: channel.clone(), ik, tls, tokens: Pool(channel.folder.join(TOKENS)) })
    }

    /// A new one-time token. A GM that is running takes it at once.
    pub fn issue_token(&self) -> Result<String> {
        let token = const_hex::encode(&wire::random()[..16]);
        self.tokens.add(&self.channel, &wire::hash(&[token.as_bytes()]), Secret::Enrolment)?;
        Ok(token)
    }

    /// Enrols users for ever.
    pub async fn serve(self, server: Server) -> Infallible {
        let (gm, limits, log) = (Arc::new(self), server.limits, server.log.clone());
        let tls = Some(gm.tls.clone());
        server
            .serve("GM", tls, move |request, peer| {
                let (gm, log) = (gm.clone(), log.clone());
                async move {
                    let (_, token) = message_of(request, Mode::Protected, limits).await?;
                    let sk = gm.enrol(&token)?;
                    log(peer, "took a one-time token, and issued a member key");
                    Ok(reply(sk))
                }
            })
            .await
    }

    fn enrol(&self, token: &[u8]) -> Result<Vec<u8>, Refusal> {
        let (path, unknown) = (self.tokens.path(&wire::hash(&[token])), || {
            Refusal::forbidden("this token is spent, or was never issued")
        });
        if !path.exists() {
            return Err(unknown());
        }
        // The key first, so that a failure here costs no token.
        let sk = self.channel.algorithms.join(&self.ik).map_err(Refusal::internal)?;
        let is_spent = self.tokens.spend(&path).map_err(|error| {
            Refusal::internal(format!("it cannot record the token: {}", error.kind()))
        })?;
        if is_spent { Ok(sk) } else { Err(unknown()) }
    }
}
