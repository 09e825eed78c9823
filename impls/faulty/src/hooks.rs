//! The places at which a fault can take hold.

use std::{collections::HashMap, net::SocketAddr};

use veilcheck_model::{Implementation, Instance, Op, Reply, Request, Result, Route, Scheme};
use veilcheck_reference::curves::Bn254;

use crate::families::Variety;

pub(crate) type Fr = <Bn254 as ark_ec::pairing::Pairing>::ScalarField;
pub(crate) type G1 = <Bn254 as ark_ec::pairing::Pairing>::G1Affine;

/// Runs in the place of an operation, and may call the honest one.
type Around = fn(&mut Layer, &Request) -> Result<Reply>;
type ToCurve<'a> = &'a dyn Fn(&[u8]) -> G1;
type Hash<'a> = &'a dyn Fn(&[u8], &[u8], usize) -> Vec<u8>;

/// How a scheme with a built-in fault is made.
pub(crate) trait Recipe: Sync {
    fn named(&self, name: String) -> Box<dyn Implementation>;
}

#[derive(Clone, Copy)]
pub(crate) enum Hook {
    None,
    /// Another construction altogether, with a flaw of its own.
    Family(Variety),
    /// A scheme that has its fault built in.
    Made(&'static dyn Recipe),
    /// Around every operation of the scheme that is made under a name.
    Upon(fn(&str) -> Scheme, Around),
    /// Around every operation, on the bytes that the harness sees.
    Wire(Around),
    /// Around every operation, on the suite's little-endian bytes whatever the dialect.
    Decoded(Around),
    /// On the honest γ.
    IssuerKey(fn(Fr) -> Fr),
    /// Gives the η of h = g1^η, from γ.
    Base(fn(Fr) -> Fr),
    SigningNonces(fn(&mut Nonces)),
    ProofNonces(fn(&mut Nonces)),
    /// On the simulator's (log T, s_x, s_δ, s_β).
    Simulation(fn(&mut [Fr; 4])),
    /// On the inputs (gpk, T, R, M) of the challenge hash. The flag is set in the signer.
    Hashed(fn(&mut [Vec<u8>; 4], bool)),
    /// Compares the recomputed challenge with the one sent.
    Comparison(fn(&[u8], &[u8]) -> bool),
    Unchecked(Validation),
    /// The verifier's product of pairings is 1 if W is paired with the identity.
    Collapse,
    /// On the honest s.
    MasterKey(fn(Fr) -> Fr),
    /// On the honest k.
    Exponent(fn(Fr, &mut Memory) -> Fr),
    /// Maps an identity to the curve, given the honest map.
    Identity(fn(&[u8], ToCurve) -> G1),
    Mask(fn(&Masking) -> Vec<u8>),
    /// The relay's handle for its nth session.
    Handle(fn(u64, &Route, &[u8], &mut Memory) -> Vec<u8>),
    /// What the relay adds to a request.
    Framing(fn(&Route, &[u8]) -> Vec<u8>),
    /// What the relay keeps of an ended session, given how many others are open.
    Trace(fn(SocketAddr, usize) -> Vec<u8>),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Validation {
    MemberKey,
    Identity,
    Subgroup,
}

/// What one process remembers between calls.
#[derive(Default)]
pub(crate) struct Memory {
    /// The calls of the hook so far, this one included.
    pub(crate) calls: u64,
    pub(crate) scalar: Fr,
    /// The challenge of the last signature.
    pub(crate) challenge: Fr,
    pub(crate) cache: HashMap<Vec<u8>, Reply>,
}

impl Memory {
    /// What the last call with this key stored, if any. The cache is emptied when it grows large.
    pub(crate) fn replace(&mut self, key: &[u8], value: Reply) -> Option<Reply> {
        if self.cache.len() > 20_000 {
            self.cache.clear();
        }
        self.cache.insert(key.to_vec(), value)
    }
}

/// The honest nonces, and what a careless signer might take them from.
pub(crate) struct Nonces<'a> {
    pub(crate) beta: Fr,
    pub(crate) r_x: Fr,
    pub(crate) r_delta: Fr,
    pub(crate) r_beta: Fr,
    pub(crate) x: Fr,
    pub(crate) message: &'a [u8],
    pub(crate) memory: &'a mut Memory,
}

/// The inputs of the mask.
pub(crate) struct Masking<'a> {
    pub(crate) u: &'a [u8],
    pub(crate) shared: &'a [u8],
    pub(crate) length: usize,
    /// The dialect's hash of two inputs, to any length.
    pub(crate) hash: Hash<'a>,
}

