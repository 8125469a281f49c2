//! The search for the end tag of an element that holds no others: RCDATA, raw text and script data.

use super::word::Word;

/// The script data states that `<!--` and then `<script` lead to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Escaped {
    No,
    Once,
    Twice,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RawText {
    /// `</` and the element's name.
    end: &'static str,
    /// The text since a `<`, while that may still become a tag that matters.
    pending: Word,
    escaped: Escaped,
    /// The dashes just read in an escaped script, up to two.
    dashes: u8,
}

const END_TAGS: [&str; 9] =
    ["</script", "</style", "</title", "</textarea", "</iframe", "</xmp", "</noembed", "</noframes", "</plaintext"];

impl RawText {
    /// The start of the text of `element`, if that holds no tags.
    pub fn of(element: &[u8]) -> Option<Self> {
        if !matches!(element, [b's' | b't' | b'i' | b'x' | b'n' | b'p', _, _, ..]) {
            return None;
        }
        let end = END_TAGS.into_iter().find(|end| &end.as_bytes()[2..] == element)?;
        Some(Self { end, pending: Word::EMPTY, escaped: Escaped::No, dashes: 0 })
    }

    /// The element's name.
    pub fn element(&self) -> &'static str {
        &self.end[2..]
    }

    /// Whether only a `<` can change it.
    pub fn is_idle(&self) -> bool {
        self.pending.is_empty() && matches!(self.escaped, Escaped::No)
    }

    /// What has been read of a possible tag.
    pub fn pending(&self) -> &[u8] {
        self.pending.as_bytes()
    }

    /// Whether `-->` would change how the end tag is found.
    pub fn is_escaped(&self) -> bool {
        self.escaped != Escaped::No
    }

    /// Reads `c`, and says whether it follows the name in the element's end tag.
    pub fn feed(&mut self, c: char) -> bool {
        if c != '<' && self.is_idle() {
            return false;
        }
        let script = self.end == "</script";
        if c.is_ascii_whitespace() || c == '/' || c == '>' {
            match (self.pending(), self.escaped) {
                (b"</script", Escaped::Twice) => self.escaped = Escaped::Once,
                (b"<script", Escaped::Once) => self.escaped = Escaped::Twice,
                (b"</plaintext", _) => {}
                (pending, _) if pending == self.end.as_bytes() => return true,
                _ => {}
            }
        }
        if c == '>' && self.dashes == 2 {
            self.escaped = Escaped::No;
        }
        self.dashes = if c == '-' && self.is_escaped() { self.dashes.min(1) + 1 } else { 0 };
        if c == '<' {
            self.pending = Word::EMPTY;
            self.pending.push(c);
        } else if !self.pending.is_empty() {
            self.pending.push(c);
            let opener: &[u8] = if self.is_escaped() { b"<script" } else { b"<!--" };
            if script && self.pending() == b"<!--" {
                (self.escaped, self.dashes, self.pending) = (Escaped::Once, 2, Word::EMPTY);
            } else if !(self.end.as_bytes().starts_with(self.pending()) || script && opener.starts_with(self.pending()))
            {
                self.pending = Word::EMPTY;
            }
        }
        false
    }

    /// Passes a value that continues nothing.
    pub fn interrupt(&mut self) {
        (self.pending, self.dashes) = (Word::EMPTY, 0);
    }
}
