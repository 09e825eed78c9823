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
            let indent = " ".repeat(label.len());
            let layout =
                textwrap::Options::new(100).initial_indent(&label).subsequent_indent(&indent);
            let warning = if observation.as_described { "" } else { "NOT AS DESCRIBED: " };
            let text = format!("{warning}{}", observation.text);
            output::print(&(textwrap::fill(&text, layout) + "\n"));
            surprises += usize::from(!observation.as_described);
        }
        output::print("\n");
    }
    output::print(
        "Gap 13 cannot be run: 254-bit BN curves were rated at 128 bits in 2014, and at about 100 since 2016.\n",
    );
    if surprises > 0 {
        output::print(&format!("{surprises} did not behave as docs/paper.md describes.\n"));
        return Ok(Exit::Finding);
    }
    output::print("Each behaved as docs/paper.md describes.\n");
    Ok(Exit::Clean)
}
