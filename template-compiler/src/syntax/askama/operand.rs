//! Operands: literals, names and paths, with their members, indexes and calls.

use super::super::expression::Grammar;
use super::super::{Parsed, make};
use super::expression::{constant, defined};
use super::tokens::{self, Constant, eat, piece};
use super::{Parser, operation};
use crate::diagnostic::Diagnostic;
use crate::names::identifier;
use crate::position::Pos;
use crate::tree::rust::{INDEX, LAST, Op, Token, Tokens, is_capitalised};
use crate::tree::{Arithmetic, Comparison, Expr, Literal};

/// The arguments of a call.
#[derive(Default)]
pub struct Arguments {
    pub positional: Vec<Expr>,
    pub named: Vec<(String, Expr)>,
}

impl Arguments {
    /// The arguments for Rust code, which has no named ones.
    pub fn unnamed(self) -> Parsed<Vec<Expr>> {
        match self.named.first() {
            Some((name, value)) => Err(Diagnostic::new(value.pos, format!("`{name}` cannot be given by name here"))
                .help("only macros and built-in filters take names: give the arguments in order")),
            None => Ok(self.positional),
        }
    }
}

/// A name if there is one, and otherwise something else.
fn name_or(pos: Pos, name: &str, otherwise: Expr) -> Expr {
    make::conditional(pos, defined(pos, name), operation(pos, Op::Name(name.into()), []), otherwise)
}

/// An error that counts only if the build gets to it.
pub fn refusal(error: Diagnostic, pos: Pos) -> Expr {
    operation(pos, Op::Refuse(error.into()), [])
}

/// The error for runtime values.
pub fn no_values(pos: Pos) -> Diagnostic {
    Diagnostic::new(pos, "there are no runtime values").help("pass the value as a field of the template's type")
}

