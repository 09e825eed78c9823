//! What the parts' adapters share, on the way from a request to a typed trait and back.

use std::{num::NonZeroUsize, rc::Rc};

use lru::LruCache;

use crate::{Coins, Encoding, Error, Op, Reply, Request, Result};

/// A parsed key may carry megabytes of tables, so only the latest few of each kind are kept.
const CACHED_KEYS: NonZeroUsize = NonZeroUsize::new(8).unwrap();

pub(crate) struct Cache<T>(LruCache<Vec<u8>, Rc<T>>);

impl<T: Encoding> Cache<T> {
    pub(crate) fn new() -> Self {
        Self(LruCache::new(CACHED_KEYS))
    }

    pub(crate) fn load(&mut self, request: &Request, name: &str) -> Result<Rc<T>> {
        self.0
            .try_get_or_insert_ref(request.get(name), || field(request, name).map(Rc::new))
            .cloned()
    }
}

pub(crate) fn field<T: Encoding>(request: &Request, name: &str) -> Result<T> {
    T::decode(request.get(name)).map_err(|error| error.within(name))
}

/// A table or a list that the caller keeps, and that starts as no bytes at all.
pub(crate) fn state<T: Encoding + Default>(request: &Request, name: &str) -> Result<T> {
    if request.get(name).is_empty() { Ok(T::default()) } else { field(request, name) }
}

pub(crate) fn coins(request: &Request) -> Result<Coins> {
    field(request, "seed").map(Coins::from_seed)
}

pub(crate) fn pair((a, b): (impl Encoding, impl Encoding)) -> Reply {
    vec![a.encode(), b.encode()]
}

pub(crate) fn not_provided(op: Op) -> Error {
    Error::refused(format!("{} is not provided", op.name()))
}
