//! Which checks the flags ask for. A filter that matches nothing is an error.

use veilcheck::Check;
use veilcheck_parts::catalogue;
use veilcheck_reports::matches;

use crate::exit::Failure;

pub fn unknown_check(given: &str) -> Failure {
    let mut names: Vec<_> = catalogue().iter().map(|check| check.id().to_string()).collect();
    names.extend(veilcheck::Property::ALL.iter().map(|property| format!("{property}/*")));
    let hint = "`veilcheck list checks` shows them all.";
    Failure::unknown("check", given, names.iter().map(String::as_str), hint)
}

/// Refuses a glob that picks no check. One that `run` leaves to `game` must be named in full.
pub fn check_picks(glob: &str) -> Result<(), Failure> {
    let picks =
        |check: &Check| check.id() == glob || (check.is_in_run() && matches(glob, check.id()));
    if catalogue().iter().any(picks) { Ok(()) } else { Err(unknown_check(glob)) }
}

/// Refuses a glob that matches no check at all. To skip one that only `game` plays does no harm.
pub fn check_known(glob: &str) -> Result<(), Failure> {
    if matches_any(glob, &catalogue()) { Ok(()) } else { Err(unknown_check(glob)) }
}

/// Refuses a requirement that a run of `checks` would meet without playing anything for it.
pub fn check_required(require: &[String], checks: &[Check]) -> Result<(), Failure> {
    let Some(glob) = require.iter().find(|glob| !matches_any(glob, checks)) else { return Ok(()) };
    check_picks(glob)?;
    let why = if matches_any(glob, &veilcheck::checks()) {
        "--only and --skip leave no check that it matches"
    } else {
        "`run` plays that check only if --only names it in full, and --skip leaves it"
    };
    Err(Failure::Usage(format!("--require `{glob}` cannot be met: {why}")))
}

fn matches_any(glob: &str, checks: &[Check]) -> bool {
    checks.iter().any(|check| matches(glob, check.id()))
}

pub fn filtered(only: &[String], skip: &[String]) -> Result<Vec<Check>, Failure> {
    only.iter().try_for_each(|glob| check_picks(glob))?;
    skip.iter().try_for_each(|glob| check_known(glob))?;
    let mut checks = catalogue();
    checks.retain(|check| check.is_in_run() || only.iter().any(|glob| glob == check.id()));
    let any = |globs: &[String], check: &Check| globs.iter().any(|glob| matches(glob, check.id()));
    checks.retain(|check| (only.is_empty() || any(only, check)) && !any(skip, check));
    if checks.is_empty() {
        Err(Failure::Usage("--skip leaves no check to play".into()))
    } else {
        Ok(checks)
    }
}

pub fn of_game(name: &str, adversary: Option<&str>) -> Result<Vec<Check>, Failure> {
    let game_of = |check: &Check| check.game().map(|game| game.name);
    let mut checks: Vec<_> = catalogue().into_iter().map(Check::on_request).collect();
    let mut games: Vec<_> = checks.iter().filter_map(game_of).collect();
    games.dedup();
    checks.retain(|check| game_of(check) == Some(name));
    if checks.is_empty() {
        let hint = format!("The games are {}.", games.join(", "));
        return Err(Failure::unknown("game", name, games, &hint));
    }
    let Some(adversary) = adversary else { return Ok(checks) };
    let names: Vec<_> = checks.iter().map(|check| check.about().name).collect();
    let is_named = |check: &Check| {
        [check.about().name, check.id(), &check.id()[check.property().name().len() + 1..]]
            .contains(&adversary)
    };
    let found = checks.into_iter().find(is_named).map(|check| vec![check]);
    let hint = format!("This game has {}.", names.join(", "));
    found.ok_or_else(|| Failure::unknown("adversary", adversary, names, &hint))
}
