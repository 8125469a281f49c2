//! Writes the members of a JSON object or array. `#[derive(Fields)]` calls this once for each field, with the key as a
//! constant, so a struct's JSON is code for that struct.

use std::mem::ManuallyDrop;

use super::{Number, Slice, Value};
use crate::buffer::{Out, Sink};
use crate::number::FloatStyle;
use crate::vector::Set;

/// Settles the usual scalars inline, and hands all else to the walker that made it.
pub struct Members<'s, 'w> {
    out: Out<'s, 'w>,
    /// Writes the inside of a string, unless that is written as in a script.
    spell: Option<fn(&str, &mut Sink<'_>)>,
    other: &'s mut dyn FnMut(&Value<'_>, &mut Sink<'_>),
}

impl<'s, 'w> Members<'s, 'w> {
    #[inline(always)]
    pub(crate) fn new(
        sink: &'s mut Sink<'w>,
        spell: Option<fn(&str, &mut Sink<'_>)>,
        other: &'s mut dyn FnMut(&Value<'_>, &mut Sink<'_>),
    ) -> Self {
        Self { out: Out::new(sink), spell, other }
    }

    /// Writes the constant `before`, which holds the punctuation and any key, and then `value`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn member(&mut self, before: &str, value: Value<'_>) {
        match &value {
            Value::List(list)
                if let (None, Some(items)) = (self.spell, list.as_slice())
                    && is_texts(items) =>
            {
                self.out.text(before);
                self.texts(items);
            }
            _ => self.item(before, value),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn texts(&mut self, items: Slice<'_>) {
        self.out.text("[");
        for index in 0..items.len() {
            self.out.either(index > 0, ",", "");
            if let Some(Value::Text(text)) = items.get(index) {
                self.out.escaped("\"", Set::Script, text.as_borrowed().unwrap_or_default(), "\"");
            }
        }
        self.out.text("]");
    }

    /// As [`member`](Self::member), where the kind of the value is not a constant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn item(&mut self, before: &str, value: Value<'_>) {
        // As in a print, only the general case takes the value's address.
        let value = ManuallyDrop::new(value);
        self.out.text(before);
        match *value {
            Value::Text(ref text) if let Some(text) = text.as_borrowed() => match self.spell {
                None => self.out.escaped("\"", Set::Script, text, "\""),
                Some(spell) => {
                    self.out.text("\"");
                    self.out.with(|sink| spell(text, sink));
                    self.out.text("\"");
                }
            },
            Value::Number(Number::Int(int)) => self.out.int("", int, ""),
            // The dialects differ only in where they turn to exponents.
            Value::Number(Number::Float(float)) if (1e-4..1e17).contains(&float.abs()) || float == 0.0 => {
                self.out.float(float, FloatStyle::JavaScript);
            }
            Value::Bool(flag) => self.out.either(flag, "true", "false"),
            Value::Null | Value::Undefined => self.out.text("null"),
            _ => {
                let (value, other) = (ManuallyDrop::into_inner(value), &mut *self.other);
                self.out.with(|sink| other(&value, sink));
            }
        }
    }

    /// Writes the constant `end`, and gives true. Without this, nothing that was written counts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish(mut self, end: &str) -> bool {
        self.out.text(end);
        self.out.finish().is_ok()
    }

    /// Whether the render has failed, or the sink holds more than `most` bytes.
    #[inline(always)]
    pub(crate) fn should_stop(&mut self, most: usize) -> bool {
        self.out.failed() || most < usize::MAX && self.out.with(|sink| sink.len()) > most
    }
}

/// Whether all the items are borrowed text. For a typed list this folds.
#[cfg_attr(not(debug_assertions), inline(always))]
fn is_texts(items: Slice<'_>) -> bool {
    for index in 0..items.len() {
        if !matches!(items.get(index), Some(Value::Text(text)) if text.as_borrowed().is_some()) {
            return false;
        }
    }
    true
}
