//! Sly's expressions: PHP's operators, with filters and tests.

use super::{Parser, builtins};
use crate::position::Pos;
use crate::rules::Builtin;
use crate::syntax::expression::Binary::{Choose, Compare, Compute, Decide, Differ};
use crate::syntax::expression::{Binary, Depth, Grammar, Operator, Prefix, check};
use crate::syntax::scanner::{Quoting, Scanner};
use crate::syntax::{Parsed, make, operations};
use crate::tree::{Arithmetic, Comparison, Expr, ExprKind, Literal, Logic};

const QUOTING: Quoting = Quoting {
    spans_lines: true,
    escape: |scanner, _, text| {
        text.push(scanner.attempt(|ahead| ahead.bump().filter(|next| r#"'"\"#.contains(*next))).unwrap_or('\\'));
        Ok(())
    },
};

const ASSIGNMENT: u8 = 4;
const UNARY: u8 = 13;

#[derive(Clone, Copy)]
pub enum Infix {
    Plain(Binary),
    /// Assigns, after applying the operator to the old value if there is one.
    Assign(Option<&'static Infix>),
    Ternary,
    Xor,
    In,
    NotIn,
    Join,
    Power,
}
use Infix::{Assign, In, Join, NotIn, Plain, Power, Ternary, Xor};

impl<'t> Grammar<'t> for Parser<'t> {
    type Operand = Expr;
    type Infix = Infix;

    const INFIX: &'static [Operator<Infix>] = &[
        // No operator, but its `=` must not be taken for one.
        ("=>", 0, Assign(None)),
        ("or", 1, Plain(Decide(Logic::Or))),
        ("xor", 2, Xor),
        ("and", 3, Plain(Decide(Logic::And))),
        ("===", 8, Plain(Compare(Comparison::Identical))),
        ("==", 8, Plain(Compare(Comparison::Equal))),
        ("=", ASSIGNMENT, Assign(None)),
        ("+=", ASSIGNMENT, Assign(Some(&Plain(Compute(Arithmetic::Add))))),
        ("-=", ASSIGNMENT, Assign(Some(&Plain(Compute(Arithmetic::Subtract))))),
        ("*=", ASSIGNMENT, Assign(Some(&Plain(Compute(Arithmetic::Multiply))))),
        ("/=", ASSIGNMENT, Assign(Some(&Plain(Compute(Arithmetic::Divide))))),
        (".=", ASSIGNMENT, Assign(Some(&Join))),
        ("?", 5, Ternary),
        ("||", 6, Plain(Decide(Logic::Or))),
        ("&&", 7, Plain(Decide(Logic::And))),
        ("!==", 8, Plain(Differ(Comparison::Identical))),
        ("!=", 8, Plain(Differ(Comparison::Equal))),
        ("<>", 8, Plain(Differ(Comparison::Equal))),
        ("<=", 9, Plain(Compare(Comparison::LessOrEqual))),
        ("<", 9, Plain(Compare(Comparison::Less))),
        (">=", 9, Plain(Compare(Comparison::GreaterOrEqual))),
        (">", 9, Plain(Compare(Comparison::Greater))),
        ("in", 9, In),
        ("not in", 9, NotIn),
        ("~", 10, Join),
        ("+", 11, Plain(Compute(Arithmetic::Add))),
        ("-", 11, Plain(Compute(Arithmetic::Subtract))),
        ("**", UNARY + 1, Power),
        ("*", 12, Plain(Compute(Arithmetic::Multiply))),
        ("/", 12, Plain(Compute(Arithmetic::Divide))),
        ("%", 12, Plain(Compute(Arithmetic::Remainder))),
    ];
    const PREFIX: &'static [Prefix<Expr>] = &[
        ("++", UNARY + 2, |pos, target| step(pos, target, &operations::INCREMENT, false)),
        ("--", UNARY + 2, |pos, target| step(pos, target, &operations::DECREMENT, false)),
        ("!", UNARY, make::not),
        ("-", UNARY, make::negate),
    ];

    fn scanner(&mut self) -> &mut Scanner<'t> {
        &mut self.scanner
    }

    fn depth(&mut self) -> &mut Depth {
        &mut self.depth
    }

    fn allows_last_comma(closer: &str) -> bool {
        closer == "]"
    }

    fn infix(&mut self, infix: Infix, level: u8, pos: Pos, left: Expr) -> Parsed<Expr> {
        let infix = match infix {
            Ternary if self.scanner.skip_space().eat(":") => Plain(Choose(Logic::Or)),
            _ => infix,
        };
        let right = self.expression_from(match infix {
            Assign(_) | Ternary => ASSIGNMENT,
            Power | Plain(Choose(_)) => level,
            _ => level + 1,
        })?;
        if matches!(infix, Ternary) && self.scanner.eat(":") {
            return Ok(make::conditional(pos, left, right, self.expression_from(level)?));
        }
        apply(infix, pos, left, right)
    }

    fn operand(&mut self) -> Parsed<Expr> {
        let mut operand = self.primary()?;
        loop {
            let pos = self.scanner.skip_space().pos();
            let scanner = &mut self.scanner;
            operand = match scanner.byte() {
                Some(b'[') => self.member(operand)?,
                Some(b'.') if !scanner.sees(".=") && scanner.eat(".") => self.member(operand)?,
                Some(b'-') if scanner.eat("->") => self.member(operand)?,
                Some(b'|') if !scanner.sees("||") && scanner.eat("|") => self.filter(operand)?,
                Some(b'+') if scanner.eat("++") => step(pos, operand, &operations::INCREMENT, true)?,
                Some(b'-') if scanner.eat("--") => step(pos, operand, &operations::DECREMENT, true)?,
                Some(b'i') if scanner.eat_word("is") => self.test(operand)?,
                _ => return Ok(operand),
            };
            self.link(pos)?;
        }
    }
}

