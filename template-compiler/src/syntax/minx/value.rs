//! Paths, operands, conditions and calculations as expressions.

use super::expand::Word;
use super::tag::{Keyword, Test, is_path};
use crate::diagnostic::Diagnostic;
use crate::position::Pos;
use crate::syntax::expression::{self, Binary};
use crate::syntax::{Parsed, make, operations};
use crate::tree::{Comparison, Expr, ExprKind, Literal, Logic, NodeKind, Reach};

/// What the tags around a place have settled about a name.
#[derive(Clone, Copy, PartialEq)]
pub enum Standing {
    Item,
    /// An item if its list exists, and otherwise what the name is further out.
    PerhapsItem,
    Known,
    Unknown,
}

/// The names that the tags around a place have settled, outermost first.
#[derive(Default)]
pub struct Names(Vec<(String, Standing)>);

/// The made-up variable that holds an item's place in its list, from 1.
pub fn ordinal_of(item: &str) -> String {
    format!("#place of {item}")
}

fn first_name(path: &str) -> &str {
    path.split('.').next().unwrap_or(path)
}

impl Names {
    pub fn assume(&mut self, path: &str, standing: Standing) {
        self.0.push((first_name(path).into(), standing));
    }

    pub fn forget(&mut self) {
        self.0.pop();
    }

    fn standing(&self, path: &str) -> Option<Standing> {
        let first = first_name(path);
        self.0.iter().rev().find(|(name, _)| name == first).map(|&(_, standing)| standing)
    }

    /// Whether a path's first name is known or, if that depends on the data, the test for it.
    pub fn is_known(&self, pos: Pos, path: &str) -> Result<bool, Expr> {
        match self.standing(path) {
            _ if path.starts_with("var.") => Ok(true),
            None | Some(Standing::PerhapsItem) => Err(exists(make::variable(pos, first_name(path)))),
            Some(standing) => Ok(standing != Standing::Unknown),
        }
    }

    pub fn path(&self, pos: Pos, path: &str) -> Parsed<Expr> {
        let segments: Vec<_> = path.split('.').collect();
        expression::check(segments.len(), pos)?;
        let (start, members) = match segments[..] {
            ["var", name, ..] => (make::name(pos, name, Reach::Global), 2),
            [item, parity @ ("odd" | "even"), ..]
                if let Some(standing @ (Standing::Item | Standing::PerhapsItem)) = self.standing(item) =>
            {
                let ordinal = make::name(pos, ordinal_of(item), Reach::Variable);
                let test = if parity == "odd" { &operations::ODD } else { &operations::EVEN };
                let mut value = make::builtin(pos, test, [ordinal.clone()]);
                if standing == Standing::PerhapsItem {
                    let member = make::member(pos, make::variable(pos, item), parity);
                    value = make::conditional(pos, exists(ordinal), value, member);
                }
                (value, 2)
            }
            _ => (make::variable(pos, segments[0]), 1),
        };
        Ok(segments[members..].iter().fold(start, |of, name| make::member(pos, of, name)))
    }

    /// The test for whether the variable of an `[if]` does not exist, unless it is sure to.
    pub fn is_missing(&self, word: &Word) -> Parsed<Option<Expr>> {
        let value = self.variable(word)?;
        let is_certain = match value.kind {
            ExprKind::Name(_) => {
                !word.text.contains('.') && self.is_known(word.pos, &word.text).is_ok_and(|known| known)
            }
            ExprKind::Member(..) => false,
            _ => true,
        };
        Ok((!is_certain).then(|| !make::wrap(ExprKind::Defined, value)))
    }

