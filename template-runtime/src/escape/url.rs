//! Escapers for URLs, and the judging of a scheme.

use std::ops::Range;

use super::Set;
use super::define::{escaper, spell_hex};
use crate::buffer::{Out, Sink};
use crate::error::{Fault, Site};

/// What stands in place of a URL whose scheme is refused.
pub const INVALID: &str = "about:invalid";
const SCHEMES: [&[u8]; 4] = [b"http", b"https", b"mailto", b"tel"];

/// The offset of the colon, if a browser would find a scheme that is not allowed.
pub fn refused_scheme(url: impl Iterator<Item = (usize, char)>) -> Option<usize> {
    let (mut scheme, mut len) = ([0; 7], 0);
    for (offset, c) in url {
        match c {
            '\t' | '\n' | '\r' => continue,
            '\0'..=' ' if len == 0 => continue,
            ':' if len > 0 => return (!SCHEMES.contains(&&scheme[..len])).then_some(offset),
            'a'..='z' | 'A'..='Z' => {}
            '0'..='9' | '+' | '-' | '.' if len > 0 => {}
            _ => return None,
        }
        // A longer scheme keeps the seven characters that tell it from every allowed one.
        if let Some(next) = scheme.get_mut(len) {
            *next = c.to_ascii_lowercase() as u8;
            len += 1;
        }
    }
    None
}

/// `url`, or what replaces it.
#[inline]
pub fn checked(url: &str) -> &str {
    let common = url.starts_with('/') || url.starts_with("https://");
    if common || !is_refused(url) { url } else { INVALID }
}

#[inline(never)]
fn is_refused(url: &str) -> bool {
    refused_scheme(url.char_indices()).is_some()
}

fn href(text: &str, sink: &mut Sink<'_>) -> Result<(), Fault> {
    sink.push_escaped(Set::Href, text);
    Ok(())
}

pub fn spell_percent(c: char, sink: &mut Sink<'_>) {
    c.encode_utf8(&mut [0; 4]).bytes().for_each(|byte| spell_hex("%", byte.into(), 2, sink));
}

/// Whether a path keeps the character: as in [`Href`], which also keeps `&` and `'` as entities.
pub fn is_href_character(c: char) -> bool {
    c.is_ascii() && Set::Href.keeps(c as u8)
}

escaper! {
    /// The start of a URL attribute: checks the scheme, and goes on as [`Href`].
    Url, text, |text, sink| href(checked(text), sink),

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn text(out: &mut Out<'_, '_>, before: &str, text: &str, after: &str, site: Site) {
        Href::text(out, before, checked(text), after, site);
    }
}

escaper! {
    /// The path in a URL attribute: percent-encodes what a URL cannot hold, and keeps its punctuation.
    Href, pieces, href,

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn text(out: &mut Out<'_, '_>, before: &str, text: &str, after: &str, _: Site) {
        out.escaped(before, Set::Href, text, after);
    }
}

escaper! {
    /// One component of a query or a fragment: percent-encodes all but letters, digits and `-._~`.
    Component, pieces, |text, sink| {
        sink.push_escaped(Set::Component, text);
        Ok(())
    },

    // An exponent's `+` would be read as a space.
    const ESCAPES_FLOATS: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn text(out: &mut Out<'_, '_>, before: &str, text: &str, after: &str, _: Site) {
        out.escaped(before, Set::Component, text, after);
    }
}

escaper! {
    /// Part of one URL in a list of image candidates, where a comma at either end would part it from the next.
    Candidate, text, |text, sink| {
        let start = text.len() - text.trim_start_matches(',').len();
        let end = start + text[start..].trim_end_matches(',').len();
        text[..start].chars().for_each(|c| spell_percent(c, sink));
        href(&text[start..end], sink)?;
        text[end..].chars().for_each(|c| spell_percent(c, sink));
        Ok(())
    }
}

escaper! {
    /// The whole of a `srcset`: a list of candidates with their sizes, or else one URL.
    Candidates, text, |text, sink| {
        let sizes = || candidates(text).map(|(_, size)| text[size].trim_ascii());
        if sizes().all(str::is_empty) || !sizes().all(|size| size.is_empty() || is_size(size)) {
            return Candidate::escape(text, sink);
        }
        let mut written = 0;
        for (url, _) in candidates(text) {
            sink.push(&text[written..url.start]);
            written = url.end;
            href(&text[url], sink)?;
        }
        sink.push(&text[written..]);
        Ok(())
    }
}

fn is_size(descriptor: &str) -> bool {
    let number = descriptor.strip_suffix(['w', 'x']).unwrap_or_default();
    !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
}

/// The URL and the descriptors of each candidate of a `srcset`.
pub fn candidates(list: &str) -> impl Iterator<Item = (Range<usize>, Range<usize>)> {
    let find =
        move |from: usize, wanted: fn(char) -> bool| list[from..].find(wanted).map_or(list.len(), |at| from + at);
    let mut next = 0;
    std::iter::from_fn(move || {
        let start = find(next, |c| !c.is_ascii_whitespace() && c != ',');
        let end = find(start, |c| c.is_ascii_whitespace());
        let url = start..start + list[start..end].trim_end_matches(',').len();
        next = if url.end < end { end } else { find(end, |c| c == ',') };
        (start < list.len()).then_some((url, end..next))
    })
}
