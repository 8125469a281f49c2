//! Text that is equal for two tags just if they do the same, wherever they stand.
//!
//! It is made from `Debug`, so that it needs no case for any kind of node. The tree says what the tag was written as.
//! The program says what its names were found to mean, but its numbers differ with every tag before it, and so go.

use std::collections::HashMap;

use crate::emit::named;
use crate::position::{FileId, Pos};
use crate::program::walk::{Visit, walk};
use crate::program::{Expr, ExprKind, Program, Spelling, Stmt, StmtKind};
use crate::source::Sources;
use crate::tree::Node;

/// Takes the fingerprints of one program, in reading order.
pub struct Fingerprints<'a> {
    sources: &'a Sources<'a>,
    /// The variables that the compiler has made up, in the order of their first use. Their names may hold a position.
    made_up: HashMap<String, usize>,
    /// What a bare name in a loop means depends on the loop's other tags.
    named_items: Vec<bool>,
}

impl<'a> Fingerprints<'a> {
    pub fn new(program: &Program, sources: &'a Sources<'a>) -> Self {
        Self { sources, made_up: HashMap::new(), named_items: named::items(program) }
    }

    /// Adds a node without its bodies to `out`.
    pub fn node(&mut self, node: &Node, out: &mut String) {
        self.scrub(&format!("{node:?}"), true, out);
    }

    /// Adds a statement without its bodies to `out`, and gives the positions in it. If there is no node to tell what it
    /// was written as, its numbers stay.
    pub fn statement(&mut self, program: &Program, stmt: &Stmt, has_node: bool, out: &mut String) -> Vec<Pos> {
        let mut text = format!("{:?}", (stmt.pos, &stmt.kind));
        // The arguments of these are whatever the tags inside the function read.
        if !matches!(stmt.kind, StmtKind::Recursive(..) | StmtKind::Recur(_)) {
            walk(program, std::slice::from_ref(stmt), &mut |visit| match visit {
                Visit::Def(def) => text += &format!("{:?}", (program.defs[def].pos, &program.defs[def].origin)),
                Visit::Expr(Expr { kind: ExprKind::Search(search), .. }) if search.spelling == Spelling::Bare => {
                    let items = search.candidates.iter().filter_map(named::holder);
                    text.extend(items.map(|item| if self.named_items[item] { "named" } else { "bare" }));
                }
                _ => {}
            });
        }
        self.scrub(&text, !has_node, out)
    }

    /// Copies `Debug` text with the syntax of each position in its place, and gives the positions.
    fn scrub(&mut self, mut text: &str, keeps_numbers: bool, out: &mut String) -> Vec<Pos> {
        let mut positions = Vec::new();
        while let Some(start) = text.bytes().position(|byte| matches!(byte, b'"' | b'\'' | b'P' | b'0'..=b'9')) {
            out.push_str(&text[..start]);
            text = &text[start..];
            if let Some((pos, rest)) = position(text) {
                out.push_str(self.sources.syntax(pos.file).name);
                positions.push(pos);
                text = rest;
                continue;
            }
            let (token, rest) = text.split_at(quoted_len(text).unwrap_or(1));
            if is_made_up(out, token) {
                let count = self.made_up.len();
                out.push_str(&self.made_up.entry(token.into()).or_insert(count).to_string());
            } else if keeps_numbers || !token.as_bytes()[0].is_ascii_digit() {
                out.push_str(token);
            }
            text = rest;
        }
        out.push_str(text);
        positions
    }
}

/// What the program changes in place. That depends on which tags read a list after another has sorted it.
pub fn shared(program: &Program) -> String {
    let defs = program.defs.iter().filter(|def| def.shared);
    let names: Vec<_> = defs.map(|def| def.variable.map(|variable| &program.variables[variable].name)).collect();
    format!("{:?}", (&program.shared_fields, names))
}

/// Reads a position, as `Debug` spells it.
fn position(text: &str) -> Option<(Pos, &str)> {
    let (file, rest) = text.strip_prefix("Pos { file: FileId(")?.split_once(')')?;
    let (offset, rest) = rest.strip_prefix(", offset: ")?.split_once(' ')?;
    Some((Pos { file: FileId(file.parse().ok()?), offset: offset.parse().ok()? }, rest.strip_prefix('}')?))
}

/// The length of the string or character literal that `text` starts with.
fn quoted_len(text: &str) -> Option<usize> {
    let mut bytes = text.bytes().enumerate();
    let (_, quote) = bytes.next().filter(|(_, first)| matches!(first, b'"' | b'\''))?;
    loop {
        match bytes.next()? {
            (_, b'\\') => drop(bytes.next()),
            (end, byte) if byte == quote => return Some(end + 1),
            _ => {}
        }
    }
}

/// Whether a token, after the text `before`, is a name that no template can spell, with a number in it.
fn is_made_up(before: &str, token: &str) -> bool {
    token.starts_with("\"#")
        && token.contains(|c: char| c.is_ascii_digit())
        && (before.ends_with("Name { text: ") || before.ends_with("Search { name: "))
}
