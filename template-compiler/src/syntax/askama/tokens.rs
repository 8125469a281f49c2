//! Rust's literals, paths and types, and the arguments of its macros.

use super::super::Parsed;
use super::super::expression::check;
use super::super::scanner::{Quoting, Scanner, is_word, starts_word};
use crate::names::identifier;
use crate::tree::rust::{Token, Tokens};

const QUOTING: Quoting = Quoting { spans_lines: true, escape };

const SUFFIXES: [&str; 14] =
    ["i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize", "f32", "f64"];

/// A literal of Rust's.
pub enum Constant {
    Text(String),
    /// Any other, spelt so that Rust can read it.
    Spelt(String),
}

pub fn piece(text: impl Into<String>) -> Token {
    Token::Text(text.into())
}

fn escape(scanner: &mut Scanner<'_>, _: char, text: &mut String) -> Parsed<()> {
    let start = *scanner;
    let code =
        |digits: &str| char::from_u32(u32::from_str_radix(digits.strip_prefix('+').map_or(digits, |_| ""), 16).ok()?);
    let character = match scanner.bump() {
        Some('\r' | '\n') => {
            scanner.take_while(|character| character.is_ascii_whitespace());
            return Ok(());
        }
        Some('n') => Some('\n'),
        Some('r') => Some('\r'),
        Some('t') => Some('\t'),
        Some('0') => Some('\0'),
        Some('x') if scanner.rest().get(..2).is_some() => code(scanner.take(2)),
        Some('u') if scanner.eat("{") => scanner.take_through("}").and_then(|digits| code(&digits.replace('_', ""))),
        other => other.filter(|other| matches!(other, '\\' | '\'' | '"')),
    };
    let error = || start.error("this is no escape of Rust's").help(r"write `\\` for a backslash");
    text.push(character.ok_or_else(error)?);
    Ok(())
}

/// Reads a literal, if one stands here.
pub fn constant(scanner: &mut Scanner<'_>) -> Parsed<Option<Constant>> {
    let start = *scanner;
    if scanner.byte().is_some_and(|byte| byte.is_ascii_digit()) {
        return number(scanner).map(|spelling| Some(Constant::Spelt(spelling)));
    }
    let mut ahead = start;
    let prefix = if ahead.eat("b") {
        "b"
    } else if ahead.eat("c") {
        "c"
    } else {
        ""
    };
    let hashes = ahead.eat("r").then(|| ahead.take_while(|character| character == '#'));
    let (quote, text) = match (ahead.peek(), hashes) {
        (Some('"'), Some(hashes)) => {
            let end = format!("{}{hashes}", ahead.take(1));
            ('"', ahead.take_through(&end).ok_or_else(|| start.unclosed("string", end))?.to_owned())
        }
        (Some(quote @ ('"' | '\'')), None) => (quote, ahead.string(&QUOTING)?),
        _ => return Ok(None),
    };
    *scanner = ahead;
    if quote == '\'' && (text.chars().count() != 1 || prefix == "c") {
        return Err(start.error("single quotes hold one character").help("write text in double quotes"));
    }
    Ok(Some(match (prefix, quote) {
        ("", '"') => Constant::Text(text),
        ("", _) => Constant::Spelt(format!("{:?}", text.chars().next().unwrap_or_default())),
        ("c", _) if !text.contains('\0') => Constant::Spelt(format!("c{text:?}")),
        _ => {
            let bytes: Option<Vec<u8>> = text.chars().map(|c| u8::try_from(c).ok().filter(|_| prefix == "b")).collect();
            let bytes = bytes.ok_or_else(|| start.error("this literal cannot hold all of its characters"))?;
            Constant::Spelt(format!("b{quote}{}{quote}", bytes.escape_ascii()))
        }
    }))
}

