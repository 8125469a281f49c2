//! What a template's file name says about its output.

use crate::source::extensions;

/// How a template's values are escaped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Escape {
    /// Each value is escaped for its place in the HTML.
    Html,
    /// As [`Escape::Html`], in a page that is read as XML.
    Xhtml,
    /// Each value is escaped for its place in the JavaScript.
    Script,
    /// Each value is escaped for its place in the JSON.
    Json,
    /// Each value is escaped for its place in the CSS.
    Style,
    /// Each value is escaped alike.
    Xml,
    /// No value is escaped.
    None,
    /// The file's type has no escaper. It is escaped as HTML, with a warning.
    Unset,
}

const HTML: &str = "text/html; charset=utf-8";
const XML: &str = "application/xml; charset=utf-8";
const TEXT: &str = "text/plain; charset=utf-8";

/// The default escaping and the media type of each of these extensions.
const KNOWN: &[(&str, Escape, &str)] = &[
    ("html htm", Escape::Html, HTML),
    ("xhtml", Escape::Xhtml, "application/xhtml+xml; charset=utf-8"),
    ("txt", Escape::None, TEXT),
    ("md", Escape::None, "text/markdown; charset=utf-8"),
    ("xml", Escape::Xml, XML),
    ("svg", Escape::Xml, "image/svg+xml; charset=utf-8"),
    ("rss", Escape::Xml, "application/rss+xml; charset=utf-8"),
    ("atom", Escape::Xml, "application/atom+xml; charset=utf-8"),
    ("js mjs cjs", Escape::Script, "text/javascript; charset=utf-8"),
    ("json", Escape::Json, "application/json"),
    ("jsonld", Escape::Json, "application/ld+json"),
    ("geojson", Escape::Json, "application/geo+json"),
    ("webmanifest", Escape::Json, "application/manifest+json"),
    ("css", Escape::Style, "text/css; charset=utf-8"),
    ("csv", Escape::Unset, "text/csv; charset=utf-8"),
    ("tsv", Escape::Unset, "text/tab-separated-values; charset=utf-8"),
    ("ics", Escape::Unset, "text/calendar; charset=utf-8"),
    ("vcf", Escape::Unset, "text/vcard; charset=utf-8"),
    ("vtt", Escape::Unset, "text/vtt; charset=utf-8"),
    ("yaml yml", Escape::Unset, "application/yaml"),
    ("toml", Escape::Unset, "application/toml"),
    ("sql", Escape::Unset, "application/sql"),
    ("rtf", Escape::Unset, "application/rtf"),
    ("tex", Escape::Unset, "application/x-tex"),
    ("sh", Escape::Unset, "application/x-sh"),
    ("ini conf", Escape::Unset, TEXT),
];

/// The escaping and the media type of the template at `path`, which is empty for inline text.
pub fn decide(path: &str, chosen: Option<Escape>) -> (Escape, &'static str) {
    let row = |extension: &String| KNOWN.iter().find(|known| known.0.split(' ').any(|listed| listed == extension));
    match (extensions(path).iter().find_map(row), chosen) {
        (Some(&(_, Escape::Xhtml, media)), Some(Escape::Html)) => (Escape::Xhtml, media),
        (Some(&(_, escape, media)), _) => (chosen.unwrap_or(escape), media),
        (None, _) => {
            let escape = chosen.unwrap_or(Escape::Html);
            (escape, KNOWN.iter().find(|known| known.1 == escape).map_or(HTML, |known| known.2))
        }
    }
}

/// Whether output of this media type is markup, which another template prints in place.
pub fn is_markup(media: &str) -> bool {
    media.contains("html") || media.contains("xml")
}

/// Whether output of this media type may be markup, whose white space can be shortened. Inline HTML that is not
/// escaped has the type of plain text.
pub(crate) fn can_be_minified(path: &str, media: &str) -> bool {
    is_markup(media) || media == TEXT && decide(path, None).1 == HTML
}
