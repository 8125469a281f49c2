//! The expression parser: precedence climbing over a syntax's tables of operators.

use super::Parsed;
use super::scanner::Scanner;
use crate::diagnostic::Diagnostic;
use crate::limits::MAX_EXPRESSION_DEPTH;
use crate::position::Pos;
use crate::tree::{Arithmetic, Comparison, Expr, ExprKind, Logic};

/// A row of an operator table: its spelling, its level from 1 (higher binds tighter), and what it does. A spelling
/// that starts with a letter matches whole words in any case. The first row to match wins, so longer ones come first.
pub type Operator<A> = (&'static str, u8, A);

/// A row of a table of prefix operators.
pub type Prefix<T> = Operator<fn(Pos, T) -> Parsed<T>>;

/// The binary operators that the tree has nodes for.
#[derive(Clone, Copy)]
pub enum Binary {
    Compute(Arithmetic),
    Compare(Comparison),
    /// The opposite of a comparison.
    Differ(Comparison),
    /// Yields one of its operands.
    Choose(Logic),
    /// Yields a boolean.
    Decide(Logic),
}

impl Binary {
    pub fn apply(self, pos: Pos, left: Expr, right: Expr) -> Expr {
        let (left, right) = (Box::new(left), Box::new(right));
        match self {
            Self::Compute(operator) => ExprKind::Arithmetic(operator, left, right),
            Self::Compare(operator) => ExprKind::Compare(operator, left, right),
            Self::Differ(operator) => ExprKind::Not(ExprKind::Compare(operator, left, right).at(pos).into()),
            Self::Choose(operator) => ExprKind::Logic(operator, left, right),
            Self::Decide(operator) => ExprKind::Truth(ExprKind::Logic(operator, left, right).at(pos).into()),
        }
        .at(pos)
    }
}

/// Bounds the height of the tree, which a chain adds to just as a bracket does.
#[derive(Default)]
pub struct Depth {
    /// Expressions being read around the current one.
    around: usize,
    /// The height of what has been read of the current one.
    height: usize,
}

/// One syntax's expressions.
pub trait Grammar<'t>: Sized {
    /// What an expression is read into.
    type Operand: 'static;
    /// What an infix operator does.
    type Infix: Copy + 'static;
    const INFIX: &'static [Operator<Self::Infix>];
    const PREFIX: &'static [Prefix<Self::Operand>];

    fn scanner(&mut self) -> &mut Scanner<'t>;
    fn depth(&mut self) -> &mut Depth;

    /// Reads an operand and all that follows it more tightly than any operator. It calls [`Grammar::link`] for each
    /// such part.
    fn operand(&mut self) -> Parsed<Self::Operand>;

    /// Reads what follows an infix operator, and applies it. An operator that groups to the left reads its right
    /// operand from `level + 1`.
    fn infix(&mut self, infix: Self::Infix, level: u8, pos: Pos, left: Self::Operand) -> Parsed<Self::Operand>;

    /// Reads a whole expression, and the white space after it.
    fn expression(&mut self) -> Parsed<Self::Operand> {
        self.expression_from(1)
    }

    /// Reads an expression whose infix operators are of this level or tighter.
    fn expression_from(&mut self, lowest: u8) -> Parsed<Self::Operand> {
        let pos = self.scanner().skip_space().pos();
        let depth = self.depth();
        let beside = std::mem::take(&mut depth.height);
        depth.around += 1;
        check(depth.around, pos)?;
        let mut left = match operator(self.scanner(), Self::PREFIX, 0) {
            Some(&(_, level, apply)) => apply(pos, self.expression_from(level)?)?,
            None => self.operand()?,
        };
        loop {
            let pos = self.scanner().skip_space().pos();
            let Some(&(_, level, infix)) = operator(self.scanner(), Self::INFIX, lowest) else { break };
            self.link(pos)?;
            left = self.infix(infix, level, pos, left)?;
        }
        let depth = self.depth();
        depth.around -= 1;
        check(depth.height + 1, pos)?;
        depth.height = if depth.around == 0 { 0 } else { beside.max(depth.height + 1) };
        Ok(left)
    }

    /// Counts a node that goes around what has been read.
    fn link(&mut self, pos: Pos) -> Parsed<()> {
        self.depth().height += 1;
        check(self.depth().height, pos)
    }

    /// Reads an expression and the bracket that closes it.
    fn enclosed(&mut self, closer: &str) -> Parsed<Self::Operand> {
        let inner = self.expression()?;
        self.scanner().expect(closer)?;
        Ok(inner)
    }

    /// Reads items parted by commas, and then `closer`.
    fn list<T>(&mut self, closer: &str, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.scanner().skip_space().eat(closer) {
            if !items.is_empty() {
                let comma = *self.scanner();
                if !self.scanner().eat(",") {
                    return Err(comma.expected(&format!("`,` or `{closer}`")));
                }
                if self.scanner().skip_space().sees(closer) {
                    if Self::allows_last_comma(closer) {
                        continue;
                    }
                    return Err(comma.error("nothing follows this comma").help("remove it"));
                }
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Whether a list may have a comma just before this closer.
    fn allows_last_comma(_closer: &str) -> bool {
        false
    }
}

/// Reads the operator that stands here, unless it is looser than `lowest`.
pub fn operator<A>(
    scanner: &mut Scanner<'_>,
    table: &'static [Operator<A>],
    lowest: u8,
) -> Option<&'static Operator<A>> {
    let first = scanner.byte()?.to_ascii_lowercase();
    for row in table {
        if row.0.as_bytes()[0] != first {
            continue;
        }
        let mut ahead = *scanner;
        let is_word = first.is_ascii_alphabetic();
        if if is_word { row.0.split(' ').all(|word| ahead.eat_word(word)) } else { ahead.eat(row.0) } {
            if row.1 < lowest {
                return None;
            }
            *scanner = ahead;
            return Some(row);
        }
    }
    None
}

/// Refuses an expression of too many levels.
pub fn check(levels: usize, pos: Pos) -> Parsed<()> {
    if levels <= MAX_EXPRESSION_DEPTH {
        return Ok(());
    }
    let message = format!("this expression nests or chains more than {MAX_EXPRESSION_DEPTH} levels");
    Err(Diagnostic::new(pos, message).help("split it up, or compute the value in Rust"))
}
