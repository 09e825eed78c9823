use std::fmt;

use rand::{CryptoRng, RngCore, SeedableRng, rngs::OsRng};
use rand_chacha::ChaCha20Rng;
use zeroize::Zeroizing;

/// The randomness of one call to a probabilistic algorithm.
///
/// Take it as a 32-byte [`seed`](Self::seed), or as a stream through [`fill`](Self::fill) or the
/// `rand` 0.8 traits. It is passed by value, since every call needs fresh coins.
///
/// ```
/// # use veilcheck_model::Coins;
/// let nonce = |mut coins: Coins| {
///     let mut nonce = [0; 48];
///     coins.fill(&mut nonce);
///     nonce
/// };
/// assert_eq!(nonce(Coins::from_seed([1; 32])), nonce(Coins::from_seed([1; 32])));
/// assert_ne!(nonce(Coins::fresh()), nonce(Coins::fresh()));
/// ```
pub struct Coins {
    seed: Zeroizing<[u8; 32]>,
    stream: ChaCha20Rng,
}

impl Coins {
    /// Coins from the operating system, for real use.
    pub fn fresh() -> Self {
        Self::draw(&mut OsRng)
    }

    /// Coins drawn from another generator.
    pub fn draw(rng: &mut (impl RngCore + ?Sized)) -> Self {
        let mut seed = Zeroizing::new([0; 32]);
        rng.fill_bytes(&mut *seed);
        Self::from_seed(*seed)
    }

    /// The coins that `seed` determines.
    pub fn from_seed(seed: [u8; 32]) -> Self {
        Self { seed: Zeroizing::new(seed), stream: ChaCha20Rng::from_seed(seed) }
    }

    /// The seed, which also determines the stream.
    pub fn seed(&self) -> &[u8; 32] {
        &self.seed
    }

    /// Fills `bytes` with the next bytes of the stream.
    pub fn fill(&mut self, bytes: &mut [u8]) {
        self.stream.fill_bytes(bytes);
    }
}

impl RngCore for Coins {
    fn next_u32(&mut self) -> u32 {
        self.stream.next_u32()
    }

    fn next_u64(&mut self) -> u64 {
        self.stream.next_u64()
    }

    fn fill_bytes(&mut self, bytes: &mut [u8]) {
        self.fill(bytes);
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), rand::Error> {
        self.stream.try_fill_bytes(bytes)
    }
}

impl CryptoRng for Coins {}

impl fmt::Debug for Coins {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Coins").finish_non_exhaustive()
    }
}
