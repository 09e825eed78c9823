//! Which batch is played or judged next.
//!
//! Batches are played in any order and judged in theirs, and what is played past a verdict is
//! dropped. So the number of threads cannot change a report.

use std::{
    collections::BTreeMap,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::Instant,
};

use veilcheck_challengers::{Assignment, Check, Kind, PlayBatch, Record, Stream};
use veilcheck_model::Error;
use veilcheck_reports::{CheckResult, Finding, Verdict};

use crate::{
    run_state::RunState,
    stats,
    tally::{Judge, Tally},
};

/// Under a time limit, the trials that a watched stream gets before any other has a second turn.
const FEWEST_CHALLENGES: u64 = 40;

pub(crate) enum Task {
    Play { play: PlayBatch, assignment: Assignment },
    Judge { judge: Judge, assignment: Assignment, record: Box<Record> },
}

/// A stream under way.
struct Track {
    stream: Stream,
    sizes: Vec<u64>,
    handed_out: usize,
    judged: usize,
    played: BTreeMap<usize, Record>,
    /// Absent while a worker has it.
    judge: Option<Judge>,
    /// The judge's tallies as it last handed them in.
    tallies: Vec<Tally>,
    settled: Arc<AtomicBool>,
    calls: u64,
    incident: Option<Finding>,
}

impl Track {
    fn is_open(&self) -> bool {
        !self.settled.load(Ordering::Relaxed)
    }

    fn assignment(&self, index: usize) -> Assignment {
        Assignment {
            stream: self.stream.name.clone(),
            index: index as u64,
            trials: self.sizes[index],
            slice: None,
            settled: self.settled.clone(),
        }
    }

    /// Its share of a time limit. A costly stream gets more, but not in proportion.
    fn weight(&self) -> f64 {
        f64::from(self.stream.budget.cpu_millis).sqrt()
    }

    fn settle(&mut self) {
        self.settled.store(true, Ordering::Relaxed);
        self.played.clear();
        self.judge = None;
    }
}

fn is_accepted(state: &RunState, id: &str) -> bool {
    state.options.accepted.iter().any(|accepted| accepted == id)
}

pub(crate) struct Schedule {
    tracks: Vec<Track>,
    busy: usize,
    alpha: f64,
}

impl Schedule {
    pub(crate) fn new(checks: &[Check], state: &RunState) -> Self {
        let alpha = stats::significance(checks.iter().filter(|check| check.guesses()).count());
        let mut tracks: Vec<Track> = Vec::new();
        for (index, check) in checks.iter().enumerate() {
            let Some(stream) = check
                .stream()
                .filter(|_| check.obstacle(state.setting.subject.implementation.info()).is_none())
            else {
                continue;
            };
            let shared = tracks.iter().position(|track| {
                track.stream.name == stream.name && matches!(check.kind(), Kind::Watch(..))
            });
            let at = shared.unwrap_or_else(|| {
                let sizes = stream.budget.batches(state.options.profile, state.options.trials);
                let settled = Arc::new(AtomicBool::new(sizes.is_empty()));
                tracks.push(Track {
                    stream: stream.clone(),
                    sizes,
                    handed_out: 0,
                    judged: 0,
                    played: BTreeMap::new(),
                    judge: Some(Judge::default()),
                    tallies: Vec::new(),
                    settled,
                    calls: 0,
                    incident: None,
                });
                tracks.len() - 1
            });
            let tally = Tally::new(index, check, alpha).accepted_if(is_accepted(state, check.id()));
            tracks[at].tallies.push(tally.clone());
            tracks[at].judge.get_or_insert_default().add(tally, check);
        }
        tracks.sort_by_key(|track| track.stream.budget.rank);
        Self { tracks, busy: 0, alpha }
    }

    /// The next task, with the number of its track. Judging goes first, since it frees memory.
    pub(crate) fn next(&mut self, state: &RunState) -> Option<(usize, Task)> {
        let task = self.next_to_judge().or_else(|| self.next_to_play(state))?;
        self.busy += 1;
        Some(task)
    }

    fn next_to_judge(&mut self) -> Option<(usize, Task)> {
        self.tracks.iter_mut().enumerate().find_map(|(at, track)| {
            track.judge.as_ref()?;
            let record = Box::new(track.played.remove(&track.judged)?);
            Some((
                at,
                Task::Judge {
                    judge: track.judge.take()?,
                    assignment: track.assignment(track.judged),
                    record,
                },
            ))
        })
    }

