//! Joining the findings that one fault causes.

use std::collections::{BTreeMap, HashMap};

use serde::{Deserialize, Serialize};

use crate::{CheckResult, Finding, Impact, Origin};

/// One fault, with every check that it fails.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Cause {
    /// The worst impact among its findings.
    pub impact: Impact,
    /// The ids of the checks. The one that tells it best is first.
    pub checks: Vec<String>,
    /// The first line of that check's story.
    #[serde(default)]
    pub summary: String,
    /// Whether the baseline accepts its findings.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub accepted: bool,
}

/// A check with its finding.
#[derive(Clone, Copy)]
pub(crate) struct Failure<'a> {
    pub(crate) check: &'a CheckResult,
    pub(crate) finding: &'a Finding,
}

impl<'a> Failure<'a> {
    pub(crate) fn of(check: &'a CheckResult) -> Option<Self> {
        Some(Self { check, finding: check.finding.as_ref()? })
    }

    /// The least tells its cause best.
    fn rank(&self) -> impl Ord + use<> {
        let has_detail = self.finding.origin.as_ref().is_some_and(|origin| origin.detail.is_some());
        let is_second_hand = self.check.is_any_call();
        (
            self.check.severity(),
            !has_detail,
            self.finding.fix.is_empty(),
            is_second_hand,
            self.check.trials,
        )
    }
}

/// The causes of the findings in `checks`, the worst first.
pub(crate) fn causes(checks: &[CheckResult]) -> Vec<Cause> {
    let cause = |failures: Vec<Failure>| Cause {
        impact: failures[0].check.impact(),
        checks: failures.iter().map(|failure| failure.check.id.clone()).collect(),
        summary: failures[0].finding.story.lines().next().unwrap_or_default().into(),
        accepted: failures[0].check.accepted.is_some(),
    };
    by_cause(checks).into_iter().map(cause).collect()
}

/// The failures of each cause, in the order of [`causes`]. No list is empty.
pub(crate) fn by_cause(checks: &[CheckResult]) -> Vec<Vec<Failure<'_>>> {
    let mut failures: Vec<_> = checks.iter().filter_map(Failure::of).collect();
    failures.sort_by_key(Failure::rank);
    let mut partition = Partition::new(failures.len());
    for site in sites(&failures).into_values() {
        join_equal_details(&site, &mut partition);
        join_overlapping_spans(&site, &mut partition);
        join_the_vague(&site, &mut partition);
    }
    let mut causes: BTreeMap<usize, Vec<Failure>> = BTreeMap::new();
    for (place, failure) in failures.into_iter().enumerate() {
        causes.entry(partition.first_of(place)).or_default().push(failure);
    }
    let mut causes: Vec<_> = causes.into_values().collect();
    causes.sort_by_key(|cause| (cause[0].check.severity(), cause[0].check.accepted.is_some()));
    causes
}

/// The origins at one site, each with its failure's place in the ranking, the worst first.
type Site<'a> = Vec<(usize, &'a Origin)>;

