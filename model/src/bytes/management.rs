//! The adapters for opening and for revocation.

use super::{
    Instance, Op, Reply, Request,
    adapter::{coins, field, not_provided},
};
use crate::{Encoding, Opening, Result, Revocation};

pub(super) struct OpeningBytes<G>(pub(super) G);

impl<G: Opening> Instance for OpeningBytes<G> {
    fn call(&mut self, request: &Request) -> Result<Reply> {
        let gs = &self.0;
        if request.op() == Op::OpenSetup {
            let (gpk, ik, ok) = gs.setup_with_opener(coins(request)?)?;
            return Ok(vec![gpk.encode(), ik.encode(), ok.encode()]);
        }
        let gpk = field(request, "gpk")?;
        let mut members = match request.get("members") {
            [] => G::Members::default(),
            _ => field(request, "members")?,
        };
        match request.op() {
            Op::OpenJoin => {
                let sk =
                    gs.join_and_list(&gpk, &field(request, "ik")?, &mut members, coins(request)?)?;
                Ok(vec![sk.encode(), members.encode()])
            }
            Op::OpenOpen => {
                let (ok, signature) = (field(request, "ok")?, field(request, "signature")?);
                let member = gs.open(&gpk, &ok, &members, request.get("message"), &signature)?;
                Ok(vec![(member as u64).to_be_bytes().into()])
            }
            op => Err(not_provided(op)),
        }
    }
}

pub(super) struct RevocationBytes<G>(pub(super) G);

impl<G: Revocation> Instance for RevocationBytes<G> {
    fn call(&mut self, request: &Request) -> Result<Reply> {
        let (gs, gpk, sk) = (&self.0, field(request, "gpk")?, field(request, "sk")?);
        match request.op() {
            Op::RevokeRevoke => {
                let (next, ik, update) =
                    gs.revoke(&gpk, &field(request, "ik")?, &sk, coins(request)?)?;
                Ok(vec![next.encode(), ik.encode(), update.encode()])
            }
            Op::RevokeUpdate => {
                let (next, update) = (field(request, "next_gpk")?, field(request, "update")?);
                Ok(vec![gs.update(&gpk, &next, &update, &sk)?.encode()])
            }
            op => Err(not_provided(op)),
        }
    }
}
