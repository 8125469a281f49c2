//! Checks of a name or an attribute value that is written in several pieces.
//!
//! The output is held back from the start of it, and judged at its end. Only what a value could have decided is
//! judged: the template's own text, raw prints and `Safe` values are the user's choice.

use std::marker::PhantomData;
use std::ops::Range;

use super::url::{INVALID, candidates, refused_scheme};
use super::{Escaper, decode};
use crate::buffer::{Out, Sink};
use crate::error::{Fault, Site};
use crate::rules::Rules;
use crate::value::Value;

/// What is held.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    /// An attribute value, which may be anything.
    Text,
    /// A URL.
    Url,
    /// A list of image candidates.
    Candidates,
    /// The delay and the URL of a refresh.
    Refresh,
    /// The values of an SVG animation, which may be URLs.
    Animation,
    /// A tag's name.
    Element,
    /// An attribute's name.
    Attribute,
}

/// Escapes by `E`, and has the open guard judge the result.
pub struct Guarded<E>(PhantomData<E>);

impl<E: Escaper> Escaper for Guarded<E> {
    const WHOLE_VALUES: bool = true;

    fn escape(text: &str, sink: &mut Sink<'_>) -> Result<(), Fault> {
        note_value(sink);
        E::escape(text, sink)
    }

    fn value<R: Rules>(value: &Value<'_>, sink: &mut Sink<'_>) -> Result<(), Fault> {
        if !matches!(value, Value::Safe(_)) {
            note_value(sink);
        }
        E::value::<R>(value, sink)
    }
}

fn note_value(sink: &mut Sink<'_>) {
    if let Some(mark) = &sink.guards.held {
        let offset = sink.since(mark).len();
        sink.guards.first_value = Some(sink.guards.first_value.map_or(offset, |first| first.min(offset)));
    }
}

impl Out<'_, '_> {
    /// Starts to hold back a name, or an attribute's value from its `=` on, unless one is held.
    #[inline]
    pub fn open_guard(&mut self) {
        self.with(|sink| {
            if sink.guards.held.is_none() {
                (sink.guards.held, sink.guards.first_value) = (Some(sink.mark()), None);
            }
        });
    }

    /// Checks what is held, if anything is, and lets it go. If `filled`, it must not be empty. `refused` lists the
    /// names that it must not be, where a last `*` stands for any ending.
    #[inline]
    pub fn close_guard(&mut self, subject: Subject, filled: bool, refused: &'static str, site: Site) {
        self.attempt(site, move |sink| close(sink, subject, filled, refused));
    }

    /// Notes that the template may have ended inside a tag, a comment or a script.
    #[inline]
    pub fn end_unfinished(&mut self) {
        self.with(|sink| sink.guards.unfinished = true);
    }
}

/// Runs `render`, which writes a template as markup. The page around it was escaped to go on in element text.
pub(super) fn require_finished(
    sink: &mut Sink<'_>,
    render: impl FnOnce(&mut Sink<'_>) -> Result<(), Fault>,
) -> Result<(), Fault> {
    sink.guards.unfinished = false;
    render(sink)?;
    if sink.guards.unfinished {
        return Err(Fault::new(
            "the nested template may end inside a tag, a comment or a script: close it there, or include the file",
        ));
    }
    Ok(())
}

fn close(sink: &mut Sink<'_>, subject: Subject, filled: bool, refused: &str) -> Result<(), Fault> {
    let Some(mark) = sink.guards.held.take() else { return Ok(()) };
    let (held, first_value) = (sink.since(&mark), sink.guards.first_value);
    let mut result = Ok(());
    if matches!(subject, Subject::Element | Subject::Attribute) {
        if first_value.is_some() {
            result = check_name(held, subject, filled, refused);
        }
    } else if filled && held.trim_ascii().is_empty() {
        sink.push("\"\"");
    } else if let Some(mended) = first_value.and_then(|first_value| mend(held, subject, first_value)) {
        sink.rewind(&mark);
        sink.push(&mended);
    }
    sink.release(mark);
    result
}

fn check_name(name: &str, subject: Subject, filled: bool, refused: &str) -> Result<(), Fault> {
    let fits = |pattern: &str| match pattern.strip_suffix('*') {
        Some(start) => name.get(..start.len()).is_some_and(|name| name.eq_ignore_ascii_case(start)),
        None => name.eq_ignore_ascii_case(pattern),
    };
    let message = if refused.split_ascii_whitespace().any(fits) {
        format!("a value cannot make the name `{name}`, which changes how the page is read: write it in the template")
    } else if subject == Subject::Element && !name.starts_with(|c: char| c.is_ascii_alphabetic()) {
        format!("a tag's name must start with a letter, and `{name}` does not: write `&lt;` if the `<` is text")
    } else if filled && name.is_empty() {
        "an attribute that has a value cannot have an empty name".into()
    } else {
        return Ok(());
    };
    Err(Fault::new(message))
}

/// The first character of a written URL. A blank that was percent-encoded counts as the blank that the value held.
fn first_of_url(html: &str) -> Option<(char, usize)> {
    let encoded = html.strip_prefix('%').and_then(|rest| u8::from_str_radix(rest.get(..2)?, 16).ok());
    encoded.filter(|&byte| byte <= b' ').map(|byte| (byte.into(), 3)).or_else(|| decode::first(html))
}

/// `held` with its refused URLs replaced, if it has any.
fn mend(held: &str, subject: Subject, first_value: usize) -> Option<String> {
    let value = held.trim_ascii_start();
    let start = held.len() - value.strip_prefix(['"', '\'']).unwrap_or(value).len();
    let (mut mended, mut written) = (String::new(), 0);
    let mut judge = |url: Range<usize>| {
        let characters = decode::characters(&held[..url.end], url.start, first_of_url);
        if refused_scheme(characters).is_some_and(|colon| colon >= first_value) {
            mended.extend([&held[written..url.start], INVALID]);
            written = url.end;
        }
    };
    match subject {
        Subject::Url => judge(start..held.len()),
        Subject::Refresh => judge(refresh_url(held, start)..held.len()),
        Subject::Candidates => {
            candidates(&held[start..]).for_each(|(url, _)| judge(start + url.start..start + url.end))
        }
        Subject::Animation => {
            let mut next = start;
            let mut characters = decode::characters(held, start, decode::first).peekable();
            while let Some((end, _)) = characters.find(|&(_, c)| c == ';') {
                judge(next..end);
                next = characters.peek().map_or(held.len(), |&(offset, _)| offset);
            }
            judge(next..held.len());
        }
        Subject::Text | Subject::Element | Subject::Attribute => {}
    }
    (!mended.is_empty()).then(|| mended + &held[written..])
}

/// Where the URL starts in `5; url='/next'`.
fn refresh_url(held: &str, start: usize) -> usize {
    let skip = |from: usize, skipped: fn(char) -> bool| {
        let found =
            decode::characters(held, from, decode::first).find(|&(_, c)| !c.is_ascii_whitespace() && !skipped(c));
        found.map_or(held.len(), |(offset, _)| offset)
    };
    let mut url = skip(start, |c| matches!(c, '0'..='9' | '.' | ';' | ','));
    if held.get(url..url + 3).is_some_and(|word| word.eq_ignore_ascii_case("url")) {
        let equals = skip(url + 3, |_| false);
        if let Some(('=', len)) = decode::first(&held[equals..]) {
            url = equals + len;
        }
    }
    skip(url, |c| c == '"' || c == '\'')
}
