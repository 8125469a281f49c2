//! What each tag means. A tag is read first and applied afterwards, as the text before it depends on what follows it.

use super::Parser;
use crate::diagnostic::Diagnostic;
use crate::position::Pos;
use crate::syntax::expression::Grammar;
use crate::syntax::scanner::Scanner;
use crate::syntax::{Parsed, make, operations};
use crate::tree::{Each, Expr, ExprKind, Literal, Node, NodeKind, PrintMode, While};

const BLOCKS: [&str; 9] = ["if", "for", "while", "switch", "block", "autoescape", "filter", "spaceless", "set"];

/// The variable that counts a `for` loop's rounds.
const LOOP_COUNT: &str = "loopCount";

/// A tag that has been read.
pub enum Tag {
    Comment,
    LineComment,
    Prints(Vec<NodeKind>),
    Silent(Vec<NodeKind>),
    /// Runs the statements, and then opens the block.
    Open(&'static str, Vec<NodeKind>, NodeKind),
    Autoescape(PrintMode),
    ElseIf(Expr),
    Else,
    Case(Option<Expr>),
    /// With an empty name, closes any block.
    Close(&'static str),
    Extends(Node),
}

impl Tag {
    pub fn prints(&self) -> bool {
        matches!(self, Self::Prints(_))
    }

    pub fn open(name: &'static str, kind: NodeKind) -> Self {
        Self::Open(name, Vec::new(), kind)
    }
}

impl Parser<'_> {
    /// Reads the rest of the tag `name`, if there is such a tag.
    pub(super) fn tag(&mut self, pos: Pos, name: &str) -> Parsed<Option<Tag>> {
        let read: fn(&mut Self, Pos) -> Parsed<Tag> = match name {
            "" if self.scanner.sees("(") => |parser, _| parser.prints(parser.print_mode(), true),
            "raw" => |parser, _| parser.prints(PrintMode::Raw, true),
            "e" => |parser, _| parser.prints(PrintMode::Escaped, false),
            "if" => |parser, _| Ok(Tag::open("if", NodeKind::If(vec![(parser.argument()?, Vec::new())], Vec::new()))),
            "elseif" => |parser, _| Ok(Tag::ElseIf(parser.argument()?)),
            "while" => |parser, _| Ok(Tag::open("while", repeat(vec![parser.argument()?], Vec::new(), None))),
            "for" => Self::for_loop,
            "switch" => |parser, _| Ok(Tag::open("switch", NodeKind::Switch(parser.argument()?, Vec::new()))),
            "case" => |parser, _| Ok(Tag::Case(Some(parser.argument()?))),
            "do" => |parser, _| Ok(Tag::Silent(parser.values()?.into_iter().map(statement).collect())),
            "set" => Self::set,
            "filter" => Self::filter_block,
            "autoescape" => Self::autoescape,
            "include" => Self::include,
            "extends" => Self::extends,
            "block" => Self::block,
            _ => return self.bare_tag(pos, name),
        };
        if !self.scanner.eat("(") {
            let help = format!("write `@{name}( .. )` with no space before the `(`, or `@@{name}` for plain text");
            return Err(Diagnostic::new(pos, format!("`@{name}` needs its arguments directly after it")).help(help));
        }
        read(self, pos).map(Some)
    }

    /// Reads a tag that needs no arguments.
    fn bare_tag(&mut self, pos: Pos, name: &str) -> Parsed<Option<Tag>> {
        Ok(Some(match name {
            "else" => Tag::Else,
            "default" => Tag::Case(None),
            "break" => Tag::Silent(vec![NodeKind::Break(self.levels(pos, name)?)]),
            "continue" => Tag::Silent(vec![NodeKind::Continue(self.levels(pos, name)?)]),
            "parent" => self.parent(pos)?,
            "spaceless" => {
                let squeezed = make::builtin(pos, &operations::SPACELESS, [ExprKind::Current.at(pos)]);
                Tag::open("spaceless", NodeKind::Filter(squeezed, Vec::new()))
            }
            "macro" | "import" if self.scanner.sees("(") => {
                let error = Diagnostic::new(pos, format!("`@{name}` is not supported"));
                return Err(error.help("put the markup in a file, and use `@include( 'file' with ['name' => value] )`"));
            }
            _ => {
                let Some((end, block)) = name.split_at_checked(3) else { return Ok(None) };
                let known = BLOCKS.into_iter().chain([""]).find(|known| known.eq_ignore_ascii_case(block));
                return Ok(known.filter(|_| end.eq_ignore_ascii_case("end")).map(Tag::Close));
            }
        }))
    }

    pub(super) fn apply(&mut self, pos: Pos, tag: Tag) -> Parsed<()> {
        let had_content = self.has_content;
        if !matches!(tag, Tag::Comment | Tag::LineComment | Tag::Case(_) | Tag::Close(_)) {
            self.content(pos)?;
        }
        match tag {
            Tag::Comment | Tag::LineComment => {}
            Tag::Prints(statements) | Tag::Silent(statements) => self.push_all(pos, statements),
            Tag::Open(name, first, kind) => {
                self.push_all(pos, first);
                self.tree.open(pos, name, kind)?;
            }
            Tag::Autoescape(mode) => {
                self.modes.push(mode);
                self.tree.open(pos, "autoescape", None)?;
            }
            Tag::ElseIf(condition) => self.tree.else_if(pos, "@elseif", condition)?,
            Tag::Else => self.tree.otherwise(pos, "@else", &["if", "for"])?,
            Tag::Case(test) => self.tree.case(pos, if test.is_some() { "@case" } else { "@default" }, test)?,
            Tag::Close(name) => {
                if self.tree.close(pos, name)? == "autoescape" {
                    self.modes.pop();
                }
            }
            Tag::Extends(layout) => self.set_layout(layout, had_content)?,
        }
        Ok(())
    }

    fn argument(&mut self) -> Parsed<Expr> {
        self.enclosed(")")
    }

    /// Reads one or more expressions, and the closing parenthesis.
    fn values(&mut self) -> Parsed<Vec<Expr>> {
        if self.scanner.skip_space().sees(")") {
            return Err(self.scanner.expected("a value"));
        }
        self.list(")", Self::expression)
    }

    fn prints(&mut self, mode: PrintMode, obeys_raw: bool) -> Parsed<Tag> {
        Ok(Tag::Prints(self.values()?.into_iter().map(|value| print(value, mode, obeys_raw)).collect()))
    }

    fn for_loop(&mut self, _: Pos) -> Parsed<Tag> {
        let ordinal = Some(LOOP_COUNT.to_owned());
        if let Some((key, item)) = self.scanner.attempt(loop_names) {
            let each = Each { key, item: Some(item), ordinal, ..make::each(self.argument()?, None) };
            return Ok(Tag::open("for", NodeKind::Each(each.into())));
        }
        let first = self.list(";", Self::expression).map_err(|error| match error.help {
            None => {
                error.help("write `@for( item in list )`, `@for( key, item in list )` or `@for( i = 0; i < n; i++ )`")
            }
            Some(_) => error,
        })?;
        let conditions = self.list(";", Self::expression)?;
        let step = self.list(")", Self::expression)?;
        Ok(Tag::Open("for", first.into_iter().map(statement).collect(), repeat(conditions, step, ordinal)))
    }

    /// Reads how many loops and switches a `break` or `continue` leaves, and checks that there are that many.
    fn levels(&mut self, pos: Pos, tag: &str) -> Parsed<usize> {
        let levels = if self.scanner.eat("(") { self.list(")", Self::expression)? } else { Vec::new() };
        let levels = match &levels[..] {
            [] => 1,
            [Expr { kind: ExprKind::Literal(Literal::Integer(levels @ 1..)), .. }] => *levels,
            [other, ..] => {
                let error = Diagnostic::new(other.pos, format!("`@{tag}` takes one whole number, from 1"));
                return Err(error.help(format!("write `@{tag}` or `@{tag}( 2 )`")));
            }
        };
        let is_barrier = |name: &str| matches!(name, "block" | "filter" | "spaceless" | "set");
        let reachable = self.tree.enclosing().take_while(|(name, _)| !is_barrier(name));
        let around =
            reachable.filter(|&(name, in_else)| matches!(name, "for" | "while" | "switch") && !in_else).count();
        if levels <= around as u128 {
            return Ok(levels as usize);
        }
        let error = match around {
            0 => Diagnostic::new(pos, format!("`@{tag}` is not inside a loop or switch")).help("remove it"),
            _ => Diagnostic::new(pos, format!("`@{tag}( {levels} )` has too few loops and switches around it"))
                .help(format!("write at most `@{tag}( {around} )`")),
        };
        Err(match self.tree.enclosing().find(|(name, _)| is_barrier(name)) {
            Some((name, _)) => {
                error.help(format!("it cannot leave the `@{name}` around it: move it out, or use `@if`"))
            }
            None => error,
        })
    }

    fn set(&mut self, _: Pos) -> Parsed<Tag> {
        let values = self.values()?;
        if let [Expr { kind: ExprKind::Name(name), .. }] = &values[..] {
            return Ok(Tag::open("set", NodeKind::Capture(name.clone(), Vec::new())));
        }
        if let Some(other) = values.iter().find(|value| !matches!(value.kind, ExprKind::Assign { .. })) {
            let error = Diagnostic::new(other.pos, "`@set` needs an assignment");
            return Err(error.help("write `@set( name = value )`, or `@set( name ) .. @endset` to keep some output"));
        }
        Ok(Tag::Silent(values.into_iter().map(statement).collect()))
    }

    fn filter_block(&mut self, pos: Pos) -> Parsed<Tag> {
        let chain = self.filter_chain(ExprKind::Current.at(pos))?;
        self.scanner.expect(")")?;
        Ok(Tag::open("filter", NodeKind::Filter(chain, Vec::new())))
    }

    fn autoescape(&mut self, _: Pos) -> Parsed<Tag> {
        let setting = self.argument()?;
        match setting.kind {
            ExprKind::Literal(Literal::Bool(on)) => {
                Ok(Tag::Autoescape(if on { PrintMode::Escaped } else { PrintMode::Raw }))
            }
            _ => Err(Diagnostic::new(setting.pos, "`@autoescape` takes `true` or `false`")
                .help("escaping is settled at build time: use `@if` to choose between `@raw( .. )` and `@e( .. )`")),
        }
    }
}

/// Reads `item in` or `key, item in`.
fn loop_names(scanner: &mut Scanner<'_>) -> Option<(Option<String>, String)> {
    let first = scanner.skip_space().name()?.to_owned();
    let names = match scanner.skip_space().eat(",") {
        true => (Some(first), scanner.skip_space().name()?.to_owned()),
        false => (None, first),
    };
    scanner.eat_word("in").then_some(names)
}

fn repeat(conditions: Vec<Expr>, step: Vec<Expr>, ordinal: Option<String>) -> NodeKind {
    NodeKind::While(Box::new(While { conditions, step, ordinal, body: Vec::new(), otherwise: Vec::new() }))
}

pub fn print(value: Expr, mode: PrintMode, obeys_raw: bool) -> NodeKind {
    match value.kind {
        ExprKind::Raw(inner) => print(*inner, if obeys_raw { PrintMode::Raw } else { mode }, obeys_raw),
        // Only `@e` gets here: a `raw` in either arm must not undo it.
        ExprKind::Conditional(condition, then, otherwise) if !obeys_raw => {
            let arm = |arm: Box<Expr>| vec![print(*arm, mode, false).at(value.pos)];
            NodeKind::If(vec![(*condition, arm(then))], arm(otherwise))
        }
        _ => NodeKind::Print(value, mode),
    }
}

/// Runs an expression for its effects.
fn statement(expr: Expr) -> NodeKind {
    let is_current = |expr: &Expr| matches!(expr.kind, ExprKind::Current);
    let updates = |value: &Expr| match &value.kind {
        ExprKind::Arithmetic(_, left, _) => is_current(left),
        ExprKind::Builtin(_, arguments) => arguments.first().is_some_and(is_current),
        _ => false,
    };
    match expr.kind {
        ExprKind::Assign { target, value, .. } if !updates(&value) => NodeKind::Set(vec![(*target, *value)]),
        _ => NodeKind::Eval(expr),
    }
}
