//! What a template's file name says about its output.

use crate::html::Escape;
use crate::source::extensions;

const HTML: &str = "text/html; charset=utf-8";
const XML: &str = "application/xml; charset=utf-8";
const TEXT: &str = "text/plain; charset=utf-8";

/// Each extension's default escaping and media type.
const KNOWN: &[(&str, Escape, &str)] = &[
    ("html", Escape::Html, HTML),
    ("htm", Escape::Html, HTML),
    ("txt", Escape::None, TEXT),
    ("md", Escape::None, "text/markdown; charset=utf-8"),
    ("xml", Escape::Xml, XML),
    ("svg", Escape::Xml, "image/svg+xml; charset=utf-8"),
];

/// Types that say nothing about escaping, and so apply only where the option turns it off.
const UNESCAPED: &[(&str, &str)] = &[
    ("css", "text/css; charset=utf-8"),
    ("csv", "text/csv; charset=utf-8"),
    ("js", "text/javascript; charset=utf-8"),
    ("json", "application/json"),
];

/// The escaping and the media type of the template at `path`, which is empty for inline text.
pub fn decide(path: &str, chosen: Option<Escape>) -> (Escape, &'static str) {
    let extensions = extensions(path);
    if let Some((_, escape, media)) = extensions.iter().find_map(|it| KNOWN.iter().find(|known| known.0 == it)) {
        return (chosen.unwrap_or(*escape), media);
    }
    let unescaped = extensions.iter().find_map(|it| UNESCAPED.iter().find(|known| known.0 == it));
    match chosen.unwrap_or(Escape::Html) {
        Escape::Html => (Escape::Html, HTML),
        Escape::Xml => (Escape::Xml, XML),
        Escape::None => (Escape::None, unescaped.map_or(TEXT, |known| known.1)),
    }
}

/// Whether output of this media type is markup, which another template prints in place.
pub fn is_markup(media: &str) -> bool {
    media.contains("html") || media.contains("xml")
}
