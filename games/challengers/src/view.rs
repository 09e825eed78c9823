//! What a watcher is told, what it sees, and what it answers.

use std::ops::Range;

use veilcheck_reports::{Finding, Origin};

use crate::Diagnosis;

/// What a watcher is told before it sees the challenges on one set of keys. The game has given
/// all of it to the adversary, or the adversary has chosen it.
#[derive(Clone, Default)]
pub struct Context {
    /// The two answers in words, such as "member 0".
    pub answers: [&'static str; 2],
    /// What `known` is, such as "key".
    pub known_as: &'static str,
    /// The field of the protocol of which `known` holds values, if there is one.
    pub known_kind: Option<&'static str>,
    /// The secret that belongs to each answer: a member's key, a message, addresses.
    pub known: [Vec<u8>; 2],
    /// If a view starts with a proof made with the key in `known`: its group.
    pub gpk: Vec<u8>,
    /// Whether that proof is a transcript and not a signature.
    pub interactive: bool,
    /// How many challenges are due on these keys.
    pub challenges: u64,
    /// What is at fault if the telling bytes lie past a view's first part, where that differs.
    pub past_the_first_part: Option<Diagnosis>,
}

/// What the adversary sees of one challenge: a few named byte strings.
pub struct View {
    /// All parts, one after the other.
    pub bytes: Vec<u8>,
    /// Each part's name, and where it lies.
    pub parts: Vec<(&'static str, Range<usize>)>,
}

impl View {
    /// A view of up to three parts.
    pub fn new(parts: &[(&'static str, &[u8])]) -> Self {
        let mut view = Self { bytes: Vec::new(), parts: Vec::new() };
        for (name, part) in parts {
            let start = view.bytes.len();
            view.bytes.extend(*part);
            view.parts.push((name, start..view.bytes.len()));
        }
        view
    }
}

/// A guess with its reason.
pub struct Clue {
    pub(crate) b: bool,
    /// The telling bytes of the view.
    mark: Range<usize>,
    /// Completes "it answered …, because …".
    why: String,
    /// A value that it worked out or remembered.
    shown: Option<(&'static str, Vec<u8>)>,
}

impl Clue {
    /// The guess `b`, told by the bytes at `mark`. `why` completes "it answered …, because …".
    pub fn new(b: bool, mark: Range<usize>, why: impl Into<String>) -> Self {
        Self { b, mark, why: why.into(), shown: None }
    }

    /// Adds a value to the evidence.
    #[must_use]
    pub fn showing(self, label: &'static str, bytes: Vec<u8>) -> Self {
        Self { shown: Some((label, bytes)), ..self }
    }

    pub(crate) fn finding(&self, context: &Context, view: &View) -> Finding {
        let answer = context.answers[usize::from(self.b)];
        let mut finding = Finding::new(format!("it answered \"{answer}\", because {}.", self.why));
        for (name, span) in &view.parts {
            let inside = |offset: usize| offset.clamp(span.start, span.end) - span.start;
            finding = finding.with_marked(
                *name,
                &view.bytes[span.clone()],
                inside(self.mark.start)..inside(self.mark.end),
            );
        }
        if let Some((label, bytes)) = &self.shown {
            finding = finding.with(*label, bytes);
        }
        let known = &context.known[usize::from(self.b)];
        let telling = &view.bytes[self.mark.clone()];
        let copy = Some(telling.len())
            .filter(|&length| length > 3)
            .and_then(|length| known.windows(length).position(|window| window == telling));
        if !known.is_empty() {
            finding = finding
                .with_marked(
                    format!("{} of {answer}", context.known_as),
                    known,
                    copy.map_or(0..0, |at| at..at + telling.len()),
                )
                .of_kind(context.known_kind);
        }
        self.locate(&mut finding, context, view);
        finding
    }

    fn locate(&self, finding: &mut Finding, context: &Context, view: &View) {
        let (site, first) = &view.parts[0];
        match context.past_the_first_part {
            Some(diagnosis) if self.mark.end > first.end => diagnosis.explain(finding),
            _ => finding.origin = Some(Origin::at(*site).spanning(self.mark.clone())),
        }
    }
}