impl Masking<'_> {
    pub(crate) fn honest(&self, length: usize) -> Vec<u8> {
        (self.hash)(self.u, self.shared, length)
    }
}

/// An instance with a function around its operations.
pub(crate) struct Layer {
    inner: Box<dyn Instance>,
    around: Around,
    pub(crate) memory: Memory,
}

impl Layer {
    pub(crate) fn boxed(inner: Box<dyn Instance>, around: Around) -> Box<dyn Instance> {
        Box::new(Self { inner, around, memory: Memory::default() })
    }

    pub(crate) fn honest(&mut self, request: &Request) -> Result<Reply> {
        self.inner.call(request)
    }

    /// The honest reply, after `change` to the input `field` of any of `ops`.
    pub(crate) fn with_input(
        &mut self,
        request: &Request,
        ops: &[Op],
        field: &str,
        change: impl FnOnce(&mut Vec<u8>),
    ) -> Result<Reply> {
        if !ops.contains(&request.op()) {
            return self.honest(request);
        }
        let mut value = request.get(field).to_vec();
        change(&mut value);
        self.honest(&request.clone().with(field, &value))
    }

    /// The honest reply, with `change` to its first output if the operation is `op`.
    pub(crate) fn with_output(
        &mut self,
        request: &Request,
        op: Op,
        change: impl FnOnce(&mut Vec<u8>),
    ) -> Result<Reply> {
        let mut reply = self.honest(request)?;
        if request.op() == op {
            change(&mut reply[0]);
        }
        Ok(reply)
    }

    /// Adds `size` bytes to the first output of `op`, and ignores them where that is the input `field`.
    pub(crate) fn with_trailer(
        &mut self,
        request: &Request,
        op: Op,
        (field, size): (&str, usize),
        trailer: impl FnOnce(&[u8], &mut Memory) -> Vec<u8>,
    ) -> Result<Reply> {
        let value = request.get(field);
        let mut reply = if request.op().part() == op.part() {
            self.honest(&request.clone().with(field, &value[..value.len().saturating_sub(size)]))
        } else {
            self.honest(request)
        }?;
        if request.op() == op {
            let trailer = trailer(&reply[0], &mut self.memory);
            reply[0].extend(&trailer[..size]);
        }
        Ok(reply)
    }

    /// A verdict of `op` that is yes for any `field` with which it has ever been yes.
    pub(crate) fn with_a_cache(&mut self, request: &Request, op: Op, field: &str) -> Result<Reply> {
        self.with_verdict(request, op, |valid, memory| {
            if valid == Ok(true) {
                memory.replace(request.get(field), Vec::new());
            }
            memory.cache.contains_key(request.get(field))
        })
    }

    /// A verdict of `op` that `decide` makes from the honest one.
    pub(crate) fn with_verdict(
        &mut self,
        request: &Request,
        op: Op,
        decide: impl FnOnce(Result<bool>, &mut Memory) -> bool,
    ) -> Result<Reply> {
        let reply = self.honest(request);
        if request.op() != op {
            return reply;
        }
        Ok(vec![vec![decide(reply.map(|reply| reply == [[1]]), &mut self.memory).into()]])
    }
}

impl Instance for Layer {
    fn call(&mut self, request: &Request) -> Result<Reply> {
        self.memory.calls += 1;
        (self.around)(self, request)
    }
}
