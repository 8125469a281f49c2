//! Finds the tags in a text, and pairs those that open and close a block.

use std::collections::HashMap;
use std::ops::Range;

use super::text::Text;
use crate::syntax::nesting::{Nesting, Spelling};
use crate::syntax::scanner::Scanner;
use crate::syntax::{Parsed, make};
use crate::tree::{Arithmetic, Comparison};

/// What a conditional asks.
#[derive(Clone, Copy)]
pub enum Test {
    /// `if`: echoed where its variable does not exist.
    Plain,
    /// `iff`: skipped where its variable does not exist.
    Strict,
    Compare(Comparison),
    Unequal,
    Odd,
    Even,
    All,
    Any,
    One,
    None,
}

/// What a keyword does.
#[derive(Clone, Copy)]
pub enum Keyword {
    /// A conditional, and whether it is reversed.
    Test(Test, bool),
    Else,
    Set,
    /// `inc` or `dec`.
    Step(Arithmetic),
    Calculate(Arithmetic),
    Least,
    Most,
    Include,
    Def,
    Call,
}

/// Each conditional, its reversed twin, the fewest and most operands, and what it asks.
const TESTS: [(&str, &str, (usize, usize), Test); 16] = [
    ("if", "ifn", (1, 1), Test::Plain),
    ("iff", "iffn", (1, 1), Test::Strict),
    ("if.eq", "ifn.eq", (1, 2), Test::Compare(Comparison::Equal)),
    ("if.ne", "ifn.ne", (1, 2), Test::Unequal),
    ("if.gt", "ifn.gt", (1, 2), Test::Compare(Comparison::Greater)),
    ("if.lt", "ifn.lt", (1, 2), Test::Compare(Comparison::Less)),
    ("if.ge", "ifn.ge", (1, 2), Test::Compare(Comparison::GreaterOrEqual)),
    ("if.le", "ifn.le", (1, 2), Test::Compare(Comparison::LessOrEqual)),
    ("if.z", "ifn.z", (1, 1), Test::Compare(Comparison::Equal)),
    ("if.nz", "ifn.nz", (1, 1), Test::Unequal),
    ("if.odd", "ifn.odd", (1, 1), Test::Odd),
    ("if.even", "ifn.even", (1, 1), Test::Even),
    ("if.all", "ifn.all", (2, 2), Test::All),
    ("if.any", "ifn.any", (2, 2), Test::Any),
    ("if.one", "ifn.one", (2, 2), Test::One),
    ("if.none", "ifn.none", (2, 2), Test::None),
];

/// A bare word or a quoted string.
pub struct Operand {
    /// Without the quotes.
    pub span: Range<usize>,
    pub is_quoted: bool,
}

/// Something in brackets that has the shape of a tag.
pub struct Tag<'t> {
    pub span: Range<usize>,
    pub closes: bool,
    pub name: &'t str,
    pub keyword: Option<Keyword>,
    pub operands: Vec<Operand>,
    /// Of a tag that opens a block: the index of the one that closes it.
    pub closer: Option<usize>,
}

/// The tags that a list's closing tag may still pair with, in one block.
#[derive(Default)]
struct Unpaired<'t> {
    in_order: Vec<(&'t str, usize)>,
    counts: HashMap<&'t str, usize>,
}

impl<'t> Unpaired<'t> {
    fn add(&mut self, name: &'t str, index: usize) {
        self.in_order.push((name, index));
        *self.counts.entry(name).or_default() += 1;
    }

    /// Takes the latest tag of this name. Those after it are now in its body, and out of reach.
    fn take(&mut self, name: &str) -> Option<usize> {
        self.counts.get(name).filter(|count| **count > 0)?;
        loop {
            let (latest, index) = self.in_order.pop()?;
            *self.counts.get_mut(latest)? -= 1;
            if latest == name {
                return Some(index);
            }
        }
    }
}

/// The tags of a text, paired. A `def`'s body is not searched, as it is parsed only once its arguments are in place.
pub fn find<'t>(text: &'t Text) -> Parsed<Vec<Tag<'t>>> {
    let mut scanner = Scanner::new(&text.text, text.pos(0).file);
    let mut tags: Vec<Tag<'t>> = Vec::new();
    let mut nesting = Nesting::new(Spelling { opener: "[%]", closer: "[/%]" });
    let mut unpaired = Unpaired::default();
    loop {
        scanner.take_text(b"[");
        if scanner.is_done() {
            return nesting.finish().map(|()| tags);
        }
        let Some(mut tag) = scanner.attempt(read) else {
            scanner.bump();
            continue;
        };
        let (pos, index) = (text.pos(tag.span.start), tags.len());
        let mut opener = None;
        match keyword(tag.name) {
            None if !tag.closes => unpaired.add(tag.name, index),
            None if tag.operands.is_empty() => opener = unpaired.take(tag.name),
            None => {}
            Some((name, arity, keyword)) => {
                tag.keyword = Some(keyword);
                let (arity, slash) = if tag.closes { ((0, 0), "/") } else { (arity, "") };
                if !(arity.0..=arity.1).contains(&tag.operands.len()) {
                    let checked = make::check_arity(pos, &format!("[{slash}{}]", tag.name), arity, tag.operands.len());
                    checked.map_err(|error| error.help(usage(keyword, tag.name)))?;
                }
                if tag.closes {
                    let (index, outer) = nesting.pop(pos, tag.name)?.state;
                    (opener, unpaired) = (Some(index), outer);
                } else if let Some(name) = name {
                    nesting.push(pos, name, (index, std::mem::take(&mut unpaired)))?;
                    if name == "def" {
                        skip_definition(&mut scanner);
                    }
                }
            }
        }
        if let Some(opener) = opener {
            tags[opener].closer = Some(index);
        }
        tags.push(tag);
    }
}

