//! Prints the result of a built-in, or the parts of a join, without making the text first.
//!
//! `<b>{{name.toUpperCase() + "!"}}</b>` becomes, in short:
//!
//! ```text
//! __out.text("<b>");
//! let __rest = __out.call::<XTemplate, Text, builtins::xtemplate::to_upper_case, _>([name], site);
//! __out.print_rest::<XTemplate, Text>(part::<XTemplate, builtins::xtemplate::joined>(__rest)?, site);
//! __out.text("!</b>");
//! ```
//!
//! A call writes its result and yields empty text in its place. So it can stand in one arm of a condition, or on one
//! side of the choice between a built-in and a Rust method, and the print around it takes whatever the other yields.

#[cfg(feature = "askama")]
mod float;
mod quick;

#[cfg(feature = "askama")]
pub use float::{Float, Precise};

use crate::access::AnySide;
use crate::buffer::{Out, Sink, Stack};
use crate::builtins::args::Args;
use crate::builtins::writing::{self, Writes};
use crate::error::{Fault, Site};
use crate::escape::{Component, Escaper, Href, Html, Query, Raw, Set};
use crate::rules::{Rules, json};
use crate::value::limits::check_text;
use crate::value::{Value, Writer};

/// An escaper that replaces single characters, so that a text may come to it in any pieces.
pub trait Piecewise: Escaper {
    /// The characters that it replaces, if any.
    const SET: Option<Set>;
}

impl Piecewise for Raw {
    const SET: Option<Set> = None;
}

impl<const QUOTES: bool, const MARKUP: bool> Piecewise for Html<QUOTES, MARKUP> {
    const SET: Option<Set> = Some(if QUOTES { Set::All } else { Set::Text });
}

impl Piecewise for Href {
    const SET: Option<Set> = Some(Set::Href);
}

impl Piecewise for Component {
    const SET: Option<Set> = Some(Set::Component);
}

impl Piecewise for Query {
    const SET: Option<Set> = Some(Set::Component);
}

impl Out<'_, '_> {
    /// Prints the result of the built-in `F`, and gives empty text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn call<R: Rules, E: Piecewise, F: Writes, const N: usize>(
        &mut self,
        values: [Value<'_>; N],
        site: Site,
    ) -> Value<'static> {
        let is_written = match F::quick(&values) {
            Some(text) => quick::write(text, self, <E as Piecewise>::SET, E::KEEPS_MARKUP),
            None => false,
        };
        if !is_written {
            // Made anew, so that the arguments of the usual call stay in registers.
            let values = values.map(
                #[inline(always)]
                |value| value.clone(),
            );
            self.attempt(site, move |sink| {
                let rest = write_through(Args::new::<R>(&values), writing::write::<F>, <E as Piecewise>::SET, sink)?;
                rest.map_or(Ok(()), |rest| E::value::<R>(&rest, sink))
            });
        }
        Value::text("")
    }

    /// Prints the two sides of a `+` if it joins them, and neither is of a user's type. If not, it writes nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_join<R: Rules, E: Piecewise>(&mut self, a: &impl AnySide, b: &impl AnySide, site: Site) -> bool {
        if a.shown().is_some() || b.shown().is_some() {
            return false;
        }
        let (a, b) = (a.computed(), b.computed());
        let joins = matches!(
            (&a, &b),
            (Value::Text(_), Value::Text(_) | Value::Number(_)) | (Value::Number(_), Value::Text(_))
        );
        if joins {
            self.print::<R, E>("", a, "", site);
            self.print::<R, E>("", b, "", site);
        }
        joins
    }

    /// Prints `value` as Sly's `json_encode` writes it: as it is, or so that it is harmless in a script.
    #[inline]
    pub fn json(&mut self, value: Value<'_>, in_script: bool, site: Site) {
        let dialect = if in_script { json::ENCODED_IN_SCRIPT } else { json::ENCODED };
        self.attempt(site, move |sink| json::write(&value, dialect, sink));
    }

    /// Prints a value that may be the empty text which a [`call`](Self::call) gives.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn print_rest<R: Rules, E: Piecewise>(&mut self, value: Value<'_>, site: Site) {
        if !matches!(&value, Value::Text(text) if text.as_borrowed().is_some_and(str::is_empty)) {
            self.print::<R, E>("", value, "", site);
        }
    }
}

#[inline]
fn write_through<'a>(
    args: Args<'_, 'a>,
    body: writing::Body,
    set: Option<Set>,
    sink: &mut Sink<'_>,
) -> writing::Written<'a> {
    let mut len = 0;
    let drain = |piece: &str| {
        len += piece.len();
        check_text(len)?;
        match set {
            Some(set) => sink.push_escaped(set, piece),
            None => sink.push(piece),
        }
        Ok(())
    };
    Writer::drained(drain, |out| body(args, out))
}

/// One part of the join `F`, as a value that prints as it would within the joined text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn part<R: Rules, F: Writes>(value: Value<'_>) -> Result<Value<'_>, Fault> {
    match value {
        Value::Text(_) | Value::Number(_) | Value::Bool(_) | Value::Shown(_) => Ok(value),
        _ => other_part::<R, F>(value),
    }
}

#[inline(never)]
fn other_part<R: Rules, F: Writes>(value: Value<'_>) -> Result<Value<'_>, Fault> {
    writing::value::<F>(Args::new::<R>(&[value]))
}

/// Holds the result of a built-in for the rest of a tag to read, and allocates only for a long one.
pub struct Scratch(Stack);

impl Scratch {
    /// An empty one.
    #[inline(always)]
    pub fn empty() -> Self {
        Self(Stack::new())
    }

    /// The result of the built-in `F`, which borrows from this.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn call<'a, R: Rules, F: Writes>(&'a mut self, values: &[Value<'a>]) -> Result<Value<'a>, Fault> {
        self.0.clear();
        match F::quick(values) {
            Some(text) if quick::hold(text, &mut self.0) => Ok(Value::text(self.0.as_str())),
            _ => self.write(Args::new::<R>(values), writing::write::<F>),
        }
    }

    fn write<'a>(&'a mut self, args: Args<'_, 'a>, body: writing::Body) -> Result<Value<'a>, Fault> {
        let (value, text) = Writer::kept(&mut self.0, |out| body(args, out))?;
        Ok(value.unwrap_or(Value::Text(text)))
    }
}
