//! Reads escaped HTML back as the text that it stands for.

use std::borrow::Cow;

/// The references that XML predefines, which are all that the escapers and built-ins write by name.
const NAMED: [(&str, char); 5] = [("amp", '&'), ("lt", '<'), ("gt", '>'), ("quot", '"'), ("apos", '\'')];

/// The first character of `html`, and the bytes that it takes there.
pub fn first(html: &str) -> Option<(char, usize)> {
    let c = html.chars().next()?;
    let entity = if c == '&' { numeric(html).or_else(|| named(html)) } else { None };
    Some(entity.unwrap_or((c, c.len_utf8())))
}

/// The name in the `&name;` that `html` starts with.
pub fn reference_name(html: &str) -> Option<&str> {
    let rest = html.strip_prefix('&')?;
    let len = rest.bytes().position(|byte| !byte.is_ascii_alphanumeric())?;
    (len > 0 && rest[len..].starts_with(';')).then(|| &rest[..len])
}

fn named(html: &str) -> Option<(char, usize)> {
    let name = reference_name(html)?;
    NAMED.iter().find(|(known, _)| *known == name).map(|(_, c)| (*c, name.len() + 2))
}

fn numeric(html: &str) -> Option<(char, usize)> {
    let number = html.strip_prefix("&#")?;
    let (radix, number) = number.strip_prefix(['x', 'X']).map_or((10, number), |hex| (16, hex));
    let rest = number.trim_start_matches(|c: char| c.is_digit(radix));
    let c = char::from_u32(u32::from_str_radix(&number[..number.len() - rest.len()], radix).ok()?)?;
    Some((c, html.len() - rest.len() + usize::from(rest.starts_with(';'))))
}

/// What `read` finds in `html` from `start` on, each character with its offset.
pub fn characters(
    html: &str,
    mut start: usize,
    read: fn(&str) -> Option<(char, usize)>,
) -> impl Iterator<Item = (usize, char)> + Clone {
    std::iter::from_fn(move || {
        let (c, len) = read(html.get(start..)?)?;
        start += len;
        Some((start - len, c))
    })
}

/// The text that `html` stands for.
pub fn text(html: &str) -> Cow<'_, str> {
    if html.contains('&') { characters(html, 0, first).map(|(_, c)| c).collect() } else { html.into() }
}
