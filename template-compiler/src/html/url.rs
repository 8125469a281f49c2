//! The parts of a URL attribute's value.

use super::escaper::{Check, Core, Layer, Subject};
use super::js::{Dialect, Js};
use super::log::{Choice, Log, Printing, Problem, Region};
use super::word::Word;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Part {
    /// In what may be the scheme, with its static text so far.
    Scheme(Word),
    /// The same, after a print.
    Printed,
    Path,
    Query,
    /// After a static `javascript:`, and the digits so far of a `%` escape, if one has begun.
    Script(Js, Option<Word>),
    /// After a static `data:`, in an element that runs it.
    Document,
}

const START: Part = Part::Scheme(Word::EMPTY);

const IN_DOCUMENT: Problem = Problem {
    message: "this value is in a `data:` URL that the browser runs as a page or a script",
    help: "use `srcdoc` for a frame and an inline `<script>` for a script, or print the value raw if you trust it",
};
const AFTER_PERCENT: Problem = Problem {
    message: "this value follows a `%` in a `javascript:` URL, and the two could spell any character",
    help: "write `%25` for a percent sign",
};

/// One URL.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Url {
    part: Part,
    /// Whether the element runs what the URL holds.
    runs: bool,
}

impl Url {
    /// A URL whose scheme is checked by other means.
    pub const PATH: Self = Self { part: Part::Path, runs: false };

    pub fn new(runs: bool) -> Self {
        Self { part: START, runs }
    }

    /// Whether what comes next could still set the scheme.
    pub fn in_scheme(&self) -> bool {
        matches!(self.part, Part::Scheme(_) | Part::Printed)
    }

    pub fn feed(&mut self, c: char, region: Option<Region>, log: &mut Log) {
        self.part = match (&mut self.part, c) {
            (Part::Query | Part::Document, _) => return,
            (Part::Script(js, percent), _) => return feed_script(js, percent, c),
            // An `&` follows a value that holds the `?`.
            (_, '?' | '#' | '&') => Part::Query,
            (Part::Path, _) | (_, '\t' | '\n' | '\r') => return,
            (Part::Printed, ':') => {
                log.need(region, Check::of(Subject::Url));
                Part::Path
            }
            (Part::Scheme(scheme), ':') => match scheme.as_bytes() {
                b"javascript" => Part::Script(Js::new(Dialect::Script), None),
                b"data" if self.runs => Part::Document,
                _ => Part::Path,
            },
            (Part::Scheme(scheme), 'a'..='z' | 'A'..='Z' | '0'..='9' | '+' | '-' | '.') => {
                scheme.push(c);
                if !b"javascript".starts_with(scheme.as_bytes()) && !b"data".starts_with(scheme.as_bytes()) {
                    scheme.forget();
                }
                return;
            }
            (Part::Scheme(scheme), '\0'..=' ') if scheme.is_empty() => return,
            // The value may have been empty, and blanks at the start are dropped.
            (Part::Printed, 'a'..='z' | 'A'..='Z' | '0'..='9' | '+' | '-' | '.' | '\0'..=' ') => return,
            _ => Part::Path,
        };
    }

    /// Unless the URL is a script, the escaper writes the attribute's entities itself.
    pub fn print(&mut self, region: Option<Region>, log: &mut Log) -> Choice {
        let core = match &mut self.part {
            Part::Scheme(scheme) if scheme.is_empty() => Core::Url,
            Part::Scheme(_) | Part::Printed => {
                log.need(region, Check::of(Subject::Url));
                Core::Href
            }
            Part::Path => Core::Href,
            Part::Query => Core::Component,
            Part::Script(_, Some(_)) => return Err(&AFTER_PERCENT),
            Part::Script(js, None) => return Ok(js.print(log)?.within(Layer::Percent)),
            Part::Document => return Err(&IN_DOCUMENT),
        };
        if self.in_scheme() {
            self.part = Part::Printed;
        }
        Ok(core.into())
    }
}

/// The browser drops tabs and line ends from a `javascript:` URL, and decodes it, before it runs it.
fn feed_script(js: &mut Js, percent: &mut Option<Word>, c: char) {
    if matches!(c, '\t' | '\n' | '\r') {
        return;
    }
    if let Some(mut digits) = percent.take() {
        match (digits.as_bytes(), c.to_digit(16)) {
            ([], Some(_)) => {
                digits.push_exact(c);
                *percent = Some(digits);
                return;
            }
            (&[high], Some(low)) => {
                let high = (high as char).to_digit(16).unwrap_or(0);
                return js.feed(if high < 8 { (high * 16 + low) as u8 as char } else { 'é' });
            }
            (digits, _) => b"%".iter().chain(digits).for_each(|&byte| js.feed(byte as char)),
        }
    }
    if c == '%' { *percent = Some(Word::EMPTY) } else { js.feed(c) }
}

/// A list of image candidates. A guard checks their schemes, so this only tells queries from the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UrlList {
    Start,
    Other,
    Query,
}

impl UrlList {
    pub fn feed(&mut self, c: char) {
        *self = match (*self, c) {
            (Self::Start, _) if c.is_ascii_whitespace() => Self::Start,
            (_, '?' | '#') => Self::Query,
            (Self::Query, _) if !c.is_ascii_whitespace() => Self::Query,
            _ => Self::Other,
        };
    }

    pub fn print(&mut self, printing: Printing, region: Option<Region>, log: &mut Log) -> Core {
        log.need(region, Check::of(Subject::Candidates));
        let core = match self {
            Self::Start if printing.quote_after => Core::Candidates,
            Self::Start | Self::Other => Core::Candidate,
            Self::Query => Core::Component,
        };
        self.feed('x');
        core
    }
}