impl Parser<'_> {
    fn primary(&mut self) -> Parsed<Expr> {
        let pos = self.scanner.pos();
        let literal = match self.scanner.byte() {
            Some(b'0'..=b'9') => self.scanner.number(&["-", "+"])?,
            Some(b'"' | b'\'') => Literal::Text(self.scanner.string(&QUOTING)?),
            Some(b'$') => return Err(self.scanner.expected("a value").help("write a variable without `$`")),
            _ if self.scanner.eat("(") => return self.enclosed(")"),
            _ if self.scanner.eat("[") => return self.array(pos),
            _ => match self.scanner.name().ok_or_else(|| self.scanner.expected("a value"))? {
                name if name.eq_ignore_ascii_case("true") => Literal::Bool(true),
                name if name.eq_ignore_ascii_case("false") => Literal::Bool(false),
                name if name.eq_ignore_ascii_case("null") => Literal::Null,
                name if self.scanner.sees("(") => return call(pos, name, self.arguments(None)?),
                name => return Ok(make::variable(pos, name)),
            },
        };
        Ok(make::literal(pos, literal))
    }

    fn array(&mut self, pos: Pos) -> Parsed<Expr> {
        let entries = self.list("]", |parser| {
            let first = parser.expression()?;
            Ok(if parser.scanner.eat("=>") { (Some(first), parser.expression()?) } else { (None, first) })
        })?;
        if entries.iter().any(|(key, _)| key.is_some()) {
            return Ok(ExprKind::Map(entries).at(pos));
        }
        Ok(ExprKind::List(entries.into_iter().map(|(_, item)| item).collect()).at(pos))
    }

    /// Reads `[key]`, `0`, `name` or `name(..)`.
    fn member(&mut self, of: Expr) -> Parsed<Expr> {
        let start = *self.scanner.skip_space();
        let pos = start.pos();
        if self.scanner.eat("[") {
            return Ok(make::index(of, self.enclosed("]")?));
        }
        if let Some(index) = self.scanner.attempt(|scanner| scanner.digits().parse().ok()) {
            return Ok(make::index(of, make::literal(pos, Literal::Integer(index))));
        }
        let name = self.scanner.name().ok_or_else(|| start.expected("a member's name").help("join text with `~`"))?;
        if !self.scanner.sees("(") {
            return Ok(make::member(pos, of, name));
        }
        let arguments = self.arguments(None)?;
        Ok(ExprKind::Method { receiver: of.into(), name: name.into(), builtin: None, arguments }.at(pos))
    }

    /// Reads any arguments in parentheses, and puts `first` before them.
    fn arguments(&mut self, first: Option<Expr>) -> Parsed<Vec<Expr>> {
        let mut arguments = if self.scanner.eat("(") { self.list(")", Self::expression)? } else { Vec::new() };
        if let Some(first) = first {
            arguments.insert(0, first);
        }
        Ok(arguments)
    }

    /// Reads `name` or `name(..)`, and calls it on `input`.
    fn filter(&mut self, input: Expr) -> Parsed<Expr> {
        let start = *self.scanner.skip_space();
        let name = self.scanner.name().ok_or_else(|| start.expected("the name of a filter or test"))?;
        call(start.pos(), name, self.arguments(Some(input))?)
    }

    /// Reads `f|g(x)` and applies it to a body's text. That is never escaped again, so `raw` has nothing to do.
    pub(super) fn filter_chain(&mut self, mut input: Expr) -> Parsed<Expr> {
        for links in 1.. {
            check(links, self.scanner.pos())?;
            if !self.scanner.eat_word("raw") {
                input = self.filter(input)?;
            }
            if !self.scanner.skip_space().eat("|") {
                break;
            }
        }
        Ok(input)
    }

    /// Reads what follows `is`.
    fn test(&mut self, subject: Expr) -> Parsed<Expr> {
        let negated = self.scanner.eat_word("not");
        let test = if self.scanner.eat_word("set") { make::is_set(subject) } else { self.filter(subject)? };
        Ok(if negated { !test } else { test })
    }
}

