//! Matches closing tags with opening ones.

use super::Parsed;
use crate::diagnostic::Diagnostic;
use crate::limits::MAX_NESTING;
use crate::position::Pos;

/// How a syntax writes the tags of a block, with `%` for the block's name, or `…` if they hold a `%` of their own.
#[derive(Clone, Copy)]
pub struct Spelling {
    pub opener: &'static str,
    pub closer: &'static str,
}

/// A block whose closing tag is still to come.
pub struct Open<T> {
    pub pos: Pos,
    pub name: &'static str,
    pub state: T,
}

/// The open blocks, outermost first.
pub struct Nesting<T> {
    spelling: Spelling,
    pub open: Vec<Open<T>>,
}

/// Refuses a block at `pos` inside `depth` others, if those are too many.
pub fn check_depth(depth: usize, pos: Pos) -> Parsed<()> {
    if depth < MAX_NESTING {
        return Ok(());
    }
    let message = format!("blocks are nested more than {MAX_NESTING} deep");
    Err(Diagnostic::new(pos, message).help("close the blocks that have ended, or put these side by side"))
}

fn spell(tag: &str, name: &str) -> String {
    tag.replace(if tag.contains('…') { '…' } else { '%' }, name)
}

impl<T> Nesting<T> {
    pub fn new(spelling: Spelling) -> Self {
        Self { spelling, open: Vec::new() }
    }

    pub fn push(&mut self, pos: Pos, name: &'static str, state: T) -> Parsed<()> {
        check_depth(self.open.len(), pos)?;
        self.open.push(Open { pos, name, state });
        Ok(())
    }

    /// Closes the innermost block, which must have this name unless that is empty.
    pub fn pop(&mut self, pos: Pos, name: &str) -> Parsed<Open<T>> {
        match self.open.pop() {
            Some(open) if name.is_empty() || open.name == name => Ok(open),
            Some(open) => {
                let message = format!("`{}` cannot close `{}`", self.closer(name), self.opener(open.name));
                Err(self.still_open(&open, Diagnostic::new(pos, message)))
            }
            None => {
                let message = format!("`{}` has no block to close", self.closer(name));
                Err(Diagnostic::new(pos, message).help("remove it, or add the tag that opens its block"))
            }
        }
    }

    /// The error for a `tag` that belongs directly inside one of the blocks `owners`.
    pub fn misplaced(&self, pos: Pos, tag: &str, owners: &[&str]) -> Diagnostic {
        let openers: Vec<_> = owners.iter().map(|name| format!("`{}`", self.opener(name))).collect();
        let error = Diagnostic::new(pos, format!("`{tag}` belongs directly inside {}", openers.join(" or ")));
        match self.open.last() {
            Some(open) => self.still_open(open, error),
            None => error,
        }
    }

    /// Checks that no block is open.
    pub fn finish(&self) -> Parsed<()> {
        let Some(open) = self.open.last() else { return Ok(()) };
        let error = Diagnostic::new(open.pos, format!("this `{}` is never closed", self.opener(open.name)));
        Err(error.help(format!("end it with `{}`", self.closer(open.name))))
    }

    fn still_open(&self, open: &Open<T>, error: Diagnostic) -> Diagnostic {
        error.help(format!("write `{}` first", self.closer(open.name))).note("the open block starts at", open.pos)
    }

    fn opener(&self, name: &str) -> String {
        spell(self.spelling.opener, name)
    }

    fn closer(&self, name: &str) -> String {
        spell(self.spelling.closer, name)
    }
}
