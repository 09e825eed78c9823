//! Reports from before `reason_kind` and `impact` have only words. This is the one place that
//! reads meaning from words, and they are those of the releases that wrote such reports.

use crate::{Reason, ReasonKind};

/// The reason that such a report gave in these words.
pub(crate) fn reason(words: &str) -> Reason {
    if let Some(parts) = words.strip_prefix("it provides no ") {
        Reason::not_provided(parts.split(" or ").map(String::from).collect())
    } else if words.starts_with("the time limit came") {
        Reason::new(ReasonKind::OutOfTime, words)
    } else if words.ends_with("before it had played enough to find anything") {
        Reason::new(ReasonKind::Stopped, words)
    } else {
        Reason::other(words)
    }
}

/// Whether a forgery's story is that of a second signature on a signed message.
pub(crate) fn tells_of_malleability(story: &str) -> bool {
    story.contains("a new signature on a message that a member had signed")
}
