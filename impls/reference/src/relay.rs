//! The honest proxy.

use std::net::{IpAddr, Ipv6Addr, SocketAddr};

use veilcheck_model::{Delivery, Encoding, Error, Forwarded, Relay, Result, Route};

/// A relay that numbers its sessions and forwards nothing but the token and the TempID.
#[derive(Clone, Copy, Debug, Default)]
pub struct TableRelay;

/// The next session number, and the source of each open session.
#[derive(Default)]
pub struct Table {
    next: u64,
    /// Records of fixed size, so that a large table needs no parsing.
    open: Vec<[u8; RECORD]>,
}

/// Session number (8), whether the source is IPv4 (1), its address as IPv6 (16), its port (2).
const RECORD: usize = 27;

fn record(session: u64, source: SocketAddr) -> Result<[u8; RECORD]> {
    let ip = match source.ip() {
        IpAddr::V4(ip) => ip.to_ipv6_mapped(),
        IpAddr::V6(ip) => ip,
    };
    Encoding::decode(
        &[
            &session.to_be_bytes()[..],
            &[source.is_ipv4().into()],
            &ip.octets(),
            &source.port().to_be_bytes(),
        ]
        .concat(),
    )
}

fn source(record: &[u8; RECORD]) -> Result<SocketAddr> {
    let ip = Ipv6Addr::from_octets(Encoding::decode(&record[9..25])?);
    let ip = if record[8] == 1 { ip.to_canonical() } else { ip.into() };
    Ok(SocketAddr::new(ip, u16::from_be_bytes([record[25], record[26]])))
}

impl Relay for TableRelay {
    type Table = Table;

    fn request(
        &self,
        table: &mut Table,
        route: &Route,
        token: &[u8],
        temp_id: &[u8],
    ) -> Result<Forwarded> {
        let session = table.next;
        table.next =
            session.checked_add(1).ok_or_else(|| Error::refused("no session numbers are left"))?;
        table.open.push(record(session, route.source)?);
        let token_length = (token.len() as u64).to_be_bytes();
        Ok(Forwarded {
            session: session.to_be_bytes().to_vec(),
            bytes: [&token_length, token, temp_id].concat(),
        })
    }

    fn content(&self, table: &mut Table, session: &[u8], ciphertext: &[u8]) -> Result<Delivery> {
        let index = table.open.iter().position(|record| record[..8] == *session);
        let record =
            table.open.remove(index.ok_or_else(|| Error::refused("no such session is open"))?);
        Ok(Delivery { to: source(&record)?, bytes: ciphertext.to_vec() })
    }
}

impl Encoding for Table {
    fn encode(&self) -> Vec<u8> {
        [&self.next.to_be_bytes(), self.open.as_flattened()].concat()
    }

    fn decode(bytes: &[u8]) -> Result<Self> {
        match bytes.split_first_chunk().map(|(next, rest)| (next, rest.as_chunks())) {
            Some((next, (open, []))) => {
                Ok(Self { next: u64::from_be_bytes(*next), open: open.to_vec() })
            }
            _ => Err(Error::refused("not a whole number of records")),
        }
    }
}
