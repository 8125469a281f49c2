//! Places in template files, as offsets and as lines and columns.

use std::fmt;

/// Bytes between two counts of characters, and so the most that finding a column reads.
const STRIDE: usize = 256;

/// Characters that an excerpt keeps on each side of its position.
const WINDOW: usize = 60;

/// Identifies a loaded file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(pub u32);

/// A byte offset in a file's decoded text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Pos {
    pub file: FileId,
    pub offset: u32,
}

/// A position as people read it. It displays as `templates/page.html:12:8`.
pub struct Location<'a> {
    /// Relative to the user's crate, such as `templates/page.html`.
    pub file: &'a str,
    pub line: usize,
    /// In characters, from 1.
    pub column: usize,
    /// The whole line, which may be huge, without its line end. See [`Location::excerpt`].
    pub line_text: &'a str,
    /// The column in bytes, from 0.
    split: usize,
}

impl Location<'_> {
    /// The line as a message should show it, in two parts: before the position, and from it on. Each is cut short if
    /// it is long, and holds no control characters.
    pub fn excerpt(&self) -> (String, String) {
        let (before, after) = self.line_text.split_at(self.split);
        let before = match before.char_indices().nth_back(WINDOW) {
            Some((cut, _)) => format!("...{}", printable(&before[cut..])),
            None => printable(before),
        };
        let after = match after.char_indices().nth(WINDOW) {
            Some((cut, _)) => format!("{}...", printable(&after[..cut])),
            None => printable(after),
        };
        (before, after)
    }
}

impl fmt::Display for Location<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line, self.column)
    }
}

fn printable(text: &str) -> String {
    text.replace('\t', "    ").replace(char::is_control, "\u{FFFD}")
}

/// An index of one text.
pub struct Lines {
    starts: Vec<usize>,
    /// The number of characters before each multiple of [`STRIDE`].
    characters: Vec<usize>,
}

impl Lines {
    pub fn new(text: &str) -> Self {
        let starts = [0].into_iter().chain(text.match_indices('\n').map(|(end, _)| end + 1)).collect();
        let mut characters = vec![0];
        for stride in 0..text.len() / STRIDE {
            characters.push(characters[stride] + count(text, stride * STRIDE, (stride + 1) * STRIDE));
        }
        Self { starts, characters }
    }

    pub fn locate<'a>(&self, file: &'a str, text: &'a str, offset: usize) -> Location<'a> {
        let offset = text.floor_char_boundary(offset);
        let line = self.starts.partition_point(|&start| start <= offset);
        let start = self.starts[line - 1];
        let line_text = &text[start..self.starts.get(line).map_or(text.len(), |next| next - 1)];
        let line_text = line_text.strip_suffix('\r').unwrap_or(line_text);
        let before = |at: usize| self.characters[at / STRIDE] + count(text, at - at % STRIDE, at);
        let column = before(offset) - before(start) + 1;
        Location { file, line, column, line_text, split: line_text.len().min(offset - start) }
    }
}

/// The number of characters that start between two offsets.
fn count(text: &str, from: usize, to: usize) -> usize {
    text[text.ceil_char_boundary(from)..text.ceil_char_boundary(to)].chars().count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_position_agrees_with_counting_from_the_start() {
        let text = format!("a\r\n\n{}\n{}z", "é€😀x".repeat(90), "ü".repeat(300));
        let lines = Lines::new(&text);
        let (mut line, mut column) = (1, 1);
        for (offset, character) in text.char_indices().chain([(text.len(), ' ')]) {
            let location = lines.locate("f", &text, offset);
            assert_eq!((location.line, location.column), (line, column));
            assert_eq!(Some(location.line_text), text.lines().nth(line - 1));
            (line, column) = if character == '\n' { (line + 1, 1) } else { (line, column + 1) };
        }
    }

    #[test]
    fn a_long_line_is_cut_on_both_sides() {
        let text = format!("{}\t!{}", "a".repeat(500), "b".repeat(500));
        let (before, after) = Lines::new(&text).locate("f", &text, 501).excerpt();
        assert_eq!(before, format!("...{}    ", "a".repeat(WINDOW)));
        assert_eq!(after, format!("!{}...", "b".repeat(WINDOW - 1)));
    }
}
