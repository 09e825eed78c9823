//! `vectors check` and `vectors generate`.

use std::{path::Path, sync::Arc};

use veilcheck::{Options, Report};
use veilcheck_files::{Destination, FileError};
use veilcheck_model::{Implementation, Part, Suites};
use veilcheck_parts::standards;
use veilcheck_properties::known_answers::of_a_case;
use veilcheck_reports::text::one_line;
use veilcheck_vectors::{EMBEDDED, Vectors};

use crate::{
    arguments::{self, Target},
    exit::{Exit, Failure},
    output,
    publish::Publisher,
    run::play,
    schemes, signals,
};

pub fn vectors(command: &arguments::Vectors) -> Result<Exit, Failure> {
    match command {
        arguments::Vectors::Check { file, target, reporting } => {
            Publisher::new(reporting, &Default::default(), file.as_deref().as_slice())?
                .publish(check(file.as_deref(), target)?)
        }
        arguments::Vectors::Generate { dir } => generate(dir.as_deref()),
    }
}

fn claims(implementation: &dyn Implementation, suite: &str) -> bool {
    Part::all().any(|part| implementation.info().suite(part) == Some(suite))
}

fn reference(suite: &str) -> Result<Arc<dyn Implementation>, Failure> {
    let mut all = schemes::all().into_iter().map(|scheme| scheme.implementation);
    all.find(|scheme| claims(&**scheme, suite)).ok_or_else(|| {
        let hint = "Name an implementation of it with --plugin.";
        Failure::unknown("built-in suite", suite, EMBEDDED.iter().map(|(name, _)| *name), hint)
    })
}

/// A standard has its own form of file. The paper's suites have YAML.
fn load(path: &Path) -> Result<Vec<Vectors>, FileError> {
    match standards().find_map(|(_, standard)| (standard.load)(path)) {
        Some(vectors) => Ok(vec![vectors?]),
        None => veilcheck_files::yaml::load_all(path),
    }
}

/// A library of a standard's other suite would fail every valid case, and pass every invalid one.
fn check_suite(implementation: &dyn Implementation, suite: &str) -> Result<(), Failure> {
    let has_it = |part: &Part| matches!(part.description().suites, Suites::OneOf(all) if all.contains(&suite));
    match Part::all().filter(has_it).find_map(|part| implementation.info().suite(part)) {
        Some(spoken) if spoken != suite => {
            Err(Failure::Usage(format!("the file is for {suite}, and the scheme speaks {spoken}")))
        }
        _ => Ok(()),
    }
}

fn check(file: Option<&Path>, target: &Target) -> Result<Report, Failure> {
    let mut options = Options::default();
    (options.op_timeout, options.interrupt) = (target.op_timeout, signals::interrupt());
    let from_file = file.map(load).transpose()?;
    let named =
        (target.scheme.is_some() || target.plugin.is_some()).then(|| target.open()).transpose()?;
    let claimed = EMBEDDED
        .iter()
        .filter(|(suite, _)| named.as_ref().is_none_or(|named| claims(&**named, suite)));
    let files: Vec<Vectors> = from_file.unwrap_or_else(|| {
        let embedded = claimed.filter_map(|(suite, _)| veilcheck_vectors::embedded(suite));
        let of_standards = standards()
            .filter_map(|(part, standard)| (standard.vectors)(named.as_ref()?.info().suite(part)?));
        embedded.chain(of_standards).collect()
    });
    let mut whole: Option<Report> = None;
    for Vectors { suite, cases } in files {
        let checks: Vec<_> = cases.into_iter().map(|case| of_a_case(&suite, case)).collect();
        let implementation = named.clone().map_or_else(|| reference(&suite), Ok)?;
        check_suite(&*implementation, &suite)?;
        let report = play(implementation, &checks, &options);
        let Some(whole) = &mut whole else {
            whole = Some(report);
            continue;
        };
        if !whole.target.name.contains(&report.target.name) {
            whole.target.name += &format!(" and {}", report.target.name);
        }
        whole.seconds += report.seconds;
        whole.partial |= report.partial;
        whole.checks.extend(report.checks);
    }
    let mut whole = whole.ok_or_else(|| {
        Failure::Usage("the scheme claims no built-in suite; name a vector file".into())
    })?;
    target.describe(&mut whole);
    Ok(whole)
}

fn generate(folder: Option<&Path>) -> Result<Exit, Failure> {
    let all = veilcheck_vectors::generate::all();
    let Some(folder) = folder else {
        output::print(&all.iter().map(Vectors::to_yaml).collect::<Vec<_>>().join("---\n"));
        return Ok(Exit::Clean);
    };
    std::fs::create_dir_all(folder)
        .map_err(|error| Failure::Usage(format!("cannot make {}: {error}", folder.display())))?;
    let write = |name: &str, text: &str, what: String| {
        let path = folder.join(name);
        Destination::check(&path)?.write(text)?;
        output::print(&format!("{}: {what}\n", one_line(&path.display().to_string())));
        Ok::<_, Failure>(())
    };
    for vectors in all {
        let name = format!("{}.yaml", vectors.suite);
        write(&name, &vectors.to_yaml(), format!("{} cases", vectors.cases.len()))?;
    }
    for file in standards().flat_map(|(_, standard)| (standard.files)()) {
        write(&file.name, &file.text, file.summary)?;
    }
    Ok(Exit::Clean)
}
