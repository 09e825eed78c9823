//! `run` and `game`.

use std::{io::Write, sync::Arc};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use veilcheck::{Check, Options, Report};
use veilcheck_model::bytes::Implementation;
use veilcheck_reports::terminal::{self, Detail};

use crate::{
    arguments::{Effort, Game, Reporting, Run, Target},
    exit::{Exit, Failure},
    output::{self, Destination},
    select, signals,
};

pub fn run(arguments: &Run) -> Result<Exit, Failure> {
    let checks = select::filtered(&arguments.only, &arguments.skip)?;
    let (publisher, options) =
        (Publisher::new(&arguments.reporting)?, arguments.effort.options(&arguments.target));
    let mut report = against(&arguments.target, &checks, &options)?;
    // The runner adds the check on crashes whenever it fails, but not against an explicit wish.
    report
        .checks
        .retain(|check| !arguments.skip.iter().any(|glob| select::matches(glob, &check.id)));
    report.conclude();
    let flag = |name: &str, globs: &[String]| {
        globs.iter().flat_map(|glob| [name.to_string(), glob.clone()]).collect::<Vec<_>>()
    };
    add_commands(&mut report, &arguments.target, &["run"], |id| {
        // A crash that another check met comes again only with that check.
        if id == "robustness/any-call" {
            [flag("--only", &arguments.only), flag("--skip", &arguments.skip)].concat()
        } else {
            flag("--only", &[id.into()])
        }
    });
    publisher.publish(&report)
}

pub fn game(arguments: &Game) -> Result<Exit, Failure> {
    let checks = select::of_game(&arguments.name, arguments.adversary.as_deref())?;
    let publisher = Publisher { detail: Detail::Checks, ..Publisher::new(&arguments.reporting)? };
    let mut options = arguments.effort.options(&arguments.target);
    options.trials = arguments.trials;
    let mut report = against(&arguments.target, &checks, &options)?;
    add_commands(&mut report, &arguments.target, &["game", &arguments.name], |id| {
        let adversary = checks
            .iter()
            .find(|check| check.id() == id)
            .map(|check| ["--adversary".into(), check.about().name.into()]);
        adversary
            .into_iter()
            .chain(arguments.trials.map(|trials| ["--trials".into(), trials.to_string()]))
            .flatten()
            .collect()
    });
    publisher.publish(&report)
}

impl Effort {
    fn options(&self, target: &Target) -> Options {
        let mut options = Options::default();
        options.profile = self.profile;
        options.seed = self.seed.clone().unwrap_or(options.seed);
        options.jobs = self.jobs.unwrap_or(options.jobs);
        options.fail_fast = self.fail_fast;
        options.time_limit = self.time_limit;
        options.op_timeout = target.op_timeout;
        options.interrupt = signals::interrupt();
        options
    }
}

/// The report on the target. A plug-in that does not start gets one too, with no checks.
fn against(target: &Target, checks: &[Check], options: &Options) -> Result<Report, Failure> {
    match target.open() {
        Ok(implementation) => Ok(play(implementation, checks, options)),
        Err(Failure::Unfinished(why)) => {
            let mut report =
                Report::new(options.seed.to_string(), options.profile.name(), Default::default());
            report.target.name = target.plugin.clone().unwrap_or_default();
            report.error = Some(why);
            Ok(report)
        }
        Err(failure) => Err(failure),
    }
}

/// Plays the checks, with a progress bar if standard error is a terminal.
pub fn play(
    implementation: Arc<dyn Implementation>,
    checks: &[Check],
    options: &Options,
) -> Report {
    const STEPS: f64 = 1000.0;
    let style = ProgressStyle::with_template("{bar:40} {percent:>3}%  {elapsed}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar =
        ProgressBar::new(STEPS as u64).with_style(style).with_finish(ProgressFinish::AndClear);
    veilcheck_games::run(veilcheck::subject(implementation), checks, options, &|done| {
        let time = options.time_limit.map_or(0.0, |limit| bar.elapsed().div_duration_f64(limit));
        bar.set_position((done.max(time) * STEPS) as u64);
    })
}

/// Gives each finding the command that repeats it. `narrow` gives the flags that pick its check.
fn add_commands(
    report: &mut Report,
    target: &Target,
    command: &[&str],
    narrow: impl Fn(&str) -> Vec<String>,
) {
    let profile =
        (report.profile != "standard").then(|| ["--profile".into(), report.profile.clone()]);
    for check in &mut report.checks {
        let start = ["veilcheck"]
            .iter()
            .chain(command)
            .map(ToString::to_string)
            .chain(target.flags())
            .chain(narrow(&check.id));
        let words: Vec<_> = start
            .chain(profile.clone().into_iter().flatten())
            .chain(["--seed".into(), report.seed.clone()])
            .collect();
        if let Some(finding) = &mut check.finding {
            finding.repeat = shlex::try_join(words.iter().map(String::as_str)).ok();
        }
    }
}

/// Where a report goes.
pub struct Publisher {
    json: Option<Destination>,
    detail: Detail,
}

impl Publisher {
    pub fn new(reporting: &Reporting) -> Result<Self, Failure> {
        Ok(Self {
            json: reporting.json.as_deref().map(Destination::check).transpose()?,
            detail: if reporting.verbose { Detail::Checks } else { Detail::Properties },
        })
    }

    pub fn publish(&self, report: &Report) -> Result<Exit, Failure> {
        let summary = terminal::render(report, self.detail);
        if self.json.as_ref().is_some_and(Destination::is_stdout) {
            anstream::stderr().write_all(summary.as_bytes()).ok();
        } else {
            output::print(&summary);
        }
        let exit = report.verdict.into();
        match self.json.iter().try_for_each(|json| json.write(&report.to_json())) {
            // A finding outranks a file that could not be written.
            Err(failure) if exit == Exit::Finding => {
                failure.report();
                Ok(exit)
            }
            written => written.map(|()| exit),
        }
    }
}
