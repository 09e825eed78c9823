//! `vectors check` and `vectors generate`.

use std::{path::Path, sync::Arc};

use veilcheck::{Options, Report, bbs::Ciphersuite};
use veilcheck_bbs_games::file as bbs;
use veilcheck_files::{Destination, FileError};
use veilcheck_model::bytes::{Implementation, Part};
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
    [Part::Gs, Part::Ibe, Part::Bbs]
        .into_iter()
        .any(|part| implementation.info().suite(part) == Some(suite))
}

fn reference(suite: &str) -> Result<Arc<dyn Implementation>, Failure> {
    let found = schemes::all()
        .into_iter()
        .map(|scheme| scheme.implementation)
        .find(|scheme| claims(&**scheme, suite));
    found.ok_or_else(|| {
        Failure::unknown(
            "built-in suite",
            suite,
            EMBEDDED.iter().map(|(name, _)| *name),
            "Name an implementation of it with --plugin.",
        )
    })
}

/// The BBS vectors are JSON, and the others YAML.
fn load(path: &Path) -> Result<Vec<Vectors>, FileError> {
    if !bbs::File::is_at(path) {
        return veilcheck_files::yaml::load_all(path);
    }
    let vectors = bbs::File::load(path)?.to_vectors();
    Ok(vec![vectors.map_err(|why| FileError::new(path, why))?])
}

/// A BBS library of the other ciphersuite would fail every valid case, and pass every invalid one.
fn check_ciphersuite(implementation: &dyn Implementation, suite: &str) -> Result<(), Failure> {
    match implementation.info().bbs_suite.zip(Ciphersuite::named(suite)) {
        Some((spoken, wanted)) if spoken != wanted => Err(Failure::Usage(format!(
            "the file is for {suite}, and the scheme speaks {}",
            spoken.name()
        ))),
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
        let of_bbs = named.iter().filter_map(|named| named.info().bbs_suite);
        let of_bbs = of_bbs.filter_map(|suite| bbs::File::generate(suite).to_vectors().ok());
        claimed.filter_map(|(suite, _)| veilcheck_vectors::embedded(suite)).chain(of_bbs).collect()
    });
    let mut whole: Option<Report> = None;
    for Vectors { suite, cases } in files {
        let checks: Vec<_> = cases
            .into_iter()
            .map(|case| veilcheck_properties::known_answer(&suite, case))
            .collect();
        let implementation = named.clone().map_or_else(|| reference(&suite), Ok)?;
        check_ciphersuite(&*implementation, &suite)?;
        let report = play(implementation, &checks, &options);
        let Some(whole) = &mut whole else {
            whole = Some(report);
            continue;
        };
        if !whole.target.name.contains(&report.target.name) {
            whole.target.name += &format!(" and {}", report.target.name);
        }
        (whole.seconds, whole.partial) =
            (whole.seconds + report.seconds, whole.partial || report.partial);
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
    for &suite in Ciphersuite::ALL {
        let (name, file) = (veilcheck_bbs::name(suite), bbs::File::generate(suite));
        write(&format!("{name}.json"), &file.to_json(), format!("{} cases", file.count()))?;
    }
    write(bbs::SCHEMA_NAME, bbs::SCHEMA, "the schema of those two".into())?;
    Ok(Exit::Clean)
}
