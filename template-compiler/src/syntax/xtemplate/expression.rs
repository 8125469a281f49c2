//! XTemplate's expressions: a part of JavaScript's, with `../`, `this` and `root`.

use super::{Parser, builtins};
use crate::diagnostic::Diagnostic;
use crate::position::Pos;
use crate::syntax::expression::Binary::{Choose, Compare, Compute, Differ};
use crate::syntax::expression::{Binary, Depth, Grammar, Operator, Prefix, operator};
use crate::syntax::scanner::{Quoting, Scanner, is_word, starts_word};
use crate::syntax::{Parsed, make};
use crate::tree::{Arithmetic, Comparison, Expr, ExprKind, Literal, Logic, Name, Reach};

const QUOTING: Quoting = Quoting { spans_lines: false, escape };

#[derive(Clone, Copy)]
pub enum Infix {
    Plain(Binary),
    Ternary,
}
use Infix::{Plain, Ternary};

impl<'t> Grammar<'t> for Parser<'t> {
    type Operand = Expr;
    type Infix = Infix;

    const INFIX: &'static [Operator<Infix>] = &[
        ("?", 1, Ternary),
        ("||", 2, Plain(Choose(Logic::Or))),
        ("&&", 3, Plain(Choose(Logic::And))),
        ("===", 4, Plain(Compare(Comparison::Identical))),
        ("==", 4, Plain(Compare(Comparison::Identical))),
        ("!==", 4, Plain(Differ(Comparison::Identical))),
        ("!=", 4, Plain(Differ(Comparison::Identical))),
        ("<=", 5, Plain(Compare(Comparison::LessOrEqual))),
        ("<", 5, Plain(Compare(Comparison::Less))),
        (">=", 5, Plain(Compare(Comparison::GreaterOrEqual))),
        (">", 5, Plain(Compare(Comparison::Greater))),
        ("+", 6, Plain(Compute(Arithmetic::Add))),
        ("-", 6, Plain(Compute(Arithmetic::Subtract))),
        ("*", 7, Plain(Compute(Arithmetic::Multiply))),
        ("/", 7, Plain(Compute(Arithmetic::Divide))),
        ("%", 7, Plain(Compute(Arithmetic::Remainder))),
    ];
    const PREFIX: &'static [Prefix<Expr>] = &[("!", 8, make::not), ("-", 8, make::negate)];

    fn scanner(&mut self) -> &mut Scanner<'t> {
        &mut self.scanner
    }

    fn depth(&mut self) -> &mut Depth {
        &mut self.depth
    }

    fn infix(&mut self, infix: Infix, level: u8, pos: Pos, left: Expr) -> Parsed<Expr> {
        let right = self.expression_from(level + 1)?;
        match infix {
            Plain(binary) => Ok(binary.apply(pos, computed(left), computed(right))),
            Ternary if self.scanner.sees("?") => {
                Err(self.scanner.expected("`:`").help("a conditional between `?` and `:` needs parentheses"))
            }
            Ternary => {
                self.scanner.expect(":")?;
                Ok(make::conditional(pos, left, right, self.expression()?))
            }
        }
    }

    fn operand(&mut self) -> Parsed<Expr> {
        let start = self.scanner;
        let is_whole = start.offset() == self.value_start;
        let mut operand = self.primary()?;
        while let Some(sign @ (b'.' | b'[')) = self.scanner.skip_space().byte() {
            self.link(self.scanner.pos())?;
            self.scanner.bump();
            let key = if sign == b'[' { self.bracketed("]")? } else { self.member_name()? };
            let is_scope = matches!(operand.kind, ExprKind::This(_) | ExprKind::Root);
            operand = match make::as_text(&key) {
                Some(name) if self.scanner.skip_space().sees("(") => self.method(key.pos, operand, name)?,
                Some(name) if sign == b'.' || name == "length" || is_scope => member(key.pos, operand, name),
                _ => make::index(operand, key),
            };
        }
        if let ExprKind::Root = operand.kind {
            return Ok(ExprKind::FieldOr("root".into(), operand.into()).at(start.pos()));
        }
        let is_collection = matches!(operand.kind, ExprKind::List(_) | ExprKind::Map(_)) && !start.sees("(");
        if is_collection && (!is_whole || operator(&mut { self.scanner }, Self::INFIX, 1).is_some()) {
            return Err(start.error("an array or object cannot be an operand as it is").help("put it in parentheses"));
        }
        Ok(operand)
    }
}

pub fn starts_name(character: char) -> bool {
    starts_word(character) || character == '$'
}

impl<'t> Parser<'t> {
    /// Reads a whole expression, which may be an array or object.
    pub(super) fn value(&mut self) -> Parsed<Expr> {
        self.value_start = self.scanner.skip_space().offset();
        self.expression()
    }

