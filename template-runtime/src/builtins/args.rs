//! A built-in's arguments, and their conversion by the caller's rules.

use super::markup;
use crate::error::Fault;
use crate::rules::Rules;
use crate::value::{Number, Printer, Text, Value, Writer};

/// What a built-in gives.
pub type Outcome<'a> = Result<Value<'a>, Fault>;

/// The arguments of one call. One that is missing reads as undefined.
#[derive(Clone, Copy)]
pub struct Args<'v, 'a> {
    pub values: &'v [Value<'a>],
    rules: &'static Conversions,
    /// Whether text is read as HTML: markup as it is, and all else escaped.
    as_html: bool,
}

struct Conversions {
    print: Printer,
    number: fn(&Value<'_>) -> Result<Number, Fault>,
    truth: fn(&Value<'_>) -> bool,
}

impl<'v, 'a> Args<'v, 'a> {
    #[inline]
    pub fn new<R: Rules>(values: &'v [Value<'a>]) -> Self {
        let rules = const { &Conversions { print: R::write, number: R::number, truth: R::truth_of } };
        Self { values, rules, as_html: false }
    }

    /// Other arguments, by the same rules.
    #[inline]
    pub fn with_values<'w>(self, values: &'w [Value<'a>]) -> Args<'w, 'a> {
        Args { values, rules: self.rules, as_html: self.as_html }
    }

    /// The same arguments, with text read as HTML.
    #[inline]
    pub fn in_html(self) -> Self {
        Self { as_html: true, ..self }
    }

    #[inline]
    pub fn reads_html(self) -> bool {
        self.as_html
    }

    #[inline]
    pub fn get(self, index: usize) -> &'v Value<'a> {
        self.values.get(index).unwrap_or(&Value::Undefined)
    }

    /// Whether there is an argument here that is not undefined.
    #[inline]
    pub fn has(self, index: usize) -> bool {
        !self.get(index).is_undefined()
    }

    /// The arguments from this one on.
    #[inline]
    pub fn rest(self, index: usize) -> &'v [Value<'a>] {
        self.values.get(index..).unwrap_or_default()
    }

    /// The printed text of an argument, or of something in one, for use in the result.
    #[inline]
    pub fn text_of(self, value: &Value<'a>) -> Result<Text<'a>, Fault> {
        match value {
            Value::Markup(html) if self.as_html => Ok(html.clone()),
            _ if self.as_html => markup::escape(value.to_text(self.rules.print)?),
            Value::Text(text) => Ok(text.clone()),
            _ => value.to_text(self.rules.print),
        }
    }

    /// Appends what [`text_of`](Self::text_of) gives.
    #[inline]
    pub fn write(self, value: &Value<'a>, out: &mut Writer<'_>) -> Result<(), Fault> {
        match value {
            _ if self.as_html => out.push_text(&self.text_of(value)?),
            Value::Text(text) => out.push_text(text),
            Value::Number(Number::Int(int)) => out.push_int(*int),
            _ => (self.rules.print)(value, out)?,
        }
        out.check()
    }

    #[inline]
    pub fn text(self, index: usize) -> Result<Text<'a>, Fault> {
        self.text_of(self.get(index))
    }

    #[inline]
    pub fn text_or(self, index: usize, default: &'static str) -> Result<Text<'a>, Fault> {
        if self.has(index) { self.text(index) } else { Ok(default.into()) }
    }

    /// The printed text of an argument that only steers, and never enters the result.
    #[inline]
    pub fn pattern(self, index: usize) -> Result<Text<'a>, Fault> {
        self.get(index).to_text(self.rules.print)
    }

    /// A text to search for. In HTML, one that spells a tag or an entity means that, and any other means its text.
    #[inline]
    pub fn needle(self, value: &Value<'a>) -> Result<Text<'a>, Fault> {
        let needle = value.to_text(self.rules.print)?;
        let is_html = |needle: &str| needle.contains(['<', '>']) || needle.contains('&') && needle.contains(';');
        if self.as_html && !is_html(&needle) { markup::escape(needle) } else { Ok(needle) }
    }

    #[inline]
    pub fn number(self, index: usize) -> Result<Number, Fault> {
        match self.get(index) {
            Value::Number(number) => Ok(*number),
            other => (self.rules.number)(other),
        }
    }

    /// A number cut toward zero and held within `i64`.
    #[inline]
    pub fn int_or(self, index: usize, default: i64) -> Result<i64, Fault> {
        if self.has(index) { self.number(index).map(Number::to_i64) } else { Ok(default) }
    }

    /// Like [`int_or`](Self::int_or), with 0 for all below it.
    #[inline]
    pub fn size_or(self, index: usize, default: usize) -> Result<usize, Fault> {
        if self.has(index) { self.int_or(index, 0).map(size) } else { Ok(default) }
    }

    #[inline]
    pub fn flag(self, index: usize) -> bool {
        (self.rules.truth)(self.get(index))
    }

    /// The first argument, unchanged.
    #[inline]
    pub fn input(self) -> Outcome<'a> {
        Ok(self.get(0).clone())
    }
}

/// The nearest `usize`.
#[inline]
pub fn size(int: i64) -> usize {
    usize::try_from(int.max(0)).unwrap_or(usize::MAX)
}
