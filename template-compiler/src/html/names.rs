//! What element and attribute names mean. A pattern is a name, or the start of one followed by `*`.

use super::foreign::Foreign;
use super::js::Dialect;

/// What an attribute's value is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Plain,
    Url,
    /// Image candidates, as in `srcset`.
    UrlList,
    Script,
    /// A script that is usually one object, which a program may hand over as JSON text.
    Object,
    Style,
    Html,
    /// htmx's event list, with scripts between brackets.
    Trigger,
    /// Decides how the rest of its element is read.
    Setting,
    /// A `meta` element's `content`, which may name a page to go to.
    Refresh,
    /// What an SVG animation assigns, perhaps to a link's `href`.
    Animation,
}

/// Attributes that are more than text on any element. The first match counts.
const ATTRIBUTES: &[(&str, Kind)] = &[
    ("href", Kind::Url),
    ("src", Kind::Url),
    ("on*", Kind::Script),
    ("style", Kind::Style),
    ("action", Kind::Url),
    ("formaction", Kind::Url),
    ("poster", Kind::Url),
    ("cite", Kind::Url),
    ("ping", Kind::Url),
    ("background", Kind::Url),
    ("manifest", Kind::Url),
    ("longdesc", Kind::Url),
    ("usemap", Kind::Url),
    ("codebase", Kind::Url),
    ("xlink:href", Kind::Url),
    ("xml:base", Kind::Url),
    ("srcset", Kind::UrlList),
    ("imagesrcset", Kind::UrlList),
    ("srcdoc", Kind::Html),
    // Alpine and Vue.
    ("x-data", Kind::Object),
    ("x-ref", Kind::Plain),
    ("x-mask", Kind::Plain),
    ("x-teleport", Kind::Plain),
    ("x-transition*", Kind::Plain),
    ("x-*", Kind::Script),
    ("v-*", Kind::Script),
    ("@*", Kind::Script),
    (":*", Kind::Script),
];

/// htmx's attributes, which also work after [`DATA`].
const HTMX: &[(&str, Kind)] = &[
    ("hx-get", Kind::Url),
    ("hx-post", Kind::Url),
    ("hx-put", Kind::Url),
    ("hx-patch", Kind::Url),
    ("hx-delete", Kind::Url),
    ("hx-push-url", Kind::Url),
    ("hx-replace-url", Kind::Url),
    ("hx-on*", Kind::Script),
    ("hx-vars", Kind::Script),
    ("hx-vals", Kind::Object),
    ("hx-headers", Kind::Object),
    ("hx-request", Kind::Object),
    ("hx-trigger", Kind::Trigger),
];
const DATA: &str = "data-";

/// The attributes that are more than text on one element alone.
fn own_attributes(element: &[u8]) -> &'static [(&'static str, Kind)] {
    match element {
        b"script" => &[("type", Kind::Setting)],
        b"object" => &[("data", Kind::Url)],
        b"annotation-xml" => &[("encoding", Kind::Setting)],
        b"meta" => &[("http-equiv", Kind::Setting), ("content", Kind::Refresh)],
        b"set" | b"animate" => {
            &[("to", Kind::Animation), ("from", Kind::Animation), ("by", Kind::Animation), ("values", Kind::Animation)]
        }
        _ => &[],
    }
}

/// Elements that change how what follows is read.
const READ_DIFFERENTLY: &str = "script style textarea title xmp iframe noembed noframes noscript plaintext svg math";
/// Other elements that load or run something, or give an attribute a meaning of its own.
const ACTIVE: &str = "object embed applet base link meta frame frameset set animate";
/// HTML elements that end the SVG or MathML around them.
const BREAKOUT: &str = "b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head hr i img li \
    listing menu meta nobr ol p pre ruby s small span strong strike sub sup table tt u ul var";
/// Other elements that matter in SVG or MathML.
const FOREIGN: &str = "font foreignobject desc mi mo mn ms mtext annotation-xml";

