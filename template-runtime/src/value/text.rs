//! Text that is borrowed, short enough to hold in place, or counted.

use std::fmt;
use std::rc::Rc;

use super::Value;
use super::inline::Inline;
use super::limits::{MAX_TEXT, too_long};
use crate::error::Fault;

/// A syntax's way to print any value: its `Rules::write`.
pub type Printer = fn(&Value<'_>, &mut dyn fmt::Write) -> Result<(), Fault>;

/// A string that is cheap to clone.
#[derive(Clone)]
pub struct Text<'a>(Repr<'a>);

#[derive(Clone)]
enum Repr<'a> {
    Borrowed(&'a str),
    Inline(Inline),
    /// The character U+0000, which Symple tells from a string that holds it.
    Nul,
    Counted(Rc<Forms>),
}

struct Forms {
    text: String,
    /// Of markup, the form for a print that does not escape, if that is another.
    raw: Option<Box<str>>,
}

impl Repr<'_> {
    fn counted(text: String) -> Self {
        Self::Counted(Rc::new(Forms { text, raw: None }))
    }
}

impl<'a> Text<'a> {
    /// The characters. Of markup, the form in which all that came from plain text is escaped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn as_str(&self) -> &str {
        match &self.0 {
            Repr::Borrowed(text) => text,
            Repr::Inline(text) => text.as_str(),
            Repr::Nul => "\0",
            Repr::Counted(forms) => &forms.text,
        }
    }

    /// The characters for a print that does not escape. They differ from [`as_str`](Self::as_str) only in markup that
    /// was made from plain text, which is then not escaped.
    #[inline]
    pub fn as_raw(&self) -> &str {
        match &self.0 {
            Repr::Counted(forms) if let Some(raw) = &forms.raw => raw,
            _ => self.as_str(),
        }
    }

    /// The characters, if they are borrowed. Such a text has nothing to drop.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn as_borrowed(&self) -> Option<&'a str> {
        match self.0 {
            Repr::Borrowed(text) => Some(text),
            _ => None,
        }
    }

    /// Markup with these results for [`as_str`](Self::as_str) and [`as_raw`](Self::as_raw).
    pub(crate) fn dual(escaped: Text<'a>, raw: &str) -> Self {
        if *escaped == *raw {
            escaped
        } else {
            Self(Repr::Counted(Rc::new(Forms { text: (*escaped).to_owned(), raw: Some(raw.into()) })))
        }
    }

    /// [`as_raw`](Self::as_raw), as a text.
    pub(crate) fn to_raw(&self) -> Self {
        match &self.0 {
            Repr::Counted(forms) if let Some(raw) = &forms.raw => Text::copy(raw),
            _ => self.clone(),
        }
    }

    /// An owned copy of `text`.
    pub fn copy(text: &str) -> Self {
        Self(Inline::new(text).map_or_else(|| Repr::counted(text.to_owned()), Repr::Inline))
    }

    /// The same text without the borrow.
    pub fn detach(&self) -> Text<'static> {
        match &self.0 {
            Repr::Borrowed(text) => Text::copy(text),
            Repr::Inline(text) => Text(Repr::Inline(*text)),
            Repr::Nul => Text(Repr::Nul),
            Repr::Counted(text) => Text(Repr::Counted(text.clone())),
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
        matches!(self.0, Repr::Nul)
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
        Self(Repr::Borrowed(text))
    }
}

impl From<String> for Text<'_> {
    fn from(text: String) -> Self {
        Self(Inline::new(&text).map_or_else(|| Repr::counted(text), Repr::Inline))
    }
}

impl From<char> for Text<'_> {
    fn from(character: char) -> Self {
        if character == '\0' { Self(Repr::Nul) } else { Text::copy(character.encode_utf8(&mut [0; 4])) }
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
    pub fn check(&self) -> Result<(), Fault> {
        if self.overflowed { Err(too_long()) } else { Ok(()) }
    }

    pub fn as_str(&self) -> &str {
        if self.long.is_empty() { self.short.as_str() } else { &self.long }
    }

    pub fn finish(self) -> Result<Text<'static>, Fault> {
        self.check()?;
        Ok(Text(if self.long.is_empty() { Repr::Inline(self.short) } else { Repr::counted(self.long) }))
    }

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
