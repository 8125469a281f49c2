//! The backslash of scripts and styles.

use super::log::Problem;

/// How far the escape that a backslash starts has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backslash {
    None,
    /// Directly after it.
    Open,
    /// After an escaped CR, which makes one line end with an LF.
    Return,
}

pub const AFTER_BACKSLASH: Problem = Problem {
    message: "this value follows a backslash, which would undo its escaping",
    help: "write `\\\\` for a backslash, or put the character that you mean in the value",
};

impl Backslash {
    /// Reads `c`, and says whether it is escaped.
    pub fn takes(&mut self, c: char) -> bool {
        let taken = matches!((*self, c), (Self::Open, _) | (Self::Return, '\n'));
        *self = if matches!((*self, c), (Self::Open, '\r')) { Self::Return } else { Self::None };
        taken
    }
}
