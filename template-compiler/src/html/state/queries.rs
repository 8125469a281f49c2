//! What the other parts of the analysis ask about a state.

use super::{Holds, Mode, State};
use crate::html::content::Content;
use crate::html::literals::{Language, Position};
use crate::html::log::Region;

impl State {
    /// The innermost page whose text is written as it is: one in a script or in a conditional comment, or else this.
    fn page(&self) -> &Self {
        match &self.body {
            Content::Html(page) => page.page(),
            _ => self,
        }
    }

    /// The language of the attribute value or the element that it is in.
    fn content(&self) -> &Content {
        if matches!(self.mode, Mode::BeforeValue | Mode::MaybeValue | Mode::Value(_)) {
            &self.value
        } else {
            &self.body
        }
    }

    fn in_names(&self) -> bool {
        use Mode::*;
        matches!(self.mode, TagName | BeforeName | Name | AfterName | AfterValue | SelfClosing)
    }

    /// The name or attribute value that is being read.
    pub fn region(&self) -> Option<Region> {
        self.page().region
    }

    /// Whether a page could go on from here as from its start.
    pub fn is_finished(&self) -> bool {
        matches!((self.mode, &self.body), (Mode::Data, Content::Plain) | (Mode::Whole, _))
    }

    /// Whether the file is a script or a style.
    pub fn is_whole(&self) -> bool {
        matches!(self.mode, Mode::Whole)
    }

    /// Whether it is in SVG, MathML or XHTML.
    pub fn is_foreign(&self) -> bool {
        self.foreign.is_inside()
    }

    pub fn is_at_first_line(&self) -> bool {
        self.first_line
    }

    /// Whether entities are all that a value needs here.
    pub fn is_plain(&self) -> bool {
        match (self.mode, &self.body) {
            (Mode::Comment(_, Holds::Page), Content::Html(page)) => page.is_plain(),
            (Mode::Data | Mode::Raw(_) | Mode::Comment(..) | Mode::Value(Some(_)), Content::Plain) => {
                matches!(self.value, Content::Plain | Content::Confirm(..) | Content::Unsure(_))
            }
            _ => false,
        }
    }

    /// Whether it is in an attribute's value, and if so whether that has quotes.
    pub fn in_value(&self) -> Option<bool> {
        match self.page().mode {
            Mode::Value(quote) => Some(quote.is_some()),
            Mode::BeforeValue | Mode::MaybeValue => Some(false),
            _ => None,
        }
    }

    /// Whether what comes next could set a URL's scheme.
    pub fn in_scheme(&self) -> bool {
        matches!(&self.page().value, Content::Url(url) if url.in_scheme())
    }

    /// Whether it is in a URL's path, directly after an `=`.
    pub fn follows_equals(&self) -> bool {
        matches!(&self.page().value, Content::Url(url) if url.follows_equals())
    }

    pub fn in_script(&self) -> bool {
        self.content().in_script()
    }

    /// Whether it is in a tag but in no value, or in a script's code: where stray text makes the markup or the
    /// script invalid.
    pub fn expects_syntax(&self) -> bool {
        match (self.mode, self.content()) {
            (Mode::TagOpen | Mode::EndTagOpen, _) => true,
            _ if self.in_names() => true,
            (Mode::BeforeValue | Mode::MaybeValue | Mode::Value(None), _) => false,
            (_, Content::Js(js) | Content::Config(js)) => js.in_code(),
            (_, Content::Html(page)) => page.expects_syntax(),
            _ => false,
        }
    }

    /// Whether a tag's name would start here.
    pub fn expects_tag_name(&self) -> bool {
        self.page().mode == Mode::TagOpen
    }

    /// Where a literal would be, if it can be more than a value here.
    pub fn position(&self) -> Option<Position> {
        let mut position = match self.content() {
            _ if self.in_names() => Position { language: Language::Tag, quotes: Vec::new() },
            Content::Html(page) => page.position()?,
            content => Position { language: content.language()?, quotes: Vec::new() },
        };
        match self.mode {
            Mode::Value(quote) => position.quotes.push(quote),
            Mode::BeforeValue | Mode::MaybeValue => position.quotes.push(None),
            // A style in SVG, whose entities are decoded as those of a value are.
            Mode::Data => position.quotes.push(Some('<')),
            _ => {}
        }
        Some(position)
    }

    /// If `c` would end a tag that has a name: the static characters of that, and whether it is an end tag.
    pub fn tag_ended_by(&self, c: char) -> Option<(&[u8], bool)> {
        let in_tag = self.in_names() || matches!(self.mode, Mode::BeforeValue | Mode::MaybeValue | Mode::Value(None));
        (c == '>' && in_tag).then(|| (self.tag.name.as_bytes(), self.tag.is_end))
    }

    /// Whether a run of blanks that has led here means the same as one space.
    pub fn merges_blanks(&self) -> bool {
        match self.mode {
            Mode::Data => matches!(self.body, Content::Plain),
            Mode::Raw(raw) => raw.element() == "title",
            mode => self.in_names() || mode == Mode::BeforeValue,
        }
    }
}
