//! The four roles that listen.

use std::{io::Write, path::Path, sync::Arc};

use veilcheck_channel::{
    Mode,
    gm::Gm,
    kgc::Kgc,
    net::{Address, Limits, Server, Via},
    proxy::Proxy,
    sp::Sp,
};
use veilcheck_reports::text::one_line;

use super::{
    arguments::{self, Serving},
    open,
};
use crate::{exit::Failure, output};

/// Binds, and says so on standard output, which is how a script knows that it is ready.
fn listen(role: &str, public: &Address, mode: Mode, flags: &Serving) -> Result<Server, Failure> {
    allow_many_descriptors();
    let mut server = Server::bind(flags.listen.unwrap_or(public.on_loopback()))?;
    server.limits = Limits {
        connections: flags.max_connections as usize,
        timeout: flags.timeout,
        lifetime: flags.max_time,
    };
    let with_address = flags.log_addresses;
    if flags.verbose || with_address {
        server.log = Arc::new(move |peer, what| {
            let from = if with_address { format!("{peer}: ") } else { String::new() };
            writeln!(std::io::stderr(), "{from}{}", one_line(what)).ok();
        });
    }
    let printed = if mode == Mode::AsPrinted { ", as printed" } else { "" };
    output::print(&format!("The {role} is listening on {}{printed}.\n", server.address()));
    Ok(server)
}

/// The usual soft limit of 1,024 is below what the default number of connections needs.
fn allow_many_descriptors() {
    #[cfg(unix)]
    {
        use rustix::process::{Resource::Nofile, Rlimit, getrlimit, setrlimit};
        let maximum = getrlimit(Nofile).maximum;
        setrlimit(Nofile, Rlimit { current: maximum.or(Some(10_240)), maximum }).ok();
    }
}

pub async fn gm(dir: &Path, via: &Via, flags: &Serving) -> Result<(), Failure> {
    let channel = open(dir)?;
    let gm = Gm::open(&channel)?.reaching_services(via.clone());
    match gm.serve(listen("GM", channel.gm(), Mode::Protected, flags)?).await {}
}

pub async fn kgc(dir: &Path, mode: Mode, flags: &Serving) -> Result<(), Failure> {
    let channel = open(dir)?;
    match Kgc::open(&channel, mode)?.serve(listen("KGC", channel.kgc(), mode, flags)?).await {}
}

pub async fn sp(
    dir: &Path,
    folder: &Path,
    key: Option<&Path>,
    mode: Mode,
    flags: &Serving,
) -> Result<(), Failure> {
    let sp = Sp::open(&open(dir)?, key, folder, mode)?;
    let server = listen("SP", sp.address(), mode, flags)?;
    match sp.serve(server).await {}
}

pub async fn proxy(dir: &Path, flags: &arguments::Proxy) -> Result<(), Failure> {
    if matches!(flags.next, Some(Via::Tcp(_))) {
        let why =
            "--next needs an HTTP or a SOCKS5 proxy, since a TCP relay reaches one server only";
        return Err(Failure::Usage(why.into()));
    }
    // With both flags it needs no file at all.
    let (address, allowed) = match (flags.serving.listen, &flags.allow[..]) {
        (Some(address), [_, ..]) => (address.into(), flags.allow.clone()),
        (_, given) => {
            let channel = open(dir)?;
            let allowed = if given.is_empty() { channel.servers() } else { given.into() };
            (channel.proxy().clone(), allowed)
        }
    };
    let next = flags.next.clone().unwrap_or(Via::Direct);
    let proxy = Proxy { allowed, next, shows_status: flags.status };
    match proxy.serve(listen("proxy", &address, Mode::Protected, &flags.serving)?).await {}
}