pub fn attribute(element: &[u8], name: &[u8]) -> Kind {
    let htmx = name.strip_prefix(DATA.as_bytes()).unwrap_or(name);
    find(own_attributes(element), name).or(find(ATTRIBUTES, name)).or(find(HTMX, htmx)).unwrap_or(Kind::Plain)
}

// An index loop with a test of the first byte: this runs for every attribute, unoptimised.
fn find(table: &[(&str, Kind)], name: &[u8]) -> Option<Kind> {
    let [first, ..] = *name else { return None };
    let mut rest = table;
    while let [(pattern, kind), others @ ..] = rest {
        if pattern.as_bytes()[0] == first && fits(pattern, name) {
            return Some(*kind);
        }
        rest = others;
    }
    None
}

fn fits(pattern: &str, name: &[u8]) -> bool {
    match pattern.as_bytes() {
        [start @ .., b'*'] => name.starts_with(start),
        whole => name == whole,
    }
}

fn lists(list: &str, name: &[u8]) -> bool {
    list.as_bytes().split(|&byte| byte == b' ').any(|listed| listed == name)
}

pub fn is_breakout(element: &[u8]) -> bool {
    lists(BREAKOUT, element)
}

/// The lists of the elements that change how what follows them is read.
fn switching(foreign: Foreign) -> &'static [&'static str] {
    match foreign {
        Foreign::NONE => &[READ_DIFFERENTLY],
        _ if foreign.is_inside() => &[READ_DIFFERENTLY, FOREIGN, BREAKOUT],
        _ => &[READ_DIFFERENTLY, FOREIGN],
    }
}

pub fn is_read_differently(element: &[u8], foreign: Foreign) -> bool {
    switching(foreign).iter().any(|list| lists(list, element))
}

/// Whether the element's URL is run as a page or a script.
pub fn runs_its_url(element: &[u8]) -> bool {
    matches!(element, b"iframe" | b"frame" | b"object" | b"embed" | b"script")
}

/// The patterns of the element names that begin with `start` and that no value may complete.
pub fn refused_elements(start: &[u8], foreign: Foreign) -> Vec<String> {
    let lists = switching(foreign).iter().chain([&ACTIVE]);
    lists.flat_map(|list| list.split(' ')).filter(|name| can_fit(name, start)).map(String::from).collect()
}

/// The patterns of the attribute names that begin with `start` and that no value may complete.
pub fn refused_attributes(element: &[u8], start: &[u8]) -> Vec<String> {
    let mut refused = Vec::new();
    for (prefix, table) in [("", own_attributes(element)), ("", ATTRIBUTES), ("", HTMX), (DATA, HTMX)] {
        for (pattern, kind) in table {
            if *kind != Kind::Plain && (prefix.is_empty() || can_fit("data-*", start)) {
                let pattern = [prefix, pattern].concat();
                if can_fit(&pattern, start) {
                    refused.push(pattern);
                }
            }
        }
    }
    refused
}

/// Whether a name that begins with `start` could fit `pattern`.
fn can_fit(pattern: &str, start: &[u8]) -> bool {
    pattern.as_bytes().starts_with(start) || fits(pattern, start)
}

/// Whether an element name that begins with `start` could be one that the analysis knows.
pub fn may_be_known_element(start: &[u8]) -> bool {
    [READ_DIFFERENTLY, ACTIVE, BREAKOUT, FOREIGN]
        .iter()
        .flat_map(|list| list.split(' '))
        .any(|name| can_fit(name, start))
}

/// The language of a script of this type, or none if it is HTML. A type that a library compiles counts as a script.
pub fn script_dialect(script_type: &[u8]) -> Option<Dialect> {
    let has = |part: &str| script_type.windows(part.len()).any(|window| window == part.as_bytes());
    if ["json", "importmap", "speculationrules"].into_iter().any(has) {
        Some(Dialect::Json)
    } else if script_type.is_empty() || ["script", "module", "babel", "jsx", "tsx", "partytown"].into_iter().any(has) {
        Some(Dialect::Script)
    } else {
        None
    }
}
