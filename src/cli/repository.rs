//! The user's repository: the nearest folder with a `.git`, from the current one upwards.

use std::{
    env,
    path::{Path, PathBuf},
};

/// The way from the current folder to each one up to the root: the empty path, `..`, `../..`.
/// Outside a repository, the current folder is the root.
pub fn ways_up() -> Vec<PathBuf> {
    let current = env::current_dir().unwrap_or_default();
    // In a worktree or a submodule, `.git` is a file.
    let levels = current.ancestors().position(|folder| folder.join(".git").exists());
    (0..=levels.unwrap_or(0)).map(|level| std::iter::repeat_n("..", level).collect()).collect()
}

/// The name of `file` from the root, as code scanning wants it, if it is a file of the repository.
pub fn name_of(file: &Path) -> Option<String> {
    let real = |folder: &Path| Path::new(".").join(folder).canonicalize().ok();
    let root = real(ways_up().last()?)?;
    // The file itself may be a link, which keeps its own name.
    let whole = real(file.parent()?)?.join(file.file_name()?);
    let steps: Option<Vec<_>> =
        whole.strip_prefix(root).ok()?.iter().map(|step| step.to_str()).collect();
    steps.filter(|_| file.is_file()).map(|steps| steps.join("/"))
}
