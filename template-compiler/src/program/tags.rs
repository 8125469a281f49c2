//! Which tag of the template each statement comes from, so that a program can be compared with that of an edit.

use super::{FrameId, Stmt};
use crate::tree::Node;

/// An index into [`Tags::all`].
pub type TagId = usize;

/// A node of the linked tree.
#[derive(Debug)]
pub struct Tag {
    /// With empty bodies.
    pub node: Node,
    pub parent: Option<TagId>,
    /// The scopes from this one on are the tag's own, or those of later tags.
    pub first_frame: FrameId,
}

/// The tags that have been lowered.
#[derive(Debug, Default)]
pub struct Tags {
    pub all: Vec<Tag>,
    /// The tags being lowered, and where the statements of each start.
    open: Vec<(TagId, usize)>,
}

impl Tags {
    /// Starts a node, whose statements will be added to `out`.
    pub fn open(&mut self, node: &Node, first_frame: FrameId, out: &[Stmt]) {
        let mut node = node.clone();
        node.bodies_mut().into_iter().for_each(Vec::clear);
        self.all.push(Tag { node, parent: self.open.last().map(|(tag, _)| *tag), first_frame });
        self.open.push((self.all.len() - 1, out.len()));
    }

    /// Ends the latest node, and gives it those of its statements that no node inside it has taken.
    pub fn close(&mut self, out: &mut [Stmt]) {
        let Some((tag, start)) = self.open.pop() else { return };
        out.iter_mut().skip(start).for_each(|stmt| stmt.tag = stmt.tag.or(Some(tag)));
    }

    /// The tags that lead from inside `outer` to `tag`, the outermost first.
    pub fn chain(&self, outer: Option<TagId>, tag: Option<TagId>) -> Vec<TagId> {
        let outward = std::iter::successors(tag, |tag| self.all[*tag].parent);
        let mut chain: Vec<TagId> = outward.take_while(|tag| Some(*tag) != outer).collect();
        chain.reverse();
        chain
    }
}
