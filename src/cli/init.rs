//! `init`.

use std::{fs, path::Path};

use veilcheck_reports::text::printable;

use crate::{
    arguments::{Init, Language},
    exit::{Exit, Failure},
    output,
};

macro_rules! template {
    ($path:literal) => {
        include_str!(concat!("../../templates/", $path)).to_string()
    };
}

/// The TOML that says where the library is. It is on no registry.
fn source(given: Option<&str>) -> Result<String, Failure> {
    // A JSON string is also a TOML one.
    let quoted = |text: &str| serde_json::Value::from(text).to_string();
    if let Some(url) = given.filter(|given| given.contains("://")) {
        return Ok(format!("git = {}", quoted(url)));
    }
    let folder = Path::new(given.unwrap_or(env!("CARGO_MANIFEST_DIR")));
    let found =
        folder.canonicalize().ok().filter(|folder| folder.join("model/Cargo.toml").is_file());
    let missing = || {
        Failure::Usage(format!(
            "veilcheck's source is not at {}; name its folder or git URL with --source",
            folder.display()
        ))
    };
    Ok(format!("path = {}", quoted(&found.ok_or_else(missing)?.to_string_lossy())))
}

pub fn init(arguments: &Init) -> Result<Exit, Failure> {
    let (files, next) = match arguments.language {
        Language::Python => (
            vec![
                ("plugin.py", template!("python/plugin.py")),
                ("README.md", template!("python/README.md")),
            ],
            "veilcheck run --plugin \"python3 plugin.py\" --profile quick",
        ),
        Language::Rust => {
            let manifest = template!("rust/Cargo.toml.in")
                .replace("@SOURCE@", &source(arguments.source.as_deref())?);
            (
                vec![
                    ("Cargo.toml", manifest),
                    ("src/lib.rs", template!("rust/lib.rs")),
                    ("src/main.rs", template!("rust/main.rs")),
                    ("README.md", template!("rust/README.md")),
                    (".gitignore", "/target\n".into()),
                ],
                "cargo test",
            )
        }
    };
    let folder = &arguments.dir;
    if let Some(path) =
        files.iter().map(|(name, _)| folder.join(name)).find(|path| path.symlink_metadata().is_ok())
    {
        return Err(Failure::Usage(format!(
            "{} exists already, so nothing was written; name a new folder",
            path.display()
        )));
    }
    for (name, text) in &files {
        let path = folder.join(name);
        let written = fs::create_dir_all(path.parent().unwrap_or(folder))
            .and_then(|()| fs::write(&path, text));
        written
            .map_err(|error| Failure::Usage(format!("cannot write {}: {error}", path.display())))?;
    }
    let (names, folder) = (
        files.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", "),
        folder.to_string_lossy(),
    );
    output::print(&printable(&format!(
        "Wrote {names}. Next:\n\n  cd {}\n  {next}\n",
        shlex::try_quote(&folder).unwrap_or_default()
    )));
    Ok(Exit::Clean)
}
