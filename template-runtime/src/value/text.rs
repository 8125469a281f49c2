//! Text that is borrowed, short enough to hold in place, or counted.

use std::fmt;

use super::Value;
use super::heap::{Handle, Heap};
use super::inline::Inline;
use super::limits::{MAX_TEXT, too_long};
use crate::error::Fault;

/// A syntax's way to print any value: its `Rules::write`.
pub type Printer = fn(&Value<'_>, &mut dyn fmt::Write) -> Result<(), Fault>;

/// A string that is cheap to clone.
#[derive(Clone)]
#[repr(C)]
pub struct Text<'a> {
    pub(super) handle: Handle<'a>,
    repr: Repr<'a>,
}

#[derive(Clone, Copy)]
#[repr(u64)]
enum Repr<'a> {
    Borrowed(&'a str),
    Inline(Inline),
    /// The character U+0000, which Symple tells from a string that holds it.
    Nul,
    /// The only form with a handle.
    Heap,
}

impl<'a> Text<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn light(repr: Repr<'a>) -> Self {
        Self { handle: Handle::NONE, repr }
    }

    fn counted(text: String, raw: Option<Box<str>>) -> Self {
        Self { handle: Handle::new(Heap::Text { text, raw }), repr: Repr::Heap }
    }

    /// The characters. Of markup, the form in which all that came from plain text is escaped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn as_str(&self) -> &str {
        match &self.repr {
            Repr::Borrowed(text) => text,
            Repr::Inline(text) => text.as_str(),
            Repr::Heap if let Some(Heap::Text { text, .. }) = self.handle.get() => text,
            Repr::Nul | Repr::Heap => "\0",
        }
    }

    /// The characters for a print that does not escape. They differ from [`as_str`](Self::as_str) only in markup that
    /// was made from plain text, which is then not escaped.
    #[inline]
    pub fn as_raw(&self) -> &str {
        match self.handle.get() {
            Some(Heap::Text { raw: Some(raw), .. }) => raw,
            _ => self.as_str(),
        }
    }

    /// The characters, if they are borrowed. Such a text has nothing to drop.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn as_borrowed(&self) -> Option<&'a str> {
        match self.repr {
            Repr::Borrowed(text) => Some(text),
            _ => None,
        }
    }

    /// Markup with these results for [`as_str`](Self::as_str) and [`as_raw`](Self::as_raw).
    pub(crate) fn dual(escaped: Text<'a>, raw: &str) -> Self {
        if *escaped == *raw && escaped.as_raw() == raw {
            escaped
        } else {
            Self::counted((*escaped).to_owned(), Some(raw.into()))
        }
    }

    /// [`as_raw`](Self::as_raw), as a text.
    pub(crate) fn to_raw(&self) -> Self {
        self.part(self.as_raw())
    }

    /// An owned copy of `text`.
    pub fn copy(text: &str) -> Self {
        Inline::new(text).map_or_else(|| Self::counted(text.to_owned(), None), |text| Self::light(Repr::Inline(text)))
    }

    /// The same text without the borrow.
    pub fn detach(&self) -> Text<'static> {
        match (self.handle.detach(), self.repr) {
            (Some(handle), _) => Text { handle, repr: Repr::Heap },
            (None, Repr::Nul) => Text::light(Repr::Nul),
            (None, _) => Text::copy(self),
        }
    }

    /// `part`, which was cut from this text, borrowed for as long as this text's own characters if it can be.
    pub(crate) fn part(&self, part: &str) -> Self {
        let start = part.as_ptr().addr().wrapping_sub(self.as_ptr().addr());
        if start == 0 && part.len() == self.len() {
            return self.clone();
        }
        let borrowed = self.as_borrowed().and_then(|whole| whole.get(start..)?.get(..part.len()));
        borrowed.map_or_else(|| Text::copy(part), Text::from)
    }

    pub(crate) fn is_nul_character(&self) -> bool {
        matches!(self.repr, Repr::Nul)
    }
}

impl std::ops::Deref for Text<'_> {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl<'a> From<&'a str> for Text<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from(text: &'a str) -> Self {
        Self::light(Repr::Borrowed(text))
    }
}

impl From<String> for Text<'_> {
    fn from(text: String) -> Self {
        Inline::new(&text).map_or_else(|| Self::counted(text, None), |text| Self::light(Repr::Inline(text)))
    }
}

impl From<char> for Text<'_> {
    fn from(character: char) -> Self {
        if character == '\0' { Self::light(Repr::Nul) } else { Text::copy(character.encode_utf8(&mut [0; 4])) }
    }
}

impl fmt::Debug for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}

/// Builds a [`Text`], with no allocation while it is short. What would pass the size limit is dropped and makes
/// [`finish`](Self::finish) fail, so that callers check once.
#[derive(Default)]
pub struct Builder {
    short: Inline,
    long: String,
    overflowed: bool,
}

impl Builder {
    pub fn push(&mut self, text: &str) {
        if self.overflowed || self.long.is_empty() && self.short.push(text) {
            return;
        }
        if self.as_str().len() + text.len() > MAX_TEXT {
            self.overflowed = true;
            return;
        }
        if self.long.is_empty() {
            self.long.reserve(64 + text.len());
            self.long.push_str(self.short.as_str());
        }
        self.long.push_str(text);
    }

    pub fn push_char(&mut self, character: char) {
        self.push(character.encode_utf8(&mut [0; 4]));
    }

    pub fn repeat(&mut self, text: &str, times: usize) {
        self.overflowed |= text.len().saturating_mul(times) > MAX_TEXT;
        if !self.overflowed && !text.is_empty() {
            (0..times).for_each(|_| self.push(text));
        }
    }

    /// Appends numbers and text, whose printing fails only at the size limit.
    pub fn format(&mut self, arguments: fmt::Arguments<'_>) {
        self.overflowed |= fmt::write(self, arguments).is_err();
    }

    /// Appends the printed text of a value.
    pub fn print(&mut self, printer: Printer, value: &Value<'_>) -> Result<(), Fault> {
        let printed = printer(value, self);
        self.check().and(printed)
    }

    /// Fails if the size limit has been passed, so that a long loop can stop.
    #[inline]
    pub fn check(&self) -> Result<(), Fault> {
        if self.overflowed { Err(too_long()) } else { Ok(()) }
    }

    pub fn as_str(&self) -> &str {
        if self.long.is_empty() { self.short.as_str() } else { &self.long }
    }

    #[inline]
    pub fn finish(self) -> Result<Text<'static>, Fault> {
        self.check()?;
        Ok(if self.long.is_empty() { Text::light(Repr::Inline(self.short)) } else { Text::counted(self.long, None) })
    }

    #[inline]
    pub fn into_value(self) -> Result<Value<'static>, Fault> {
        self.finish().map(Value::Text)
    }
}

impl fmt::Write for Builder {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push(text);
        if self.overflowed { Err(fmt::Error) } else { Ok(()) }
    }
}
