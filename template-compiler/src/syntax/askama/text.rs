//! Text, comments and the delimiters of tags, with their marks for white space.

use super::super::Parsed;
use super::super::builder::push_text;
use super::super::scanner::{Scanner, is_word};
use super::Parser;
use crate::position::Pos;
use crate::source::Whitespace;

const MARKS: [char; 3] = ['-', '+', '~'];

fn mark(character: Option<char>) -> Option<Whitespace> {
    match character? {
        '-' => Some(Whitespace::Suppress),
        '+' => Some(Whitespace::Preserve),
        '~' => Some(Whitespace::Minimize),
        _ => None,
    }
}

/// What follows the name, if `text` starts with a tag of that name.
fn after_name<'t>(text: &'t str, name: &str) -> Option<&'t str> {
    let inside = text.strip_prefix("{%")?;
    inside
        .strip_prefix(MARKS)
        .unwrap_or(inside)
        .trim_start()
        .strip_prefix(name)
        .filter(|rest| !rest.starts_with(is_word))
}

/// Whether a tag of this name stands in `text`, outside comments and raw text.
pub fn has_tag(text: &str, name: &str) -> bool {
    let mut rest = if text.contains(name) { text } else { "" };
    while let Some(start) = rest.find('{') {
        rest = &rest[start..];
        if after_name(rest, name).is_some() {
            return true;
        }
        let skipped = match after_name(rest, "raw") {
            Some(_) => raw_length(rest),
            None if rest.starts_with("{#") => comment_length(rest),
            None => None,
        };
        rest = &rest[skipped.unwrap_or(1)..];
    }
    false
}

/// The length of the comment at the start of `text`, if it ends.
fn comment_length(text: &str) -> Option<usize> {
    let (bytes, mut at, mut depth) = (text.as_bytes(), 2, 1);
    while depth > 0 {
        match bytes.get(at..at + 2)? {
            b"{#" => (at, depth) = (at + 2, depth + 1),
            b"#}" => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    Some(at)
}

/// How far it is to the tag that ends raw text.
fn raw_length(text: &str) -> Option<usize> {
    let closes = |rest: &str| rest.strip_prefix(MARKS).unwrap_or(rest).starts_with("%}");
    let mut starts = text.match_indices("{%").map(|(start, _)| start);
    starts.find(|start| after_name(&text[*start..], "endraw").is_some_and(|rest| closes(rest.trim_start())))
}

fn shortened(blanks: &str, whitespace: Whitespace) -> &str {
    match whitespace {
        Whitespace::Minimize if blanks.contains('\n') => "\n",
        Whitespace::Minimize if !blanks.is_empty() => " ",
        Whitespace::Preserve => blanks,
        _ => "",
    }
}

fn at_tag(scanner: &Scanner<'_>) -> bool {
    matches!(scanner.rest().as_bytes(), [b'{', b'{' | b'%' | b'#', ..])
}

impl Parser<'_> {
    /// Reads the whole file.
    pub(super) fn read(&mut self) -> Parsed<()> {
        loop {
            let start = self.scanner;
            self.scanner.take_text(b"{");
            while !self.scanner.is_done() && !at_tag(&self.scanner) {
                self.scanner.bump();
                self.scanner.take_text(b"{");
            }
            self.text(start)?;
            if self.scanner.is_done() {
                return Ok(());
            }
            if self.scanner.sees("{#") {
                self.comment()?;
            } else if self.scanner.sees("{{") {
                let pos = self.open_tag();
                self.print(pos)?;
                self.close_tag("}}")?;
            } else {
                let pos = self.open_tag();
                self.tag(pos)?;
                self.close_tag("%}")?;
            }
        }
    }

    /// Adds the text from `start` to here, where a tag starts or the file ends.
    fn text(&mut self, start: Scanner<'_>) -> Parsed<()> {
        let text = &self.scanner.before()[start.offset()..];
        let before_tag = self.scanner.rest().get(2..).map(|tag| mark(tag.chars().next()).unwrap_or(self.whitespace));
        let words = text.trim_ascii();
        if words.is_empty() {
            if self.after_tag != Whitespace::Suppress && !self.is_between_arms() {
                push_text(&mut self.body, start.pos(), shortened(text, before_tag.unwrap_or(self.after_tag)));
            }
            return Ok(());
        }
        let (leading, rest) = text.split_at(text.len() - text.trim_ascii_start().len());
        self.refuse_between_arms(Pos { offset: (start.offset() + leading.len()) as u32, ..start.pos() })?;
        let trailing = shortened(&rest[words.len()..], before_tag.unwrap_or(Whitespace::Preserve));
        push_text(&mut self.body, start.pos(), &[shortened(leading, self.after_tag), words, trailing].concat());
        Ok(())
    }

    fn comment(&mut self) -> Parsed<()> {
        self.scanner.begin_tag();
        let length = comment_length(self.scanner.rest()).ok_or_else(|| self.scanner.unclosed("comment", "#}"))?;
        let inside = &self.scanner.take(length)[2..length - 2];
        self.after_tag = mark(inside.chars().next_back()).unwrap_or(self.whitespace);
        Ok(())
    }

    /// Reads what follows `{% raw`, up to the last delimiter of its closing tag.
    pub(super) fn raw(&mut self, opener: Scanner<'_>) -> Parsed<()> {
        self.close_tag("%}")?;
        let start = self.scanner;
        let length = raw_length(start.rest()).ok_or_else(|| opener.unclosed("`{% raw %}`", "{% endraw %}"))?;
        self.scanner.take(length);
        self.text(start)?;
        self.open_tag();
        self.scanner.name();
        Ok(())
    }

    fn open_tag(&mut self) -> Pos {
        let pos = self.scanner.begin_tag();
        self.scanner.take(2);
        self.scanner.attempt(|scanner| mark(scanner.bump()));
        self.scanner.skip_space();
        pos
    }

    /// Whether the tag ends here.
    pub(super) fn at_tag_end(&mut self) -> bool {
        let rest = self.scanner.skip_space().rest();
        let rest = rest.strip_prefix(MARKS).unwrap_or(rest);
        rest.starts_with("%}") || rest.starts_with("}}")
    }

    fn close_tag(&mut self, delimiter: &str) -> Parsed<()> {
        if !self.at_tag_end() {
            return Err(self.unexpected(&format!("`{delimiter}`")));
        }
        self.after_tag = self.scanner.attempt(|scanner| mark(scanner.bump())).unwrap_or(self.whitespace);
        self.scanner.expect(delimiter)
    }
}