    pub fn condition(&self, pos: Pos, test: Test, reversed: bool, words: &[Word]) -> Parsed<Expr> {
        let operand = |index: usize| self.operand(&words[index]);
        let both = |binary: Binary| Ok::<_, Diagnostic>(binary.apply(pos, operand(0)?, operand(1)?));
        let compare = |comparison| match words {
            [_] => Ok(against_blank(pos, comparison, operand(0)?)),
            _ => both(Binary::Compare(comparison)),
        };
        let condition = match test {
            Test::Plain => self.variable(&words[0])?,
            Test::Strict => {
                let value = self.variable(&words[0])?;
                let truth = make::optional(value.clone());
                // A missing name skips the body either way round.
                return Ok(if reversed { Binary::Decide(Logic::And).apply(pos, exists(value), !truth) } else { truth });
            }
            Test::Compare(comparison) => compare(comparison)?,
            Test::Unequal => !compare(Comparison::Equal)?,
            Test::Odd => make::builtin(pos, &operations::ODD, [operand(0)?]),
            Test::Even => make::builtin(pos, &operations::EVEN, [operand(0)?]),
            Test::All => both(Binary::Decide(Logic::And))?,
            Test::Any => both(Binary::Decide(Logic::Or))?,
            Test::None => !both(Binary::Decide(Logic::Or))?,
            Test::One => Binary::Differ(Comparison::Equal).apply(pos, !operand(0)?, !operand(1)?),
        };
        Ok(if reversed { !condition } else { condition })
    }

    pub fn assignment(&self, pos: Pos, keyword: Keyword, words: &[Word]) -> Parsed<NodeKind> {
        let name = words[0].text.strip_prefix("var.").unwrap_or(&words[0].text);
        if !is_path(name) || name.contains('.') {
            let error = Diagnostic::new(words[0].pos, format!("cannot assign to `{}`", words[0].text));
            return Err(error.help("only user variables change: write `name` or `var.name`"));
        }
        let target = make::name(words[0].pos, name, Reach::Global);
        let operand = |index: usize| self.operand(&words[index]);
        let value = match keyword {
            Keyword::Step(step) => Binary::Compute(step).apply(
                pos,
                make::optional(target.clone()),
                make::literal(pos, Literal::Integer(1)),
            ),
            Keyword::Calculate(operator) => Binary::Compute(operator).apply(pos, operand(1)?, operand(2)?),
            Keyword::Least => make::builtin(pos, &operations::MIN, [operand(1)?, operand(2)?]),
            Keyword::Most => make::builtin(pos, &operations::MAX, [operand(1)?, operand(2)?]),
            _ if words[1].is_quoted || !is_path(&words[1].text) => constant(&words[1]),
            _ => make::builtin(pos, &operations::SCALAR, [operand(1)?]),
        };
        Ok(NodeKind::Set(vec![(target, value)]))
    }

    /// The operand of `if` and `iff`, where a bare word is always a variable.
    fn variable(&self, word: &Word) -> Parsed<Expr> {
        if word.is_quoted { Ok(constant(word)) } else { self.path(word.pos, &word.text) }
    }

    /// The variable of that name if there is one just then, and otherwise a constant.
    fn operand(&self, word: &Word) -> Parsed<Expr> {
        if word.is_quoted || !is_path(&word.text) {
            return Ok(constant(word));
        }
        let value = self.path(word.pos, &word.text)?;
        if self.is_missing(word)?.is_none() {
            return Ok(value);
        }
        Ok(make::conditional(word.pos, exists(value.clone()), make::optional(value), constant(word)))
    }
}

fn exists(path: Expr) -> Expr {
    make::wrap(ExprKind::Defined, make::optional(path))
}

fn constant(word: &Word) -> Expr {
    match word.text.parse::<i64>() {
        // The least integer cannot be made by negating; as text it acts the same.
        Ok(number) if !word.is_quoted && !word.text.starts_with('+') && number != i64::MIN => {
            let digits = make::literal(word.pos, Literal::Integer(number.unsigned_abs().into()));
            if number < 0 { make::wrap(ExprKind::Negate, digits) } else { digits }
        }
        _ => make::text(word.pos, &word.text),
    }
}

/// A comparison with the blank value of the operand's own kind.
fn against_blank(pos: Pos, comparison: Comparison, value: Expr) -> Expr {
    Binary::Compare(comparison).apply(pos, value.clone(), make::builtin(pos, &operations::IMPLIED, [value]))
}
