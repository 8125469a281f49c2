//! The language of an attribute's value or of an element's text.

use super::css::Css;
use super::escaper::{Check, Core, Subject};
use super::js::{Dialect, Js};
use super::log::{Choice, Log, Printing, Problem, Region};
use super::state::State;
use super::url::{Url, UrlList};
use super::word::Word;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    Plain,
    Url(Url),
    UrlList(UrlList),
    Js(Js),
    Css(Css),
    Html(Box<State>),
    /// htmx's event list, and the script of the filter that is open.
    Trigger(Option<Js>),
    /// A value that decides how its element is read: the end of its text, or none after a print.
    Setting(Option<Word>),
    /// What may be a refresh: in its delay, or else after so many characters of `url=`.
    Refresh(Option<usize>),
    Animation,
    /// Text in which no value can be escaped.
    Unknown(&'static Problem),
}

impl Content {
    /// Whether the text makes no difference to it.
    pub fn ignores_text(&self) -> bool {
        matches!(self, Self::Plain | Self::Animation | Self::Unknown(_))
    }

    /// Reads a character, with entities decoded. `region` is the attribute value that it is in.
    pub fn feed(&mut self, c: char, region: Option<Region>, log: &mut Log) {
        match self {
            Self::Plain | Self::Animation | Self::Unknown(_) | Self::Setting(None) => {}
            Self::Url(url) => url.feed(c, region, log),
            Self::UrlList(list) => list.feed(c),
            Self::Js(js) => js.feed(c),
            Self::Css(css) => css.feed(c),
            Self::Html(page) => page.step(c, log),
            Self::Trigger(filter) => match filter {
                None if c == '[' => *filter = Some(Js::new(Dialect::Script)),
                None => {}
                Some(js) if c == ']' && js.in_code() => *filter = None,
                Some(js) => js.feed(c),
            },
            Self::Setting(Some(text)) => {
                // A media type's parameters say nothing here.
                if !c.is_ascii_whitespace() && !text.as_bytes().ends_with(b";") {
                    text.push_rolling(c);
                }
            }
            Self::Refresh(progress) => match (*progress, c.to_ascii_lowercase()) {
                (_, ' ' | '\t' | '\n' | '\r' | '\x0c') | (None, '0'..='9' | '.') => {}
                (None, ';' | ',') => *progress = Some(0),
                (Some(read @ 0), 'u') | (Some(read @ 1), 'r') | (Some(read @ 2), 'l') => *progress = Some(read + 1),
                (Some(3), '=') => *self = Self::Url(Url::PATH),
                _ => *self = Self::Plain,
            },
        }
    }

    /// Passes a print. The result escapes for this language alone: it is [`Core::Plain`] for mere text.
    pub fn print(&mut self, printing: Printing, region: Option<Region>, log: &mut Log) -> Choice {
        match self {
            Self::Plain | Self::Refresh(_) => {}
            Self::Url(url) => return url.print(region, log),
            Self::UrlList(list) => return Ok(list.print(printing, region, log).into()),
            Self::Js(js) | Self::Trigger(Some(js)) => return js.print(log),
            Self::Css(css) => return css.print(log),
            Self::Html(page) => return page.print(printing, log),
            Self::Trigger(None) => return Ok(Core::Trigger.into()),
            Self::Setting(text) => *text = None,
            Self::Animation => log.need(region, Check::of(Subject::Animation)),
            Self::Unknown(problem) => return Err(problem),
        }
        Ok(Core::Plain.into())
    }
}
