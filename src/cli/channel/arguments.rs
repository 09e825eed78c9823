//! The roles and their flags.

use std::{
    net::{IpAddr, SocketAddr},
    path::PathBuf,
    time::Duration,
};

use clap::{Args, Subcommand, value_parser};
use veilcheck_channel::net::{Address, Url, Via};

use super::{
    revoke::Revoke,
    suites::{EXAMPLES, NAME_HELP, Scheme},
};
use crate::arguments::{Effort, Gate, Reporting, duration};

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Channel {
    /// The folder with channel.json, and with this role's key
    #[arg(long, global = true, value_name = "DIR", default_value = ".")]
    pub dir: PathBuf,
    #[command(subcommand)]
    pub role: Role,
}

#[derive(Subcommand)]
pub enum Role {
    /// Make all keys and certificates, and the public file for users
    Init(Init),
    /// Print new one-time enrolment codes; run it where the GM's key is
    Token {
        /// How many, up to 100,000
        #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u32).range(1..=100_000))]
        count: u32,
        #[arg(long, help = NAME_HELP)]
        name: Option<String>,
    },
    /// List members, or revoke them; run it where the GM's key is
    Revoke(Revoke),
    /// Run the group manager, which enrols users
    Gm {
        /// The way to the SPs and the KGC, on which it finishes a revocation: as for `revoke`
        #[arg(long, value_name = "URL", default_value = "direct")]
        via: Via,
        #[command(flatten)]
        serving: Serving,
    },
    /// Run the key generation centre
    Kgc {
        #[command(flatten)]
        printed: Printed,
        #[command(flatten)]
        serving: Serving,
    },
    /// Run the proxy
    Proxy(Proxy),
    /// Run a service provider, which serves a folder to members
    Sp {
        /// The folder to serve
        folder: PathBuf,
        /// Its key [default: sp.key in --dir]
        #[arg(long, value_name = "FILE")]
        key: Option<PathBuf>,
        #[command(flatten)]
        printed: Printed,
        #[command(flatten)]
        serving: Serving,
    },
    /// Enrol with a one-time code, and keep the member key
    Join {
        /// The code; `-` reads it from standard input
        code: String,
        /// The way to the GM: direct, http://HOST:PORT, socks5h://HOST:PORT or tcp://HOST:PORT
        #[arg(long, value_name = "URL", default_value = "direct")]
        via: Via,
        #[command(flatten)]
        client: Client,
    },
    /// Fetch files as an anonymous member
    Get(Get),
    /// Sign requests ahead of time, for `get --as-printed --offline`
    Sign {
        /// The folder that keeps them
        pool: PathBuf,
        /// How many, up to 100,000
        #[arg(long, value_name = "N", default_value_t = 10, value_parser = value_parser!(u32).range(1..=100_000))]
        count: u32,
        /// The member key [default: member.key in --dir]
        #[arg(long, value_name = "FILE")]
        key: Option<PathBuf>,
    },
    /// Start all roles on loopback, fetch a file, and show what each role saw
    Demo {
        /// The proxies in the chain, up to 16
        #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u8).range(1..=16))]
        proxies: u8,
        #[command(flatten)]
        scheme: Scheme,
        #[command(flatten)]
        printed: Printed,
    },
    /// Play the anonymity game through a live relay
    Audit(Box<Audit>),
}

#[derive(Args)]
pub struct Printed {
    /// Run Construction 3.1 exactly, open to replay, key theft and content replacement
    #[arg(long)]
    pub as_printed: bool,
}

#[derive(Args)]
pub struct Init {
    #[command(flatten)]
    pub scheme: Scheme,
    /// Where users will reach the GM
    #[arg(long, value_name = "HOST:PORT", default_value = "127.0.0.1:7401")]
    pub gm: Address,
    /// Where the proxy will reach the KGC
    #[arg(long, value_name = "HOST:PORT", default_value = "127.0.0.1:7402")]
    pub kgc: Address,
    /// Where users will reach the proxy
    #[arg(long, value_name = "HOST:PORT", default_value = "127.0.0.1:7403")]
    pub proxy: Address,
    /// Where the proxy will reach an SP, which is also its name; may be repeated
    #[arg(long, value_name = "HOST:PORT", default_value = "127.0.0.1:7404")]
    pub sp: Vec<Address>,
}