fn number(scanner: &mut Scanner<'_>) -> Parsed<String> {
    let start = *scanner;
    let radix = [("0x", 16), ("0o", 8), ("0b", 2)].into_iter().find(|(prefix, _)| scanner.eat(prefix));
    let from = scanner.offset();
    scanner.take_while(is_word);
    if radix.is_none() {
        // In `1..2` and `1.max(2)` the point is not the number's.
        if scanner.rest().strip_prefix('.').is_some_and(|rest| !rest.starts_with(|c| c == '.' || starts_word(c))) {
            scanner.bump();
            scanner.take_while(is_word);
        }
        if scanner.before().ends_with(['e', 'E'])
            && !scanner.before().ends_with("size")
            && (scanner.eat("-") || scanner.eat("+"))
        {
            scanner.take_while(is_word);
        }
    }
    let plain = scanner.before()[from..].replace('_', "");
    let suffixes = &SUFFIXES[..if radix.is_some() { 12 } else { 14 }];
    let suffix = suffixes.iter().copied().find(|suffix| plain.ends_with(suffix)).unwrap_or_default();
    let digits = &plain[..plain.len() - suffix.len()];
    let is_float = radix.is_none() && !suffix.starts_with(['i', 'u']) && digits.parse().is_ok_and(f64::is_finite);
    let spelling = &scanner.before()[start.offset()..];
    match u128::from_str_radix(digits, radix.map_or(10, |(_, radix)| radix)) {
        Ok(integer) => Ok(format!("{integer}{suffix}")),
        Err(_) if is_float && digits.contains(['.', 'e', 'E']) => {
            Ok(format!("{digits}{}{suffix}", if digits.ends_with('.') { "0" } else { "" }))
        }
        Err(_) => Err(start
            .error(format!("`{spelling:.40}` is not a number"))
            .help("write it as in Rust: `12`, `1.5` or `3u8`")),
    }
}

/// Reads a name, after any white space. It may be raw.
pub fn name<'t>(scanner: &mut Scanner<'t>, what: &str) -> Parsed<&'t str> {
    let start = *scanner.skip_space();
    scanner.eat("r#");
    let name = scanner.name().filter(|name| identifier(&format!("{name}_")).is_some());
    name.ok_or_else(|| start.expected(what))
}

/// Reads a word if it is this one.
pub fn keyword(scanner: &mut Scanner<'_>, word: &str) -> bool {
    scanner.attempt(|scanner| (scanner.skip_space().take_while(is_word) == word).then_some(())).is_some()
}

/// Reads a token, after any white space, if it is this one.
pub fn eat(scanner: &mut Scanner<'_>, token: &str) -> bool {
    scanner.skip_space().eat(token)
}

fn segment(name: &str) -> Token {
    if name == "Self" { Token::OwnType } else { piece(identifier(name).unwrap_or_else(|| name.to_owned())) }
}

/// Reads a path as an expression or a pattern has it. Each name is a token, and so is each `::`.
pub fn path(scanner: &mut Scanner<'_>, what: &str) -> Parsed<Tokens> {
    let mut tokens = if eat(scanner, "::") { vec![piece("::")] } else { Vec::new() };
    tokens.push(segment(name(scanner, what)?));
    while eat(scanner, "::") {
        tokens.push(piece("::"));
        if scanner.skip_space().sees("<") {
            type_arguments(scanner, 0, &mut tokens)?;
        } else {
            tokens.push(segment(name(scanner, "a name")?));
        }
    }
    Ok(tokens)
}

/// Reads `<T, U>`.
pub fn type_arguments(scanner: &mut Scanner<'_>, depth: usize, tokens: &mut Tokens) -> Parsed<()> {
    scanner.expect("<")?;
    tokens.push(piece("<"));
    types(scanner, ">", depth, tokens)
}

fn types(scanner: &mut Scanner<'_>, closer: &str, depth: usize, tokens: &mut Tokens) -> Parsed<()> {
    while !scanner.skip_space().sees(closer) {
        rust_type(scanner, depth + 1, tokens)?;
        let Some(separator) = [",", ";"].into_iter().find(|separator| eat(scanner, separator)) else { break };
        tokens.push(piece(format!("{separator} ")));
    }
    tokens.push(piece(closer));
    scanner.expect(closer)
}

