//! Text that is a script on some pages and mere words on others: Datastar's `data-text`, or a script of the type
//! `text/plain`, which a consent tool may run. It is read as a script from the first sign of one.

use super::content::Content;
use super::escaper::Core;
use super::js::{Dialect, Js};
use super::log::Log;

/// The last character, where it matters to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Last {
    Other,
    /// Part of a word or a URL, after which `'` is an apostrophe and `//` no comment.
    Word,
    /// `$` or `@`, which start Datastar's signals and actions.
    Sigil,
    Slash,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unsure {
    script: Js,
    last: Last,
    /// In an element: what the text is if a tag comes first.
    page: Option<Content>,
}

impl Unsure {
    pub fn attribute() -> Content {
        Content::Unsure(Box::new(Self { script: Js::searched(Dialect::Script), last: Last::Other, page: None }))
    }

    pub fn element(page: Content) -> Content {
        Content::Unsure(Box::new(Self { script: Js::new(Dialect::Script), last: Last::Other, page: Some(page) }))
    }

    /// Reads `c`, and gives the language if that settles it.
    pub fn feed(&mut self, c: char, log: &mut Log) -> Option<Content> {
        self.script.feed(c);
        let is_sign = match (self.last, c) {
            (_, '<') if let Some(mut page) = self.page.take() => {
                page.feed(c, None, log);
                return Some(page);
            }
            (_, '"' | '`' | '(' | '{' | '[') | (Last::Slash, '/' | '*') => true,
            (_, '=') => self.page.is_some(),
            (last, '\'') => last != Last::Word,
            (last, _) => last == Last::Sigil && c.is_ascii_alphabetic(),
        };
        self.last = match (self.last, c) {
            (Last::Word, '/' | '@') | (_, ':') => Last::Word,
            (_, '$' | '@') => Last::Sigil,
            (_, '/') => Last::Slash,
            _ if c.is_alphanumeric() => Last::Word,
            _ => Last::Other,
        };
        is_sign.then_some(Content::Js(self.script))
    }

    pub fn print(&mut self, log: &mut Log) -> Core {
        self.script.feed('x');
        self.last = Last::Word;
        log.met_unsure |= self.page.is_none();
        if self.page.is_some() { Core::Unsure } else { Core::MaybeScript }
    }
}
