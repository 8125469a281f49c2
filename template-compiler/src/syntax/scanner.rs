//! A cursor over one file's text, with the tokens and the errors that the syntaxes have in common.

use super::Parsed;
use crate::diagnostic::Diagnostic;
use crate::position::{FileId, Pos};
use crate::tree::Literal;

/// Reads text from left to right. A copy is a place to come back to.
#[derive(Clone, Copy)]
pub struct Scanner<'t> {
    text: &'t str,
    at: usize,
    file: FileId,
    /// Where the tag being read starts.
    tag: usize,
}

/// What a syntax allows between quotes.
pub struct Quoting {
    pub spans_lines: bool,
    /// Reads what follows a backslash, given the string's quote, and adds what it stands for.
    pub escape: fn(&mut Scanner<'_>, char, &mut String) -> Parsed<()>,
}

/// Whether a character may continue a name.
pub fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Whether a character may start a name.
pub fn starts_word(character: char) -> bool {
    character.is_alphabetic() || character == '_'
}

impl<'t> Scanner<'t> {
    pub fn new(text: &'t str, file: FileId) -> Self {
        Self { text, at: 0, file, tag: 0 }
    }

    pub fn pos(&self) -> Pos {
        Pos { file: self.file, offset: self.at as u32 }
    }

    pub fn offset(&self) -> usize {
        self.at
    }

    /// All that has been read.
    pub fn before(&self) -> &'t str {
        self.text.split_at(self.at).0
    }

