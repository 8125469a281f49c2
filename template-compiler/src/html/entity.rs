//! Character references, decoded as the browser does before it reads a value as a script, a style or a URL.

use super::word::Word;

/// A character reference that has begun.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entity {
    None,
    /// After `&`.
    Named(Word),
    /// After `&#` or `&#x`. There is no value before the first digit.
    Numeric {
        radix: u32,
        value: Option<u32>,
    },
}

impl Entity {
    /// Reads `c`, and hands on the characters that are now settled.
    pub fn feed(&mut self, c: char, in_attribute: bool, then: &mut dyn FnMut(char)) {
        match self {
            Self::None if c == '&' => *self = Self::Named(Word::EMPTY),
            Self::None => then(c),
            Self::Named(name) if c == '#' && name.is_empty() => *self = Self::Numeric { radix: 10, value: None },
            Self::Named(name) if c.is_ascii_alphanumeric() => {
                name.push_exact(c);
                if !in_attribute && is_legacy(name) {
                    // Outside an attribute these need no end; only a `;` still belongs to them.
                    let value = named(name).map(u32::from);
                    *self = Self::Numeric { radix: 0, value };
                }
            }
            Self::Named(name) => match named(name) {
                Some(decoded) if c == ';' || (c != '=' && is_legacy(name)) => self.end(decoded, c, in_attribute, then),
                _ => {
                    spell(name, then);
                    *self = Self::None;
                    self.feed(c, in_attribute, then);
                }
            },
            Self::Numeric { radix: radix @ 10, value: None } if matches!(c, 'x' | 'X') => *radix = 16,
            Self::Numeric { radix: radix @ (10 | 16), value } if c.is_digit(*radix) => {
                let next = value.unwrap_or(0) * *radix + c.to_digit(*radix).unwrap_or(0);
                *value = Some(next.min(char::MAX as u32 + 1));
            }
            Self::Numeric { value: Some(value), .. } => {
                let decoded = character(*value);
                self.end(decoded, c, in_attribute, then);
            }
            Self::Numeric { value: None, .. } => {
                self.flush(then);
                self.feed(c, in_attribute, then);
            }
        }
    }

    fn end(&mut self, decoded: char, next: char, in_attribute: bool, then: &mut dyn FnMut(char)) {
        *self = Self::None;
        then(decoded);
        if next != ';' {
            self.feed(next, in_attribute, then);
        }
    }

    /// Hands on what has been read, as if nothing that follows could continue it.
    pub fn flush(&mut self, then: &mut dyn FnMut(char)) {
        match std::mem::replace(self, Self::None) {
            Self::None => {}
            Self::Named(name) => match named(&name).filter(|_| is_legacy(&name)) {
                Some(decoded) => then(decoded),
                None => spell(&name, then),
            },
            Self::Numeric { value: Some(value), .. } => then(character(value)),
            Self::Numeric { radix, value: None } => (if radix == 16 { "&#x" } else { "&#" }).chars().for_each(then),
        }
    }
}

fn spell(name: &Word, then: &mut dyn FnMut(char)) {
    b"&".iter().chain(name.as_bytes()).for_each(|&byte| then(byte as char));
}

fn character(value: u32) -> char {
    char::from_u32(value).filter(|&c| c != '\0').unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// Whether the name is decoded without its `;`.
fn is_legacy(name: &Word) -> bool {
    matches!(name.as_bytes(), b"amp" | b"AMP" | b"lt" | b"LT" | b"gt" | b"GT" | b"quot" | b"QUOT")
}

/// The names of ASCII characters. No other character means anything to the languages that follow.
fn named(name: &Word) -> Option<char> {
    Some(match name.as_bytes() {
        b"Tab" => '\t',
        b"NewLine" => '\n',
        b"excl" => '!',
        b"quot" | b"QUOT" => '"',
        b"num" => '#',
        b"dollar" => '$',
        b"percnt" => '%',
        b"amp" | b"AMP" => '&',
        b"apos" => '\'',
        b"lpar" => '(',
        b"rpar" => ')',
        b"ast" | b"midast" => '*',
        b"plus" => '+',
        b"comma" => ',',
        b"period" => '.',
        b"sol" => '/',
        b"colon" => ':',
        b"semi" => ';',
        b"lt" | b"LT" => '<',
        b"equals" => '=',
        b"gt" | b"GT" => '>',
        b"quest" => '?',
        b"commat" => '@',
        b"lsqb" | b"lbrack" => '[',
        b"bsol" => '\\',
        b"rsqb" | b"rbrack" => ']',
        b"Hat" => '^',
        b"lowbar" | b"UnderBar" => '_',
        b"grave" | b"DiacriticalGrave" => '`',
        b"lcub" | b"lbrace" => '{',
        b"verbar" | b"vert" | b"VerticalLine" => '|',
        b"rcub" | b"rbrace" => '}',
        _ => return None,
    })
}
