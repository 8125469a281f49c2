//! Escapers for the places of HTML itself: text, comments, names and plain attribute values.

use std::marker::PhantomData;

use super::define::{escaper, replace, require, spell_entity, write_whole};
use super::{Escaper, Html, Set, Text};
use crate::buffer::{Out, Sink};
use crate::error::{Fault, Site};
use crate::rules::Rules;
use crate::value::Value;

/// A comment, or an element that holds no others, such as `title`: escapes `& < >`, in markup too.
pub type TextOnly = Html<false, false>;
/// An attribute value in quotes: escapes all five characters, in markup too.
pub type Attribute = Html<true, false>;
/// The start of a `pre`.
pub type FirstLine = KeepingLineEnd<Text>;
/// The start of a `textarea`.
pub type FirstLineOnly = KeepingLineEnd<TextOnly>;

/// Where the parser drops a line end: a value that starts with one gets another to lose.
pub struct KeepingLineEnd<E>(PhantomData<E>);

impl<E: Escaper> Escaper for KeepingLineEnd<E> {
    fn escape(text: &str, sink: &mut Sink<'_>) -> Result<(), Fault> {
        sink.push(spare_line_end(text));
        E::escape(text, sink)
    }

    #[inline]
    fn text(out: &mut Out<'_, '_>, before: &str, text: &str, after: &str, site: Site) {
        out.text(before);
        out.raw(spare_line_end(text));
        E::text(out, "", text, after, site);
    }

    fn value<R: Rules>(value: &Value<'_>, sink: &mut Sink<'_>) -> Result<(), Fault> {
        match value {
            Value::Shown(_) => return write_whole(value, sink, R::write, Self::escape),
            Value::Text(text) | Value::Markup(text) => sink.push(spare_line_end(text)),
            _ => {}
        }
        E::value::<R>(value, sink)
    }
}

#[inline]
fn spare_line_end(text: &str) -> &'static str {
    if text.starts_with(['\n', '\r']) { "\n" } else { "" }
}

escaper! {
    /// Text that is escaped later. Markup becomes the text that it stands for.
    Plain, pieces, |text, sink| {
        sink.push(text);
        Ok(())
    }
}

escaper! {
    /// Text after an unfinished `<!-` or `</tit`, which it must not finish.
    Leading, all, |text, sink| {
        let rest = text.strip_prefix(|c: char| c.is_ascii_graphic() || c.is_ascii_whitespace()).unwrap_or(text);
        text[..text.len() - rest.len()].chars().for_each(|c| spell_entity(c, sink));
        TextOnly::escape(rest, sink)
    }
}

escaper! {
    /// A comment that may go on with `>`, so that the value's last characters could end it.
    Comment, text, |text, sink| {
        let rest = text.strip_suffix(['-', '!']).filter(|_| text.ends_with('-') || text == "!" || text.ends_with("-!"));
        let rest = rest.unwrap_or(text);
        sink.push_escaped(Set::Text, rest);
        text[rest.len()..].chars().for_each(|c| spell_entity(c, sink));
        Ok(())
    }
}

escaper! {
    /// A CDATA section, which has no escapes: it is left for the length of the value.
    Cdata, all, |text, sink| {
        let needs_leaving = text.is_empty() || text.contains(['<', '>', '&', ']']);
        sink.push(if needs_leaving { "]]>" } else { "" });
        sink.push_escaped(Set::Text, text);
        sink.push(if needs_leaving { "<![CDATA[" } else { "" });
        Ok(())
    }
}

escaper! {
    /// Part of a tag's or an attribute's name.
    Name, pieces, |text, sink| {
        let allowed = |c: char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_' | '.');
        require(text, sink, allowed, "a tag or attribute name takes only ASCII letters, digits, `-`, `_` and `.`")
    }
}

escaper! {
    /// htmx's list of events, outside the brackets that hold scripts.
    Trigger, pieces, |text, sink| require(text, sink, |c| c != '[', "in `hx-trigger` that would start a script")
}

/// What a filter made of text that was escaped already, in an attribute value with or without quotes. Whatever
/// could end the value is escaped, and entities stay as they are.
pub struct Refiltered<const QUOTED: bool>;
/// See `Refiltered`.
pub type Filtered = Refiltered<true>;
/// See `Refiltered`.
pub type FilteredUnquoted = Refiltered<false>;

impl<const QUOTED: bool> Escaper for Refiltered<QUOTED> {
    fn escape(text: &str, sink: &mut Sink<'_>) -> Result<(), Fault> {
        let keeps = |c: char| !matches!(c, '"' | '\'' | '<' | '>') && (QUOTED || !c.is_ascii_whitespace());
        replace(text, sink, keeps, spell_entity)
    }
}
