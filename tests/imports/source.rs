//! What the tokens of one module declare and name.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The segments of a path, such as `crate`, `net`, `Address`.
pub type Segments = Vec<String>;

const DEFINING: [&str; 8] = ["const", "enum", "fn", "static", "struct", "trait", "type", "union"];

#[derive(Default)]
pub struct Source {
    /// Each `mod`, with its body if it is written in place.
    pub children: Vec<(String, Option<TokenStream>)>,
    pub definitions: Vec<String>,
    /// What every `use` brings in, public or not.
    pub bindings: Vec<Binding>,
    pub imports: Vec<Segments>,
}

/// A name and the path that it stands for. A glob has the name `*`, and the path of its module.
pub struct Binding {
    pub name: String,
    pub path: Segments,
}

impl Source {
    pub fn of(tokens: TokenStream) -> Self {
        let mut source = Self::default();
        source.scan(tokens);
        source
    }

    fn scan(&mut self, tokens: TokenStream) {
        let tokens: Vec<_> = tokens.into_iter().collect();
        let mut at = 0;
        while at < tokens.len() {
            at += self.take(&tokens[..at], &tokens[at..]);
        }
    }

    /// Records what `rest` starts with, and gives the number of its tokens.
    fn take(&mut self, before: &[TokenTree], rest: &[TokenTree]) -> usize {
        match rest {
            [TokenTree::Group(group), ..] => self.scan(group.stream()),
            [keyword, TokenTree::Ident(name), body, ..] if is(keyword, "mod") => {
                self.children.push((name.to_string(), inside_braces(body)));
                return 3;
            }
            // `use<>` is a bound, and no declaration.
            [keyword, next, ..] if is(keyword, "use") && !is(next, "<") => {
                let end = rest.iter().position(|token| is(token, ";")).unwrap_or(rest.len());
                self.add_use(&rest[1..end], ends_with_pub(before));
                return end;
            }
            [start, next, ..] if (is(start, "crate") || is(start, "super")) && is(next, ":") => {
                let (path, length) = leading_path(rest);
                self.imports.push(path);
                return length;
            }
            [keyword, TokenTree::Ident(name), ..]
                if DEFINING.iter().any(|word| is(keyword, word)) =>
            {
                self.definitions.push(name.to_string());
            }
            _ => {}
        }
        1
    }

    fn add_use(&mut self, tree: &[TokenTree], is_public: bool) {
        for binding in bindings(&[], tree) {
            if !is_public {
                self.imports.push(binding.path.clone());
            }
            self.bindings.push(binding);
        }
    }
}

/// The leaves of a `use` tree that stands after `prefix`.
fn bindings(prefix: &[String], tree: &[TokenTree]) -> Vec<Binding> {
    let (own, length) = leading_path(tree);
    let path = [prefix, &own].concat();
    let name = match &tree[length..] {
        [TokenTree::Group(group)] => {
            let inner: Vec<_> = group.stream().into_iter().collect();
            let branches = inner.split(|token| is(token, ",")).filter(|branch| !branch.is_empty());
            return branches.flat_map(|branch| bindings(&path, branch)).collect();
        }
        // `*`, or `as Name`.
        [.., last] => last.to_string(),
        [] => path.iter().rfind(|segment| *segment != "self").cloned().unwrap_or_default(),
    };
    vec![Binding { name, path }]
}

/// The path that `tokens` start with, and the number of its tokens.
fn leading_path(tokens: &[TokenTree]) -> (Segments, usize) {
    let (mut path, mut at) = (Vec::new(), 0);
    while let Some(TokenTree::Ident(segment)) = tokens.get(at) {
        path.push(segment.to_string());
        at += 1;
        match &tokens[at..] {
            [first, second, ..] if is(first, ":") && is(second, ":") => at += 2,
            _ => break,
        }
    }
    (path, at)
}

/// Whether the tokens end with `pub`, or with `pub(...)`.
fn ends_with_pub(tokens: &[TokenTree]) -> bool {
    match tokens {
        [.., word, TokenTree::Group(_)] | [.., word] => is(word, "pub"),
        [] => false,
    }
}

fn inside_braces(token: &TokenTree) -> Option<TokenStream> {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => Some(group.stream()),
        _ => None,
    }
}

fn is(token: &TokenTree, text: &str) -> bool {
    match token {
        TokenTree::Ident(word) => word == text,
        TokenTree::Punct(mark) => text.chars().eq([mark.as_char()]),
        _ => false,
    }
}