fn apply(infix: Infix, pos: Pos, left: Expr, right: Expr) -> Parsed<Expr> {
    Ok(match infix {
        Plain(binary) => binary.apply(pos, left, right),
        Assign(None) => assign(pos, left, right, false)?,
        Assign(Some(&update)) => assign(pos, left, apply(update, pos, ExprKind::Current.at(pos), right)?, false)?,
        Ternary => make::conditional(pos, left, right, make::text(pos, "")),
        Xor => Differ(Comparison::Identical).apply(pos, !left, !right),
        In => make::builtin(pos, &operations::IN, [left, right]),
        NotIn => !apply(In, pos, left, right)?,
        Join => make::builtin(pos, &operations::CONCAT, [left, right]),
        Power => make::builtin(pos, &operations::POWER, [left, right]),
    })
}

fn assign(pos: Pos, target: Expr, value: Expr, yields_old: bool) -> Parsed<Expr> {
    make::check_target(&target)?;
    Ok(ExprKind::Assign { target: target.into(), value: value.into(), yields_old }.at(pos))
}

/// `++` or `--`.
fn step(pos: Pos, target: Expr, operation: &'static Builtin, yields_old: bool) -> Parsed<Expr> {
    assign(pos, target, make::builtin(pos, operation, [ExprKind::Current.at(pos)]), yields_old)
}

/// A function, filter or test, which are all one.
fn call(pos: Pos, name: &str, mut arguments: Vec<Expr>) -> Parsed<Expr> {
    let mut first_of =
        |count| make::check_arity(pos, name, (count, count), arguments.len()).map(|()| arguments.remove(0));
    Ok(match name {
        "raw" => ExprKind::Raw(first_of(1)?.into()).at(pos),
        "isset" => make::all_set(pos, arguments)?,
        "empty" => !make::optional(first_of(1)?),
        "default" => Choose(Logic::Coalesce).apply(pos, make::optional(first_of(2)?), arguments.remove(0)),
        _ => make::call(pos, name, builtins::find(name), arguments)?,
    })
}
