//! `paper`.

use crate::{
    exit::{Exit, Failure},
    output,
};

pub fn paper() -> Result<Exit, Failure> {
    let mut surprises = 0;
    for demonstration in veilcheck_paper::DEMONSTRATIONS {
        let observations = (demonstration.run)()
            .map_err(|error| Failure::Unfinished(format!("{}: {error}", demonstration.title)))?;
        output::print(&format!("{}\n", demonstration.title));
        for observation in observations {
            let label = format!("  {:10}  ", observation.label);
            let text = format!(
                "{}{}",
                if observation.as_described { "" } else { "NOT AS DESCRIBED: " },
                observation.text
            );
            output::print(
                &(textwrap::fill(
                    &text,
                    textwrap::Options::new(100)
                        .initial_indent(&label)
                        .subsequent_indent(&" ".repeat(label.len())),
                ) + "\n"),
            );
            surprises += usize::from(!observation.as_described);
        }
        output::print("\n");
    }
    output::print(
        "Gap 13 cannot be run: 254-bit BN curves were rated at 128 bits in 2014, and at about 100 since 2016.\n",
    );
    output::print(&if surprises == 0 {
        "Each behaved as docs/paper.md describes.\n".into()
    } else {
        format!("{surprises} did not behave as docs/paper.md describes.\n")
    });
    Ok(if surprises == 0 { Exit::Clean } else { Exit::Finding })
}
