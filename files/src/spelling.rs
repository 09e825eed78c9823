/// " Did you mean `name`?" for the known name that is most like `given`, or nothing.
///
/// It is never `given` itself, which has just been refused.
pub fn did_you_mean<'a>(given: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let others = known.into_iter().filter(|name| *name != given);
    let given: String = given.chars().take(100).flat_map(char::to_lowercase).collect();
    // The part after a slash or a colon alone is a common way to get a name nearly right.
    let likeness = |name: &str| {
        [name, name.rsplit(['/', ':']).next().unwrap_or(name)]
            .map(|name| strsim::normalized_damerau_levenshtein(&given, name))
            .into_iter()
            .fold(0.0, f64::max)
    };
    let closest = others
        .map(|name| (likeness(name), name))
        .filter(|(likeness, _)| *likeness >= 0.5)
        .reduce(|best, next| if next.0 > best.0 { next } else { best });
    closest.map(|(_, name)| format!(" Did you mean `{name}`?")).unwrap_or_default()
}
