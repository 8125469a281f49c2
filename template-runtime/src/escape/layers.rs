//! Escapers that escape another's result again, for the language around a script, a style or a page.

use std::marker::PhantomData;

use super::define::{WriteText, replace, spell_entity};
use super::{Attribute, Component, Escaper};
use crate::buffer::Sink;
use crate::error::Fault;
use crate::rules::Rules;
use crate::value::Value;

/// Escapes by `E`, and then by `Outer`.
pub struct Layered<E, Outer>(PhantomData<(E, Outer)>);

/// In an attribute value with quotes.
pub type Quoted<E> = Layered<E, Attribute>;
/// In an attribute value without quotes.
pub type Unquoted<E> = Layered<E, WithoutQuotes>;
/// In a `javascript:` URL.
pub type Percent<E> = Layered<E, Component>;

super::define::escaper! {
    /// An attribute value that a blank would end.
    WithoutQuotes, pieces, |text, sink| {
        let keeps = |c: char| !c.is_ascii_whitespace() && !matches!(c, '&' | '<' | '>' | '"' | '\'' | '=' | '`');
        replace(text, sink, keeps, |c, sink| match c {
            '&' => sink.push("&amp;"),
            '<' => sink.push("&lt;"),
            '>' => sink.push("&gt;"),
            _ => spell_entity(c, sink),
        })
    }
}

impl<E: Escaper, Outer: Escaper> Escaper for Layered<E, Outer> {
    const WHOLE_VALUES: bool = E::WHOLE_VALUES;
    const ESCAPES_FLOATS: bool = E::ESCAPES_FLOATS;

    fn escape(text: &str, sink: &mut Sink<'_>) -> Result<(), Fault> {
        escape_again(sink, &|sink| E::escape(text, sink), Outer::escape)
    }

    fn value<R: Rules>(value: &Value<'_>, sink: &mut Sink<'_>) -> Result<(), Fault> {
        match value {
            Value::Safe(_) => R::write(value, sink),
            _ => escape_again(sink, &|sink| E::value::<R>(value, sink), Outer::escape),
        }
    }
}

/// The longest result that is escaped again without an allocation.
const SHORT: usize = 256;

fn escape_again(
    sink: &mut Sink<'_>,
    inner: &dyn Fn(&mut Sink<'_>) -> Result<(), Fault>,
    outer: WriteText,
) -> Result<(), Fault> {
    let mark = sink.mark();
    let written = inner(sink);
    let mut room = [0; SHORT];
    let Some(short) = room.get_mut(..sink.since(&mark).len()) else {
        let long = sink.cut(mark);
        return written.and_then(|()| outer(&long, sink));
    };
    short.copy_from_slice(sink.since(&mark).as_bytes());
    sink.rewind(&mark);
    sink.release(mark);
    written.and_then(|()| outer(str::from_utf8(short).unwrap_or_default(), sink))
}
