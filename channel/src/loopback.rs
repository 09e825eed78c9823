//! All roles in one process, on loopback, in a folder that is removed afterwards.

use std::{
    convert::Infallible,
    fs,
    net::{Ipv4Addr, SocketAddr},
    path::PathBuf,
    sync::Arc,
    time::Duration,
};

use tempfile::TempDir;
use tokio::task::JoinSet;

use crate::{
    Channel, Layout, Mode, Result, Suite,
    error::Context,
    gm::Gm,
    init,
    kgc::Kgc,
    net::{Address, Dialer, Server, Via},
    proxy::Proxy,
    sp::Sp,
    user::Member,
};

/// Told (role, the address that it was reached from, what it saw).
pub type Observer = Arc<dyn Fn(&str, SocketAddr, &str) + Send + Sync>;

/// A running channel. Dropping it stops the servers.
pub struct Loopback {
    _servers: JoinSet<Infallible>,
    folder: TempDir,
    /// Its public file.
    pub channel: Channel,
    /// A one-time enrolment code for the GM.
    pub token: String,
}

/// A server on any free port of 127.0.0.1.
pub fn any_port() -> Result<Server> {
    Server::bind((Ipv4Addr::LOCALHOST, 0).into())
}

impl Loopback {
    /// Starts the GM, the KGC, the SP and a chain of `proxies`, which may also reach `guests`.
    pub fn start(
        suite: &Suite,
        mode: Mode,
        proxies: usize,
        guests: &[Address],
        observer: &Observer,
    ) -> Result<Self> {
        let bind = |role: String| {
            let (mut server, observer) = (any_port()?, observer.clone());
            server.log = Arc::new(move |peer, what| observer(&role, peer, what));
            Ok::<_, crate::Error>(server)
        };
        let (gm, kgc, sp) = (bind("GM".into())?, bind("KGC".into())?, bind("SP".into())?);
        let name = |number| if proxies > 1 { format!("proxy {number}") } else { "proxy".into() };
        let mut chain = (1..=proxies.max(1)).map(name).map(bind).collect::<Result<Vec<_>>>()?;

        let folder = tempfile::Builder::new()
            .prefix("veilcheck-")
            .tempdir()
            .context("making a temporary folder")?;
        let (keys, served) = (folder.path().join("keys"), folder.path().join("served"));
        fs::create_dir(&served).context(served.display())?;
        let layout = Layout {
            gm: gm.address(),
            kgc: kgc.address(),
            proxy: chain[0].address(),
            sps: vec![sp.address()],
        };
        init(&keys, suite, layout)?;
        let channel = Channel::open(&keys, std::slice::from_ref(suite))?;

        let (mut servers, manager) = (JoinSet::new(), Gm::open(&channel)?);
        let token = manager.issue_token(channel.can_revoke().then_some("a member"))?;
        servers.spawn(manager.serve(gm));
        servers.spawn(Kgc::open(&channel, mode)?.serve(kgc));
        servers.spawn(Sp::open(&channel, None, &served, mode)?.serve(sp));
        let mut next = Via::Direct;
        while let Some(server) = chain.pop() {
            let next = std::mem::replace(&mut next, Via::Http(server.address()));
            let allowed = [&channel.servers(), guests].concat();
            servers.spawn(Proxy { allowed, next, shows_status: false }.serve(server));
        }
        Ok(Self { _servers: servers, folder, channel, token })
    }

    /// The folder that the SP serves, which starts empty.
    pub fn served(&self) -> PathBuf {
        self.folder.path().join("served")
    }

    /// The way in: through the first proxy.
    pub fn dialer(&self) -> Dialer {
        Dialer::new(Via::Http(self.channel.proxy().clone()), Duration::from_secs(30))
    }

    /// Spends that code, coming by way of `dialer`.
    pub async fn join(&self, dialer: &Dialer) -> Result<Member> {
        Member::join(&self.channel, dialer, &self.token, &Member::usual_file(&self.channel)).await
    }
}
