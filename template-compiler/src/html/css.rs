//! Enough of CSS's tokenizer to tell values from strings, URLs and comments.

use super::backslash::{AFTER_BACKSLASH, Sequence};
use super::escaper::Core;
use super::log::{Choice, Log};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mode {
    /// Outside all the others, after so many characters of `url(`.
    Code(usize),
    Slash,
    Comment,
    CommentStar,
    String(char),
    /// After `url(`.
    BeforeUrl,
    /// In a URL that this character ends.
    Url(char, Part),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Part {
    Scheme,
    Path,
    Query,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Css {
    mode: Mode,
    escape: Sequence,
}

const CODE: Mode = Mode::Code(0);

impl Css {
    pub const START: Self = Self { mode: CODE, escape: Sequence::None };

    pub fn feed(&mut self, c: char) {
        if self.escape.takes(c) {
            return;
        }
        self.mode = match (self.mode, c) {
            (Mode::Slash, '*') => Mode::Comment,
            (Mode::Comment | Mode::CommentStar, '*') => Mode::CommentStar,
            (Mode::CommentStar, '/') => CODE,
            (Mode::Comment | Mode::CommentStar, _) => Mode::Comment,
            (mode, '\\') => {
                self.escape = Sequence::Backslash;
                match mode {
                    Mode::Code(_) | Mode::Slash => CODE,
                    Mode::BeforeUrl => Mode::Url(')', Part::Scheme),
                    _ => mode,
                }
            }
            (Mode::Code(_) | Mode::Slash, '/') => Mode::Slash,
            (Mode::Code(_) | Mode::Slash, '"' | '\'') => Mode::String(c),
            (Mode::Code(_) | Mode::Slash, 'u' | 'U') => Mode::Code(1),
            (Mode::Code(1), 'r' | 'R') => Mode::Code(2),
            (Mode::Code(2), 'l' | 'L') => Mode::Code(3),
            (Mode::Code(3), '(') => Mode::BeforeUrl,
            (Mode::Code(_) | Mode::Slash, _) => CODE,
            (Mode::String(end) | Mode::Url(end, _), _) if c == end => CODE,
            (Mode::String(_) | Mode::Url('"' | '\'', _), '\n' | '\r' | '\x0c') => CODE,
            (Mode::BeforeUrl, '"' | '\'') => Mode::Url(c, Part::Scheme),
            (Mode::BeforeUrl, _) if !c.is_ascii_whitespace() => {
                self.mode = Mode::Url(')', Part::Scheme);
                return self.feed(c);
            }
            (Mode::Url(end, _), '?' | '#') => Mode::Url(end, Part::Query),
            (Mode::Url(end, Part::Scheme), '/' | ':') => Mode::Url(end, Part::Path),
            (mode, _) => mode,
        };
    }

    pub fn print(&mut self, log: &mut Log) -> Choice {
        let core = match self.mode {
            _ if self.escape == Sequence::Backslash => Err(&AFTER_BACKSLASH),
            Mode::Code(_) | Mode::Slash => Ok(Core::CssValue),
            Mode::Comment | Mode::CommentStar | Mode::String(_) => Ok(Core::CssString),
            Mode::BeforeUrl | Mode::Url(_, Part::Scheme) => Ok(Core::CssUrl),
            Mode::Url(_, Part::Path) => Ok(Core::CssPath),
            Mode::Url(_, Part::Query) => Ok(Core::Component),
        };
        log.empty_differs |= matches!(self.mode, Mode::Slash | Mode::CommentStar | Mode::BeforeUrl);
        self.feed('x');
        core.map(Into::into)
    }
}
