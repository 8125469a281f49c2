//! The part of a value that inline code looks at.

use super::{List, Number, Shape, Value, list};

/// A value seen without a call. Unless it is `Other`, the value has nothing to drop.
#[derive(Clone, Copy, Debug)]
#[repr(u8)] // A tag of its own stays a constant when the number's is not.
pub enum Scalar<'a> {
    Undefined,
    Null,
    Bool(bool),
    Number(Number),
    /// Borrowed text, or the name of an enum's variant.
    Text(&'a str),
    /// A list or map of this length.
    Items(usize),
    Object,
    Other,
}

impl<'a> Value<'a> {
    /// What can be told of it without a call.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scalar(&self) -> Scalar<'a> {
        match *self {
            Self::Undefined => Scalar::Undefined,
            Self::Null => Scalar::Null,
            Self::Bool(flag) => Scalar::Bool(flag),
            Self::Number(number) => Scalar::Number(number),
            Self::Text(ref text) if let Some(text) = text.as_borrowed() => Scalar::Text(text),
            Self::List(List { repr: list::Repr::Slice(slice), .. }) => Scalar::Items(slice.len()),
            Self::Opaque(Shape::List(len) | Shape::Map(len)) => Scalar::Items(len),
            Self::Opaque(Shape::Object) => Scalar::Object,
            Self::Object(object) => match object.variant() {
                Some(variant) => Scalar::Text(variant),
                None => Scalar::Object,
            },
            _ => Scalar::Other,
        }
    }
}