/// Reads a type, or a number where that is a type's argument. No token of it starts with a letter.
pub fn rust_type(scanner: &mut Scanner<'_>, depth: usize, tokens: &mut Tokens) -> Parsed<()> {
    check(depth, scanner.pos())?;
    while eat(scanner, "&") {
        tokens.push(piece(" &"));
        if eat(scanner, "'") {
            tokens.push(piece(format!("'{}", name(scanner, "a lifetime")?)));
        }
    }
    if let Some((opener, closer)) = [("(", ")"), ("[", "]")].into_iter().find(|(opener, _)| eat(scanner, opener)) {
        tokens.push(piece(opener));
        return types(scanner, closer, depth, tokens);
    }
    if depth > 0 && scanner.byte().is_some_and(|byte| byte.is_ascii_digit()) {
        tokens.push(piece(number(scanner)?));
        return Ok(());
    }
    let mut separator = if eat(scanner, "::") { " ::" } else { " " };
    loop {
        tokens.push(match segment(name(scanner, "a type")?) {
            Token::Text(name) => piece(format!("{separator}{name}")),
            own => own,
        });
        let goes_on = eat(scanner, "::");
        if scanner.skip_space().sees("<") {
            return type_arguments(scanner, depth, tokens);
        }
        if !goes_on {
            return Ok(());
        }
        separator = "::";
    }
}

/// Reads a Rust macro's arguments, with their brackets. Adds the words that may be variables to `words`.
pub fn macro_arguments(scanner: &mut Scanner<'_>, tokens: &mut Tokens, words: &mut Vec<String>) -> Parsed<()> {
    let mut closers = Vec::new();
    loop {
        let start = *scanner;
        let is_lifetime = start.sees("'") && !start.sees("'\\") && start.rest().chars().nth(2) != Some('\'');
        let follows_point = start.before().ends_with('.') && !start.before().ends_with("..");
        let token = match start.peek() {
            Some('0'..='9') if follows_point => piece(scanner.digits()),
            _ if is_lifetime => piece(format!("{}{}", scanner.take(1), name(scanner, "a lifetime")?)),
            _ if let Some(constant) = constant(scanner)? => match constant {
                Constant::Text(text) => {
                    format_words(&text, words);
                    piece(format!("{text:?} "))
                }
                Constant::Spelt(spelling) => piece(spelling + " "),
            },
            Some(first) if starts_word(first) => match name(scanner, "a name")? {
                "self" if !{ *scanner }.skip_space().sees("::") => Token::Own,
                "Self" => Token::OwnType,
                word => {
                    if !follows_point {
                        add_word(word, words);
                    }
                    piece(format!(
                        "{} ",
                        if start.sees("r#") { identifier(word).unwrap_or(word.into()) } else { word.into() }
                    ))
                }
            },
            _ if scanner.eat("//") => piece(scanner.take_through("\n").map_or("", |_| " ")),
            _ if scanner.eat("/*") => piece(scanner.take_through("*/").map_or("", |_| " ")),
            Some(opener @ ('(' | '[' | '{')) => {
                closers.push(match opener {
                    '(' => ')',
                    '[' => ']',
                    _ => '}',
                });
                check(closers.len(), start.pos())?;
                piece(scanner.take(1))
            }
            Some(closer) if closers.pop_if(|awaited| *awaited == closer).is_some() => piece(scanner.take(1)),
            Some(blank) if blank.is_whitespace() => piece(scanner.bump().map_or("", |_| " ")),
            Some(sign) if "+-*/%^!&|=<>@.,;:#?~".contains(sign) => piece(scanner.take(1)),
            _ => return Err(start.expected(&format!("`{}`", closers.last().unwrap_or(&')')))),
        };
        tokens.push(token);
        if closers.is_empty() {
            return Ok(());
        }
    }
}

fn add_word(word: &str, words: &mut Vec<String>) {
    let may_be_variable =
        !word.starts_with("__") && !word.starts_with(char::is_uppercase) && identifier(word).is_some();
    if may_be_variable && !words.iter().any(|known| known == word) {
        words.push(word.to_owned());
    }
}

/// Adds the names that a format string may capture.
pub fn format_words(format: &str, words: &mut Vec<String>) {
    for hole in format.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0)) {
        hole.split(|character| !is_word(character))
            .for_each(|word| add_word(word.trim_start_matches(char::is_numeric), words));
    }
}
