//! A template with its files linked and its names resolved: what escaping is decided on, and code is emitted from.

use crate::html::{Escaper, Guard};
use crate::source::Pos;
use crate::tree::PrintMode;

/// Placeholder.
#[derive(Clone, Debug)]
pub struct Expr;
/// Placeholder.
pub type DefId = usize;
/// Placeholder.
pub type FrameId = usize;

/// Identifies a loop or a switch.
pub type Label = usize;

/// A statement and where it starts.
#[derive(Clone, Debug)]
pub struct Stmt {
    pub pos: Pos,
    pub kind: StmtKind,
}

/// What a statement does.
#[derive(Clone, Debug)]
pub enum StmtKind {
    Text(String),
    Print(Print),
    /// A step that protects the output, placed by the HTML analysis.
    Guard(Guard),
    /// A statement that writes nothing and always goes on to the next, or fails the render.
    Silent(Silent),
    If(Vec<(Expr, Vec<Stmt>)>, Vec<Stmt>),
    Loop(Box<Loop>),
    /// Enters at the first arm whose test is true, or else at the one without a test, if any, and falls through.
    Switch(Label, Vec<(Option<Expr>, Vec<Stmt>)>),
    Break(Label),
    Continue(Label),
    /// Renders `body` aside and defines `text` as the result. No jump leaves the body. `then` prints a value made
    /// from that text, where the body stands; without it the text is kept for later, as a plain string.
    Capture {
        text: DefId,
        body: Vec<Stmt>,
        then: Option<Print>,
    },
    /// Runs a body that a [`StmtKind::Recur`] inside it runs again. No jump leaves the body.
    Recursive(Call, Vec<Stmt>),
    Recur(Call),
    /// Ends the render with this message.
    Fail(String),
}

/// Writes a value.
#[derive(Clone, Debug)]
pub struct Print {
    pub value: Expr,
    pub mode: PrintMode,
    /// Chosen by [`crate::html::assign`].
    pub escaper: Escaper,
}

/// A loop of any number of rounds.
#[derive(Clone, Debug)]
pub struct Loop {
    pub label: Label,
    pub head: Head,
    pub body: Vec<Stmt>,
    /// Runs if no round did. A jump in it aims at the loops around this one.
    pub otherwise: Vec<Stmt>,
}

/// One run of a recursive body.
#[derive(Clone, Debug)]
pub struct Call {
    pub function: usize,
}

/// Placeholder.
#[derive(Clone, Debug)]
pub struct Head;
/// Placeholder.
#[derive(Clone, Debug)]
pub struct Silent;
