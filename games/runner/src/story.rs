//! How a guessing game was won, in words that are true of the guesses.

use veilcheck_reports::{Guesses, text::thousands};

/// `guesses` has `true` for each right one. They were rejected as luck at the level `alpha`.
pub(crate) fn of_a_win(guesses: &[bool], challenges: u64, alpha: f64) -> String {
    let count =
        |guesses: &[bool]| (thousands(right_in(guesses) as u64), thousands(guesses.len() as u64));
    let (early, telling) = guesses.split_at(start_of_the_evidence(guesses, alpha));
    let ((right, all), challenges) = (count(telling), thousands(challenges));
    let odds = (1e-6 / alpha).round();
    if early.is_empty() {
        return format!(
            "The adversary was right in {right} of its {all} guesses over {challenges} challenges, which luck does less than once in {odds} million."
        );
    }
    let (early_right, early_all) = count(early);
    format!(
        "Over {challenges} challenges, the adversary was first right in {early_right} of {early_all} guesses, and then in {right} of its last {all}. Luck gives such a streak, anywhere in a game, less than once in {odds} million games."
    )
}

/// The same for the totals of a game that was played in several `shards`.
pub(crate) fn of_a_joint_win(
    guesses: Guesses,
    challenges: u64,
    shards: usize,
    alpha: f64,
) -> String {
    let [right, all, challenges] =
        [guesses.right, guesses.right.saturating_add(guesses.wrong), challenges].map(thousands);
    let odds = (1e-6 / alpha).round();
    format!(
        "In {shards} shards together, the adversary was right in {right} of its {all} guesses over {challenges} challenges, which luck does less than once in {odds} million."
    )
}

fn right_in(guesses: &[bool]) -> usize {
    guesses.iter().filter(|&&is_right| is_right).count()
}

/// 0 if the guesses as a whole are too good for luck, else the start of their least likely end.
fn start_of_the_evidence(guesses: &[bool], alpha: f64) -> usize {
    if surprise(right_in(guesses), guesses.len()) >= -alpha.ln() {
        return 0;
    }
    let (mut right, mut best) = (0, (0.0, 0));
    for (start, &is_right) in guesses.iter().enumerate().rev() {
        right += usize::from(is_right);
        let surprise = surprise(right, guesses.len() - start);
        if surprise > best.0 {
            best = (surprise, start);
        }
    }
    best.1
}

/// By Chernoff's bound, a coin is right in this many of `all` with a chance below e^−surprise.
fn surprise(right: usize, all: usize) -> f64 {
    let term = |count: usize| {
        if count == 0 { 0.0 } else { count as f64 * (2.0 * count as f64 / all as f64).ln() }
    };
    if 2 * right > all { term(right) + term(all - right) } else { 0.0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    const ALPHA: f64 = 1e-6 / 64.0;

    #[test]
    fn a_late_streak_is_told_as_one() {
        let luck = (0..216).map(|n| n % 2 == 0);
        let guesses: Vec<_> = luck.chain([true; 42]).collect();
        let story = of_a_win(&guesses, 300, ALPHA);
        assert!(story.contains("108 of 216 guesses, and then in 42 of its last 42"), "{story}");
        assert!(!story.contains("258"));
    }

    #[test]
    fn a_record_that_is_too_good_as_a_whole_is_told_whole() {
        let guesses: Vec<_> = (0..400).map(|n| n % 4 != 0).collect();
        assert!(of_a_win(&guesses, 400, ALPHA).contains("right in 300 of its 400 guesses"));
    }
}
