//! How escapers and checks combine.

pub use crate::program::escaping::{Check, Core, Escaper, Guard, Layer, Subject};

impl Escaper {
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
