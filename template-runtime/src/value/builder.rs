//! Builds text from pieces.

use std::fmt;

use super::inline::Inline;
use super::limits::{MAX_TEXT, too_long};
use super::ruler::LONG;
use super::{Text, Value};
use crate::error::Fault;

/// A syntax's way to print any value: its `Rules::write`.
pub type Printer = fn(&Value<'_>, &mut dyn fmt::Write) -> Result<(), Fault>;

/// Builds a [`Text`], with no allocation while it is short. What would pass the size limit is dropped and makes
/// [`finish`](Self::finish) fail, so that callers check once.
#[derive(Default)]
pub struct Builder {
    /// What comes before the rest, if a long text was taken over without a copy.
    head: Option<Text<'static>>,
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

    /// As [`push`](Self::push). A long text that the template has made is not copied if it can grow where it is.
    #[inline]
    pub fn push_text(&mut self, text: &Text<'_>) {
        if text.len() < LONG || text.as_borrowed().is_some() { self.push(text) } else { self.take_over(text) }
    }

    fn take_over(&mut self, text: &Text<'_>) {
        if text.len() <= self.as_str().len() + self.head.as_ref().map_or(0, |head| head.len()) {
            return self.push(text);
        }
        self.head = std::mem::take(self).finish().and_then(|before| before.followed_by(&text.detach())).ok();
        self.overflowed = self.head.is_none();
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

    /// The text so far, but for what [`push_text`](Self::push_text) has taken over and all before that.
    pub fn as_str(&self) -> &str {
        if self.long.is_empty() { self.short.as_str() } else { &self.long }
    }

    #[inline]
    pub fn finish(self) -> Result<Text<'static>, Fault> {
        self.check()?;
        let rest = if self.long.is_empty() { Text::inline(self.short) } else { Text::counted(self.long) };
        match self.head {
            Some(head) => head.followed_by(&rest),
            None => Ok(rest),
        }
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
