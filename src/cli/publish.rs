//! Where a report goes: to the terminal, and to a file for each format.

use std::path::{Path, PathBuf};

use veilcheck::{Report, Verdict};
use veilcheck_files::Destination;
use veilcheck_reports::{
    Baseline, html, junit, markdown, sarif,
    terminal::{self, Detail},
    text::{counted, one_line},
};

use crate::{
    arguments::{Gate, Reporting},
    baseline,
    exit::{Exit, Failure},
    output,
};

type Renderer = fn(&Report) -> String;

pub struct Publisher {
    files: Vec<(Destination, Renderer)>,
    pub detail: Detail,
    location: Option<String>,
    baseline: Option<Baseline>,
    new_baseline: Option<(PathBuf, Destination)>,
}

impl Publisher {
    /// Finds out now whether every file can be written, and that none is one of `inputs`.
    pub fn new(reporting: &Reporting, gate: &Gate, inputs: &[&Path]) -> Result<Self, Failure> {
        let formats: [(_, _, Renderer); 5] = [
            ("--json", &reporting.json, Report::to_json),
            ("--junit", &reporting.junit, junit::render),
            ("--sarif", &reporting.sarif, sarif::render),
            ("--markdown", &reporting.markdown, markdown::render),
            ("--html", &reporting.html, html::render),
        ];
        let baselines = [&gate.baseline, &gate.write_baseline]
            .into_iter()
            .flatten()
            .map(|path| ("the baseline", &**path));
        let mut taken: Vec<_> =
            inputs.iter().map(|&path| ("an input", path)).chain(baselines).collect();
        let mut files = Vec::new();
        for (flag, path, renderer) in formats {
            let Some(path) = path else { continue };
            let destination = Destination::check(path)?;
            if let Some((user, _)) =
                taken.iter().find(|(_, other)| destination.collides_with(other))
            {
                return Err(Failure::Usage(format!(
                    "{flag} and {user} are both {}; give {flag} a file of its own",
                    path.display()
                )));
            }
            taken.push((flag, path));
            files.push((destination, renderer));
        }
        Ok(Self {
            files,
            detail: if reporting.verbose { Detail::Checks } else { Detail::Properties },
            location: reporting.location.clone(),
            baseline: gate.baseline.as_deref().map(baseline::load).transpose()?,
            new_baseline: gate
                .write_baseline
                .as_ref()
                .map(|path| Destination::new_file(path).map(|file| (path.clone(), file)))
                .transpose()?,
        })
    }

    /// The ids of the checks whose findings the baseline accepts.
    pub fn accepted(&self) -> Vec<String> {
        self.baseline
            .iter()
            .flat_map(|baseline| &baseline.accepted)
            .map(|entry| entry.check.clone())
            .collect()
    }

    /// Prints for the user, out of the way of a report on standard output.
    pub fn say(&self, text: &str) {
        let reports = self.files.iter().map(|(file, _)| file);
        let baseline = self.new_baseline.iter().map(|(_, file)| file);
        output::print_beside(reports.chain(baseline), text);
    }

    pub fn publish(&self, mut report: Report) -> Result<Exit, Failure> {
        report.target.location = self.location.clone().or(report.target.location);
        report.baseline = self.baseline.clone().or(report.baseline);
        report.conclude();
        let is_whole = !report.partial && report.error.is_none() && report.shard.is_none();
        let new_baseline = self
            .new_baseline
            .as_ref()
            .filter(|_| is_whole)
            .map(|file| (file, baseline::accepting(&report)));
        let mut failures = Vec::new();
        if let Some(((_, file), baseline)) = &new_baseline {
            match file.write(&baseline::to_yaml(baseline)) {
                Ok(()) => report.baseline = Some(baseline.clone()),
                Err(error) => failures.push(error),
            }
        }
        report.conclude();
        self.say(&terminal::render(&report, self.detail));
        match new_baseline {
            Some(((path, _), baseline)) if failures.is_empty() => self.say(&format!(
                "Wrote {} with {}. Give each its real reason, and gate with --baseline.\n",
                one_line(&path.display().to_string()),
                counted(baseline.accepted.len() as u64, "finding")
            )),
            None if self.new_baseline.is_some() => {
                self.say("No baseline was written, since this is not the report of a whole run.\n")
            }
            _ => {}
        }
        // One file that cannot be written does not cost the others.
        failures.extend(
            self.files.iter().filter_map(|(file, render)| file.write(&render(&report)).err()),
        );
        let unwritten = failures
            .into_iter()
            .fold(None, |_, error| Some(Failure::Unfinished(error.to_string()).report()));
        Ok(unwritten.filter(|_| report.verdict != Verdict::Fail).unwrap_or(report.verdict.into()))
    }
}
