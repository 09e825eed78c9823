//! The files that `init` writes.

use clap::ValueEnum;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Starter {
    /// A group signature
    Gs,
    /// Identity-based encryption
    Ibe,
    /// The CFRG's BBS signatures
    Bbs,
}

macro_rules! template {
    ($path:literal) => {
        include_str!(concat!("../../templates/", $path)).to_string()
    };
}

/// A file's name in the project, and its text.
pub type File = (&'static str, String);

pub fn in_python(part: Starter) -> Vec<File> {
    let (plugin, readme) = match part {
        Starter::Gs => (template!("python/plugin.py"), template!("python/README.md")),
        Starter::Ibe => (template!("python/ibe.py"), template!("python/README-ibe.md")),
        Starter::Bbs => (template!("python/bbs.py"), template!("python/README-bbs.md")),
    };
    let mut files = vec![("plugin.py", plugin), ("README.md", readme)];
    if part == Starter::Bbs {
        files.push(("example_library.py", template!("python/example_library.py")));
    }
    files
}

pub fn in_node(part: Starter) -> Vec<File> {
    let plugin = match part {
        Starter::Gs => template!("node/gs.mjs"),
        Starter::Ibe => template!("node/ibe.mjs"),
        Starter::Bbs => template!("node/bbs.mjs"),
    };
    let mut files = vec![
        ("plugin.mjs", plugin),
        ("veilcheck.mjs", template!("node/veilcheck.mjs")),
        ("package.json", template!("node/package.json")),
        ("tsconfig.json", template!("node/tsconfig.json")),
        ("README.md", template!("node/README.md")),
        (".gitignore", "/node_modules\n".into()),
    ];
    if part != Starter::Gs {
        files.push(("example-library.mjs", template!("node/example-library.mjs")));
    }
    files
}

/// A BBS library is seldom fast enough for a whole profile.
pub fn first_run(command: &str, part: Starter) -> String {
    let effort = if part == Starter::Bbs { "--time-limit 1m" } else { "--profile quick" };
    format!("veilcheck run --plugin \"{command}\" {effort}")
}

pub fn in_rust(part: Starter, source: &str) -> Vec<File> {
    let (library, dependencies, slip) = match part {
        Starter::Gs => {
            (template!("rust/lib.rs"), "ed25519-dalek = \"3\"", "make `verify` return `Ok(true)`")
        }
        Starter::Ibe => (
            template!("rust/ibe.rs"),
            "ark-bls12-381 = \"0.6\"\nark-ec = \"0.6\"\nark-ff = \"0.6\"\nark-serialize = \"0.6\"\nshake = \"0.1\"",
            "make `identity_point` ignore the identity",
        ),
        Starter::Bbs => (
            template!("rust/bbs.rs"),
            "# Your BBS library goes here.",
            "make `proof_verify` return `Ok(true)`",
        ),
    };
    let manifest = template!("rust/Cargo.toml.in").replace("@DEPENDENCIES@", dependencies);
    vec![
        ("Cargo.toml", manifest.replace("@SOURCE@", source)),
        ("src/lib.rs", library),
        ("src/main.rs", template!("rust/main.rs")),
        ("README.md", template!("rust/README.md").replace("@SLIP@", slip)),
        (".gitignore", "/target\n".into()),
    ]
}
