//! Escapers for the places of HTML itself: text, comments, names and plain attribute values.

use std::marker::PhantomData;

use super::define::{WriteText, escaper, replace, require, spell_entity, write_whole};
use super::{Escaper, Html, Set, Text, write_escaped};
use crate::buffer::{Out, Sink};
use crate::error::{Fault, Site};
use crate::rules::Rules;
use crate::value::Value;

/// A comment of mere words, or an element that holds no others, such as `title`: escapes `& < >`, in markup too.
pub type TextOnly = Html<false, false>;
/// An attribute value in quotes: escapes all five characters, in markup too.
pub type Attribute = Html<true, false>;
/// Text that some program may read as markup or as a script after all: escaped as [`Attribute`] is.
pub type Unsure = Attribute;
/// The start of a `pre`.
pub type FirstLine = KeepingLineEnd<Text, true>;
/// The start of a `textarea`.
pub type FirstLineOnly = KeepingLineEnd<TextOnly, true>;
/// The start of either, in a script that holds HTML.
pub type FirstLineUnsure = KeepingLineEnd<Unsure, true>;
/// The start of a `pre`, if nothing has been written there.
pub type MaybeFirstLine = KeepingLineEnd<Text, false>;
/// The start of a `textarea`, if nothing has been written there.
pub type MaybeFirstLineOnly = KeepingLineEnd<TextOnly, false>;

/// Where the parser drops a line end: a value that starts with one gets another to lose. Unless the place is `SURE`,
/// the sink is asked whether it is still there.
pub struct KeepingLineEnd<E, const SURE: bool>(PhantomData<E>);

impl<E, const SURE: bool> KeepingLineEnd<E, SURE> {
    fn spare_line_end(text: &str, sink: &mut Sink<'_>) {
        if text.starts_with(['\n', '\r']) && (SURE || sink.is_at_first_line()) {
            sink.push("\n");
        }
    }
}

impl<E: Escaper, const SURE: bool> Escaper for KeepingLineEnd<E, SURE> {
    fn escape(text: &str, sink: &mut Sink<'_>) -> Result<(), Fault> {
        Self::spare_line_end(text, sink);
        E::escape(text, sink)
    }

    #[inline]
    fn text(out: &mut Out<'_, '_>, before: &str, text: &str, after: &str, site: Site) {
        out.text(before);
        if text.starts_with(['\n', '\r']) {
            out.with(|sink| Self::spare_line_end(text, sink));
        }
        E::text(out, "", text, after, site);
    }

    fn value<R: Rules>(value: &Value<'_>, sink: &mut Sink<'_>) -> Result<(), Fault> {
        match value {
            Value::Shown(_) | Value::Trusted(_) => return write_whole(value, sink, R::write, Self::escape),
            Value::Text(text) | Value::Markup(text) => Self::spare_line_end(text, sink),
            _ => {}
        }
        E::value::<R>(value, sink)
    }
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
        Unsure::escape(rest, sink)
    }
}

escaper! {
    /// A comment that may go on with `>`, so that the value's last characters could end it.
    Comment, text, |text, sink| write_before_comment_end(text, sink, Unsure::escape)
}

/// Writes `text` through `escape`, but for a last character that could be part of `-->` or `--!>`.
pub(super) fn write_before_comment_end(text: &str, sink: &mut Sink<'_>, escape: WriteText) -> Result<(), Fault> {
    let rest = text.strip_suffix(['-', '!']).filter(|_| text.ends_with('-') || text == "!" || text.ends_with("-!"));
    let rest = rest.unwrap_or(text);
    escape(rest, sink)?;
    text[rest.len()..].chars().for_each(|c| spell_entity(c, sink));
    Ok(())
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
        require(text, sink, allowed, NAME_RULE)
    },

    fn value<R: Rules>(value: &Value<'_>, sink: &mut Sink<'_>) -> Result<(), Fault> {
        write_escaped::<R, Self>(value, sink).map_err(|fault| match value {
            _ if super::pairs::pairs(value, false).is_some() => Fault::new(
                "attributes can be printed only after a tag's name, and before a blank, `/` or `>` on every path",
            ),
            _ => fault,
        })
    }
}

const NAME_RULE: &str = "a tag or attribute name takes only ASCII letters, digits, `-`, `_` and `.`; if the `<` before \
    it is text, write `&lt;`, or set `escape = \"none\"` if the template is not HTML";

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
