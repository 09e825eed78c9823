//! One page that needs no script and no network.

mod plot;

use minijinja::{Environment, context, value::Serde};

use crate::{Report, outline::Outline};

const SHOWN_BYTES: usize = 640;

/// The whole report.
pub fn render(report: &Report) -> String {
    let values = context! {
        report => Serde(Outline::of(report, SHOWN_BYTES)),
        plot => Serde(plot::Plot::of(report)),
        style => include_str!("style.css"),
    };
    // The template's name ends in `.html`, which turns on the escaping of every value.
    let page = Environment::new().render_named_str("page.html", include_str!("page.html"), values);
    page.expect("the template is fixed, and a test renders each of its parts") + "\n"
}
