//! Where a new Rust project finds the veilcheck library, which is on no registry.

use std::{env, fs, path::Path};

use serde_json::Value;

use crate::exit::Failure;

/// The keys of the dependency, in TOML.
pub fn dependency(given: Option<&str>) -> Result<String, Failure> {
    match given {
        Some(url) if url.contains("://") => Ok(format!("git = {}", quoted(url))),
        Some(folder) => in_folder(Path::new(folder)),
        None => {
            installed_commit().map_or_else(|| in_folder(env!("CARGO_MANIFEST_DIR").as_ref()), Ok)
        }
    }
}

/// A JSON string is also a TOML one.
fn quoted(text: &str) -> String {
    Value::from(text).to_string()
}

fn in_folder(folder: &Path) -> Result<String, Failure> {
    match folder.canonicalize() {
        Ok(found) if found.join("model/Cargo.toml").is_file() => {
            Ok(format!("path = {}", quoted(&found.to_string_lossy())))
        }
        _ => Err(Failure::Usage(format!(
            "veilcheck's source is not at {}; name its folder or git URL with --source",
            folder.display()
        ))),
    }
}

/// `cargo install` puts a binary in `ROOT/bin`, and lists its source in `ROOT/.crates2.json`.
fn installed_commit() -> Option<String> {
    let binary = env::current_exe().ok()?;
    let list = fs::read(binary.parent()?.parent()?.join(".crates2.json")).ok()?;
    let list: Value = serde_json::from_slice(&list).ok()?;
    list["installs"].as_object()?.keys().find_map(|package| commit_of(package))
}

/// `package` is such as `veilcheck 0.1.0 (git+URL?branch=main#COMMIT)`.
fn commit_of(package: &str) -> Option<String> {
    let (_, source) = package.strip_prefix("veilcheck ")?.split_once(" (git+")?;
    let (address, commit) = source.strip_suffix(')')?.rsplit_once('#')?;
    let url = without_login(address.split('?').next()?);
    Some(format!("git = {}, rev = {}", quoted(&url), quoted(commit)))
}

/// The project will be committed, and over HTTP the login is often an access token.
fn without_login(url: &str) -> String {
    match url.split_once("://") {
        Some((scheme @ ("http" | "https"), rest)) => {
            let authority = rest.split('/').next().unwrap_or_default();
            let host_at = authority.rfind('@').map_or(0, |at| at + 1);
            format!("{scheme}://{}", &rest[host_at..])
        }
        _ => url.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::commit_of;

    #[test]
    fn a_git_install_gives_its_url_and_commit_and_no_password() {
        for (source, url) in [
            ("https://example.org/v", "https://example.org/v"),
            ("https://example.org/v?branch=main", "https://example.org/v"),
            ("https://me:secret@example.org/a@b", "https://example.org/a@b"),
            ("ssh://git@example.org/v", "ssh://git@example.org/v"),
            ("file:///v?rev=12ab", "file:///v"),
        ] {
            let found = commit_of(&format!("veilcheck 0.1.0 (git+{source}#12ab)"));
            assert_eq!(found, Some(format!(r#"git = "{url}", rev = "12ab""#)));
        }
    }

    #[test]
    fn other_installs_give_none() {
        assert_eq!(commit_of("veilcheck 0.1.0 (path+file:///v)"), None);
        assert_eq!(commit_of("veilcheck-extras 0.1.0 (git+https://example.org/v#12ab)"), None);
    }
}
