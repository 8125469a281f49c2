//! The commands: blocks such as `each`, and single tags such as `include`.

use super::Parser;
use super::expression::starts_name;
use crate::diagnostic::Diagnostic;
use crate::position::Pos;
use crate::syntax::expression::Grammar;
use crate::syntax::{Parsed, make};
use crate::tree::{Block, BlockMode, Each, Expr, Include, Macro, NodeKind, Scope, ScopeKind};

const BLOCKS: [&str; 7] = ["if", "each", "with", "block", "macro", "foreach", "forin"];

/// What stands between a command's parentheses.
pub struct Arguments<'t> {
    pos: Pos,
    command: &'t str,
    positional: Vec<Expr>,
    named: Vec<(String, Expr)>,
}

impl<'t> Parser<'t> {
    pub(super) fn block_name(&mut self) -> Parsed<&'static str> {
        let start = *self.scanner.skip_space();
        let name = self.name().ok_or_else(|| start.expected("the name of a block, such as `if`"))?;
        BLOCKS.into_iter().find(|block| *block == name).ok_or_else(|| {
            let help = "the blocks are `if`, `each`, `with`, `block` and `macro`; other commands take no `#`";
            start.error(format!("`{name}` is not a block")).help(help).suggest(name, BLOCKS)
        })
    }

    pub(super) fn open_block(&mut self, pos: Pos) -> Parsed<()> {
        let name = self.block_name()?;
        let arguments = self.arguments(name)?;
        let kind = match name {
            "if" => return self.tree.open_if(pos, arguments.single()?),
            "with" => NodeKind::With { value: arguments.single()?, body: Vec::new(), otherwise: Vec::new() },
            "block" => arguments.block()?,
            "macro" => arguments.definition()?,
            _ => arguments.each()?,
        };
        self.tree.open(pos, name, kind)
    }

    /// Reads the rest of a command without a body, if the `name` just read starts one.
    pub(super) fn command(&mut self, pos: Pos, name: &'t str) -> Parsed<bool> {
        let called = self.scanner.skip_space().sees("(");
        let kind = match name {
            "set" if called || self.scanner.sees("../") || self.scanner.peek().is_some_and(starts_name) => {
                self.set()?
            }
            _ if !called => return Ok(false),
            "include" | "includeOnce" | "parse" => self.arguments(name)?.include()?,
            "extend" => NodeKind::Extend(self.arguments(name)?.counted(1, 1)?.first_text()?),
            "block" => self.arguments(name)?.block()?,
            "macro" => {
                let mut arguments = self.arguments(name)?.counted(1, usize::MAX)?;
                NodeKind::Call {
                    name: arguments.first_text()?,
                    positional: arguments.positional,
                    named: arguments.named,
                }
            }
            "void" | "debugger" => {
                for value in self.arguments(name)?.unnamed()? {
                    self.tree.push(pos, NodeKind::Eval(value));
                }
                return Ok(true);
            }
            _ if BLOCKS.contains(&name) => {
                let error = Diagnostic::new(pos, format!("`{name}` opens a block"));
                return Err(error.help(format!("write `{{{{#{name}(..)}}}}`, and end it with `{{{{/{name}}}}}`")));
            }
            _ => return Ok(false),
        };
        self.tree.push(pos, kind);
        Ok(true)
    }

    fn set(&mut self) -> Parsed<NodeKind> {
        if self.scanner.eat("(") {
            return Ok(NodeKind::Set(self.list(")", Self::assignment)?));
        }
        let mut assignments = vec![self.assignment()?];
        while self.scanner.eat(",") {
            assignments.push(self.assignment()?);
        }
        Ok(NodeKind::Set(assignments))
    }

    fn assignment(&mut self) -> Parsed<(Expr, Expr)> {
        let target = self.expression()?;
        make::check_target(&target)?;
        self.scanner.expect("=")?;
        Ok((target, self.value()?))
    }

    pub(super) fn arguments(&mut self, command: &'t str) -> Parsed<Arguments<'t>> {
        let pos = self.scanner.skip_space().pos();
        if !self.scanner.eat("(") {
            return Err(self
                .scanner
                .expected("`(`")
                .help(format!("write the arguments in parentheses: `{command}(..)`")));
        }
        let (mut positional, mut named) = (Vec::new(), Vec::new());
        self.list(")", |parser| {
            let start = parser.scanner;
            match parser.name() {
                Some(key) if parser.scanner.skip_space().eat("=") && !parser.scanner.sees("=") => {
                    if named.iter().any(|(earlier, _)| earlier == key) {
                        return Err(start.error(format!("`{key}` is given twice")).help("remove one"));
                    }
                    named.push((key.to_owned(), parser.value()?));
                }
                _ if !named.is_empty() => {
                    return Err(start.error("`key=value` arguments come last").help("move this one before them"));
                }
                _ => {
                    parser.scanner = start;
                    positional.push(parser.value()?);
                }
            }
            Ok(())
        })?;
        Ok(Arguments { pos, command, positional, named })
    }
}

