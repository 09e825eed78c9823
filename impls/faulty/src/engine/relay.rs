use veilcheck_model::{Delivery, Error, Forwarded, Relay, Result, Route};

use super::Context;
use crate::hooks::Hook;

/// A relay whose table is text: the number of sessions so far, then a line for each that is open.
pub(super) struct Proxy(pub(super) Context);

fn lines(table: &[u8]) -> Result<(u64, Vec<&str>)> {
    let mut lines = str::from_utf8(table).map_err(Error::refused)?.lines();
    Ok((lines.next().unwrap_or("0").parse().map_err(Error::refused)?, lines.collect()))
}

fn joined(sessions: u64, lines: &[&str]) -> Vec<u8> {
    format!("{sessions}\n{}", lines.join("\n")).into()
}

impl Relay for Proxy {
    type Table = Vec<u8>;

    fn request(
        &self,
        table: &mut Vec<u8>,
        route: &Route,
        token: &[u8],
        temp_id: &[u8],
    ) -> Result<Forwarded> {
        let (sessions, mut lines) = lines(table)?;
        let session = if let Hook::Handle(make) = self.0.hook {
            make(sessions, route, temp_id, &mut self.0.remember())
        } else {
            sessions.to_be_bytes().to_vec()
        };
        let framing =
            if let Hook::Framing(make) = self.0.hook { make(route, token) } else { Vec::new() };
        let handle = format!("{} ", const_hex::encode(&session));
        let line = format!("{handle}{}", route.source);
        lines.retain(|line| !line.starts_with(&handle));
        lines.push(&line);
        *table = joined(sessions.wrapping_add(1), &lines);
        Ok(Forwarded { session, bytes: [&framing, token, temp_id].concat() })
    }

    fn content(&self, table: &mut Vec<u8>, session: &[u8], ciphertext: &[u8]) -> Result<Delivery> {
        let (sessions, mut lines) = lines(table)?;
        let handle = format!("{} ", const_hex::encode(session));
        let at = lines.iter().position(|line| line.starts_with(&handle));
        let at = at.ok_or_else(|| Error::refused("no such session"))?;
        let to = lines.remove(at)[handle.len()..].parse().map_err(Error::refused)?;
        let trace = match self.0.hook {
            Hook::Trace(make) => {
                lines.retain(|line| !line.starts_with('#') || sessions < 64);
                let others = lines.iter().filter(|line| !line.starts_with('#')).count();
                format!("#{}", const_hex::encode(make(to, others)))
            }
            _ => String::new(),
        };
        lines.extend(Some(trace.as_str()).filter(|trace| trace.len() > 1));
        *table = joined(sessions, &lines);
        Ok(Delivery { to, bytes: ciphertext.to_vec() })
    }
}
