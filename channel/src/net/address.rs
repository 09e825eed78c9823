//! Servers, relays and files, as users name them.

use std::{
    fmt,
    net::{IpAddr, Ipv4Addr, SocketAddr},
    str::FromStr,
};

use hyper::http::uri::Authority;
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use serde::{Deserialize, Serialize};

use crate::wire::MOST_PATH_BYTES;

/// `host:port`. A name stays a name until the last relay looks it up.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Address {
    host: String,
    port: u16,
}

impl Address {
    /// Where a server with this public address listens unless told otherwise.
    pub fn on_loopback(&self) -> SocketAddr {
        let ip = self.host.trim_matches(['[', ']']).parse().ok().filter(IpAddr::is_loopback);
        SocketAddr::new(ip.unwrap_or(Ipv4Addr::LOCALHOST.into()), self.port)
    }

    pub(crate) fn of(authority: &Authority, usual_port: Option<u16>) -> Option<Self> {
        let has_port = authority.as_str().len() > authority.host().len();
        let port = if has_port { authority.port_u16() } else { usual_port }?;
        let is_plain =
            port != 0 && !authority.host().is_empty() && !authority.as_str().contains('@');
        is_plain.then(|| Self { host: authority.host().to_ascii_lowercase(), port })
    }

    fn read(text: &str, usual_port: Option<u16>) -> Option<Self> {
        Self::of(&text.parse().ok()?, usual_port)
    }
}

impl FromStr for Address {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::read(text, None).ok_or_else(|| "give HOST:PORT, such as 127.0.0.1:7404".into())
    }
}

impl TryFrom<String> for Address {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<Address> for String {
    fn from(address: Address) -> Self {
        address.to_string()
    }
}

impl From<SocketAddr> for Address {
    fn from(address: SocketAddr) -> Self {
        let ip = address.ip();
        let host = if ip.is_ipv6() { format!("[{ip}]") } else { ip.to_string() };
        Self { host, port: address.port() }
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.host, self.port)
    }
}

/// The way to a server.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Via {
    /// No relay, so the server sees the address.
    Direct,
    /// A relay that passes bytes on to one fixed server, as `simpleproxy` does.
    Tcp(Address),
    /// An HTTP proxy, such as ours.
    Http(Address),
    /// A SOCKS5 proxy, which looks names up itself.
    Socks(Address),
}

impl FromStr for Via {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (scheme, rest) = text.split_once("://").unwrap_or(("", ""));
        let address = || rest.trim_end_matches('/').parse();
        match scheme {
            _ if text == "direct" => Ok(Self::Direct),
            _ if rest.contains('@') => {
                Err("a name or a password would identify the user, so none is taken".into())
            }
            "tcp" => address().map(Self::Tcp),
            "http" => address().map(Self::Http),
            "socks5" | "socks5h" => address().map(Self::Socks),
            _ => {
                Err("give http://HOST:PORT, socks5h://HOST:PORT, tcp://HOST:PORT or direct".into())
            }
        }
    }
}

impl fmt::Display for Via {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Direct => f.write_str("direct"),
            Self::Tcp(relay) => write!(f, "tcp://{relay}"),
            Self::Http(relay) => write!(f, "http://{relay}"),
            Self::Socks(relay) => write!(f, "socks5h://{relay}"),
        }
    }
}

/// A file at an SP: `http://host:port/path`, or `/path` at the first one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Url {
    pub(crate) sp: Option<Address>,
    /// Percent-encoded.
    pub(crate) path: String,
}

impl fmt::Display for Url {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.sp.iter().try_for_each(|sp| write!(f, "http://{sp}"))?;
        f.write_str(&self.path)
    }
}

impl FromStr for Url {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        /// `%` is left alone, so that a path which is encoded already stays as it is.
        const UNSAFE: &AsciiSet = &CONTROLS
            .add(b' ')
            .add(b'"')
            .add(b'#')
            .add(b'<')
            .add(b'>')
            .add(b'?')
            .add(b'`')
            .add(b'{')
            .add(b'}')
            .add(b'\\')
            .add(b'^')
            .add(b'|');
        let wrong =
            || "give http://HOST:PORT/PATH, or /PATH for the channel's first SP".to_string();
        let (sp, path) = match text.strip_prefix("http://") {
            Some(rest) => {
                let (authority, path) = rest.split_at(rest.find('/').ok_or_else(wrong)?);
                (Some(Address::read(authority, Some(80)).ok_or_else(wrong)?), path)
            }
            None if text.starts_with('/') => (None, text),
            None => return Err(wrong()),
        };
        let path = utf8_percent_encode(path, UNSAFE).to_string();
        if path.len() > MOST_PATH_BYTES {
            return Err(format!("the path is longer than {MOST_PATH_BYTES} bytes"));
        }
        Ok(Self { sp, path })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_server_stays_on_loopback() {
        let listens = |address: &str| address.parse::<Address>().unwrap().on_loopback().to_string();
        assert_eq!(
            ["sp.example:81", "192.0.2.1:81", "127.0.0.9:81", "[::1]:81"].map(listens),
            ["127.0.0.1:81", "127.0.0.1:81", "127.0.0.9:81", "[::1]:81"]
        );
    }

    #[test]
    fn what_is_no_address() {
        for text in ["", "host", "host:", "host:0", "host:70000", "user@host:1", ":1", "a b:1"] {
            assert!(text.parse::<Address>().is_err(), "{text}");
        }
        assert_eq!(
            "http://SP/a b\r\n%20".parse(),
            Ok(Url { sp: Some("sp:80".parse().unwrap()), path: "/a%20b%0D%0A%20".into() })
        );
    }
}