#[derive(Args)]
#[command(next_help_heading = "Serving")]
pub struct Serving {
    /// Where to listen [default: on loopback, at its port in channel.json]
    #[arg(long, value_name = "IP:PORT")]
    pub listen: Option<SocketAddr>,
    /// Connections at one time
    #[arg(long, value_name = "N", default_value_t = 1024, value_parser = value_parser!(u32).range(1..=1_000_000))]
    pub max_connections: u32,
    /// How long a peer may stay silent. A request's head and its body each get a third of it
    #[arg(long, value_name = "TIME", default_value = "30s", value_parser = duration)]
    pub timeout: Duration,
    /// How long one connection may last
    #[arg(long, value_name = "TIME", default_value = "1h", value_parser = duration)]
    pub max_time: Duration,
    /// Log each request on standard error, without its address
    #[arg(long, short)]
    pub verbose: bool,
    /// Log each request with the address that it came from
    #[arg(long)]
    pub log_addresses: bool,
}

#[derive(Args)]
pub struct Proxy {
    /// A server to relay to; may be repeated [default: those in channel.json]
    #[arg(long, value_name = "HOST:PORT")]
    pub allow: Vec<Address>,
    /// The next proxy of a chain: http://HOST:PORT or socks5h://HOST:PORT
    #[arg(long, value_name = "URL")]
    pub next: Option<Via>,
    /// Answer GET /status, to anyone, with the number of open sessions
    #[arg(long)]
    pub status: bool,
    #[command(flatten)]
    pub serving: Serving,
}

#[derive(Args)]
pub struct Client {
    /// The member key [default: member.key in --dir]
    #[arg(long, value_name = "FILE")]
    pub key: Option<PathBuf>,
    /// How long a server may stay silent
    #[arg(long, value_name = "TIME", default_value = "30s", value_parser = duration)]
    pub timeout: Duration,
}

#[derive(Args)]
pub struct Get {
    /// http://HOST:PORT/PATH, or /PATH at the first SP. Several share one connection, which links them
    #[arg(required = true, value_name = "URL")]
    pub urls: Vec<Url>,
    /// Write to this file, whole or not at all; one for each URL [default: standard output]
    #[arg(long, short, value_name = "FILE")]
    pub output: Vec<PathBuf>,
    /// The relay: http://HOST:PORT, socks5h://HOST:PORT or tcp://HOST:PORT [default: the proxy in channel.json]
    #[arg(long, value_name = "URL")]
    pub via: Option<Via>,
    /// The relay to the KGC [default: that of --via, unless it is tcp://]
    #[arg(long, value_name = "URL")]
    pub kgc_via: Option<Via>,
    /// The relay to the GM, for the updates after a revocation [default: that to the KGC, unless it is tcp://]
    #[arg(long, value_name = "URL")]
    pub gm_via: Option<Via>,
    /// Sign a nonce of the SP's in place of the minute, if this machine's clock may be wrong
    #[arg(long, conflicts_with = "as_printed")]
    pub challenge: bool,
    #[command(flatten)]
    pub printed: Printed,
    /// Use up requests that `channel sign` has put in this folder
    #[arg(long, value_name = "DIR", requires = "as_printed")]
    pub offline: Option<PathBuf>,
    #[command(flatten)]
    pub client: Client,
}

#[derive(Args)]
// An audit has one worker. The flag is still taken, for the programs that pass it.
#[command(mut_arg("jobs", |jobs| jobs.hide(true)))]
pub struct Audit {
    /// A relay that you run: http://HOST:PORT, socks5h://HOST:PORT or tcp://HOST:PORT [default: our own proxy]
    #[arg(long, value_name = "URL")]
    pub via: Option<Via>,
    /// Where the recording SP listens. A relay with a fixed destination must point here [default: any loopback port]
    #[arg(long, value_name = "IP:PORT")]
    pub listen: Option<SocketAddr>,
    /// The two users' local addresses
    #[arg(
        long,
        value_name = "IP,IP",
        value_delimiter = ',',
        default_value = "127.0.0.2,127.0.0.3"
    )]
    pub users: Vec<IpAddr>,
    /// How long the relay may stay silent
    #[arg(long, value_name = "TIME", default_value = "10s", value_parser = duration)]
    pub timeout: Duration,
    #[command(flatten)]
    pub effort: Effort,
    #[command(flatten)]
    pub reporting: Reporting,
    #[command(flatten)]
    pub gate: Gate,
}
