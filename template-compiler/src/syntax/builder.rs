//! Grows the tree from a flat run of text, statements, and opening, middle and closing tags.

use std::mem;

use super::Parsed;
use super::nesting::{Nesting, Spelling};
use crate::diagnostic::Diagnostic;
use crate::position::Pos;
use crate::tree::{Expr, Node, NodeKind};

/// An open block.
struct Frame {
    /// Its statement, with the bodies so far. A block without one leaves its body where it stands.
    kind: Option<NodeKind>,
    /// Where its `else` is, once that is passed.
    otherwise: Option<Pos>,
    /// What comes before it in the body around it.
    outer: Vec<Node>,
}

/// A tree under construction.
pub struct Builder {
    nesting: Nesting<Frame>,
    body: Vec<Node>,
}

/// Adds text to a body, joining it to any text before it.
pub fn push_text(body: &mut Vec<Node>, pos: Pos, text: &str) {
    match body.last_mut() {
        _ if text.is_empty() => {}
        Some(Node { kind: NodeKind::Text(before), .. }) => before.push_str(text),
        _ => body.push(NodeKind::Text(text.into()).at(pos)),
    }
}

impl Builder {
    pub fn new(spelling: Spelling) -> Self {
        Self { nesting: Nesting::new(spelling), body: Vec::new() }
    }

    pub fn text(&mut self, pos: Pos, text: &str) {
        push_text(&mut self.body, pos, text);
    }

    pub fn push(&mut self, pos: Pos, kind: NodeKind) {
        self.body.push(kind.at(pos));
    }

    /// The body being read.
    pub fn body(&mut self) -> &mut Vec<Node> {
        &mut self.body
    }

    /// The body that ends at the innermost block's `else`, once that is passed.
    pub fn before_else(&mut self) -> Option<&mut Vec<Node>> {
        let frame = &mut self.nesting.open.last_mut()?.state;
        slot(frame.otherwise.and(frame.kind.as_mut())?, false)
    }

    /// The names of the open blocks, innermost first, and whether each is in its `else` part.
    pub fn enclosing(&self) -> impl Iterator<Item = (&'static str, bool)> {
        self.nesting.open.iter().rev().map(|open| (open.name, open.state.otherwise.is_some()))
    }

    /// Opens a block. `kind` has empty bodies, which what follows fills.
    pub fn open(&mut self, pos: Pos, name: &'static str, kind: impl Into<Option<NodeKind>>) -> Parsed<()> {
        let outer = mem::take(&mut self.body);
        self.nesting.push(pos, name, Frame { kind: kind.into(), otherwise: None, outer })
    }

    pub fn open_if(&mut self, pos: Pos, condition: Expr) -> Parsed<()> {
        self.open(pos, "if", NodeKind::If(vec![(condition, Vec::new())], Vec::new()))
    }

    /// Starts a further arm of an `if`. `tag` is its spelling, for messages.
    pub fn else_if(&mut self, pos: Pos, tag: &str, condition: Expr) -> Parsed<()> {
        if let Some(NodeKind::If(arms, _)) = &mut self.divide(pos, tag, &["if"])?.kind {
            arms.push((condition, Vec::new()));
        }
        Ok(())
    }

    /// Starts the `else` part of a block named one of `owners`.
    pub fn otherwise(&mut self, pos: Pos, tag: &str, owners: &[&str]) -> Parsed<()> {
        self.divide(pos, tag, owners)?.otherwise = Some(pos);
        Ok(())
    }

    /// Starts an arm of a `switch`. What comes before the first is dropped.
    pub fn case(&mut self, pos: Pos, tag: &str, test: Option<Expr>) -> Parsed<()> {
        if let Some(NodeKind::Switch(_, arms)) = &mut self.divide(pos, tag, &["switch"])?.kind {
            if test.is_none() && arms.iter().any(|(test, _)| test.is_none()) {
                return Err(Diagnostic::new(pos, format!("this switch already has a `{tag}`")).help("remove one"));
            }
            arms.push((test, Vec::new()));
        }
        Ok(())
    }

    /// Whether the innermost block is a `switch` that has no arm yet.
    pub fn awaits_case(&self) -> bool {
        let kind = self.nesting.open.last().and_then(|open| open.state.kind.as_ref());
        matches!(kind, Some(NodeKind::Switch(_, arms)) if arms.is_empty())
    }

    /// Closes the innermost block, which must have this name unless that is empty, and gives the name.
    pub fn close(&mut self, pos: Pos, name: &str) -> Parsed<&'static str> {
        let mut open = self.nesting.pop(pos, name)?;
        let body = mem::replace(&mut self.body, mem::take(&mut open.state.outer));
        if open.state.kind.is_none() {
            self.body.extend(body);
        } else {
            open.state.fill(body);
            self.body.extend(open.state.kind.map(|kind| kind.at(open.pos)));
        }
        Ok(open.name)
    }

    pub fn finish(self) -> Parsed<Vec<Node>> {
        self.nesting.finish()?;
        Ok(self.body)
    }

    /// Ends the current part of the innermost block.
    fn divide(&mut self, pos: Pos, tag: &str, owners: &[&str]) -> Parsed<&mut Frame> {
        if !self.nesting.open.last().is_some_and(|open| owners.contains(&open.name)) {
            return Err(self.nesting.misplaced(pos, tag, owners));
        }
        let innermost = self.nesting.open.len() - 1;
        let frame = &mut self.nesting.open[innermost].state;
        if let Some(otherwise) = frame.otherwise {
            let error = Diagnostic::new(pos, format!("`{tag}` cannot follow its block's last part"));
            return Err(error.help("a block has one `else`, which comes last").note("that part starts at", otherwise));
        }
        frame.fill(mem::take(&mut self.body));
        Ok(frame)
    }
}

impl Frame {
    fn fill(&mut self, body: Vec<Node>) {
        if let Some(slot) = self.kind.as_mut().and_then(|kind| slot(kind, self.otherwise.is_some())) {
            *slot = body;
        }
    }
}

/// The body of a statement that is read now.
fn slot(kind: &mut NodeKind, in_else: bool) -> Option<&mut Vec<Node>> {
    let (body, otherwise) = match kind {
        NodeKind::If(arms, otherwise) => (&mut arms.last_mut()?.1, otherwise),
        NodeKind::Each(each) => (&mut each.body, &mut each.otherwise),
        NodeKind::While(repeat) => (&mut repeat.body, &mut repeat.otherwise),
        NodeKind::With { body, otherwise, .. } => (body, otherwise),
        NodeKind::Switch(_, arms) => return Some(&mut arms.last_mut()?.1),
        NodeKind::Capture(_, body) | NodeKind::Filter(_, body) => return Some(body),
        NodeKind::Macro(definition) => return Some(&mut definition.body),
        NodeKind::Block(block) => match &mut block.body[..] {
            [Node { kind: NodeKind::Scoped(..), .. }] => return slot(&mut block.body[0].kind, false),
            _ => return Some(&mut block.body),
        },
        NodeKind::Scoped(_, body) => return Some(body),
        _ => return None,
    };
    Some(if in_else { otherwise } else { body })
}
