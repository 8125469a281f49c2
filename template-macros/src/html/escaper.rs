//! The escapers and guards that the analysis chooses from, and their names in the runtime.

/// What is done to a value first. Each variant is the runtime type of that name, which documents it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Core {
    Raw,
    Plain,
    #[default]
    Entities,
    Text,
    FirstLine,
    TextOnly,
    FirstLineOnly,
    Leading,
    Comment,
    Cdata,
    Attribute,
    Filtered,
    FilteredUnquoted,
    Trigger,
    Name,
    Url,
    Href,
    Component,
    Candidates,
    Candidate,
    JsValue,
    JsSpaced,
    JsObject,
    JsName,
    JsString,
    JsStrict,
    JsEncoded,
    JsRegex,
    JsPattern,
    Json,
    JsonEncoded,
    CssValue,
    CssString,
    CssStrict,
    CssUrl,
    CssPath,
}

/// What is done to the result, for each language around the value's own. Named as [`Core`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layer {
    Quoted,
    Unquoted,
    Percent,
}

/// How one print is escaped.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Escaper {
    pub(super) core: Core,
    /// The innermost first.
    pub(super) layers: Vec<Layer>,
    /// Whether the print is one of the pieces that a guard checks.
    pub(super) guarded: bool,
}

impl From<Core> for Escaper {
    fn from(core: Core) -> Self {
        Self { core, ..Self::default() }
    }
}

impl Escaper {
    /// The type that does it, as a path from the runtime's hidden module `__rt`.
    pub fn runtime(&self) -> String {
        use Core::*;
        let needs_no_entities = matches!(
            self.core,
            Name | Component | JsName | JsString | JsStrict | JsRegex | JsPattern | CssString | CssStrict
        );
        let mut path = format!("__rt::escape::{:?}", self.core);
        for layer in self.layers.iter().skip_while(|&&layer| layer == Layer::Quoted && needs_no_entities) {
            path = format!("__rt::escape::{layer:?}<{path}>");
        }
        if self.guarded { format!("__rt::escape::Guarded<{path}>") } else { path }
    }

    pub(super) fn within(mut self, layer: Layer) -> Self {
        self.layers.push(layer);
        self
    }

    /// The escaper that serves both places, if there is one that keeps a value's meaning in each.
    pub(super) fn join(&self, other: &Self) -> Option<Self> {
        let core = stricter(self.core, other.core).or(stricter(other.core, self.core))?;
        (self.layers == other.layers).then(|| Self { core, ..self.clone() })
    }

    /// The kind of place that it is for, for messages.
    pub(super) fn place(&self) -> String {
        use Core::*;
        let place = match self.core {
            Raw | Entities | Text | FirstLine => "element text",
            TextOnly | FirstLineOnly | Leading => "a comment or an element that holds only text",
            Comment => "a comment",
            Cdata => "a CDATA section",
            Plain | Attribute | Filtered | FilteredUnquoted | Trigger => "an attribute value",
            Name => "a tag or attribute name",
            Url | CssUrl => "the start of a URL",
            Href | CssPath => "the path of a URL",
            Component => "the query of a URL",
            Candidates | Candidate => "a list of URLs",
            JsValue | JsSpaced | JsObject | JsName => "a script's code",
            JsString | JsStrict | JsEncoded => "a script's string or comment",
            JsRegex | JsPattern => "a script's regular expression",
            Json | JsonEncoded => "JSON",
            CssValue => "a style",
            CssString | CssStrict => "a style's string or comment",
        };
        match (self.core, self.layers.last()) {
            (_, None) => place.into(),
            (Plain, _) => "an attribute value without quotes".into(),
            (_, Some(Layer::Unquoted)) => format!("{place} in an attribute without quotes"),
            (_, Some(_)) => format!("{place} in an attribute"),
        }
    }
}

/// What serves both `a` and `b`. The caller tries both orders.
fn stricter(a: Core, b: Core) -> Option<Core> {
    use Core::*;
    match (a, b) {
        _ if a == b => Some(a),
        (FirstLine, Text)
        | (FirstLine | FirstLineOnly | Text, TextOnly | Comment | Leading)
        | (TextOnly, Comment | Leading)
        // The guard that the caller adds checks the scheme.
        | (Url, Href)
        | (Href | CssPath, Component)
        | (Candidates, Candidate)
        | (JsName | JsObject, JsValue | JsSpaced | Json)
        | (CssPath, CssUrl)
        | (JsValue | JsSpaced, JsSpaced | Json)
        | (JsString | JsPattern, JsStrict)
        | (JsPattern, JsRegex)
        | (CssString, CssStrict) => Some(b),
        (JsName, JsObject) => Some(JsValue),
        (FirstLine | Text | TextOnly, FirstLineOnly) => Some(TextOnly),
        _ => None,
    }
}

/// What must hold of a name or an attribute value once all its pieces are written.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Check {
    pub(super) subject: Subject,
    /// Whether it must not be empty: an empty name is an error, and an empty value gets a pair of quotes.
    pub(super) filled: bool,
    /// The patterns that a name must not fit.
    pub(super) refused: Vec<String>,
}

/// What a [`Check`] looks at. Named as in the runtime.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Subject {
    #[default]
    Text,
    Url,
    Candidates,
    Refresh,
    Animation,
    Element,
    Attribute,
}

impl Check {
    pub(super) fn of(subject: Subject) -> Self {
        Self { subject, ..Self::default() }
    }

    pub(super) fn filled() -> Self {
        Self { filled: true, ..Self::default() }
    }

    /// Checks for `other` too. False if the two are about different things.
    pub(super) fn merge(&mut self, other: &Self) -> bool {
        if self.subject == Subject::Text {
            self.subject = other.subject;
        }
        self.filled |= other.filled;
        for pattern in &other.refused {
            if !self.refused.contains(pattern) {
                self.refused.push(pattern.clone());
            }
        }
        other.subject == Subject::Text || other.subject == self.subject
    }
}

/// A step that protects the output. Each is harmless without the others, so a part can be cut out of a page.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Guard {
    /// Starts to hold a name or a value back, unless one is held.
    Open,
    /// Checks what is held, if anything is, and lets it go.
    Close(Check),
    /// The template may have ended inside a tag, so it must not be nested in another as markup.
    Unfinished,
}

impl Guard {
    /// The Rust statement that takes the step on the output `__o`. `site` is a literal that names the place.
    pub fn runtime(&self, site: &str) -> String {
        match self {
            Self::Open => "__o.open_guard();".into(),
            Self::Close(Check { subject, filled, refused }) => {
                let refused = refused.join(" ");
                format!("__o.close_guard(__rt::escape::Subject::{subject:?}, {filled}, {refused:?}, {site});")
            }
            Self::Unfinished => "__o.end_unfinished();".into(),
        }
    }
}
