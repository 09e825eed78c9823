//! What goes over the pipe for one request. A KEM gets its own operations for encrypting and decrypting.

use veilcheck_model::{
    Error, Result,
    bytes::{Field, Op, Reply, Request, hybrid},
};

use crate::{mistakes, wire};

pub(crate) struct Exchange<'a> {
    pub(crate) request: &'a Request,
    pub(crate) is_kem: bool,
}

impl Exchange<'_> {
    fn kem_op(&self) -> Option<Op> {
        Some(self.request.op())
            .filter(|op| self.is_kem && matches!(op, Op::IbeEncrypt | Op::IbeDecrypt))
    }

    /// The line to send.
    pub(crate) fn line(&self) -> String {
        let request = self.request;
        let all_but = |name| request.fields().filter(move |(field, _)| field.0 != name);
        match self.kem_op() {
            None => wire::write_request(request),
            Some(Op::IbeEncrypt) => wire::write_call("kem.encapsulate", all_but("message")),
            Some(_) => {
                let ciphertext =
                    (Field("ciphertext"), hybrid::encapsulation(request.get("ciphertext")));
                wire::write_call("kem.decapsulate", all_but("ciphertext").chain([ciphertext]))
            }
        }
    }

    /// The request's outputs, from the line that came back.
    pub(crate) fn reply(&self, line: &[u8]) -> Result<Reply> {
        let read = |outputs| {
            wire::read_reply(outputs, line).map_err(mistakes::breach)?.map_err(Error::Refused)
        };
        match self.kem_op() {
            None => read(self.request.op().outputs()),
            Some(Op::IbeEncrypt) => {
                let reply = read(&[Field("ciphertext"), Field("key")])?;
                Ok(vec![hybrid::seal(&reply[0], &reply[1], self.request.get("message"))])
            }
            Some(_) => {
                Ok(vec![hybrid::open(self.request.get("ciphertext"), &read(&[Field("key")])?[0])?])
            }
        }
    }
}
