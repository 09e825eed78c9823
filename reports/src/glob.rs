use wildmatch::WildMatch;

/// Whether `id` matches the glob. A property's name alone stands for all its checks.
pub fn matches(glob: &str, id: &str) -> bool {
    WildMatch::new(glob).matches(id)
        || id.strip_prefix(glob.trim_end_matches('/')).is_some_and(|rest| rest.starts_with('/'))
}
