//! `self-test`: the harness against schemes whose verdicts are known.

use std::sync::atomic::Ordering;

use serde_json::{Value, json};
use veilcheck::{Options, Profile, Report, Verdict};
use veilcheck_faulty::{Dialect, Fault};
use veilcheck_files::Destination;
use veilcheck_reports::text::{counted, thousands};

use crate::{
    arguments::SelfTest,
    exit::{Exit, Failure},
    output,
    run::play,
    schemes::{self, BuiltIn},
    select, signals,
};

/// One row of the matrix.
struct Row {
    as_expected: bool,
    text: String,
    json: Value,
}

pub fn self_test(arguments: &SelfTest) -> Result<Exit, Failure> {
    let mut all = schemes::all();
    if let Some(glob) = arguments
        .only
        .iter()
        .find(|glob| !all.iter().any(|scheme| select::matches(glob, scheme.name())))
    {
        return Err(Failure::unknown(
            "scheme",
            glob,
            all.iter().map(BuiltIn::name),
            "`veilcheck list schemes` shows them all.",
        ));
    }
    all.retain(|scheme| {
        arguments.only.is_empty()
            || arguments.only.iter().any(|glob| select::matches(glob, scheme.name()))
    });
    all.retain(|scheme| {
        !arguments.hardest
            || scheme
                .fault
                .is_none_or(|(fault, dialect)| fault.needs_suite || dialect == Dialect::Blind)
    });
    let json = arguments.json.as_deref().map(Destination::check).transpose()?;
    let mut options = Options::default();
    options.seed = arguments.seed.clone().unwrap_or(options.seed);
    options.jobs = arguments.jobs.unwrap_or(options.jobs);
    options.interrupt = signals::interrupt();
    output::print(&format!(
        "Self-test with seed {}. A fault must fail under its own property, with the trials in brackets.\n\n",
        options.seed
    ));

    let (mut rows, mut wrong) = (Vec::new(), [0, 0]);
    for (index, scheme) in all.iter().enumerate() {
        let row = match scheme.fault {
            Some((fault, _)) => faulty(scheme, fault, options.clone(), arguments.short),
            None => sound(scheme, index, options.clone(), arguments.runs),
        };
        if options.interrupt.load(Ordering::Relaxed) {
            return Err(Failure::Unfinished("the self-test was interrupted".into()));
        }
        output::print(&format!("{:38}  {}\n", scheme.name(), row.text));
        wrong[usize::from(scheme.fault.is_some())] += u64::from(!row.as_expected);
        rows.push(row.json);
    }
    let faults = all.iter().filter(|scheme| scheme.fault.is_some()).count() as u64;
    let runs = counted((all.len() as u64 - faults) * u64::from(arguments.runs), "quick run");
    output::print(&format!(
        "\nFound {} of {}. {runs} on sound schemes; {} of those schemes did not pass.\n",
        faults - wrong[1],
        counted(faults, "faulty scheme"),
        wrong[0]
    ));
    json.iter().try_for_each(|json| {
        json.write(&format!(
            "{:#}\n",
            json!({"format": 1, "seed": options.seed.to_string(), "schemes": rows})
        ))
    })?;
    Ok(if wrong == [0, 0] { Exit::Clean } else { Exit::Finding })
}

fn with_verdict(
    report: &Report,
    verdict: Verdict,
) -> impl Iterator<Item = &veilcheck::CheckResult> {
    report.checks.iter().filter(move |check| check.verdict == verdict)
}

fn faulty(scheme: &BuiltIn, fault: Fault, mut options: Options, short: bool) -> Row {
    let mut checks = veilcheck::checks();
    checks.retain(|check| check.property().name() == fault.property);
    options.profile = if fault.needs_audit { Profile::Audit } else { Profile::Standard };
    // The other adversaries would play a whole audit for nothing.
    options.fail_fast = short || fault.needs_audit;
    let report = play(scheme.implementation.clone(), &checks, &options);
    let caught: Vec<_> = with_verdict(&report, Verdict::Fail)
        .filter(|check| check.property.name() == fault.property)
        .collect();
    let names: Vec<_> = caught
        .iter()
        .map(|check| {
            format!("{} ({})", &check.id[fault.property.len() + 1..], thousands(check.trials))
        })
        .collect();
    let caught_by: serde_json::Map<_, _> =
        caught.iter().map(|check| (check.id.clone(), check.trials.into())).collect();
    Row {
        as_expected: !caught.is_empty(),
        text: format!(
            "{:17}  {}",
            fault.property,
            if caught.is_empty() { "MISSED".into() } else { names.join(", ") }
        ),
        json: json!({"name": scheme.name(), "breaks": fault.property, "profile": report.profile, "caught_by": caught_by}),
    }
}

fn sound(scheme: &BuiltIn, index: usize, mut options: Options, runs: u16) -> Row {
    options.profile = Profile::Quick;
    let seed: String = options.seed.to_string().chars().take(120).collect();
    let alarms: Vec<_> = (0..runs)
        .flat_map(|run| {
            options.seed = format!("{seed}{index:02x}{run:04x}").parse().expect("hex digits");
            let report = play(scheme.implementation.clone(), &veilcheck::checks(), &options);
            let raised =
                with_verdict(&report, Verdict::Fail).chain(with_verdict(&report, Verdict::Error));
            raised
                .map(|check| format!("{} ({}, seed {})", check.id, check.verdict, report.seed))
                .collect::<Vec<_>>()
        })
        .collect();
    let text = if alarms.is_empty() {
        format!("no alarm in {}", counted(runs.into(), "run"))
    } else {
        format!("FALSE ALARM: {}", alarms.join(", "))
    };
    Row {
        as_expected: alarms.is_empty(),
        text: format!("{:17}  {text}", "sound"),
        json: json!({"name": scheme.name(), "runs": runs, "alarms": alarms}),
    }
}
