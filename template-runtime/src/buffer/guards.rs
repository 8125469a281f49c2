//! What the escapers keep in a sink between the pieces of a name or an attribute value.

use super::sink::Mark;

/// What a sink knows about guards.
#[derive(Default)]
pub(crate) struct Guards {
    /// The start of what is held.
    pub(crate) held: Option<Mark>,
    /// How far into that the first escaped value was printed.
    pub(crate) first_value: Option<usize>,
    /// Whether a template may have ended inside a tag.
    pub(crate) unfinished: bool,
}
