//! The result, as JSON and as text.

use std::collections::BTreeMap;

use serde::Serialize;
use veilcheck_model::{Info, Part};

use crate::{
    algorithms::{STEPS, Times},
    operations::{self, Row},
    runs::{self, Command, Run},
    sessions::{BASELINE, KINDS},
};

/// Both tables. Times are medians, in milliseconds.
#[derive(Serialize)]
pub struct Tables {
    format: u32,
    target: String,
    /// The parts for which the reference stood in.
    stand_ins: Vec<&'static str>,
    pairing_ms: f64,
    algorithm_rounds: usize,
    algorithms: Vec<Algorithm>,
    session_rounds: usize,
    sessions: Vec<Session>,
    /// The tables of single parts, each under its part's name.
    #[serde(flatten)]
    of_parts: BTreeMap<&'static str, Vec<Row>>,
    /// The runs of the harness that were asked for.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub runs: Vec<Run>,
    /// The commands that were asked for.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub commands: Vec<Command>,
    /// Why there are no sessions, if there are none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub session_error: Option<String>,
}

#[derive(Serialize)]
struct Algorithm {
    name: &'static str,
    op: &'static str,
    ms: f64,
    pairings: f64,
    paper_ms: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    reference_ms: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    times_reference: Option<f64>,
}

impl Algorithm {
    fn new(step: usize, times: &Times, info: &Info) -> Self {
        let ((name, op, paper_ms), ms) = (STEPS[step], times.steps[step]);
        // A stand-in is the reference itself.
        let reference = times.of_the_reference.filter(|_| info.has(op.part()));
        let reference_ms = reference.map(|steps| steps[step]);
        let times_reference = reference_ms.map(|reference_ms| ms / reference_ms);
        let pairings = ms / times.pairing;
        Self { name, op: op.name(), ms, pairings, paper_ms, reference_ms, times_reference }
    }

    fn line(&self) -> String {
        let Self { name, op, ms, pairings, paper_ms, .. } = self;
        let ratio = self.times_reference.map(|times| format!(" {times:11.2}")).unwrap_or_default();
        format!("  {name:14} {op:11} {ms:9.3} {pairings:9.2} {paper_ms:13.1}{ratio}")
    }
}

#[derive(Serialize)]
struct Session {
    name: &'static str,
    ms: f64,
    times_tls: f64,
    paper_ms: Option<f64>,
    paper_times_tls: Option<f64>,
}

impl Session {
    fn line(&self) -> String {
        let Self { name, ms, times_tls, .. } = self;
        let [paper_ms, paper_times] = [self.paper_ms, self.paper_times_tls]
            .map(|figure| figure.map(|figure| format!("{figure:.1}")).unwrap_or_default());
        let line = format!("  {name:26} {ms:9.3} {times_tls:9.2} {paper_ms:>13} {paper_times:>9}");
        line.trim_end().into()
    }
}

impl Tables {
    pub(crate) fn new(
        info: &Info,
        times: &Times,
        sessions: Result<(Vec<f64>, usize), String>,
        of_parts: BTreeMap<&'static str, Vec<Row>>,
    ) -> Self {
        let rows = |(times, _): &(Vec<f64>, usize)| {
            let session = |((name, paper_ms), ms): ((_, Option<f64>), f64)| Session {
                name,
                ms,
                times_tls: ms / times[BASELINE],
                paper_ms,
                paper_times_tls: paper_ms
                    .zip(KINDS[BASELINE].1)
                    .map(|(ms, baseline)| ms / baseline),
            };
            KINDS.into_iter().zip(times.iter().copied()).map(session).collect()
        };
        let lacking = [Part::GS, Part::IBE].into_iter().filter(|&part| !info.has(part));
        Self {
            format: 1,
            target: format!("{} {}", info.name, info.version).trim_end().into(),
            stand_ins: lacking.map(Part::name).collect(),
            pairing_ms: times.pairing,
            algorithm_rounds: times.rounds,
            algorithms: (0..STEPS.len()).map(|step| Algorithm::new(step, times, info)).collect(),
            session_rounds: sessions.as_ref().map_or(0, |(_, rounds)| *rounds),
            sessions: sessions.as_ref().map(rows).unwrap_or_default(),
            of_parts,
            runs: Vec::new(),
            commands: Vec::new(),
            session_error: sessions.err(),
        }
    }

    /// The JSON form.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("it has only text keys") + "\n"
    }

    /// The text form. The target's name and its errors stand in it as they came.
    pub fn to_text(&self) -> String {
        let mut lines = vec![format!(
            "{}. One ark-bn254 pairing takes {:.3} ms here.",
            self.target, self.pairing_ms
        )];
        if !self.stand_ins.is_empty() {
            lines.push(format!("The reference stands in for: {}.", self.stand_ins.join(", ")));
        }
        lines.extend(self.of_parts.iter().flat_map(|(part, rows)| operations::lines(part, rows)));
        let is_compared = self.algorithms.iter().any(|row| row.times_reference.is_some());
        let ratio = if is_compared { "  × built-in" } else { "" };
        lines.push(format!(
            "\n  {:26} {:>9} {:>9} {:>13}{ratio}",
            "Algorithm", "ms", "pairings", "paper's ms"
        ));
        lines.extend(self.algorithms.iter().map(Algorithm::line));
        match &self.session_error {
            Some(why) => lines.push(format!("\nNo session could be run: {why}")),
            None => lines.push(format!(
                "\n  {:26} {:>9} {:>9} {:>13} {:>9}",
                "One fetch of 1 KiB", "ms", "× TLS", "paper's ms", "× SSL"
            )),
        }
        lines.extend(self.sessions.iter().map(Session::line));
        lines.extend(runs::lines(&self.runs));
        lines.extend(runs::lines_of_commands(&self.commands));
        lines.push(format!("\nMedians of {} and {} rounds, on warm keys. Every fetch opens new connections through the same proxy.", self.algorithm_rounds, self.session_rounds));
        lines.push("The first TLS fetch is on rustls's defaults, with P-384. A session's own TLS has X25519.".into());
        lines.push("The paper's times are from a laptop of 2010, so compare the ratios.\n".into());
        lines.join("\n")
    }
}
