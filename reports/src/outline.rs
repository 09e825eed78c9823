//! The report in the order in which a document tells it, for the renderers of files.

use serde::Serialize;

use crate::{
    CheckResult, Property, Report, Verdict,
    summary::{self, Excerpt},
    text::{counted, one_line, printable, thousands},
};

/// All its text is [`printable`], and none of it is escaped.
#[derive(Serialize)]
pub(crate) struct Outline {
    pub(crate) title: String,
    pub(crate) verdict: String,
    pub(crate) outcome: String,
    pub(crate) caveats: Vec<String>,
    pub(crate) properties: Vec<PropertyRow>,
    /// New ones first, and within a property the one that took the fewest trials.
    pub(crate) findings: Vec<Told>,
    pub(crate) stale: Vec<String>,
    pub(crate) errors: Vec<Remark>,
    pub(crate) skipped: Vec<Remark>,
    pub(crate) notes: Vec<Remark>,
    /// What was tested, as (name, value).
    pub(crate) facts: Vec<(&'static str, String)>,
}

#[derive(Serialize)]
pub(crate) struct PropertyRow {
    pub(crate) name: &'static str,
    pub(crate) status: String,
    /// How many checks played, and the most trials of any.
    pub(crate) extent: String,
    pub(crate) result: String,
}

/// One finding.
#[derive(Serialize)]
pub(crate) struct Told {
    pub(crate) id: String,
    pub(crate) trials: String,
    pub(crate) story: String,
    pub(crate) evidence: Vec<Excerpt>,
    pub(crate) fix: String,
    pub(crate) repeat: Option<String>,
    pub(crate) accepted: Option<String>,
}

/// Something said once for all the checks that it concerns.
#[derive(Serialize)]
pub(crate) struct Remark {
    pub(crate) text: String,
    pub(crate) ids: Vec<String>,
}

impl Outline {
    /// `most_bytes` is how much of each value in the evidence is shown.
    pub(crate) fn of(report: &Report, most_bytes: usize) -> Self {
        let mut failed: Vec<_> = report.checks.iter().collect();
        failed.sort_by_key(|check| (check.accepted.is_some(), check.property, check.trials));
        let reasons = |verdict| {
            remarks(report, |check| {
                check.reason.iter().filter(|_| check.verdict == verdict).collect()
            })
        };
        Self {
            title: summary::title(report),
            verdict: report.verdict.to_string(),
            outcome: summary::outcome(report),
            caveats: summary::caveats(report).iter().map(|caveat| printable(caveat)).collect(),
            properties: Property::ALL
                .iter()
                .filter_map(|&property| row(report, property))
                .collect(),
            findings: failed.into_iter().filter_map(|check| Told::of(check, most_bytes)).collect(),
            stale: report
                .checks
                .iter()
                .filter(|check| check.stale)
                .map(|check| format!("{}: {}", one_line(&check.id), summary::STALE))
                .collect(),
            errors: reasons(Verdict::Error),
            skipped: reasons(Verdict::Skipped),
            notes: remarks(report, |check| check.notes.iter().collect()),
            facts: facts(report),
        }
    }
}

impl Told {
    pub(crate) fn of(check: &CheckResult, most_bytes: usize) -> Option<Self> {
        let finding = check.finding.as_ref()?;
        Some(Self {
            id: one_line(&check.id),
            trials: counted(check.trials, "trial"),
            story: printable(&finding.story),
            evidence: finding
                .evidence
                .iter()
                .map(|exhibit| Excerpt::of(exhibit, most_bytes))
                .collect(),
            fix: printable(&finding.fix),
            repeat: finding.repeat.as_deref().map(one_line),
            accepted: check.accepted.as_deref().map(printable),
        })
    }

    /// The finding as lines of plain text, with the telling bytes in brackets.
    pub(crate) fn plain(&self) -> String {
        let evidence =
            self.evidence.iter().map(|Excerpt { label, before, marked, after, size }| {
                let within = |open, text: &String, close| {
                    if text.is_empty() { String::new() } else { format!("{open}{text}{close}") }
                };
                format!(
                    "  {label}: {before}{}{after}{}",
                    within("[", marked, "]"),
                    within(" (", size, ")")
                )
            });
        let lines = [self.story.clone()].into_iter().chain(evidence);
        lines
            .chain((!self.fix.is_empty()).then(|| format!("Fix: {}", self.fix)))
            .chain(self.repeat.iter().map(|command| format!("Repeat: {command}")))
            .chain(self.accepted.iter().map(|reason| format!("Accepted by the baseline: {reason}")))
            .collect::<Vec<_>>()
            .join("\n")
    }
}

fn row(report: &Report, property: Property) -> Option<PropertyRow> {
    let checks: Vec<_> = report.checks_of(property).collect();
    let count = |verdict| checks.iter().filter(|check| check.verdict == verdict).count() as u64;
    let trials = checks.iter().map(|check| check.trials).max()?;
    let (verdict, played) =
        (Verdict::of(checks.iter().copied()), checks.len() as u64 - count(Verdict::Skipped));
    Some(PropertyRow {
        name: property.name(),
        status: summary::status(&checks),
        extent: if played == 0 {
            String::new()
        } else {
            format!("{}, up to {} trials", counted(played, "check"), thousands(trials))
        },
        result: match verdict {
            Verdict::Pass => summary::bounds(&checks),
            Verdict::Fail => counted(count(verdict), "finding"),
            Verdict::Error => format!("{} could not finish", count(verdict)),
            Verdict::Skipped => one_line(summary::why_skipped(&checks)),
        },
    })
}

fn remarks(report: &Report, texts: impl Fn(&CheckResult) -> Vec<&String>) -> Vec<Remark> {
    let mut remarks: Vec<Remark> = Vec::new();
    for check in &report.checks {
        for text in texts(check).into_iter().map(|text| printable(text)) {
            match remarks.iter_mut().find(|remark| remark.text == text) {
                Some(remark) => remark.ids.push(one_line(&check.id)),
                None => remarks.push(Remark { text, ids: vec![one_line(&check.id)] }),
            }
        }
    }
    remarks
}

pub(crate) fn facts(report: &Report) -> Vec<(&'static str, String)> {
    let target = &report.target;
    let facts = [
        ("Implementation", target.name.clone()),
        ("Version", target.version.clone()),
        ("Command", target.command.clone().unwrap_or_default()),
        ("Parts", target.provides.join(", ")),
        ("Reference stood in for", target.stand_ins.join(", ")),
        ("Claimed suites", target.suites.join(", ")),
        ("Randomness", target.randomness.clone()),
        ("Profile", report.profile.clone()),
        ("Seed", report.seed.clone()),
        ("Only", report.only.join(", ")),
        ("Left out", report.skip.join(", ")),
        (
            "Shard",
            report
                .shard
                .map(|shard| format!("{} of {}", shard.index, shard.count))
                .unwrap_or_default(),
        ),
        ("veilcheck", report.veilcheck.clone()),
    ];
    facts
        .into_iter()
        .filter(|(_, value)| !value.is_empty())
        .map(|(name, value)| (name, one_line(&value)))
        .collect()
}
