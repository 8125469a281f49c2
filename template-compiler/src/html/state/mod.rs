//! The WHATWG tokenizer, with as much of the tree builder as decides its states.

mod print;
mod tag;

use super::content::Content;
use super::entity::Entity;
use super::foreign::Foreign;
use super::log::{Edge, Log, Problem, Region};
use super::raw_text::RawText;
use tag::Tag;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mode {
    Data,
    Raw(RawText),
    /// After `<`.
    TagOpen,
    /// After `</`.
    EndTagOpen,
    TagName,
    BeforeName,
    Name,
    AfterName,
    BeforeValue,
    /// In a value without quotes that holds only prints, so that it may not have begun.
    MaybeValue,
    /// In a value with this quote, or with none.
    Value(Option<char>),
    SelfClosing,
    /// After `<!` and so many characters of `--` or of `[CDATA[`.
    Declaration(&'static str, usize),
    /// A bogus comment or a doctype, which the next `>` ends.
    Bogus,
    Comment(Comment),
    /// In a CDATA section, after so many `]`.
    Cdata(u8),
    /// The analysis has lost track.
    Lost(&'static Problem),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Comment {
    Start,
    StartDash,
    Inside,
    EndDash,
    End,
    EndBang,
}

/// Where the reader of a page is. Whatever no longer matters is reset, so that paths that meet again have equal states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct State {
    mode: Mode,
    /// Whether the parser would drop a line end here, as it does after `<pre>`.
    first_line: bool,
    /// The start of the name or attribute value being read.
    region: Option<Region>,
    tag: Tag,
    entity: Entity,
    /// The language of the attribute value being read.
    value: Content,
    /// The language of the text of the script or style element being read.
    body: Content,
    foreign: Foreign,
    /// How many pages are around this one, as attribute values or as scripts of a type that holds HTML.
    depth: u8,
    /// Whether one of them holds it in an attribute, where a guard would see it escaped.
    in_attribute: bool,
}

const CDATA: &str = "[CDATA[";

impl State {
    /// The start of a page, which is also any place in its ordinary text.
    pub const START: Self = Self {
        mode: Mode::Data,
        first_line: false,
        region: None,
        tag: Tag::NONE,
        entity: Entity::None,
        value: Content::Plain,
        body: Content::Plain,
        foreign: Foreign::NONE,
        depth: 0,
        in_attribute: false,
    };

    pub fn lost(problem: &'static Problem) -> Self {
        Self { mode: Mode::Lost(problem), ..Self::START }
    }

    /// The name or attribute value that is being read.
    pub fn region(&self) -> Option<Region> {
        match (&self.mode, &self.body) {
            (Mode::Raw(_), Content::Html(page)) => page.region(),
            _ => self.region,
        }
    }

    /// Whether a page could go on from here as from [`START`](Self::START).
    pub fn is_finished(&self) -> bool {
        self.mode == Mode::Data && self.body == Content::Plain
    }

    /// Whether entities are all that a value needs here.
    pub fn is_plain(&self) -> bool {
        let in_text = matches!(self.mode, Mode::Data | Mode::Raw(_) | Mode::Comment(_) | Mode::Value(Some(_)));
        in_text && self.body == Content::Plain && self.value == Content::Plain
    }

    /// Whether it is in an attribute's value, and if so whether that has quotes.
    pub fn in_value(&self) -> Option<bool> {
        match self.mode {
            Mode::Value(quote) => Some(quote.is_some()),
            Mode::BeforeValue | Mode::MaybeValue => Some(false),
            _ => None,
        }
    }

    /// Whether what comes next could set a URL's scheme.
    pub fn in_scheme(&self) -> bool {
        matches!(&self.value, Content::Url(url) if url.in_scheme())
    }

    /// Whether it is in a tag but in no value, or in a script's code: where stray text makes the markup or the
    /// script invalid.
    pub fn expects_syntax(&self) -> bool {
        match (self.mode, if self.in_value().is_some() { &self.value } else { &self.body }) {
            (Mode::TagOpen | Mode::EndTagOpen | Mode::TagName, _) => true,
            (Mode::BeforeName | Mode::Name | Mode::AfterName | Mode::SelfClosing, _) => true,
            (Mode::BeforeValue | Mode::MaybeValue | Mode::Value(None), _) => false,
            (_, Content::Js(js)) => js.in_code(),
            (_, Content::Html(page)) => page.expects_syntax(),
            _ => false,
        }
    }

    /// Whether a tag's name would start here.
    pub fn expects_tag_name(&self) -> bool {
        match &self.body {
            Content::Html(page) => page.expects_tag_name(),
            _ => self.mode == Mode::TagOpen,
        }
    }

    /// Reads the text of the node that `log` is at.
    pub fn feed(&mut self, text: &str, log: &mut Log) {
        let mut offset = 0;
        loop {
            if let Some(stop) = self.next_stop() {
                let Some(skipped) = text[offset..].find(stop) else { break };
                offset += skipped;
            }
            let Some(c) = text[offset..].chars().next() else { break };
            log.at.offset = offset;
            self.step(c, log);
            offset += c.len_utf8();
        }
        self.forget_names();
    }

    /// The one character that can change the state, where there is only one.
    fn next_stop(&self) -> Option<char> {
        match &self.mode {
            Mode::Value(quote) if self.value.ignores_text() => *quote,
            Mode::Data if !self.first_line && self.body.ignores_text() => Some('<'),
            Mode::Raw(raw) if !self.first_line && self.body.ignores_text() && raw.is_idle() => Some('<'),
            Mode::Comment(Comment::Inside) => Some('-'),
            _ => None,
        }
    }

    pub fn step(&mut self, c: char, log: &mut Log) {
        self.first_line = false;
        match self.mode {
            Mode::Data if c == '<' => {
                self.entity.flush(&mut |c| self.body.feed(c, None, log));
                self.mode = Mode::TagOpen;
            }
            Mode::Data if self.body.ignores_text() => {}
            Mode::Data => self.entity.feed(c, false, &mut |c| self.body.feed(c, None, log)),
            Mode::Raw(ref mut raw) => {
                if raw.feed(c) {
                    // The element was never on the stack of foreign ones, so its end tag goes without a name.
                    (self.mode, self.body, self.tag.is_end) = (Mode::BeforeName, Content::Plain, true);
                    self.step(c, log);
                } else {
                    self.body.feed(c, None, log);
                }
            }
            Mode::TagOpen | Mode::EndTagOpen if c.is_ascii_alphabetic() => {
                self.start_tag_name(log);
                self.tag.name.push(c);
            }
            Mode::TagOpen => match c {
                '!' => self.mode = Mode::Declaration("", 0),
                '/' => self.mode = Mode::EndTagOpen,
                '?' => self.mode = Mode::Bogus,
                _ => {
                    self.mode = Mode::Data;
                    self.body.feed('<', None, log);
                    self.step(c, log);
                }
            },
            Mode::EndTagOpen | Mode::Bogus => self.mode = if c == '>' { Mode::Data } else { Mode::Bogus },
            Mode::Declaration(opener, read) => self.declaration(opener, read, c),
            Mode::Comment(comment) => self.mode = comment.next(c).map_or(Mode::Data, Mode::Comment),
            Mode::Cdata(brackets) => match (brackets, c) {
                (2, '>') => self.mode = Mode::Data,
                (2, ']') => self.body.feed(c, None, log),
                (_, ']') => self.mode = Mode::Cdata(brackets + 1),
                _ => {
                    self.flush_brackets(log);
                    self.body.feed(c, None, log);
                }
            },
            Mode::Lost(_) => {}
            _ => self.step_in_tag(c, log),
        }
    }

    fn declaration(&mut self, opener: &'static str, read: usize, c: char) {
        let opener = match (read, c) {
            (0, '[') if self.foreign.has_cdata() => CDATA,
            (0, _) => "--",
            _ => opener,
        };
        self.mode = match &opener[read..] {
            rest if !rest.starts_with(c) => {
                if c == '>' {
                    Mode::Data
                } else {
                    Mode::Bogus
                }
            }
            rest if rest.len() > 1 => Mode::Declaration(opener, read + 1),
            _ if opener == CDATA => Mode::Cdata(0),
            _ => Mode::Comment(Comment::Start),
        };
    }

    fn flush_brackets(&mut self, log: &mut Log) {
        if let Mode::Cdata(brackets) = self.mode {
            (0..brackets).for_each(|_| self.body.feed(']', None, log));
            self.mode = Mode::Cdata(0);
        }
    }

    /// Starts a region, so many bytes after the character being read.
    fn open(&mut self, after: usize, log: &mut Log) {
        if !self.in_attribute {
            let region = Region { offset: log.at.offset + after, ..log.at };
            log.edge(region.offset, Edge::Start, region);
            self.region = Some(region);
        }
    }

    /// Ends the region before the character being read.
    fn close(&mut self, log: &mut Log) {
        if let Some(region) = self.region.take() {
            log.edge(log.at.offset, Edge::End, region);
        }
    }

    /// The content of a page inside this one.
    fn inner_page(&self, in_attribute: bool) -> Content {
        const TOO_DEEP: Problem = Problem {
            message: "this value is in a page that is nested in too many others",
            help: "make the inner page a template of its own, and print that",
        };
        if self.depth == 3 {
            return Content::Unknown(&TOO_DEEP);
        }
        let in_attribute = in_attribute || self.in_attribute;
        Content::Html(Box::new(Self { depth: self.depth + 1, in_attribute, ..Self::START }))
    }

    fn start_tag_name(&mut self, log: &mut Log) {
        self.tag = Tag { is_end: matches!(self.mode, Mode::EndTagOpen), ..Tag::NONE };
        self.mode = Mode::TagName;
        self.open(0, log);
    }
}

impl Comment {
    /// The state after `c`, unless that ends the comment.
    fn next(self, c: char) -> Option<Self> {
        Some(match (self, c) {
            (Self::Start | Self::StartDash | Self::End | Self::EndBang, '>') => return None,
            (Self::Start, '-') => Self::StartDash,
            (Self::StartDash | Self::EndDash | Self::End, '-') => Self::End,
            (Self::Inside | Self::EndBang, '-') => Self::EndDash,
            (Self::End, '!') => Self::EndBang,
            _ => Self::Inside,
        })
    }
}
