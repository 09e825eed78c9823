//! No source files of a crate import each other in a circle.
//!
//! An import is a private `use`, or any other path that starts with `crate` or `super`. It leads to
//! the file that defines the name. Neither `mod x;` nor `pub use` is one.

mod graph;
mod source;

use std::{
    fs,
    path::{Path, PathBuf},
};

use graph::Crate;

/// Every `lib.rs` and `main.rs` under `folder`.
fn crate_roots(folder: &Path) -> Vec<PathBuf> {
    let mut roots = Vec::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = entry.file_name().to_string_lossy().into_owned();
        if name == "lib.rs" || name == "main.rs" {
            roots.push(entry.path());
        } else if entry.file_type().unwrap().is_dir() && name != "target" && !name.starts_with('.')
        {
            roots.extend(crate_roots(&entry.path()));
        }
    }
    roots
}

/// The circles in all crates under `folder`, each as `a.rs -> b.rs -> a.rs`.
fn circles(folder: &Path) -> Vec<String> {
    let roots = crate_roots(folder);
    assert!(!roots.is_empty());
    let name = |file: &PathBuf| file.strip_prefix(folder).unwrap().display().to_string();
    roots
        .iter()
        .flat_map(|root| Crate::read(root).circles())
        .map(|circle| circle.iter().map(name).collect::<Vec<_>>().join(" -> "))
        .collect()
}

/// The circles in a crate of `lib.rs`, `a.rs`, `b.rs` and `c.rs`.
fn circles_among([lib, a, b, c]: [&str; 4]) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    let lib = format!("mod a; mod b; mod c; {lib}");
    for (name, text) in [("lib.rs", &*lib), ("a.rs", a), ("b.rs", b), ("c.rs", c)] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    circles(folder.path())
}

#[test]
fn the_project_has_no_circle() {
    let circles = circles(Path::new(env!("CARGO_MANIFEST_DIR")));
    assert!(circles.is_empty(), "these files import each other:\n{}", circles.join("\n"));
}

#[test]
fn a_circle_is_found_however_it_is_spelt() {
    for (lib, a) in [
        ("", "use crate::b::B;"),
        ("", "use super::{c, b::{self, B as Other}};"),
        ("", "use crate::b::*;"),
        ("", "fn f() { assert!(crate::b::B::new()); }"),
        ("", "mod inner { use super::super::b; }"),
        ("pub use b::B;", "use crate::B;"),
        ("pub use b::B as Other;", "use crate::Other;"),
        ("pub(crate) use b::*;", "use crate::B;"),
    ] {
        let a = format!("pub struct A; {a}");
        let circles = circles_among([lib, &a, "use crate::a::A; pub struct B;", ""]);
        assert_eq!(circles, ["a.rs -> b.rs -> a.rs"], "{lib} {a}");
    }
}

#[test]
fn a_circle_may_be_long_or_pass_through_a_parent() {
    let long = circles_among(["", "use crate::b;", "use crate::c;", "use crate::a;"]);
    assert_eq!(long, ["a.rs -> b.rs -> c.rs -> a.rs"]);
    let parent =
        circles_among(["use a::A; struct Root;", "use super::Root; pub struct A;", "", ""]);
    assert_eq!(parent, ["a.rs -> lib.rs -> a.rs"]);
}

#[test]
fn re_exports_comments_and_strings_are_no_imports() {
    let lib = "pub use a::A; pub use b::B; struct Root;";
    let a = "use crate::{B, Root}; pub struct A;";
    let b = "/// [`crate::A`]\npub struct B; // use crate::A;\nconst TEXT: &str = \"crate::A\";";
    assert_eq!(circles_among([lib, a, b, ""]), [""; 0]);
}