/// Accepted and new findings are kept apart, as if their sites differed.
fn sites<'a>(failures: &[Failure<'a>]) -> HashMap<(&'a str, bool), Site<'a>> {
    let mut sites: HashMap<_, Site> = HashMap::new();
    for (place, Failure { check, finding }) in failures.iter().enumerate() {
        if let Some(origin) = &finding.origin {
            let key = (origin.site.as_str(), check.accepted.is_some());
            sites.entry(key).or_default().push((place, origin));
        }
    }
    sites
}

fn join_equal_details(site: &Site, partition: &mut Partition) {
    let mut first_with = HashMap::new();
    for &(place, origin) in site {
        if let Some(detail) = &origin.detail {
            partition.join(*first_with.entry(detail).or_insert(place), place);
        }
    }
}

fn join_overlapping_spans(site: &Site, partition: &mut Partition) {
    let mut spans: Vec<_> =
        site.iter().filter_map(|&(place, origin)| Some((origin.span?, place))).collect();
    spans.sort_unstable();
    let (mut reach, mut previous) = (0, 0);
    for ([start, end], place) in spans {
        if start < reach {
            partition.join(previous, place);
        }
        (reach, previous) = (reach.max(end), place);
    }
}

/// A finding that names only its site joins the worst that says more, or else the others like it.
fn join_the_vague(site: &Site, partition: &mut Partition) {
    let is_vague = |origin: &Origin| origin.detail.is_none() && origin.span.is_none();
    let (host, _) = site.iter().find(|(_, origin)| !is_vague(origin)).unwrap_or(&site[0]);
    for (place, _) in site.iter().filter(|(_, origin)| is_vague(origin)) {
        partition.join(*host, *place);
    }
}

/// Disjoint sets of numbers. Each number points to an earlier one of its set, or to itself.
struct Partition(Vec<usize>);

impl Partition {
    fn new(size: usize) -> Self {
        Self((0..size).collect())
    }

    fn first_of(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            // Halving the path keeps later searches short.
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.first_of(a), self.first_of(b));
        self.0[a.max(b)] = a.min(b);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::examples::{failed, failed_at};

    /// The names of each cause's checks, joined.
    fn names(checks: &[CheckResult]) -> Vec<String> {
        let names = |cause: &Cause| cause.checks.concat().replace("robustness/", "");
        causes(checks).iter().map(names).collect()
    }

    fn crash(name: &str, origin: Origin) -> CheckResult {
        failed_at(&format!("robustness/{name}"), Impact::Crash, origin)
    }

    #[test]
    fn details_and_spans_join_transitively_within_a_site() {
        let here = || Origin::at("gs.verify");
        let checks = [
            crash("a", here().spanning(0..64)),
            crash("b", here().spanning(4..8)),
            crash("c", here().spanning(60..70).detailed("index")),
            crash("d", here().detailed("index")),
            crash("e", here().spanning(70..80)),
            crash("f", here().detailed("overflow")),
            crash("g", Origin::at("ibe.decrypt").detailed("index").spanning(0..64)),
            failed("robustness/h", Impact::Crash),
            failed("robustness/i", Impact::Crash),
        ];
        assert_eq!(names(&checks), ["cdab", "f", "g", "e", "h", "i"]);
        assert_eq!(here().spanning(3..3), here());
    }

    #[test]
    fn a_vague_finding_joins_the_worst_of_its_site_or_its_like() {
        let checks = [
            crash("a", Origin::at("x")),
            failed_at("robustness/b", Impact::Malleability, Origin::at("x").detailed("mild")),
            failed_at("robustness/c", Impact::Forgery, Origin::at("x").spanning(0..1)),
            crash("d", Origin::at("y")),
            crash("e", Origin::at("y")),
        ];
        assert_eq!(names(&checks), ["ca", "de", "b"]);
    }

    #[test]
    fn accepted_and_new_findings_stay_apart() {
        let mut checks = ["a", "b"].map(|name| crash(name, Origin::at("x").detailed("same")));
        checks[0].accepted = Some("known".into());
        assert_eq!(names(&checks), ["b", "a"]);
        assert!(causes(&checks)[1].accepted);
    }

    #[test]
    fn the_check_that_tells_it_best_is_first() {
        let span = || Origin::at("x").spanning(0..1);
        let mut checks = [
            crash("own-key,", span().detailed("index")),
            crash("no-fix,", span()),
            crash("slow,", span()),
            crash("fast,", span()),
            crash("detailed,", span().detailed("index")),
        ];
        checks[0].finding.as_mut().unwrap().on_own_input = true;
        checks[1].finding.as_mut().unwrap().fix.clear();
        checks[2].trials += 1;
        checks[4].trials += 2;
        assert_eq!(names(&checks), ["detailed,fast,slow,no-fix,own-key,"]);
    }
}
