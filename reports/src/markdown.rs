//! Markdown for a CI job's summary.

use crate::{
    Report,
    outline::{Outline, Remark, Told},
    summary::Excerpt,
};

/// GitHub takes 1 MiB for a summary, so values and untrusted texts are cut.
const SHOWN_BYTES: usize = 48;
const SHOWN_CHARACTERS: usize = 2000;

/// The whole report.
pub fn render(report: &Report) -> String {
    let outline = Outline::of(report, SHOWN_BYTES);
    let mut blocks = vec![
        format!("## veilcheck: {}", text(&outline.title)),
        format!("**{}**: {}", outline.verdict.to_uppercase(), outline.outcome),
    ];
    blocks.extend(outline.caveats.iter().map(|caveat| text(caveat)));
    let rows = outline.properties.iter().map(|row| {
        let status = if matches!(&*row.status, "pass" | "skipped") {
            row.status.clone()
        } else {
            format!("**{}**", row.status)
        };
        vec![row.name.into(), status, row.extent.clone(), text(&row.result)]
    });
    blocks.extend(table(&["Property", "Verdict", "Played", "Result"], rows));
    blocks.extend(outline.stale.iter().map(|stale| format!("**Stale** {}", text(stale))));
    blocks.extend(outline.findings.iter().flat_map(finding));
    for (heading, remarks) in [
        ("Could not finish", &outline.errors),
        ("Skipped", &outline.skipped),
        ("Notes", &outline.notes),
    ] {
        let item = |Remark { text: remark, ids }: &Remark| {
            format!("- {} ({})", text(remark), text(&ids.join(", ")))
        };
        if !remarks.is_empty() {
            blocks.extend([
                format!("### {heading}"),
                remarks.iter().map(item).collect::<Vec<_>>().join("\n"),
            ]);
        }
    }
    blocks.push("### What was tested".into());
    blocks.extend(table(
        &["", ""],
        outline.facts.iter().map(|(name, value)| vec![name.to_string(), text(value)]),
    ));
    blocks.join("\n\n") + "\n"
}

fn finding(told: &Told) -> Vec<String> {
    let mut blocks = vec![format!(
        "### {}: {}",
        if told.accepted.is_some() { "Known" } else { "Finding" },
        text(&told.id)
    )];
    blocks.extend(
        told.accepted
            .iter()
            .map(|reason| format!("**Accepted by the baseline:** {}", text(reason))),
    );
    blocks.push(text(&told.story));
    let rows = told.evidence.iter().map(|Excerpt { label, before, marked, after, size }| {
        let marked =
            if marked.is_empty() { String::new() } else { format!("<b>\\[{marked}\\]</b>") };
        vec![text(label), format!("<code>{}{marked}{after}</code>", text(before)), size.clone()]
    });
    blocks.extend(table(&["Evidence", "Value", "Size"], rows));
    blocks.extend((!told.fix.is_empty()).then(|| format!("**Fix:** {}", text(&told.fix))));
    blocks.extend(
        told.repeat.iter().map(|command| format!("**Repeat:** <code>{}</code>", text(command))),
    );
    blocks
}

/// Nothing if there are no rows.
fn table(head: &[&str], rows: impl Iterator<Item = Vec<String>>) -> Option<String> {
    let rows: Vec<_> = rows.map(|cells| format!("| {} |", cells.join(" | "))).collect();
    (!rows.is_empty()).then(|| {
        format!("| {} |\n|{}\n{}", head.join(" | "), "---|".repeat(head.len()), rows.join("\n"))
    })
}

/// Untrusted text on one line, in which nothing becomes markup, a link or a mention.
fn text(raw: &str) -> String {
    let raw = raw.trim_start();
    let mut shown = String::new();
    for (at, c) in raw.char_indices().take(SHOWN_CHARACTERS) {
        let (before, after) = (&raw[..at], &raw[at + c.len_utf8()..]);
        let is_markup = match c {
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '#' => true,
            // These start a list, a link or an emoji only in some places.
            '-' | '+' | '=' => at == 0,
            '.' | ')' => {
                before.ends_with("www") || before.bytes().all(|byte| byte.is_ascii_digit())
            }
            ':' => !after.starts_with(' '),
            _ => false,
        };
        match c {
            '<' => shown += "&lt;",
            '>' => shown += "&gt;",
            '&' => shown += "&amp;",
            '\n' => shown += "<br>",
            // Mentions and mail links are found after escapes are undone, but not across a tag.
            '@' => shown += "@<!---->",
            _ => shown.extend(is_markup.then_some('\\').into_iter().chain([c])),
        }
    }
    shown + if raw.chars().nth(SHOWN_CHARACTERS).is_some() { "…" } else { "" }
}