    /// Breadth first, so that every check has its first batch before any has its second.
    fn next_to_play(&mut self, state: &RunState) -> Option<(usize, Task)> {
        /// Batches that may wait for an earlier one, which bounds memory.
        const AHEAD: usize = 40;
        if state.is_stopped() {
            return None;
        }
        let waiting = |track: &Track| track.is_open() && track.handed_out < track.sizes.len();
        let total_weight: f64 =
            self.tracks.iter().filter(|track| waiting(track)).map(Track::weight).sum();
        let ready = self
            .tracks
            .iter_mut()
            .enumerate()
            .filter(|(_, track)| waiting(track) && track.handed_out < track.judged + AHEAD);
        let (at, track) = ready.min_by_key(|(_, track)| track.handed_out)?;
        let mut assignment = track.assignment(track.handed_out);
        assignment.slice = state.time_left().map(|left| {
            let share = (state.options.jobs.get() as f64 * track.weight() / total_weight).min(1.0);
            let watched = track.handed_out == 0 && track.tallies[0].is_watcher();
            (Instant::now() + left.mul_f64(share), if watched { FEWEST_CHALLENGES } else { 1 })
        });
        track.handed_out += 1;
        Some((at, Task::Play { play: track.stream.play.clone(), assignment }))
    }

    pub(crate) fn played(&mut self, at: usize, index: u64, record: Record) {
        self.busy -= 1;
        if self.tracks[at].is_open() {
            self.tracks[at].played.insert(index as usize, record);
        }
    }

    pub(crate) fn judged(&mut self, at: usize, judge: Judge, record: Record, state: &RunState) {
        self.busy -= 1;
        let track = &mut self.tracks[at];
        if !track.is_open() {
            return;
        }
        track.judged += 1;
        track.calls += record.calls;
        track.incident = track.incident.take().or(record.incident);
        track.tallies = judge.tallies();
        track.judge = Some(judge);
        if track.judged == track.sizes.len() || track.tallies.iter().all(Tally::is_decided) {
            track.settle();
        }
        let has_crashed = track.incident.is_some() && !is_accepted(state, CheckResult::ANY_CALL);
        if state.options.fail_fast
            && (has_crashed || track.tallies.iter().any(Tally::has_a_new_finding))
        {
            state.stop();
        }
    }

    /// Ends a track whose worker will never come back.
    pub(crate) fn lost(&mut self, at: usize, error: &Error, incident: Option<Finding>) {
        self.busy -= 1;
        let track = &mut self.tracks[at];
        track.tallies.iter_mut().for_each(|tally| tally.give_up(error.to_string()));
        track.incident = track.incident.take().or(incident);
        track.settle();
    }

    pub(crate) fn is_finished(&self, state: &RunState) -> bool {
        let unjudged = |track: &Track| track.played.contains_key(&track.judged);
        self.busy == 0
            && self
                .tracks
                .iter()
                .all(|track| !track.is_open() || (state.is_stopped() && !unjudged(track)))
    }

    pub(crate) fn progress(&self) -> f64 {
        let cost = |track: &Track| f64::from(track.stream.budget.cpu_millis);
        let done = |track: &Track| {
            let played = (0..track.judged)
                .chain(track.played.keys().copied())
                .map(|index| track.sizes[index])
                .sum::<u64>();
            if track.is_open() {
                played as f64 / track.sizes.iter().sum::<u64>() as f64
            } else {
                1.0
            }
        };
        self.tracks.iter().map(|track| cost(track) * done(track)).sum::<f64>()
            / self.tracks.iter().map(cost).sum::<f64>()
    }

    pub(crate) fn results(&self, checks: &[Check], state: &RunState) -> Vec<CheckResult> {
        let stopped_by = if state.is_interrupted() {
            "the run was interrupted"
        } else if state.abandoned().is_some() {
            "the run was given up"
        } else if state.options.fail_fast && state.time_left().is_none_or(|left| !left.is_zero()) {
            "the run stopped at its first finding"
        } else {
            "the time limit came"
        };
        let result = |(index, check): (usize, &Check)| {
            let found = self.tracks.iter().find_map(|track| {
                Some((track, track.tallies.iter().find(|tally| tally.check == index)?))
            });
            match (found, check.stream()) {
                (Some((track, tally)), _) => tally.result(check, track.is_open(), stopped_by),
                (None, None) => self.incidents(checks, index, check),
                (None, _) => {
                    let mut result =
                        Tally::new(index, check, self.alpha).result(check, false, stopped_by);
                    (result.verdict, result.reason) = (
                        Verdict::Skipped,
                        check.obstacle(state.setting.subject.implementation.info()),
                    );
                    result
                }
            }
        };
        let mut results: Vec<_> = checks.iter().enumerate().map(result).collect();
        // A crash fails robustness whichever check met it, so also when a filter left robustness out.
        if !checks.iter().any(|check| check.stream().is_none()) {
            results.extend(
                Some(self.incidents(checks, 0, &veilcheck_properties::any_call()))
                    .filter(|result| result.verdict == Verdict::Fail),
            );
        }
        results
    }

    fn incidents(&self, checks: &[Check], index: usize, check: &Check) -> CheckResult {
        let first = self.tracks.iter().find_map(|track| {
            let mut finding = track.incident.clone()?;
            finding.story = format!("{}\nThis happened in {}.", finding.story, track.stream.name);
            finding.met_by = Some(checks[track.tallies[0].check].id().into());
            Some(finding)
        });
        let mut tally = Tally::new(index, check, self.alpha);
        tally.count_calls(self.tracks.iter().map(|track| track.calls).sum(), first);
        tally.result(check, false, "")
    }
}