impl Parser<'_> {
    pub(super) fn primary(&mut self) -> Parsed<Expr> {
        let pos = self.scanner.pos();
        match tokens::constant(&mut self.scanner)? {
            Some(Constant::Text(text)) => return Ok(make::text(pos, text)),
            Some(Constant::Spelt(spelling)) => return Ok(constant(pos, spelling)),
            None => {}
        }
        if self.scanner.eat("(") {
            let mut items = self.list(")", Self::expression)?;
            let is_group =
                items.len() == 1 && !self.scanner.before()[..self.scanner.offset() - 1].trim_end().ends_with(',');
            return Ok(if is_group { items.remove(0) } else { operation(pos, Op::Tuple, items) });
        }
        if self.scanner.eat("[") {
            return self.array(pos);
        }
        if self.scanner.sees("|") {
            return Err(self
                .scanner
                .error("templates have no closures")
                .help("pass a function by its path, or call a method"));
        }
        let path = tokens::path(&mut self.scanner, "an expression")?;
        self.named(pos, path)
    }

    fn array(&mut self, pos: Pos) -> Parsed<Expr> {
        let mut count = None;
        let mut items = self.list("]", |parser| {
            let item = parser.expression()?;
            if count.is_none() && eat(&mut parser.scanner, ";") {
                count = Some(parser.expression()?);
            }
            Ok(item)
        })?;
        if let Some(count) = count.as_ref().filter(|_| items.len() > 1) {
            return Err(Diagnostic::new(count.pos, "an array repeats only one item").help("write `[item; count]`"));
        }
        let op = if count.is_some() { Op::Repeat } else { Op::Array };
        items.extend(count);
        Ok(operation(pos, op, items))
    }

    /// Reads what a name or a path starts.
    fn named(&mut self, pos: Pos, mut path: Tokens) -> Parsed<Expr> {
        let mut ahead = self.scanner;
        if ahead.eat("!") && ahead.skip_space().rest().starts_with(['(', '[', '{']) {
            let mut words = Vec::new();
            path.push(piece("!"));
            self.scanner = ahead;
            tokens::macro_arguments(&mut self.scanner, &mut path, &mut words)?;
            return Ok(operation(pos, Op::Seeing(words), [operation(pos, Op::Macro(path), [])]));
        }
        if self.scanner.sees("{") && is_capitalised(&path) {
            return Err(Diagnostic::new(pos, "templates have no struct literals").help("call a function that makes it"));
        }
        if path.starts_with(&[piece("askama"), piece("::"), piece("get_value")]) {
            return Err(no_values(pos));
        }
        let [Token::Text(name)] = &path[..] else { return Ok(operation(pos, Op::Path(path), [])) };
        Ok(match name.trim_start_matches("r#").to_owned().as_str() {
            word @ ("true" | "false") => make::literal(pos, Literal::Bool(word == "true")),
            "self" => operation(pos, Op::Own, []),
            "loop" => self.loop_member(pos)?,
            "None" | "Some" | "Ok" | "Err" => operation(pos, Op::Path(path), []),
            name if name.starts_with(char::is_uppercase) => name_or(pos, name, operation(pos, Op::Path(path), [])),
            name if identifier(name).is_none() => {
                return Err(Diagnostic::new(pos, format!("`{name}` is no value")).help(match name {
                    "super" => "print the parent's block with a tag of its own: `{{ super() }}`",
                    _ => "write a variable, a field or a path",
                }));
            }
            name if self.scanner.eat("(") => operation(pos, Op::Function(name.into()), self.positional()?),
            name => operation(pos, Op::Name(name.into()), []),
        })
    }

    fn loop_member(&mut self, pos: Pos) -> Parsed<Expr> {
        const MEMBERS: [&str; 5] = ["index", "index0", "first", "last", "cycle"];
        let outside =
            Diagnostic::new(pos, "there is no `loop` here").help("it is known in the rounds of a `{% for %}`");
        let counter = |name| name_or(pos, name, refusal(outside.clone(), pos));
        let compute = |op, a, b| operation(pos, Op::Arithmetic(op), [a, b]);
        self.scanner.expect(".")?;
        let at = self.scanner.skip_space().pos();
        Ok(match tokens::name(&mut self.scanner, "a name")? {
            "index" => compute(Arithmetic::Add, counter(INDEX), constant(pos, "1")),
            "index0" => counter(INDEX),
            "first" => operation(pos, Op::Compare(Comparison::Equal), [counter(INDEX), constant(pos, "0")]),
            "last" => counter(LAST),
            "cycle" => {
                self.scanner.expect("(")?;
                let items = self.positional()?;
                make::check_arity(at, "loop.cycle", (1, 1), items.len())?;
                operation(pos, Op::Filter(&super::filters::CYCLE), [items, vec![counter(INDEX)]].concat())
            }
            other => {
                return Err(Diagnostic::new(at, format!("`loop` has no `{other}`"))
                    .help("it has `index`, `index0`, `first`, `last` and `cycle([..])`")
                    .suggest(other, MEMBERS));
            }
        })
    }

    pub(super) fn suffixes(&mut self, mut expr: Expr) -> Parsed<Expr> {
        loop {
            let pos = self.scanner.skip_space().pos();
            let Some(sign @ ('.' | '[' | '(' | '?')) = self.scanner.peek().filter(|_| !self.scanner.sees("..")) else {
                return Ok(expr);
            };
            self.scanner.bump();
            self.link(pos)?;
            expr = match sign {
                '.' => self.member(expr)?,
                '[' => operation(pos, Op::Index, [expr, self.enclosed("]")?]),
                '(' => operation(expr.pos, Op::Call, [vec![expr], self.positional()?].concat()),
                _ => operation(pos, Op::Try, [expr]),
            };
        }
    }

    fn member(&mut self, of: Expr) -> Parsed<Expr> {
        let start = *self.scanner.skip_space();
        let pos = start.pos();
        if let Ok(position) = self.scanner.digits().parse::<u16>() {
            return Ok(operation(pos, Op::Member(position.to_string()), [of]));
        }
        self.scanner = start;
        let name = tokens::name(&mut self.scanner, "a name")?;
        if identifier(name).is_none() {
            return Err(start.expected("a name"));
        }
        let mut types = Vec::new();
        if eat(&mut self.scanner, "::") {
            types.push(piece("::"));
            tokens::type_arguments(&mut self.scanner, 0, &mut types)?;
            self.scanner.expect("(")?;
        } else if !eat(&mut self.scanner, "(") {
            return Ok(operation(pos, Op::Member(name.into()), [of]));
        }
        let operands = [of].into_iter().chain(self.positional()?).collect::<Vec<_>>();
        Ok(operation(pos, Op::Method(name.into(), types), operands))
    }

    /// Reads what follows the `(` of a call of Rust code.
    fn positional(&mut self) -> Parsed<Vec<Expr>> {
        self.arguments()?.unnamed()
    }

    /// Reads what follows the `(` of a call.
    pub(super) fn arguments(&mut self) -> Parsed<Arguments> {
        let mut arguments = Arguments::default();
        self.list(")", |parser| {
            let start = parser.scanner;
            let key = parser
                .scanner
                .attempt(|scanner| tokens::name(scanner, "").ok().filter(|_| eat(scanner, "=") && !scanner.sees("=")));
            match key {
                Some(key) => arguments.named.push((key.into(), parser.expression()?)),
                None if arguments.named.is_empty() => arguments.positional.push(parser.expression()?),
                None => return Err(start.error("this argument needs a name").help("put named arguments last")),
            }
            Ok(())
        })?;
        Ok(arguments)
    }
}
