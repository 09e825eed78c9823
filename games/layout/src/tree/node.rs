//! The tree, and how a change in it is written.

use std::{ops::Range, sync::Arc};

use crate::{
    envelope::{Frame, Joined},
    field::{Codec, Content},
};

/// The most characters of a key that a path shows.
const LONGEST_NAME: usize = 64;

/// A part of a value. It keeps its bytes, so that what is not changed is never written anew.
#[derive(Debug)]
pub(crate) struct Node {
    pub written: Joined,
    pub inside: Inside,
}

#[derive(Debug)]
pub(crate) enum Inside {
    Leaf(Codec, Content),
    Branch(Arc<Frame>, Vec<Arc<Node>>),
}

/// A node, and where it is.
pub(super) struct Place<'a> {
    pub node: &'a Node,
    /// Which part to take at each level, from the root.
    pub route: Vec<usize>,
    pub path: String,
    pub span: Option<Range<usize>>,
    /// The envelope around it.
    pub parent: Option<&'a Frame>,
}

impl Node {
    pub fn leaf(codec: Codec, content: Content, bytes: &[u8]) -> Self {
        Self { written: Joined::from(bytes), inside: Inside::Leaf(codec, content) }
    }

    pub fn opaque(bytes: &[u8]) -> Self {
        Self::leaf(Codec::Opaque, Content::Opaque(bytes.into()), bytes)
    }

    pub fn bytes(&self) -> &[u8] {
        &self.written.bytes
    }

    pub fn children(&self) -> &[Arc<Self>] {
        match &self.inside {
            Inside::Leaf(..) => &[],
            Inside::Branch(_, children) => children,
        }
    }

    pub fn parts(&self) -> Vec<&[u8]> {
        self.children().iter().map(|child| child.bytes()).collect()
    }

    pub fn at(&self, route: &[usize]) -> &Self {
        route.iter().fold(self, |node, &step| &node.children()[step])
    }

    /// The tree with `new` at the end of `route`, and each envelope around it closed again.
    pub fn replaced(&self, route: &[usize], new: Self) -> Self {
        let (Some((&step, rest)), Inside::Branch(frame, children)) =
            (route.split_first(), &self.inside)
        else {
            return new;
        };
        let mut children = children.clone();
        children[step] = Arc::new(children[step].replaced(rest, new));
        let parts: Vec<_> = children.iter().map(|child| child.bytes()).collect();
        Self { written: frame.close(&parts), inside: Inside::Branch(frame.clone(), children) }
    }
}

impl<'a> Place<'a> {
    pub fn root(node: &'a Node) -> Self {
        let span = Some(0..node.bytes().len());
        Self { node, route: Vec::new(), path: String::new(), span, parent: None }
    }

    /// Every node under `root`, in the order of writing, each envelope before its parts.
    pub fn all(root: &'a Node) -> Vec<Self> {
        let (mut all, mut waiting) = (Vec::new(), vec![Self::root(root)]);
        while let Some(place) = waiting.pop() {
            waiting.extend(place.children().into_iter().rev());
            all.push(place);
        }
        all
    }

    pub fn children(&self) -> Vec<Self> {
        let Inside::Branch(frame, children) = &self.node.inside else { return Vec::new() };
        let place = |(step, node): (usize, &'a Arc<Node>)| Self {
            node,
            route: [&self.route[..], &[step]].concat(),
            path: self.path_to(frame, step),
            span: self.span_of(step, node),
            parent: Some(frame),
        };
        children.iter().enumerate().map(place).collect()
    }

    fn path_to(&self, frame: &Frame, step: usize) -> String {
        let path = &self.path;
        match frame.names.get(step) {
            Some(name) => {
                let dot = if path.is_empty() { "" } else { "." };
                format!("{path}{dot}{name:.LONGEST_NAME$}")
            }
            None if frame.envelope.has_many_parts() => format!("{path}[{step}]"),
            None => path.clone(),
        }
    }

    fn span_of(&self, step: usize, child: &Node) -> Option<Range<usize>> {
        let start = self.span.as_ref()?.start + self.node.written.starts.get(step)?;
        Some(start..start + child.bytes().len())
    }
}
