//! What every part's checks are made of, apart from games: cases that hold or are a
//! counterexample, bad inputs, known answers, and the first round trip.

mod bad_inputs;
mod bad_lists;
pub mod cases;
mod controls;
mod declaration;
mod first_round_trip;
mod honest_requests;
pub mod known_answers;
pub mod malformed_fields;
mod outcome;
mod part_tests;
mod retrial;
pub mod robustness;

pub use declaration::PropertyCheck;
pub use first_round_trip::RoundTrip;
pub use honest_requests::{HonestRequests, Recorder};
pub use part_tests::{PartTests, Standard, TimedCall, VectorFile};
pub use retrial::Retrial;
