//! The command that shows a finding again.

use veilcheck::Report;

/// Gives each finding its command. `arguments` gives the words after `veilcheck`, from a check's id.
pub fn add(report: &mut Report, arguments: impl Fn(&str) -> Vec<String>) {
    for check in &mut report.checks {
        let for_the_merge = check.piece.as_mut().and_then(|piece| piece.right_guess.as_mut());
        let Some(finding) = check.finding.as_mut().or(for_the_merge) else { continue };
        // A crash comes again only with the check that met it.
        let arguments = arguments(finding.met_by.as_ref().unwrap_or(&check.id));
        let words = ["veilcheck"].into_iter().chain(arguments.iter().map(String::as_str));
        finding.repeat = shlex::try_join(words).ok();
    }
}
