//! Symple's conditions, in which each operator reads its operands as truth, as text or as a number.

use std::mem;

use super::{Conditional, Parser};
use crate::position::Pos;
use crate::syntax::expression::Binary::{Compare, Decide, Differ};
use crate::syntax::expression::{Binary, Depth, Grammar, Operator, Prefix};
use crate::syntax::scanner::Scanner;
use crate::syntax::{Parsed, make, operations};
use crate::tree::{Comparison, Expr, ExprKind, Literal, Logic, Name, Node, NodeKind, PrintMode, Reach};

/// An operand, before its operator has said how it is read.
pub enum Operand {
    Value(Expr),
    /// A literal with a fraction, and its text, which keeps trailing zeros.
    Number(Expr, String),
    Conditional(Conditional),
    Not(Pos, Box<Operand>),
}

impl<'t> Grammar<'t> for Parser<'t> {
    type Operand = Operand;
    type Infix = Binary;

    const INFIX: &'static [Operator<Binary>] = &[
        ("||", 1, Decide(Logic::Or)),
        ("&&", 2, Decide(Logic::And)),
        ("==", 3, Compare(Comparison::Equal)),
        ("!=", 3, Differ(Comparison::Equal)),
        ("<=", 4, Compare(Comparison::LessOrEqual)),
        ("<", 4, Compare(Comparison::Less)),
        (">=", 4, Compare(Comparison::GreaterOrEqual)),
        (">", 4, Compare(Comparison::Greater)),
    ];
    const PREFIX: &'static [Prefix<Operand>] = &[("!", 5, |pos, operand| Ok(Operand::Not(pos, operand.into())))];

    fn scanner(&mut self) -> &mut Scanner<'t> {
        &mut self.scanner
    }

    fn depth(&mut self) -> &mut Depth {
        &mut self.depth
    }

    fn infix(&mut self, binary: Binary, level: u8, pos: Pos, left: Operand) -> Parsed<Operand> {
        let right = self.expression_from(level + 1)?;
        let read = match binary {
            Decide(_) => Self::truth,
            Compare(Comparison::Equal) | Differ(_) => Self::text,
            _ => Self::number,
        };
        Ok(Operand::Value(binary.apply(pos, read(self, left), read(self, right))))
    }

    fn operand(&mut self) -> Parsed<Operand> {
        let start = self.scanner;
        let operand = if self.sees_value() {
            Operand::Value(self.value()?)
        } else if self.scanner.eat("(") {
            self.enclosed(")")?
        } else if self.scanner.eat("\"") {
            let parts = self.nodes(b"$\\\"")?;
            if !self.scanner.eat("\"") {
                return Err(start.unclosed("string", '"'));
            }
            Operand::Value(self.body_text(start.pos(), parts))
        } else if self.scanner.sees("?[") {
            let outer = mem::replace(&mut self.mode, PrintMode::Raw);
            let conditional = self.conditional()?;
            self.mode = outer;
            Operand::Conditional(conditional)
        } else {
            self.scanner.attempt(number).ok_or_else(|| {
                let help = r#"write `$name`, `#$name`, a number or "text"; for plain text, write `\?[`"#;
                start.expected("a value").help(help)
            })?
        };
        if self.scanner.skip_space().sees("=") && !self.scanner.sees("==") {
            return Err(self.scanner.error("`=` is not an operator").help("compare with `==`"));
        }
        Ok(operand)
    }
}