    pub(super) fn name(&mut self) -> Option<&'t str> {
        starts_name(self.scanner.peek()?).then(|| self.scanner.take_while(|it| is_word(it) || it == '$'))
    }

    fn bracketed(&mut self, closer: &str) -> Parsed<Expr> {
        self.value_start = self.scanner.skip_space().offset();
        self.enclosed(closer)
    }

    fn member_name(&mut self) -> Parsed<Expr> {
        let start = *self.scanner.skip_space();
        let name = self.name().ok_or_else(|| start.expected("a name after `.`").help("write an index as `list[0]`"))?;
        Ok(make::text(start.pos(), name))
    }

    fn primary(&mut self) -> Parsed<Expr> {
        let pos = self.scanner.pos();
        let kind = match self.scanner.byte() {
            Some(b'0'..=b'9') => ExprKind::Literal(self.scanner.number(&["-"])?),
            Some(b'"' | b'\'') => ExprKind::Literal(Literal::Text(self.scanner.string(&QUOTING)?)),
            _ if self.scanner.eat("(") => return self.bracketed(")"),
            _ if self.scanner.eat("[") => ExprKind::List(self.list("]", Self::value)?),
            _ if self.scanner.eat("{") => self.object()?,
            _ => return self.path(),
        };
        Ok(kind.at(pos))
    }

    fn object(&mut self) -> Parsed<ExprKind> {
        let entries = self.list("}", |parser| {
            let start = parser.scanner;
            let key = match start.byte() {
                Some(b'"' | b'\'') => parser.scanner.string(&QUOTING)?,
                _ => parser.name().ok_or_else(|| start.expected("a name or a quoted key"))?.to_owned(),
            };
            parser.scanner.expect(":")?;
            Ok((Some(make::text(start.pos(), key)), parser.value()?))
        })?;
        if self.scanner.sees(&self.closer[1..]) {
            let error = self.scanner.error(format!("`{}` ends the tag inside an object", self.closer));
            return Err(error.help("put a space after the object's `}`"));
        }
        Ok(ExprKind::Map(entries))
    }

    /// Reads what starts with a name or `../`.
    fn path(&mut self) -> Parsed<Expr> {
        let mut up = 0;
        while self.scanner.eat("../") {
            up += 1;
        }
        let pos = self.scanner.pos();
        let name = self.name().ok_or_else(|| self.scanner.expected(if up == 0 { "a value" } else { "a name" }))?;
        let kind = match (name, up) {
            ("this", _) => ExprKind::This(up),
            ("root", _) => ExprKind::Root,
            ("true" | "false", 0) => ExprKind::Literal(Literal::Bool(name == "true")),
            ("null", 0) => ExprKind::Literal(Literal::Null),
            ("undefined", 0) => ExprKind::Literal(Literal::Undefined),
            _ if !self.scanner.skip_space().sees("(") => ExprKind::Name(Name::new(name, Reach::Outward(up))),
            (_, 0) => return self.function(pos, name),
            _ => return self.method(pos, ExprKind::This(up).at(pos), name),
        };
        Ok(kind.at(pos))
    }

    fn function(&mut self, pos: Pos, name: &'t str) -> Parsed<Expr> {
        if name == "macro" {
            let error = Diagnostic::new(pos, "a macro writes its output in place, and has no value");
            return Err(error.help("call it in a tag of its own"));
        }
        make::call(pos, name, builtins::function(name), self.arguments(name)?.unnamed()?)
    }

    fn method(&mut self, pos: Pos, receiver: Expr, name: &str) -> Parsed<Expr> {
        self.scanner.expect("(")?;
        let arguments = self.list(")", Self::value)?;
        let builtin = builtins::method(name).filter(|it| (it.arity.0..=it.arity.1).contains(&(arguments.len() + 1)));
        Ok(ExprKind::Method { receiver: receiver.into(), name: name.into(), builtin, arguments }.at(pos))
    }
}

/// A value that is printed or is an operator's. There a bare `root` may also be a member of a flattened field, which
/// shows only at render time.
pub fn computed(value: Expr) -> Expr {
    let ExprKind::FieldOr(name, _) = &value.kind else { return value };
    let member = make::optional(make::name(value.pos, name, Reach::Root));
    make::conditional(value.pos, make::wrap(ExprKind::Defined, member.clone()), member, value)
}

/// A member of `this` or `root` is a name in that scope, so variables count too.
fn member(pos: Pos, of: Expr, name: &str) -> Expr {
    match of.kind {
        ExprKind::This(up) if !name.starts_with(|it: char| it.is_ascii_digit()) => {
            make::name(pos, name, Reach::Level(up))
        }
        ExprKind::Root => make::name(pos, name, Reach::Root),
        _ => make::member(pos, of, name),
    }
}

/// JavaScript's escapes.
fn escape(scanner: &mut Scanner<'_>, _: char, text: &mut String) -> Parsed<()> {
    let start = *scanner;
    let character = match scanner.peek() {
        None | Some('\n') => return Ok(()),
        Some('u' | 'x') => code_point(scanner).ok_or_else(|| {
            start.error("this escape names no character").help(r"write `\xE9`, `\u00E9` or `\u{1F600}`")
        })?,
        Some(other) => {
            scanner.bump();
            let controls =
                [('n', '\n'), ('t', '\t'), ('r', '\r'), ('b', '\x08'), ('f', '\x0C'), ('v', '\x0B'), ('0', '\0')];
            controls.into_iter().find(|(letter, _)| *letter == other).map_or(other, |(_, control)| control)
        }
    };
    text.push(character);
    Ok(())
}

fn code_point(scanner: &mut Scanner<'_>) -> Option<char> {
    fn hex(scanner: &mut Scanner<'_>, digits: usize) -> Option<u32> {
        (0..digits).try_fold(0, |sum, _| Some(sum * 16 + scanner.bump()?.to_digit(16)?))
    }
    if scanner.eat("u{") {
        let digits = scanner.take_while(|digit| digit.is_ascii_hexdigit());
        return char::from_u32(u32::from_str_radix(digits, 16).ok()?).filter(|_| scanner.eat("}"));
    }
    let digits = if scanner.bump() == Some('x') { 2 } else { 4 };
    let first = hex(scanner, digits)?;
    char::from_u32(first).or_else(|| {
        let second = scanner.eat(r"\u").then(|| hex(scanner, 4))??;
        char::decode_utf16([first as u16, second as u16]).next()?.ok()
    })
}
