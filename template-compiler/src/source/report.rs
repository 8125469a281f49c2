//! Mistakes with their places spelt out, and how they read.

use std::fmt;

use super::Sources;
use crate::diagnostic::Diagnostic;
use crate::position::Pos;

/// The longest chain of includes that is shown whole.
const MAX_NOTES: usize = 10;

/// Whether a mistake stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// It does.
    Error,
    /// It does not.
    Warning,
}

/// One mistake. It displays as its message, place, line, caret, help and notes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    /// Whether it stops the build.
    pub severity: Severity,
    /// What is wrong.
    pub message: String,
    /// Where, unless the mistake is in the request.
    pub place: Option<Place>,
    /// What to write instead.
    pub help: Option<String>,
    /// Further places, such as the chain of includes, each after the words that lead up to it.
    pub notes: Vec<(&'static str, Place)>,
}

/// A place in a file. It displays as `templates/page.html:12:8`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    /// From the root of the user's crate.
    pub file: String,
    /// From 1.
    pub line: usize,
    /// In characters, from 1.
    pub column: usize,
    /// The line before the place, and from it on. Each part is cut short if it is long.
    pub excerpt: (String, String),
}

impl Sources<'_> {
    /// Spells out the places of a mistake.
    pub fn report(&self, severity: Severity, diagnostic: &Diagnostic) -> Report {
        let Diagnostic { pos, message, help, note } = diagnostic.clone();
        let loader = |pos: &Pos| self.loaded_by(pos.file);
        let chain = std::iter::successors(pos.as_ref().and_then(loader), loader).map(|pos| (pos, "included from"));
        let notes = note.into_iter().chain(chain).map(|(pos, words)| (words, self.place(pos))).collect();
        Report { severity, message, place: pos.map(|pos| self.place(pos)), help, notes }
    }

    fn place(&self, pos: Pos) -> Place {
        let location = self.locate(pos);
        Place { file: location.file.into(), line: location.line, column: location.column, excerpt: location.excerpt() }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line, self.column)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        let gutter = " ".repeat(self.place.as_ref().map_or(0, |place| place.line.to_string().len()));
        if let Some(place @ Place { line, excerpt: (before, after), .. }) = &self.place {
            let word = after.chars().take_while(|&c| c.is_alphanumeric() || c == '_').count();
            write!(f, "\n{gutter}--> {place}\n{gutter} |\n{}", format!("{line} | {before}{after}").trim_end())?;
            write!(f, "\n{gutter} | {}{}", " ".repeat(before.chars().count()), "^".repeat(word.max(1)))?;
        }
        if let Some(help) = &self.help {
            write!(f, "\n{gutter} = help: {help}")?;
        }
        for (words, place) in self.notes.iter().take(MAX_NOTES) {
            write!(f, "\n{gutter} = note: {words} {place}")?;
        }
        if self.notes.len() > MAX_NOTES {
            write!(f, "\n{gutter} = note: and from {} more files", self.notes.len() - MAX_NOTES)?;
        }
        Ok(())
    }
}
