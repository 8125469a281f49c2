//! Enough of CSS's tokenizer to tell values from strings, URLs and comments.

use super::backslash::{AFTER_BACKSLASH, Backslash};
use super::escaper::Core;
use super::literals::Language;
use super::log::{Choice, Log};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mode {
    /// Outside all the others, after so many characters of a keyword.
    Code(Option<Keyword>, u8),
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
    /// After `?` or `&`.
    Parameter,
    Query,
}

/// What a URL follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Keyword {
    Url,
    Import,
    ImageSet,
}

impl Keyword {
    fn spelling(self) -> &'static [u8] {
        match self {
            Self::Url => b"url(",
            Self::Import => b"@import",
            Self::ImageSet => b"image-set(",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Css {
    mode: Mode,
    escape: Backslash,
    /// Whether it is in an `@import`, and not past its URL.
    imports: bool,
    /// How many parentheses are open, from that of an `image-set` on. The strings directly in that are URLs.
    depth: u8,
}

const CODE: Mode = Mode::Code(None, 0);
/// From this depth on, parentheses are not counted, so that loops reach a fixed point.
const DEEPEST: u8 = 8;

impl Css {
    pub const START: Self = Self { mode: CODE, escape: Backslash::None, imports: false, depth: 0 };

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
                self.escape = Backslash::Open;
                match mode {
                    Mode::Code(..) | Mode::Slash => CODE,
                    Mode::BeforeUrl => Mode::Url(')', Part::Scheme),
                    _ => mode,
                }
            }
            (Mode::Code(..) | Mode::Slash, '/') => Mode::Slash,
            (Mode::Code(..) | Mode::Slash, '"' | '\'') if self.imports || self.depth == 1 => Mode::Url(c, Part::Scheme),
            (Mode::Code(..) | Mode::Slash, '"' | '\'') => Mode::String(c),
            (Mode::Code(..) | Mode::Slash, _) => self.code(c),
            (Mode::String(end), _) if c == end => CODE,
            (Mode::Url(end, _), _) if c == end => {
                self.imports = false;
                self.code(c)
            }
            (Mode::String(_) | Mode::Url('"' | '\'', _), '\n' | '\r' | '\x0c') => CODE,
            (Mode::BeforeUrl, '"' | '\'') => Mode::Url(c, Part::Scheme),
            (Mode::BeforeUrl, _) if !c.is_ascii_whitespace() => {
                self.mode = Mode::Url(')', Part::Scheme);
                return self.feed(c);
            }
            (Mode::Url(end, _), '?') | (Mode::Url(end, Part::Query), '&') => Mode::Url(end, Part::Parameter),
            (Mode::Url(end, _), '#') | (Mode::Url(end, Part::Parameter), _) => Mode::Url(end, Part::Query),
            (Mode::Url(end, Part::Scheme), '/' | ':') => Mode::Url(end, Part::Path),
            (mode, _) => mode,
        };
    }

    fn code(&mut self, c: char) -> Mode {
        match c {
            '(' if self.depth > 0 && self.depth < DEEPEST => self.depth += 1,
            ')' if self.depth > 0 && self.depth < DEEPEST => self.depth -= 1,
            ';' | '}' => (self.imports, self.depth) = (false, 0),
            _ => {}
        }
        if let Mode::Code(Some(keyword), read) = self.mode
            && keyword.spelling()[usize::from(read)] as char == c.to_ascii_lowercase()
        {
            match keyword {
                _ if usize::from(read) + 1 < keyword.spelling().len() => return Mode::Code(Some(keyword), read + 1),
                Keyword::Url => return Mode::BeforeUrl,
                Keyword::Import => self.imports = true,
                Keyword::ImageSet => self.depth = 1,
            }
        }
        match c {
            'u' | 'U' => Mode::Code(Some(Keyword::Url), 1),
            'i' | 'I' => Mode::Code(Some(Keyword::ImageSet), 1),
            '@' => Mode::Code(Some(Keyword::Import), 1),
            _ => CODE,
        }
    }

    pub fn language(&self) -> Option<Language> {
        match self.mode {
            Mode::Code(..) | Mode::Slash => Some(Language::Style),
            Mode::BeforeUrl => Some(Language::Url { at_start: true, in_query: false }),
            Mode::Url(_, part) => Some(Language::Url {
                at_start: part == Part::Scheme,
                in_query: matches!(part, Part::Parameter | Part::Query),
            }),
            Mode::Comment | Mode::CommentStar | Mode::String(_) => None,
        }
    }

    pub fn print(&mut self, log: &mut Log) -> Choice {
        let core = match self.mode {
            _ if self.escape == Backslash::Open => Err(&AFTER_BACKSLASH),
            Mode::Code(..) | Mode::Slash => Ok(Core::CssValue),
            Mode::Comment | Mode::CommentStar | Mode::String(_) => Ok(Core::CssString),
            Mode::BeforeUrl | Mode::Url(_, Part::Scheme) => {
                Ok(if self.imports { Core::CssImport } else { Core::CssUrl })
            }
            Mode::Url(_, Part::Path) => Ok(Core::CssPath),
            Mode::Url(_, Part::Parameter) => Ok(Core::CssParameters),
            Mode::Url(_, Part::Query) => Ok(Core::CssQuery),
        };
        log.empty_differs |= matches!(self.mode, Mode::Slash | Mode::CommentStar | Mode::BeforeUrl);
        self.feed('x');
        core.map(Into::into)
    }
}
