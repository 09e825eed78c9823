//! One whole fetch on loopback, through our proxy, on new connections each time.

use std::{fs, sync::Arc};

use rcgen::{CertificateParams, KeyPair};
use tokio::runtime::Runtime;
use veilcheck_channel::{
    Error, Result, Suite,
    loopback::{Loopback, Observer, any_port},
    net::{Connection, reply, tls},
    user::{Manner, Sink, User},
};

use crate::{Budget, timing::timed};

/// (name, the paper's milliseconds). The paper's SSL was DHE-RSA with 3,072 bits.
pub(crate) const KINDS: [(&str, Option<f64>); 5] = [
    ("plain HTTP", Some(4.714)),
    ("TLS 1.3, RSA-3072", Some(12.897)),
    ("as printed", Some(624.743)),
    ("protected", None),
    ("TLS as above, with X25519", None),
];
/// The place in [`KINDS`] of the TLS fetch on rustls's defaults.
pub(crate) const BASELINE: usize = 1;

/// Making such a key takes seconds, and this one guards nothing.
const RSA_KEY: &[u8] = include_bytes!("throwaway-rsa-3072.der");
const CONTENT: &[u8] = &[7; 1024];

fn failed(error: impl ToString) -> Error {
    Error::Failed(error.to_string())
}

fn checked(content: &[u8]) -> Result<()> {
    if content == CONTENT {
        Ok(())
    } else {
        Err(failed("a session gave other content than was served"))
    }
}

async fn fetch(connection: impl Future<Output = Result<Connection>>) -> Result<()> {
    checked(&connection.await?.get("/file").await?.rest(CONTENT.len()).await?)
}

async fn session(user: &mut User) -> Result<()> {
    let (url, mut content) = ("/file".parse().map_err(failed)?, Vec::new());
    user.get(&url, Sink { writer: &mut content, progress: &|_, _| () }).await?;
    user.hang_up();
    checked(&content)
}

/// The milliseconds of each of [`KINDS`], and the rounds.
pub(crate) fn measure(
    suite: &Suite,
    runtime: &Runtime,
    budget: &Budget,
) -> Result<(Vec<f64>, usize)> {
    let _inside = runtime.enter();
    let key = KeyPair::try_from(RSA_KEY).map_err(failed)?;
    let certificate = CertificateParams::default().self_signed(&key).map_err(failed)?;
    let (http, https) = (any_port()?, any_port()?);
    let (pin, on_x25519) =
        (tls::Pin::with_defaults(certificate.der()), tls::Pin::new(certificate.der()));
    let web = [http.address(), https.address()];
    let acceptor = tls::acceptor(certificate.der(), RSA_KEY)
        .ok_or_else(|| failed("the RSA key was not taken"))?;
    for (server, tls) in [(http, None), (https, Some(acceptor))] {
        tokio::spawn(server.serve("web server", tls, |_, _| async { Ok(reply(CONTENT)) }));
    }
    let nobody: Observer = Arc::new(|_, _, _| ());
    let start = |manner: Manner| {
        let all = Loopback::start(suite, manner.mode(), 1, &web, &nobody)?;
        fs::write(all.served().join("file"), CONTENT).map_err(failed)?;
        let member = runtime.block_on(all.join(&all.dialer()))?;
        Ok::<_, Error>((User::new(member, manner, all.dialer(), all.dialer()), all))
    };
    let ((mut printed, _running), (mut protected, all)) =
        (start(Manner::AsPrinted)?, start(Manner::Clock)?);
    let dialer = all.dialer();
    budget.medians(|| {
        Ok([
            timed(|| runtime.block_on(fetch(dialer.http(&web[0]))))?.1,
            timed(|| runtime.block_on(fetch(dialer.https(&web[1], &pin))))?.1,
            timed(|| runtime.block_on(session(&mut printed)))?.1,
            timed(|| runtime.block_on(session(&mut protected)))?.1,
            timed(|| runtime.block_on(fetch(dialer.https(&web[1], &on_x25519))))?.1,
        ])
    })
}
