//! `init`.

use std::fs;

use veilcheck_reports::text::printable;

use crate::{
    arguments::{Init, Language},
    exit::{Exit, Failure},
    library_source, output,
    starters::{first_run, in_node, in_python, in_rust},
};

pub fn init(arguments: &Init) -> Result<Exit, Failure> {
    let part = arguments.part;
    let (files, next) = match arguments.language {
        Language::Python => (in_python(part), first_run("python3 plugin.py", part)),
        Language::Node => (in_node(part), first_run("node plugin.mjs", part)),
        Language::Rust => (
            in_rust(part, &library_source::dependency(arguments.source.as_deref())?),
            "cargo test".into(),
        ),
    };
    let folder = &arguments.dir;
    let mut paths = files.iter().map(|(name, _)| folder.join(name));
    if let Some(path) = paths.find(|path| path.symlink_metadata().is_ok()) {
        return Err(Failure::Usage(format!(
            "{} exists already, so nothing was written; name a new folder",
            path.display()
        )));
    }
    for (name, text) in &files {
        let path = folder.join(name);
        fs::create_dir_all(path.parent().unwrap_or(folder))
            .and_then(|()| fs::write(&path, text.replace("@RUN@", &next)))
            .map_err(|error| Failure::Usage(format!("cannot write {}: {error}", path.display())))?;
    }
    let names = files.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", ");
    let folder = folder.to_string_lossy();
    let folder = shlex::try_quote(&folder).unwrap_or_default();
    output::print(&printable(&format!("Wrote {names}. Next:\n\n  cd {folder}\n  {next}\n")));
    Ok(Exit::Clean)
}
