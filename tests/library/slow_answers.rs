//! What is only slow is no finding.

use std::{thread, time::Duration};

use veilcheck::{Impact, Profile, Report, Verdict};
use veilcheck_model::Op;

use crate::{altered::reference_with, named, options, play};

/// A run in which signing waits for `delay` of the message's length, with a timeout of a second.
fn signing_with(delay: fn(usize) -> Duration) -> Report {
    let scheme = reference_with(move |request, base| {
        if request.op() == Op::GS_SIGN {
            thread::sleep(delay(request.get("message").len()));
        }
        base.call(request)
    });
    let mut options = options(Profile::Quick);
    (options.op_timeout, options.trials) = (Duration::from_secs(1), Some(10));
    play(scheme, &named(&["correctness/signatures-verify"]), &options)
}

#[test]
fn a_long_input_gets_time_in_proportion() {
    let linear = |length| Duration::from_secs(2).mul_f64(length as f64 / 65_536.0);
    let quadratic = |length| Duration::from_secs(3).mul_f64((length as f64 / 65_536.0).powi(2));
    for report in [signing_with(linear), signing_with(quadratic)] {
        assert_eq!(report.verdict, Verdict::Pass);
        assert!(report.notes[0].contains("gs.sign") && report.notes[0].contains("--op-timeout"));
    }
}

#[test]
fn a_hang_on_a_long_input_is_still_a_finding() {
    let report = signing_with(|length| Duration::from_secs(if length > 65_535 { 3600 } else { 0 }));
    assert_eq!((report.verdict, report.causes[0].impact), (Verdict::Fail, Impact::Crash));
}
