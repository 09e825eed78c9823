//! The one adapter from the typed traits to the byte form.

use std::{num::NonZeroUsize, rc::Rc};

use lru::LruCache;

use super::{Instance, Op, Reply, Request};
use crate::{Coins, Encoding, Error, GroupSignature, Ibe, Relay, Result, Route, SigmaProof};

/// A parsed key may carry megabytes of tables, so only the latest few of each kind are kept.
const CACHED_KEYS: NonZeroUsize = NonZeroUsize::new(8).unwrap();

struct Cache<T>(LruCache<Vec<u8>, Rc<T>>);

impl<T: Encoding> Cache<T> {
    fn new() -> Self {
        Self(LruCache::new(CACHED_KEYS))
    }

    fn load(&mut self, request: &Request, name: &str) -> Result<Rc<T>> {
        self.0
            .try_get_or_insert_ref(request.get(name), || field(request, name).map(Rc::new))
            .cloned()
    }
}

pub(super) fn field<T: Encoding>(request: &Request, name: &str) -> Result<T> {
    T::decode(request.get(name)).map_err(|error| error.within(name))
}

pub(super) fn coins(request: &Request) -> Result<Coins> {
    field(request, "seed").map(Coins::from_seed)
}

fn pair((a, b): (impl Encoding, impl Encoding)) -> Reply {
    vec![a.encode(), b.encode()]
}

pub(super) fn not_provided(op: Op) -> Error {
    Error::refused(format!("{} is not provided", op.name()))
}

pub(super) struct GsBytes<G: GroupSignature> {
    gs: G,
    groups: Cache<G::PublicKey>,
    members: Cache<G::MemberKey>,
}

impl<G: GroupSignature> GsBytes<G> {
    pub(super) fn new(gs: G) -> Self {
        Self { gs, groups: Cache::new(), members: Cache::new() }
    }
}

impl<G: GroupSignature> Instance for GsBytes<G> {
    fn call(&mut self, request: &Request) -> Result<Reply> {
        let gs = &self.gs;
        if request.op() == Op::GsSetup {
            return gs.setup(coins(request)?).map(pair);
        }
        let gpk = &*self.groups.load(request, "gpk")?;
        let message = request.get("message");
        Ok(vec![match request.op() {
            Op::GsJoin => gs.join(gpk, &field(request, "ik")?, coins(request)?)?.encode(),
            Op::GsSign => {
                let sk = self.members.load(request, "sk")?;
                gs.sign(gpk, &sk, message, coins(request)?)?.encode()
            }
            Op::GsVerify => vec![gs.verify(gpk, message, &field(request, "signature")?)?.into()],
            op => return Err(not_provided(op)),
        }])
    }
}

pub(super) struct SigmaBytes<G: SigmaProof>(pub(super) GsBytes<G>);

impl<G: SigmaProof> Instance for SigmaBytes<G> {
    fn call(&mut self, request: &Request) -> Result<Reply> {
        if request.op().part() != super::Part::Sigma {
            return self.0.call(request);
        }
        let GsBytes { gs, groups, members } = &mut self.0;
        let gpk = &*groups.load(request, "gpk")?;
        let challenge = |name| field::<G::Challenge>(request, name);
        let response = |name| field::<G::Response>(request, name);
        Ok(match request.op() {
            Op::SigmaCommit => {
                pair(gs.commit(gpk, &*members.load(request, "sk")?, coins(request)?)?)
            }
            Op::SigmaChallenge => vec![gs.challenge(gpk, coins(request)?)?.encode()],
            Op::SigmaRespond => {
                vec![gs.respond(gpk, field(request, "state")?, &challenge("challenge")?)?.encode()]
            }
            Op::SigmaCheck => {
                let commitment = field(request, "commitment")?;
                let valid =
                    gs.check(gpk, &commitment, &challenge("challenge")?, &response("response")?)?;
                vec![vec![valid.into()]]
            }
            Op::SigmaSimulate => {
                pair(gs.simulate(gpk, &challenge("challenge")?, coins(request)?)?)
            }
            Op::SigmaExtract => {
                let answers = [
                    (&challenge("challenge0")?, &response("response0")?),
                    (&challenge("challenge1")?, &response("response1")?),
                ];
                vec![gs.extract(gpk, &field(request, "commitment")?, answers)?.encode()]
            }
            op => return Err(not_provided(op)),
        })
    }
}

pub(super) struct IbeBytes<I: Ibe> {
    ibe: I,
    params: Cache<I::Params>,
}

impl<I: Ibe> IbeBytes<I> {
    pub(super) fn new(ibe: I) -> Self {
        Self { ibe, params: Cache::new() }
    }
}

impl<I: Ibe> Instance for IbeBytes<I> {
    fn call(&mut self, request: &Request) -> Result<Reply> {
        let ibe = &self.ibe;
        if request.op() == Op::IbeSetup {
            return ibe.setup(coins(request)?).map(pair);
        }
        let params = &*self.params.load(request, "params")?;
        let identity = request.get("identity");
        Ok(vec![match request.op() {
            Op::IbeExtract => {
                ibe.extract(params, &field(request, "msk")?, identity, coins(request)?)?.encode()
            }
            Op::IbeEncrypt => {
                ibe.encrypt(params, identity, request.get("message"), coins(request)?)?.encode()
            }
            Op::IbeDecrypt => ibe.decrypt(
                params,
                identity,
                &field(request, "dk")?,
                &field(request, "ciphertext")?,
            )?,
            op => return Err(not_provided(op)),
        }])
    }
}

pub(super) struct RelayBytes<R>(pub(super) R);

impl<R: Relay> Instance for RelayBytes<R> {
    fn call(&mut self, request: &Request) -> Result<Reply> {
        let mut table = match request.get("table") {
            [] => R::Table::default(),
            _ => field(request, "table")?,
        };
        match request.op() {
            Op::RelayRequest => {
                let route = Route {
                    source: request.address("source")?,
                    destination: request.address("destination")?,
                    proxy: request.address("proxy")?,
                };
                let sent = self.0.request(
                    &mut table,
                    &route,
                    request.get("token"),
                    request.get("temp_id"),
                )?;
                Ok(vec![table.encode(), sent.session, sent.bytes])
            }
            Op::RelayContent => {
                let sent = self.0.content(
                    &mut table,
                    request.get("session"),
                    request.get("ciphertext"),
                )?;
                Ok(vec![table.encode(), sent.to.to_string().into(), sent.bytes])
            }
            op => Err(not_provided(op)),
        }
    }
}