/// The name of the block that a keyword opens, if it opens one, how many operands it takes, and what it does.
fn keyword(name: &str) -> Option<(Option<&'static str>, (usize, usize), Keyword)> {
    Some(match name {
        "else" => (Some("else"), (0, 0), Keyword::Else),
        "def" => (Some("def"), (1, 1), Keyword::Def),
        "set" => (None, (2, 2), Keyword::Set),
        "inc" => (None, (1, 1), Keyword::Step(Arithmetic::Add)),
        "dec" => (None, (1, 1), Keyword::Step(Arithmetic::Subtract)),
        "calc.add" => (None, (3, 3), Keyword::Calculate(Arithmetic::Add)),
        "calc.sub" => (None, (3, 3), Keyword::Calculate(Arithmetic::Subtract)),
        "calc.mul" => (None, (3, 3), Keyword::Calculate(Arithmetic::Multiply)),
        "calc.div" => (None, (3, 3), Keyword::Calculate(Arithmetic::Divide)),
        "calc.mod" => (None, (3, 3), Keyword::Calculate(Arithmetic::Remainder)),
        "calc.min" => (None, (3, 3), Keyword::Least),
        "calc.max" => (None, (3, 3), Keyword::Most),
        "include" => (None, (1, usize::MAX), Keyword::Include),
        "call" => (None, (1, usize::MAX), Keyword::Call),
        _ if name.starts_with("if") => {
            let &(plain, reversed, arity, test) = TESTS.iter().find(|row| row.0 == name || row.1 == name)?;
            (Some(if name == plain { plain } else { reversed }), arity, Keyword::Test(test, name == reversed))
        }
        _ => return None,
    })
}

fn usage(keyword: Keyword, name: &str) -> String {
    match keyword {
        Keyword::Test(Test::Plain | Test::Strict, _) => {
            format!("write `[{name} variable] .. [/{name}]`; to compare, use `[if.eq a b]` and the like")
        }
        Keyword::Test(..) => format!("put a value that holds spaces in quotes, and end with `[/{name}]`"),
        Keyword::Else => "write `[else] .. [/else]`, with a further `[if ..]` inside it if need be".into(),
        Keyword::Set => "write `[set name value]`, with the value in quotes if it holds spaces".into(),
        Keyword::Calculate(_) | Keyword::Least | Keyword::Most => format!("write `[{name} result a b]`"),
        Keyword::Step(_) | Keyword::Include | Keyword::Def | Keyword::Call => format!("write `[{name} name]`"),
    }
}

/// Moves to the next `[/def]`, or to the end.
fn skip_definition(scanner: &mut Scanner<'_>) {
    loop {
        scanner.take_text(b"[");
        if scanner.is_done() || scanner.sees("[/def") && read(&mut { *scanner }).is_some_and(|tag| tag.name == "def") {
            return;
        }
        scanner.bump();
    }
}

/// Whether this is ASCII names parted by dots.
pub fn is_path(text: &str) -> bool {
    let is_segment = |segment: &str| !segment.is_empty() && segment.chars().all(is_name_character);
    !text.starts_with(|first: char| first.is_ascii_digit()) && text.split('.').all(is_segment)
}

fn is_name_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// Reads a tag, at a `[`.
fn read<'t>(scanner: &mut Scanner<'t>) -> Option<Tag<'t>> {
    let (start, follows_comment) = (scanner.offset(), scanner.before().ends_with("<!--"));
    scanner.bump();
    let closes = scanner.eat("/");
    let name = Some(scanner.take_while(|next| next == '.' || is_name_character(next))).filter(|name| is_path(name))?;
    let mut operands = Vec::new();
    loop {
        let is_parted = !scanner.take_while(|next| next == ' ' || next == '\t').is_empty();
        if scanner.eat("]") {
            break;
        }
        let is_quoted = scanner.eat("\"");
        let offset = scanner.offset();
        let text = scanner.take_text(if is_quoted { b"\"\r\n" } else { b" \t\r\n\"[]" });
        (is_parted && if is_quoted { scanner.eat("\"") } else { !text.is_empty() }).then_some(())?;
        operands.push(Operand { span: offset..offset + text.len(), is_quoted });
    }
    let is_conditional_comment = follows_comment && name == "if" && scanner.sees(">");
    // What is no keyword is most likely text, and then a tag between its quotes counts.
    let hides_tag = scanner.before()[start + 1..].contains('[') && keyword(name).is_none();
    let tag = Tag { span: start..scanner.offset(), closes, name, keyword: None, operands, closer: None };
    (!is_conditional_comment && !hides_tag).then_some(tag)
}
