//! The tree, and how a change in it is written.

use std::{ops::Range, sync::Arc};

use crate::{
    envelope::{Frame, Joined},
    field::{Codec, Content, Coordinates},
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
    /// One leaf, which is written as the first leaves of `fields`.
    Coordinates {
        coordinates: Coordinates,
        fields: Arc<Node>,
        point: Arc<Node>,
    },
}

/// A node, and where it is.
pub(super) struct Place<'a> {
    pub node: &'a Node,
    /// Which part to take at each level, from the root.
    pub route: Vec<usize>,
    pub path: String,
    pub span: Option<Range<usize>>,
    /// What is around it.
    pub parent: Option<&'a Inside>,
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
            Inside::Coordinates { point, .. } => std::slice::from_ref(point),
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
        let Some((&step, rest)) = route.split_first() else { return new };
        match &self.inside {
            Inside::Leaf(..) => new,
            Inside::Branch(frame, children) => {
                let mut children = children.clone();
                children[step] = Arc::new(children[step].replaced(rest, new));
                let parts: Vec<_> = children.iter().map(|child| child.bytes()).collect();
                let written = frame.close(&parts);
                Self { written, inside: Inside::Branch(frame.clone(), children) }
            }
            Inside::Coordinates { coordinates, fields, .. } => {
                let numbers = coordinates.split(new.bytes());
                let write = |fields: Arc<Self>, (leaf, number): (Place, Vec<u8>)| {
                    Arc::new(fields.replaced(&leaf.route, Self::opaque(&number)))
                };
                let fields = Place::leaves(fields).zip(numbers).fold(fields.clone(), write);
                Self::of_coordinates(*coordinates, fields, new)
            }
        }
    }

    pub fn of_coordinates(coordinates: Coordinates, fields: Arc<Self>, point: Self) -> Self {
        let (written, point) = (Joined::from(fields.bytes()), Arc::new(point));
        Self { written, inside: Inside::Coordinates { coordinates, fields, point } }
    }
}

impl<'a> Place<'a> {
    pub fn root(node: &'a Node) -> Self {
        let span = Some(0..node.bytes().len());
        Self { node, route: Vec::new(), path: String::new(), span, parent: None }
    }

    /// It and every node under it, in the order of writing, each envelope before its parts.
    pub fn and_below(self) -> Vec<Self> {
        let (mut all, mut waiting) = (Vec::new(), vec![self]);
        while let Some(place) = waiting.pop() {
            waiting.extend(place.children().into_iter().rev());
            all.push(place);
        }
        all
    }

    pub fn leaves(root: &'a Node) -> impl Iterator<Item = Self> {
        let is_leaf = |place: &Self| matches!(place.node.inside, Inside::Leaf(..));
        Self::root(root).and_below().into_iter().filter(is_leaf)
    }

    pub fn children(&self) -> Vec<Self> {
        let place = |(step, node): (usize, &'a Arc<Node>)| Self {
            node,
            route: [&self.route[..], &[step]].concat(),
            path: self.path_to(step),
            span: self.span_of(step, node),
            parent: Some(&self.node.inside),
        };
        self.node.children().iter().enumerate().map(place).collect()
    }

    fn path_to(&self, step: usize) -> String {
        let path = &self.path;
        let Inside::Branch(frame, _) = &self.node.inside else { return path.clone() };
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
