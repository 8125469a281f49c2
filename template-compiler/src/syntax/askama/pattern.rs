//! Patterns, which are checked for their form and otherwise left to rustc.

use std::rc::Rc;

use super::super::Parsed;
use super::super::expression::check;
use super::super::scanner::Scanner;
use super::tokens::{self, Constant, eat, keyword, piece};
use crate::diagnostic::Diagnostic;
use crate::names::identifier;
use crate::position::Pos;
use crate::tree::rust::{Pattern, Subject, Token};

struct Reader<'s, 't> {
    scanner: &'s mut Scanner<'t>,
    pattern: Pattern,
    depth: usize,
}

pub fn pattern(scanner: &mut Scanner<'_>) -> Parsed<Rc<Pattern>> {
    let mut reader = Reader { scanner, pattern: Pattern::default(), depth: 0 };
    reader.alternatives()?;
    Ok(Rc::new(reader.pattern))
}

/// The pattern that matches all.
pub fn anything() -> Rc<Pattern> {
    Rc::new(Pattern { tokens: vec![piece("_")], ..Pattern::default() })
}

/// Reads the name of a new variable.
pub fn variable<'t>(scanner: &mut Scanner<'t>) -> Parsed<&'t str> {
    let pos = scanner.skip_space().pos();
    let name = tokens::name(scanner, "a name")?;
    check_variable(name, pos).map(|()| name)
}

/// The error for a variable that is to change.
pub fn no_mutation(pos: Pos) -> Diagnostic {
    Diagnostic::new(pos, "a template's variables cannot change")
        .help("make a new one with `let`, count with `loop.index`, or compute the value in a method")
}

fn check_variable(name: &str, pos: Pos) -> Parsed<()> {
    match name {
        "mut" => Err(no_mutation(pos)),
        _ if identifier(name).is_some() && !matches!(name, "loop" | "true" | "false") => Ok(()),
        _ => Err(Diagnostic::new(pos, format!("`{name}` cannot be a variable")).help("choose another name")),
    }
}

impl Reader<'_, '_> {
    fn push(&mut self, text: impl Into<String>) {
        self.pattern.tokens.push(piece(text));
    }

    fn needs(&mut self, subject: Subject) {
        if self.depth == 1 {
            self.pattern.subject = self.pattern.subject.max(subject);
        }
    }

    fn alternatives(&mut self) -> Parsed<()> {
        self.depth += 1;
        check(self.depth, self.scanner.pos())?;
        self.single()?;
        while keyword(self.scanner, "or") || eat(self.scanner, "|") {
            self.push(" | ");
            self.single()?;
        }
        self.depth -= 1;
        Ok(())
    }

    fn single(&mut self) -> Parsed<()> {
        // The subject is borrowed, and Rust's patterns go through references by themselves.
        while eat(self.scanner, "&") || keyword(self.scanner, "ref") {}
        let start = *self.scanner;
        let has_start = self.literal()?;
        if let Some(dots) = ["..=", ".."].into_iter().find(|dots| eat(self.scanner, dots)) {
            self.push(format!(" {dots} "));
            return self.literal().map(drop);
        }
        if has_start || self.brackets("(", ")")? || self.brackets("[", "]")? {
            return Ok(());
        }
        let path = tokens::path(self.scanner, "a pattern")?;
        let lone =
            if let [Token::Text(name)] = &path[..] { Some(name.trim_start_matches("r#").to_owned()) } else { None };
        match lone.as_deref() {
            Some(word @ ("_" | "true" | "false")) => self.push(word),
            Some(name) if !name.starts_with(char::is_uppercase) => {
                self.bind(name, start.pos())?;
                if eat(self.scanner, "@") {
                    self.push(" @ (");
                    let at = self.pattern.tokens.len();
                    self.alternatives()?;
                    // The rest of a slice takes no brackets.
                    if self.pattern.tokens[at..] == [piece(" .. ")] {
                        self.pattern.tokens[at - 1] = piece(" @");
                    } else {
                        self.push(")");
                    }
                }
            }
            _ => {
                let is_constant = matches!(path.last(), Some(Token::Text(name)) if !name.contains(char::is_lowercase));
                self.pattern.tokens.extend(path);
                let has_with = keyword(self.scanner, "with");
                if eat(self.scanner, "{") {
                    self.fields()?;
                } else if !self.brackets("(", ")")? {
                    if has_with {
                        return Err(self.scanner.expected("`(` or `{`"));
                    }
                    if is_constant {
                        self.needs(Subject::Bare);
                    }
                    self.pattern.constants.extend(lone.filter(|name| name != "None"));
                    if self.pattern.tokens.last() == Some(&piece("None")) {
                        self.push(" {}");
                    }
                }
            }
        }
        Ok(())
    }

    fn literal(&mut self) -> Parsed<bool> {
        let is_negative =
            self.scanner.skip_space().rest().strip_prefix('-').is_some_and(|rest| rest.starts_with(char::is_numeric));
        let sign = self.scanner.take(usize::from(is_negative));
        match tokens::constant(self.scanner)? {
            Some(Constant::Text(text)) => {
                self.needs(Subject::Text);
                self.push(format!("{text:?}"));
            }
            Some(Constant::Spelt(spelling)) => self.push(format!("{sign}{spelling}")),
            None => return Ok(false),
        }
        Ok(true)
    }

    fn bind(&mut self, name: &str, pos: Pos) -> Parsed<()> {
        check_variable(name, pos)?;
        let names = &mut self.pattern.names;
        let position = names.iter().position(|known| known == name).unwrap_or(names.len());
        if position == names.len() {
            names.push(name.to_owned());
        }
        self.pattern.tokens.push(Token::Variable(position));
        Ok(())
    }

    fn brackets(&mut self, opener: &str, closer: &str) -> Parsed<bool> {
        let opens = eat(self.scanner, opener);
        if opens {
            self.push(opener);
            self.list(closer, Self::alternatives)?;
        }
        Ok(opens)
    }

    fn fields(&mut self) -> Parsed<()> {
        self.push(" { ");
        self.list("}", |reader| {
            if eat(reader.scanner, "..") {
                reader.push("..");
                return Ok(());
            }
            keyword(reader.scanner, "ref");
            let pos = reader.scanner.skip_space().pos();
            let name = tokens::name(reader.scanner, "a field")?;
            reader.push(format!("{}: ", identifier(name).unwrap_or(name.into())));
            if eat(reader.scanner, ":") { reader.alternatives() } else { reader.bind(name, pos) }
        })
    }

    fn list(&mut self, closer: &str, item: fn(&mut Self) -> Parsed<()>) -> Parsed<()> {
        while !self.scanner.skip_space().sees(closer) {
            item(self)?;
            if !eat(self.scanner, ",") {
                break;
            }
            self.push(", ");
        }
        self.push(closer);
        self.scanner.expect(closer)
    }
}