impl Parser<'_> {
    pub(super) fn truth(&mut self, operand: Operand) -> Expr {
        match operand {
            Operand::Conditional(Conditional { pos, condition, then, otherwise }) => {
                make::conditional(pos, condition, self.body_truth(pos, then), self.body_truth(pos, otherwise))
            }
            other => self.number(other),
        }
    }

    /// A value that prints as the operand does.
    fn text(&mut self, operand: Operand) -> Expr {
        match operand {
            Operand::Number(value, text) => make::text(value.pos, text),
            other => self.number(other),
        }
    }

    /// A value that is a number only where the operand counts as one.
    fn number(&mut self, operand: Operand) -> Expr {
        match operand {
            Operand::Value(value) | Operand::Number(value, _) => value,
            Operand::Not(pos, operand) => ExprKind::Not(self.truth(*operand).into()).at(pos),
            Operand::Conditional(Conditional { pos, condition, then, otherwise }) => {
                make::conditional(pos, condition, self.body_text(pos, then), self.body_text(pos, otherwise))
            }
        }
    }

    /// The truth of a body's sole variable, count or conditional, or else whether it prints anything.
    fn body_truth(&mut self, pos: Pos, body: Vec<Node>) -> Expr {
        let value = match <[Node; 1]>::try_from(self.without_prelude(body)) {
            Ok([Node { kind: NodeKind::Print(value, _), .. }]) => value,
            Ok([Node { kind: NodeKind::If(arms, otherwise), pos }]) => {
                self.choice(pos, arms, otherwise, Self::body_truth)
            }
            Ok(body) => self.body_text(pos, body.into()),
            Err(body) => self.body_text(pos, body),
        };
        make::wrap(ExprKind::Truth, value)
    }

    /// What a body prints.
    fn body_text(&mut self, pos: Pos, body: Vec<Node>) -> Expr {
        let mut parts = Vec::new();
        for Node { pos, kind } in self.without_prelude(body) {
            parts.push(match kind {
                NodeKind::Text(text) => make::text(pos, text),
                NodeKind::Print(value, _) => value,
                NodeKind::If(arms, otherwise) => self.choice(pos, arms, otherwise, Self::body_text),
                // No expression can loop, so a loop runs beforehand. Nothing in Symple has effects that would show it.
                each => {
                    let name = Name::new(format!("#loop{}", pos.offset), Reach::Variable);
                    self.prelude.push(NodeKind::Capture(name.clone(), vec![each.at(pos)]).at(pos));
                    ExprKind::Name(name).at(pos)
                }
            });
        }
        match &parts[..] {
            [] => make::text(pos, ""),
            [only] if make::as_text(only).is_some() => parts.remove(0),
            _ => make::builtin(pos, &operations::CONCAT, parts),
        }
    }

    /// A body's conditional as an expression, with its bodies as `read` makes them.
    fn choice(
        &mut self,
        pos: Pos,
        arms: Vec<(Expr, Vec<Node>)>,
        otherwise: Vec<Node>,
        read: fn(&mut Self, Pos, Vec<Node>) -> Expr,
    ) -> Expr {
        let otherwise = read(self, pos, otherwise);
        arms.into_iter()
            .rfold(otherwise, |rest, (test, body)| make::conditional(pos, test, read(self, pos, body), rest))
    }

    /// Moves what a body's own conditions need into the prelude of the condition that holds the body.
    fn without_prelude(&mut self, mut body: Vec<Node>) -> Vec<Node> {
        self.prelude.extend(body.extract_if(.., |node| matches!(node.kind, NodeKind::Capture(..))));
        body
    }
}

/// Reads `12`, `1.5` or `.5`, each with an optional `-`.
fn number(scanner: &mut Scanner<'_>) -> Option<Operand> {
    let pos = scanner.pos();
    let is_negative = scanner.eat("-");
    let whole = scanner.digits();
    let fraction = scanner.attempt(|ahead| ahead.eat(".").then(|| ahead.digits()).filter(|digits| !digits.is_empty()));
    let whole = match whole.trim_start_matches('0') {
        _ if whole.is_empty() && fraction.is_none() => return None,
        "" => "0",
        digits => digits,
    };
    let digits = fraction.map_or_else(|| whole.to_owned(), |fraction| format!("{whole}.{fraction}"));
    let literal = digits.parse().map(Literal::Integer).or_else(|_| digits.parse().map(Literal::Float)).ok()?;
    let is_integer = matches!(literal, Literal::Integer(_));
    let (mut value, mut text) = (make::literal(pos, literal), digits);
    if is_negative && text.contains(|digit| digit > '0') {
        (value, text) = (make::wrap(ExprKind::Negate, value), format!("-{text}"));
    }
    Some(if is_integer { Operand::Value(value) } else { Operand::Number(value, text) })
}
