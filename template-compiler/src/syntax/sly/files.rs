//! The tags that join files: `include`, `extends`, `block` and `parent`.

use super::Parser;
use super::tags::{Tag, print};
use crate::diagnostic::Diagnostic;
use crate::position::Pos;
use crate::syntax::expression::Grammar;
use crate::syntax::{Parsed, make};
use crate::tree::{Block, BlockMode, Expr, ExprKind, Include, Literal, Node, NodeKind, Scope, ScopeKind};

impl Parser<'_> {
    pub(super) fn include(&mut self, pos: Pos) -> Parsed<Tag> {
        let path = self.expression()?;
        let data = if self.option("with") { Some(self.expression()?) } else { None };
        let mut scope = Scope::new(if self.option("only") { ScopeKind::Isolated } else { ScopeKind::Transparent });
        if !self.scanner.skip_space().eat(")") {
            let help = "write `@include( 'file' with ['name' => value] only )`, where `with` and `only` are optional";
            return Err(self.scanner.expected("`)`").help(help));
        }
        match data.as_ref().and_then(variables) {
            Some(variables) => scope.variables = variables,
            None => scope.this = data,
        }
        let include =
            |path| NodeKind::Include(Include { path, scope: scope.clone(), once: false, shares_blocks: false });
        Ok(Tag::Prints(vec![choose(pos, path, &include)?.kind]))
    }

    /// Reads `with` or `only`, and the comma that may come before it.
    fn option(&mut self, word: &str) -> bool {
        let found = self.scanner.attempt(|scanner| {
            scanner.skip_space().eat(",");
            scanner.eat_word(word).then_some(())
        });
        found.is_some()
    }

    pub(super) fn extends(&mut self, pos: Pos) -> Parsed<Tag> {
        Ok(Tag::Extends(choose(pos, self.enclosed(")")?, &NodeKind::Extend)?))
    }

    pub(super) fn set_layout(&mut self, layout: Node, had_content: bool) -> Parsed<()> {
        if let Some(first) = &self.layout {
            let error = Diagnostic::new(layout.pos, "a template extends one layout").note("the first is at", first.pos);
            return Err(error.help("remove this `@extends`, or choose with `@extends( test ? 'a' : 'b' )`"));
        }
        if had_content {
            let error = Diagnostic::new(layout.pos, "`@extends` must come first");
            return Err(error.help("move it to the top of the file: only comments may come before it"));
        }
        self.layout = Some(layout);
        Ok(())
    }

    pub(super) fn block(&mut self, pos: Pos) -> Parsed<Tag> {
        let name = self.scanner.skip_space().name().ok_or_else(|| {
            self.scanner.expected("a block's name").help("a name has no quotes, and starts with a letter or `_`")
        })?;
        let block = |body| {
            let body = vec![NodeKind::Scoped(Scope::new(ScopeKind::Transparent), body).at(pos)];
            NodeKind::Block(Block { name: name.into(), mode: BlockMode::Replace, body, hoists_nested: true })
        };
        if self.scanner.skip_space().eat(")") {
            return Ok(Tag::open("block", block(Vec::new())));
        }
        self.scanner.eat(",");
        let value = self.enclosed(")")?;
        let body = match value.kind {
            ExprKind::Literal(Literal::Text(text)) if text.is_empty() => Vec::new(),
            ExprKind::Literal(Literal::Text(text)) => vec![NodeKind::Text(text).at(value.pos)],
            _ => vec![print(value, self.print_mode(), true).at(pos)],
        };
        Ok(Tag::Prints(vec![block(body)]))
    }

    pub(super) fn parent(&mut self, pos: Pos) -> Parsed<Tag> {
        if !self.tree.enclosing().any(|(name, _)| name == "block") {
            let error = Diagnostic::new(pos, "`@parent` belongs inside a `@block`");
            return Err(error.help("move it into the block that it extends, or write `@@parent` for plain text"));
        }
        Ok(Tag::Prints(vec![NodeKind::Parent]))
    }
}

/// The entries of a hash whose keys are all string literals. Of two with one key, the later counts.
fn variables(data: &Expr) -> Option<Vec<(String, Expr)>> {
    let entries = match &data.kind {
        ExprKind::Map(entries) => entries,
        ExprKind::List(items) if items.is_empty() => return Some(Vec::new()),
        _ => return None,
    };
    let mut variables: Vec<(String, Expr)> = Vec::new();
    for (key, value) in entries {
        let key = make::as_text(key.as_ref()?)?;
        variables.retain(|(earlier, _)| earlier != key);
        variables.push((key.into(), value.clone()));
    }
    Some(variables)
}

/// The statement for a path, or a choice among those for a ternary of paths.
fn choose(pos: Pos, path: Expr, statement: &dyn Fn(String) -> NodeKind) -> Parsed<Node> {
    match path.kind {
        ExprKind::Literal(Literal::Text(path)) => Ok(statement(path.trim().into()).at(pos)),
        ExprKind::Conditional(condition, then, otherwise) => {
            let (then, otherwise) = (choose(pos, *then, statement)?, choose(pos, *otherwise, statement)?);
            Ok(make::branch(pos, *condition, vec![then], vec![otherwise]))
        }
        _ => Err(Diagnostic::new(path.pos, "a template's path cannot be computed, as files are joined at build time")
            .help("write it in quotes, or choose among quoted paths: `wide ? 'a.sly' : 'b.sly'`")),
    }
}

/// The tree of a file that extends a layout: outside its blocks, nothing counts.
pub fn child(layout: Node, body: Vec<Node>) -> Vec<Node> {
    let mut kept = vec![layout];
    collect_blocks(body, &mut kept);
    kept
}

fn collect_blocks(body: Vec<Node>, blocks: &mut Vec<Node>) {
    for node in body {
        let bodies = match node.kind {
            NodeKind::Block(_) => {
                blocks.push(node);
                continue;
            }
            NodeKind::If(arms, otherwise) => arms.into_iter().map(|(_, body)| body).chain([otherwise]).collect(),
            NodeKind::Switch(_, arms) => arms.into_iter().map(|(_, body)| body).collect(),
            NodeKind::Each(each) => vec![each.body, each.otherwise],
            NodeKind::While(repeat) => vec![repeat.body, repeat.otherwise],
            NodeKind::Capture(_, body) | NodeKind::Filter(_, body) => vec![body],
            _ => continue,
        };
        bodies.into_iter().for_each(|body| collect_blocks(body, blocks));
    }
}
