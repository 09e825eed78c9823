//! Addresses for the relay. They are only ever text: nothing is sent to them.

use std::net::{IpAddr, SocketAddr};

use rand::Rng;
use veilcheck_model::Route;

use crate::Party;

/// A user's address: IPv4 or IPv6, public or private.
fn source(party: &Party) -> SocketAddr {
    let mut rng = party.rng();
    let (mut v4, mut v6): ([u8; 4], [u8; 16]) = rng.r#gen();
    let private = rng.gen_bool(0.25);
    v4[0] = if private { 10 } else { rng.gen_range(11..=126) };
    v6[0] = if private { 0xfd } else { rng.gen_range(0x20..=0x3f) };
    let ip = if rng.r#gen() { IpAddr::from(v4) } else { IpAddr::from(v6) };
    SocketAddr::new(ip, rng.gen_range(1024..=u16::MAX))
}

/// A new user's way to the service. Proxy and service are in the ranges kept for documentation.
pub fn route(party: &Party) -> Route {
    Route {
        source: source(party),
        destination: ([198, 51, 100, 7], 443).into(),
        proxy: ([192, 0, 2, 1], 8080).into(),
    }
}

/// Two users, who differ in both address and port.
pub(crate) fn two_routes(party: &Party) -> [Route; 2] {
    loop {
        let [a, b] = [route(party), route(party)];
        if a.source.ip() != b.source.ip() && a.source.port() != b.source.port() {
            return [a, b];
        }
    }
}
