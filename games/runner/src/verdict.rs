//! From a check's tally to its line in the report.

use veilcheck_challengers::{Check, Flag, Kind};
use veilcheck_reports::{
    Advantage, CheckResult, Finding, Guesses, Impact, Origin, Piece, Reason, Verdict,
};

use crate::{
    stats::{self, Evidence},
    stop::Stop,
    tally::{Decision, Tally},
};

/// With fewer trials, a pass would rule nothing out.
const FEWEST_TRIALS: u64 = 8;
/// An adversary that was stopped with a lead that luck gives this seldom has not lost.
const A_STRONG_LEAD: f64 = 1e-3;
/// And with this one the run is no pass. It is rare enough not to trip a sound scheme's gate.
const NEARLY_A_WIN: f64 = 1e-5;

/// `stop` says what ended the run, if that came before the check's last trial.
pub(crate) fn result(check: &Check, tally: &Tally, stop: Option<Stop>) -> CheckResult {
    let mut result = CheckResult::new(check.id().into(), check.property());
    result.trials = tally.trials;
    result.key_sets = tally.key_sets;
    result.game = check.game().map(|game| game.name.into());
    result.guesses = check.guesses().then(|| tally.evidence.guesses());
    result.notes.clone_from(&tally.notes);
    if let Some((trials, finding)) = tally.worst() {
        (result.verdict, result.trials) = (Verdict::Fail, trials);
        result.finding = Some(completed(finding.clone(), check));
        result.notes.extend(lesser_findings(tally, finding));
    } else if let Some((verdict, reason)) = shortfall(check, tally, stop) {
        result.set_verdict(verdict, Some(reason));
    } else {
        result.verdict = Verdict::Pass;
        result.bound = (!check.has(Flag::FixedList)).then(|| bound(result.guesses, tally.trials));
        result.cut_short = stop.is_some();
        let trouble = tally.trouble.iter();
        result.notes.extend(trouble.map(|why| format!("some trials could not be played ({why})")));
    }
    result.advantage = advantage(&result);
    result.piece = (check.pieces() > 1).then(|| Piece {
        of: check.pieces(),
        right_guess: tally.right_guess.clone().map(|finding| completed(finding, check)),
    });
    result
}

/// What an adversary that passed or won has achieved.
pub(crate) fn advantage(result: &CheckResult) -> Option<Advantage> {
    let is_played = matches!(result.verdict, Verdict::Pass | Verdict::Fail);
    (result.game.is_some() && is_played).then(|| match result.guesses {
        Some(guesses) => stats::advantage(guesses, result.trials),
        None => stats::success_rate(result.verdict == Verdict::Fail, result.trials),
    })
}

/// The finding, with what the check says about any of its findings.
fn completed(mut finding: Finding, check: &Check) -> Finding {
    // An attack that wins both the protocol's game and the block's has one cause.
    let site = format!("{}/{}", check.property(), check.about().name);
    let is_diagnosed = finding.origin.get_or_insert(Origin::at(site)).detail.is_some();
    if !is_diagnosed && finding.fix.is_empty() {
        finding.fix = check.about().fix.into();
    }
    finding.witness.take_if(|_| check.game().is_some() && !check.has(Flag::BlamesTheVerifier));
    finding
}

/// Notes for what a check found on the way to `worst`. Further crashes go to the check on crashes.
fn lesser_findings(tally: &Tally, worst: &Finding) -> Vec<String> {
    let findings = tally.findings.iter().map(|(_, finding)| finding);
    let is_lesser = |finding: &&Finding| {
        finding.impact != Some(Impact::Crash) && finding.origin != worst.origin
    };
    let first_line = |finding: &Finding| finding.story.lines().next().map(String::from);
    findings
        .filter(is_lesser)
        .filter_map(first_line)
        .map(|line| format!("also found: {line}"))
        .collect()
}

/// What a pass still allows. A search makes no `guesses`.
pub(crate) fn bound(guesses: Option<Guesses>, trials: u64) -> f64 {
    guesses
        .map_or_else(|| stats::rate_bound(trials), |guesses| stats::advantage(guesses, trials).high)
}

/// Why a check that found nothing is no pass, if it is none.
fn shortfall(check: &Check, tally: &Tally, stop: Option<Stop>) -> Option<(Verdict, Reason)> {
    match (&tally.decision, &tally.skipped) {
        (Some(Decision::Error(why)), _) => return Some((Verdict::Error, Reason::other(why))),
        (Some(Decision::Skipped(why)), _) | (_, Some(why)) => {
            return Some((Verdict::Skipped, Reason::other(why)));
        }
        _ => {}
    }
    if let Some(lead) = stop.and_then(|stop| unproved_lead(tally, stop)) {
        return Some(lead);
    }
    let fewest = fewest_trials(check, tally, stop.is_some());
    let rules_nothing_out = check.guesses()
        && !check.has(Flag::FixedList)
        && bound(Some(tally.evidence.guesses()), tally.trials) >= 0.5;
    if tally.trials >= fewest && !(stop.is_some() && rules_nothing_out) {
        return None;
    }
    let skipped = |why: String| (Verdict::Skipped, Reason::other(why));
    Some(match (&tally.trouble, stop) {
        (Some(trouble), _) => (Verdict::Error, Reason::other(trouble)),
        (None, Some(stop)) => (Verdict::Skipped, stop.too_early()),
        _ if tally.trials == 0 => skipped("it found nothing to try".into()),
        _ if matches!(check.kind(), Kind::Watch(_)) => {
            skipped(format!("it takes {fewest} challenges to prove even a sure winner"))
        }
        _ => skipped(format!("it had fewer than {fewest} trials, which rule nothing out")),
    })
}

fn fewest_trials(check: &Check, tally: &Tally, is_cut_short: bool) -> u64 {
    let is_whole = check.has(Flag::FixedList) || check.has(Flag::OfAnAuthor);
    match check.kind() {
        Kind::Watch(_) => Evidence::needed(tally.alpha),
        _ if is_whole && !is_cut_short => 1,
        _ => FEWEST_TRIALS,
    }
}

fn unproved_lead(tally: &Tally, stop: Stop) -> Option<(Verdict, Reason)> {
    let (evidence, guesses) = (&tally.evidence, tally.evidence.guesses());
    let verdict = if evidence.rejects(NEARLY_A_WIN) { Verdict::Error } else { Verdict::Skipped };
    let when = format!(
        "while the adversary led by {} right guesses to {} wrong; give it longer",
        guesses.right, guesses.wrong
    );
    evidence.rejects(A_STRONG_LEAD).then_some((verdict, stop.reason(&when)))
}