    /// All that is still to read.
    pub fn rest(&self) -> &'t str {
        self.text.split_at(self.at).1
    }

    pub fn is_done(&self) -> bool {
        self.at == self.text.len()
    }

    /// The next byte.
    pub fn byte(&self) -> Option<u8> {
        if self.is_done() { None } else { Some(self.text.as_bytes()[self.at]) }
    }

    /// The next character.
    pub fn peek(&self) -> Option<char> {
        match self.byte() {
            Some(byte @ ..0x80) => Some(byte as char),
            _ => self.rest().chars().next(),
        }
    }

    /// Reads one character.
    pub fn bump(&mut self) -> Option<char> {
        let character = self.peek()?;
        self.at += character.len_utf8();
        Some(character)
    }

    /// Reads this many bytes.
    pub fn take(&mut self, length: usize) -> &'t str {
        let taken = self.rest().split_at(length).0;
        self.at += length;
        taken
    }

    pub fn take_while(&mut self, keeps: fn(char) -> bool) -> &'t str {
        let start = self.at;
        while let Some(character) = self.peek()
            && keeps(character)
        {
            self.at += character.len_utf8();
        }
        self.before().split_at(start).1
    }

    /// Reads up to the next of these ASCII characters, or to the end.
    pub fn take_text(&mut self, stops: &[u8]) -> &'t str {
        // Most of a template passes through here, and the macro runs unoptimised: hence no iterators.
        let (bytes, mut end) = (self.text.as_bytes(), self.at);
        'text: while end < bytes.len() {
            let mut stop = 0;
            while stop < stops.len() {
                if bytes[end] == stops[stop] {
                    break 'text;
                }
                stop += 1;
            }
            end += 1;
        }
        self.take(end - self.at)
    }

    /// Reads through the next `end`, and gives what came before it.
    pub fn take_through(&mut self, end: &str) -> Option<&'t str> {
        let taken = self.take(self.rest().find(end)?);
        self.at += end.len();
        Some(taken)
    }

    pub fn skip_space(&mut self) -> &mut Self {
        self.take_while(char::is_whitespace);
        self
    }

    pub fn sees(&self, token: &str) -> bool {
        !self.is_done() && self.text.as_bytes()[self.at] == token.as_bytes()[0] && self.rest().starts_with(token)
    }

    pub fn eat(&mut self, token: &str) -> bool {
        let seen = self.sees(token);
        if seen {
            self.at += token.len();
        }
        seen
    }

    /// Reads a whole word in any letter case, after any white space.
    pub fn eat_word(&mut self, word: &str) -> bool {
        self.attempt(|scanner| scanner.skip_space().take_while(is_word).eq_ignore_ascii_case(word).then_some(()))
            .is_some()
    }

    /// Reads a token after any white space.
    pub fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.skip_space().eat(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    /// Moves on only if `read` gives something.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        let found = read(&mut ahead)?;
        *self = ahead;
        Some(found)
    }

    /// Reads a run of letters, digits and underscores that does not start with a digit.
    pub fn name(&mut self) -> Option<&'t str> {
        starts_word(self.peek()?).then(|| self.take_while(is_word))
    }

    pub fn digits(&mut self) -> &'t str {
        self.take_while(|character| character.is_ascii_digit())
    }

    /// Reads `12`, `1.5` or `1.5e3`, at a digit. `signs` are those that an exponent may have.
    pub fn number(&mut self, signs: &[&str]) -> Parsed<Literal> {
        let start = *self;
        let more_digits = |scanner: &mut Self| (!scanner.digits().is_empty()).then_some(());
        self.digits();
        self.attempt(|scanner| scanner.eat(".").then(|| more_digits(scanner))?);
        self.attempt(|scanner| {
            (scanner.eat("e") || scanner.eat("E")).then_some(())?;
            signs.iter().find(|sign| scanner.eat(sign));
            more_digits(scanner)
        });
        self.take_while(is_word);
        let spelling = &self.before()[start.at..];
        let literal = spelling.parse().map(Literal::Integer).or_else(|_| spelling.parse().map(Literal::Float));
        literal.map_err(|_| {
            start.error(format!("`{spelling}` is not a number")).help("write a number as `12`, `1.5`, `2e3` or `1e-7`")
        })
    }

    /// Reads a string, at its opening quote.
    pub fn string(&mut self, quoting: &Quoting) -> Parsed<String> {
        let start = *self;
        let quote = self.bump().unwrap_or('"');
        let mut text = String::new();
        loop {
            match self.bump() {
                Some('\\') => (quoting.escape)(self, quote, &mut text)?,
                Some(character) if character == quote => return Ok(text),
                Some(character) if character != '\n' || quoting.spans_lines => text.push(character),
                _ => return Err(start.unclosed("string", quote)),
            }
        }
    }

    /// Notes that a tag starts here.
    pub fn begin_tag(&mut self) -> Pos {
        self.tag = self.at;
        self.pos()
    }

    /// Adds the start of the current tag to an error on a later line, as the mistake may be that the tag was left open.
    pub fn in_tag(&self, error: Diagnostic) -> Diagnostic {
        let passed = error.pos.and_then(|pos| self.text.get(self.tag..pos.offset as usize));
        if error.note.is_none() && passed.is_some_and(|passed| passed.contains('\n')) {
            return error.note("the tag starts at", self.tag_pos());
        }
        error
    }

    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(self.pos(), message)
    }

    /// The error for something that starts here and lacks its `end`.
    pub fn unclosed(&self, what: &str, end: impl std::fmt::Display) -> Diagnostic {
        self.error(format!("this {what} is never closed")).help(format!("end it with `{end}`"))
    }

    /// The error for finding something other than `what` here.
    pub fn expected(&self, what: &str) -> Diagnostic {
        let mut ahead = *self;
        let found = match ahead.peek() {
            _ if ahead.rest().trim_start().is_empty() => {
                let message = format!("the file ends inside this tag: expected {what}");
                return Diagnostic::new(self.tag_pos(), message);
            }
            Some('\r' | '\n') => "the end of the line".into(),
            Some(character) if character.is_whitespace() => "a space".into(),
            Some(character) if is_word(character) => format!("`{:.40}`", ahead.take_while(is_word)),
            character => format!("`{}`", character.unwrap_or_default()),
        };
        self.error(format!("expected {what}, found {found}"))
    }

    fn tag_pos(&self) -> Pos {
        Pos { file: self.file, offset: self.tag as u32 }
    }
}
