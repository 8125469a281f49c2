//! Symple: `$value`, `?[$test] {..} {..}`, `@[$item:$list] {..}`.

mod condition;

use std::mem;

use super::builder::push_text;
use super::expression::{Depth, Grammar};
use super::nesting::check_depth;
use super::scanner::{Scanner, starts_word};
use super::{Parsed, Syntax, make, operations};
use crate::position::{FileId, Pos};
use crate::rules::{Advice, Rules};
use crate::source::Sources;
use crate::tree::{Each, Expr, ExprKind, Node, NodeKind, PrintMode, ScopeKind};

pub static SYNTAX: Syntax = Syntax {
    name: "symple",
    extension: "symple",
    rules: Rules { advice: Advice::counting("loop over a list"), ..Rules::plain("Symple", Vec::new) },
    parse,
};

struct Parser<'t> {
    scanner: Scanner<'t>,
    depth: Depth,
    /// Conditionals and loops around the current place.
    nesting: usize,
    /// Raw inside a conditional that is an operand, as comparisons see values before they are escaped.
    mode: PrintMode,
    /// Statements that the condition being read needs to have run.
    prelude: Vec<Node>,
}

/// `?[condition] {then} {otherwise}`.
struct Conditional {
    pos: Pos,
    condition: Expr,
    then: Vec<Node>,
    otherwise: Vec<Node>,
}

fn parse(sources: &mut Sources<'_>, file: FileId) -> Parsed<Vec<Node>> {
    let text = sources.text(file);
    let scanner = Scanner::new(&text, file);
    Parser { scanner, depth: Depth::default(), nesting: 0, mode: PrintMode::Auto, prelude: Vec::new() }.nodes(b"$#?@\\")
}

impl Parser<'_> {
    /// Reads up to the end of the file, or to a `}` or `"` if that is among `signs`, the characters that mean something.
    fn nodes(&mut self, signs: &[u8]) -> Parsed<Vec<Node>> {
        let mut nodes = Vec::new();
        loop {
            push_text(&mut nodes, self.scanner.pos(), self.scanner.take_text(signs));
            let pos = self.scanner.pos();
            match self.scanner.byte() {
                None | Some(b'}' | b'"') => return Ok(nodes),
                _ if self.sees_value() => nodes.push(NodeKind::Print(self.value()?, self.mode).at(pos)),
                _ if self.scanner.sees("?[") => {
                    let outer = mem::take(&mut self.prelude);
                    let Conditional { pos, condition, then, otherwise } = self.conditional()?;
                    nodes.extend(mem::replace(&mut self.prelude, outer));
                    nodes.push(make::branch(pos, condition, then, otherwise));
                }
                _ if self.scanner.sees("@[") => nodes.push(self.each()?.at(pos)),
                _ => {
                    if matches!(self.scanner.rest().as_bytes(), [b'\\', next, ..] if br#"$?@#"}\"#.contains(next)) {
                        self.scanner.bump();
                    }
                    push_text(&mut nodes, pos, self.scanner.take(1));
                }
            }
        }
    }

    /// Whether a variable or a count starts here.
    fn sees_value(&self) -> bool {
        let mut ahead = self.scanner;
        ahead.eat("#");
        ahead.eat("$") && ahead.peek().is_some_and(|next| next == '[' || starts_word(next))
    }

    fn value(&mut self) -> Parsed<Expr> {
        let pos = self.scanner.pos();
        if self.scanner.eat("#") { Ok(make::builtin(pos, &operations::COUNT, [self.path()?])) } else { self.path() }
    }

    /// Reads `$a.b` or `$[a.b]`.
    fn path(&mut self) -> Parsed<Expr> {
        const HELP: &str = r"write `$name`, `$name.member` or `$[name.member]`, or `\$` for a plain dollar sign";
        let pos = self.scanner.begin_tag();
        if !self.scanner.eat("$") {
            return Err(self.scanner.expected("a variable, such as `$name`"));
        }
        let bracketed = self.scanner.eat("[");
        let name = self.scanner.name().ok_or_else(|| self.scanner.expected("a name").help(HELP))?;
        let mut path = make::variable(pos, name);
        let mut links = 1;
        while let Some((pos, name)) =
            self.scanner.attempt(|ahead| ahead.eat(".").then(|| Some((ahead.pos(), ahead.name()?)))?)
        {
            links += 1;
            super::expression::check(links, pos)?;
            path = make::member(pos, path, name);
        }
        if bracketed && !self.scanner.eat("]") {
            return Err(self.scanner.expected("`]`").help(HELP));
        }
        Ok(path)
    }

    fn conditional(&mut self) -> Parsed<Conditional> {
        let pos = self.enter()?;
        let condition = self.enclosed("]")?;
        let condition = self.truth(condition);
        let then = self.body()?;
        let otherwise = if { self.scanner }.skip_space().sees("{") { self.body()? } else { Vec::new() };
        self.nesting -= 1;
        Ok(Conditional { pos, condition, then, otherwise })
    }

    fn each(&mut self) -> Parsed<NodeKind> {
        const HELP: &str = r"write a loop as `@[$item:$list] {..}`, or `\@[` for plain text";
        self.enter()?;
        let start = *self.scanner.skip_space();
        let ExprKind::Name(item) = self.path().map_err(|error| error.help(HELP))?.kind else {
            return Err(start.error("a loop's variable is one name").help(HELP));
        };
        self.scanner.expect(":").map_err(|error| error.help(HELP))?;
        self.scanner.skip_space();
        let source = self.path()?;
        self.scanner.expect("]")?;
        let (item, body) = (Some(item.text), self.body()?);
        self.nesting -= 1;
        Ok(NodeKind::Each(
            Each { item, body, entries: true, ..make::each(source, Some(ScopeKind::Transparent)) }.into(),
        ))
    }

    /// Reads the `?[` or `@[` that opens a conditional or a loop.
    fn enter(&mut self) -> Parsed<Pos> {
        let pos = self.scanner.begin_tag();
        check_depth(self.nesting, pos)?;
        self.nesting += 1;
        self.scanner.take(2);
        Ok(pos)
    }

    fn body(&mut self) -> Parsed<Vec<Node>> {
        let start = *self.scanner.skip_space();
        self.scanner.expect("{").map_err(|error| error.help("a conditional or loop needs a body in braces"))?;
        let body = self.nodes(b"$#?@\\}")?;
        if self.scanner.eat("}") { Ok(body) } else { Err(start.unclosed("body", '}')) }
    }
}
