//! Template text with arguments pasted into it, which still knows where each part was written.

use std::ops::Range;

use crate::position::Pos;

/// A file's or a function's text, or an argument.
#[derive(Clone)]
pub struct Text {
    pub text: String,
    /// Where each run that was written in one piece starts: here, and in its file. The first starts at 0.
    runs: Vec<(usize, Pos)>,
}

impl Text {
    pub fn new(text: &str, pos: Pos) -> Self {
        Self { text: text.into(), runs: vec![(0, pos)] }
    }

    pub fn pos(&self, offset: usize) -> Pos {
        let (start, pos) = self.runs[self.run_at(offset)];
        Pos { offset: pos.offset + (offset - start) as u32, ..pos }
    }

    /// What it counts for against the limit of expansion. A run costs far more to paste than a byte does.
    pub fn size(&self) -> usize {
        self.text.len() + 128 * self.runs.len()
    }

    pub fn slice(&self, span: Range<usize>) -> Self {
        let mut slice = Self::new("", self.pos(span.start));
        slice.append(self, span);
        slice
    }

    /// This text with `{1}`, `{2}`.. replaced, unless that is larger than `limit`.
    pub fn paste(&self, arguments: &[Self], limit: usize) -> Option<Self> {
        let mut pasted = Self::new("", self.pos(0));
        let mut copied = 0;
        for (start, _) in self.text.match_indices('{') {
            let rest = &self.text[start + 1..];
            let digits = &rest[..rest.bytes().take_while(u8::is_ascii_digit).count()];
            let is_marker = rest[digits.len()..].starts_with('}') && !digits.starts_with('0');
            let number = digits.parse::<usize>().ok().filter(|_| is_marker);
            if let Some(argument) = number.and_then(|number| arguments.get(number - 1)) {
                pasted.append(self, copied..start);
                pasted.append(argument, 0..argument.text.len());
                copied = start + digits.len() + 2;
                if pasted.size() > limit {
                    return None;
                }
            }
        }
        pasted.append(self, copied..self.text.len());
        (pasted.size() <= limit).then_some(pasted)
    }

    fn run_at(&self, offset: usize) -> usize {
        self.runs.partition_point(|&(start, _)| start <= offset) - 1
    }

    fn append(&mut self, other: &Self, span: Range<usize>) {
        if span.is_empty() {
            return;
        }
        let shifted = |offset: usize| self.text.len() + offset - span.start;
        let inner = other.runs[other.run_at(span.start) + 1..].iter().take_while(|(start, _)| *start < span.end);
        let runs: Vec<_> = [(span.start, other.pos(span.start))]
            .iter()
            .chain(inner)
            .map(|&(start, pos)| (shifted(start), pos))
            .collect();
        self.runs.extend(runs);
        self.text.push_str(&other.text[span]);
    }
}