impl Arguments<'_> {
    pub fn single(self) -> Parsed<Expr> {
        Ok(self.counted(1, 1)?.unnamed()?.remove(0))
    }

    /// The arguments of something that takes no `key=value`.
    pub fn unnamed(self) -> Parsed<Vec<Expr>> {
        let Some((key, value)) = self.named.first() else { return Ok(self.positional) };
        let error = Diagnostic::new(value.pos, format!("`{}` takes no `key=value` arguments", self.command));
        Err(error.help(format!("remove `{key}=`, or compare with `===`")))
    }

    fn counted(self, fewest: usize, most: usize) -> Parsed<Self> {
        let compares = self.positional.is_empty() && !self.named.is_empty();
        let checked = make::check_arity(self.pos, self.command, (fewest, most), self.positional.len());
        checked
            .map_err(|error| if compares { error.help("`=` names an argument; compare with `===`") } else { error })?;
        Ok(self)
    }

    /// Takes out the first argument, which is there.
    fn first_text(&mut self) -> Parsed<String> {
        constant(self.command, &self.positional.remove(0))
    }

    fn each(self) -> Parsed<NodeKind> {
        let command = self.command;
        let mut arguments = self.counted(1, 3)?.unnamed()?;
        let source = arguments.remove(0);
        let name = |at: usize| arguments.get(at).map(|name| constant(command, name)).transpose();
        Ok(NodeKind::Each(Box::new(Each {
            item: name(0)?,
            key: name(1)?.or_else(|| Some("xindex".into())),
            count: (command != "forin").then(|| "xcount".into()),
            ..make::each(source, Some(ScopeKind::Level))
        })))
    }

    fn block(self) -> Parsed<NodeKind> {
        let arguments = self.counted(1, 2)?.unnamed()?;
        let mode = match &arguments[..] {
            [mode, _] => match &*constant("block", mode)? {
                "append" => BlockMode::Append,
                "prepend" => BlockMode::Prepend,
                other => {
                    let error = Diagnostic::new(mode.pos, format!("`{other}` is not a block's mode"));
                    return Err(error.help("write \"append\" or \"prepend\" first, and then the block's name"));
                }
            },
            _ => BlockMode::Replace,
        };
        let name = constant("block", &arguments[arguments.len() - 1])?;
        Ok(NodeKind::Block(Block { name, mode, body: Vec::new(), hoists_nested: false }))
    }

    fn definition(self) -> Parsed<NodeKind> {
        let mut arguments = self.counted(1, usize::MAX)?;
        let name = arguments.first_text()?;
        let parameters = arguments.positional.iter().map(|name| constant("macro", name)).collect::<Parsed<_>>()?;
        Ok(NodeKind::Macro(Macro { name, parameters, defaults: arguments.named, body: Vec::new() }))
    }

    fn include(self) -> Parsed<NodeKind> {
        let mut arguments = self.counted(1, 2)?;
        let path = arguments.first_text()?;
        let (this, variables) = (arguments.positional.pop(), arguments.named);
        let kind = match arguments.command {
            "parse" => ScopeKind::Isolated,
            _ if this.is_none() && variables.is_empty() => ScopeKind::Transparent,
            _ => ScopeKind::Level,
        };
        let once = arguments.command == "includeOnce";
        Ok(NodeKind::Include(Include { path, scope: Scope { kind, this, variables }, once, shares_blocks: true }))
    }
}

/// A name or path, which the build must know.
fn constant(command: &str, argument: &Expr) -> Parsed<String> {
    make::as_text(argument).map(str::to_owned).ok_or_else(|| {
        let message = format!("`{command}` needs a quoted string here, as this is settled at build time");
        Diagnostic::new(argument.pos, message).help("write it in quotes; to choose among several, use `{{#if(..)}}`")
    })
}
