//! What the escapers keep in a sink between the pieces of a name or an attribute value.

use super::sink::{Mark, Sink};

/// What must hold of a name or an attribute value once all its pieces are written.
#[derive(Debug)]
pub struct Check {
    /// What it is.
    pub subject: Subject,
    /// Whether it must not be empty.
    pub filled: bool,
    /// The patterns that a name must not fit, parted by spaces. A last `*` stands for any ending.
    pub refused: &'static str,
    /// If whole attributes may follow a name: `pattern=kind` for those that are more than text, after `xml` in XHTML.
    pub attributes: &'static str,
}

/// What is held.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// Anything.
    Text,
    /// A URL.
    Url,
    /// An image's URL.
    Image,
    /// A list of image candidates.
    Candidates,
    /// The delay and the URL of a refresh.
    Refresh,
    /// The values of an SVG animation, which may be URLs.
    Animation,
    /// The question of `hx-confirm`.
    Confirm,
    /// The settings of `hx-config`.
    Config,
    /// A tag's name.
    Element,
    /// An attribute's name.
    Attribute,
}

/// What a sink knows about guards.
#[derive(Default)]
pub(crate) struct Guards {
    /// The start of what is held, and its check.
    pub(crate) held: Option<(Mark, &'static Check)>,
    /// How far into that the first escaped value was printed.
    pub(crate) first_value: Option<usize>,
    /// The length of the buffer at the start of the last `pre` or `textarea` that has said so.
    pub(crate) first_line: Option<usize>,
    /// Whether a template may have ended inside a tag.
    pub(crate) unfinished: bool,
}

impl Guards {
    /// The check of what is held.
    pub(crate) fn check(&self) -> Option<&'static Check> {
        self.held.as_ref().map(|(_, check)| *check)
    }
}

impl Sink<'_> {
    /// Whether nothing has been written since the start tag of a `pre` or a `textarea`.
    pub(crate) fn is_at_first_line(&self) -> bool {
        // A buffer that has been drained may come to the same length again.
        self.guards.first_line == Some(self.len()) && self.buffer.as_str().ends_with('>')
    }
}
