//! Lays generated code out for people to read. A build needs none of this.
//!
//! Brackets whose content fits the line stay on it. Any others put each statement, arm or argument on a line of its own,
//! but for parentheses around one expression, which leave that to the brackets inside.

/// The longest line, unless a literal is longer.
const WIDTH: usize = 120;

enum Piece {
    Space,
    /// A literal, or one character of anything else.
    Token(String),
    Group(char, Vec<Piece>, char),
}

/// `code`, broken into lines and indented.
pub fn layout(code: &str) -> String {
    let mut lines = Lines::default();
    lines.broken(&pieces(&mut &*code), 0);
    lines.text.trim().to_owned() + "\n"
}

/// Reads up to the bracket that closes the current group.
fn pieces(rest: &mut &str) -> Vec<Piece> {
    let mut found = Vec::new();
    while let Some(first) = rest.chars().next() {
        let (token, after) = rest.split_at(token_length(rest));
        *rest = after;
        match first {
            ')' | ']' | '}' => break,
            '(' => found.push(Piece::Group('(', pieces(rest), ')')),
            '[' => found.push(Piece::Group('[', pieces(rest), ']')),
            '{' => found.push(Piece::Group('{', pieces(rest), '}')),
            _ if !first.is_whitespace() => found.push(Piece::Token(token.to_owned())),
            _ if matches!(found.last(), None | Some(Piece::Space)) => {}
            _ => found.push(Piece::Space),
        }
    }
    found.pop_if(|last| matches!(last, Piece::Space));
    found
}

fn token_length(code: &str) -> usize {
    let mut characters = code.char_indices();
    let Some((_, first)) = characters.next() else { return 0 };
    // A quote before a name that no quote ends starts a lifetime or a label.
    let is_character = first == '\'' && (code[1..].starts_with('\\') || code.chars().nth(2) == Some('\''));
    if first != '"' && !is_character {
        return first.len_utf8();
    }
    while let Some((offset, character)) = characters.next() {
        if character == '\\' {
            characters.next();
        } else if character == first {
            return offset + 1;
        }
    }
    code.len()
}

/// The pieces on one line. None if they hold several statements, or take more than `room`.
fn flat(pieces: &[Piece], is_array: bool, room: usize) -> Option<String> {
    let mut line = String::new();
    for (position, piece) in pieces.iter().enumerate() {
        match piece {
            Piece::Space => line.push(' '),
            Piece::Token(token) if token == ";" && position + 1 < pieces.len() && !is_array => return None,
            Piece::Token(token) => line.push_str(token),
            Piece::Group(open, inner, close) => {
                let padding = if *open == '{' && !inner.is_empty() { " " } else { "" };
                let inner = flat(inner, *open == '[', room.checked_sub(line.len())?)?;
                line += &format!("{open}{padding}{inner}{padding}{close}");
            }
        }
    }
    (line.len() <= room).then_some(line)
}

#[derive(Default)]
struct Lines {
    text: String,
}

impl Lines {
    fn start(&mut self, depth: usize) {
        self.text.truncate(self.text.trim_end().len());
        self.text += &format!("\n{}", "    ".repeat(depth));
    }

    fn room(&self) -> usize {
        WIDTH.saturating_sub(self.text.rsplit('\n').next().map_or(0, str::len))
    }

    fn broken(&mut self, pieces: &[Piece], depth: usize) {
        self.start(depth);
        self.run(pieces, depth);
    }

    fn run(&mut self, pieces: &[Piece], depth: usize) {
        // A comma between angle brackets or bars ends no item.
        let (mut angles, mut in_bars) = (0usize, false);
        for (position, piece) in pieces.iter().enumerate() {
            match piece {
                Piece::Space if self.text.ends_with(' ') || self.text.ends_with('\n') => {}
                Piece::Space => self.text.push(' '),
                Piece::Token(token) => {
                    match token.as_str() {
                        "<" if !self.text.ends_with(' ') => angles += 1,
                        ">" => angles = angles.saturating_sub(1),
                        "|" if in_bars || matches!(pieces.get(position + 1), Some(Piece::Token(_))) => in_bars ^= true,
                        _ => {}
                    }
                    if token == ";" {
                        self.text.truncate(self.text.trim_end().len());
                    }
                    self.text.push_str(token);
                    if token == ";" || token == "," && angles == 0 && !in_bars {
                        self.start(depth);
                    }
                }
                Piece::Group(open, inner, close) => {
                    let is_operand = self.text.ends_with("if ") || self.text.ends_with("match ");
                    match flat(std::slice::from_ref(piece), false, self.room()) {
                        Some(line) => self.text.push_str(&line),
                        None if *open == '(' && wraps_a_block(inner) => {
                            self.text.push(*open);
                            self.run(inner, depth);
                            self.text.truncate(self.text.trim_end().len());
                            self.text.push(*close);
                        }
                        None => {
                            self.text.push(*open);
                            self.broken(inner, depth + 1);
                            self.start(depth);
                            self.text.push(*close);
                        }
                    }
                    if *open == '{' && !is_operand && !goes_on(&pieces[position + 1..]) {
                        self.start(depth);
                    }
                }
            }
        }
    }
}

/// Whether the pieces are one expression, with a block in it at which a line can end.
fn wraps_a_block(pieces: &[Piece]) -> bool {
    let has_block = |piece: &Piece| match piece {
        Piece::Group(open, inner, _) => *open == '{' || wraps_a_block(inner),
        _ => false,
    };
    !pieces.iter().any(|piece| matches!(piece, Piece::Token(token) if token == ",")) && pieces.iter().any(has_block)
}

/// Whether what follows a block belongs to the same statement.
fn goes_on(rest: &[Piece]) -> bool {
    let tokens = rest.iter().skip_while(|piece| matches!(piece, Piece::Space)).take(4);
    let word: String = tokens.map(|piece| if let Piece::Token(token) = piece { token } else { " " }).collect();
    word == "else" || word.starts_with([';', ',', '.', '='])
}
