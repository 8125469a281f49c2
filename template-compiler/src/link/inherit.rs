//! Layouts and blocks.

use std::collections::HashMap;
use std::rc::Rc;

use super::{Linked, Linker, UnitKey, global, is_set, set_global};
use crate::diagnostic::Diagnostic;
use crate::position::Pos;
use crate::syntax::make::literal;
use crate::tree::{Block, BlockMode, Literal, Name, Node, NodeKind, PrintMode, Reach, Scope, ScopeKind};

/// The blocks of one family of layouts.
#[derive(Clone, Default)]
pub struct Blocks {
    /// The bodies given for each name, most derived first.
    levels: HashMap<String, Vec<Level>>,
    /// While the rest of a file that extends is read: how many regions were open at that tag.
    recording: Option<usize>,
    /// The blocks being printed, and the level that each is at.
    printing: Vec<(String, usize)>,
}

#[derive(Clone)]
struct Level {
    pos: Pos,
    block: Rc<Block>,
    /// The variable that tells whether a block in a condition was recorded.
    guard: Option<String>,
    /// The region in which a layout gave this body, where it also printed the block.
    printed_in: Option<usize>,
}

impl Blocks {
    /// Drops the bodies that a layout gave in a region that has ended: another branch gives its own.
    pub fn forget_printed_in(&mut self, region: usize) {
        for levels in self.levels.values_mut() {
            levels.retain(|level| level.printed_in != Some(region));
        }
    }

    fn add(&mut self, block: &Block, pos: Pos, guard: Option<String>, printed_in: Option<usize>) {
        let levels = self.levels.entry(block.name.clone()).or_default();
        if levels.iter().all(|level| level.pos != pos) {
            levels.push(Level { pos, block: Rc::new(block.clone()), guard, printed_in });
        }
    }

    fn hoist(&mut self, nodes: &[Node], guard: Option<&String>) {
        for node in nodes {
            if let NodeKind::Block(block) = &node.kind {
                self.add(block, node.pos, guard.cloned(), None);
            }
            node.bodies().into_iter().for_each(|body| self.hoist(body, guard));
        }
    }
}

/// A scope that adds nothing to the one around it.
pub fn same_scope() -> Scope {
    Scope::new(ScopeKind::Transparent)
}

/// Whether a statement is, or may lead straight to, a tag that extends a layout.
fn may_extend(node: &Node) -> bool {
    match node.kind {
        NodeKind::Extend(_) => true,
        NodeKind::If(..) => node.bodies().into_iter().flatten().any(may_extend),
        _ => false,
    }
}

fn writes(node: &Node) -> bool {
    node.holds(&|kind| {
        matches!(kind, NodeKind::Text(_) | NodeKind::Echo(..) | NodeKind::Print(..) | NodeKind::Filter(..))
    })
}

impl Linker<'_, '_> {
    /// Links a file's statements. Where a condition holds the tag that extends, each branch takes the rest of the file.
    pub(super) fn top_level(&mut self, nodes: &[&Node], out: &mut Vec<Node>) -> Linked {
        for (position, node) in nodes.iter().enumerate() {
            let rest = &nodes[position + 1..];
            match &node.kind {
                NodeKind::Extend(path) => return self.extend(path, node.pos, rest, out),
                NodeKind::If(arms, otherwise) if may_extend(node) => {
                    self.spend(node)?;
                    let before = self.blocks.clone();
                    let mut branch = |body: &[Node]| {
                        self.blocks = before.clone();
                        let whole: Vec<&Node> = body.iter().chain(rest.iter().copied()).collect();
                        self.region_with(|linker, out| linker.top_level(&whole, out))
                    };
                    let arms =
                        arms.iter().map(|(test, body)| Ok((test.clone(), branch(body)?))).collect::<Linked<_>>()?;
                    out.push(NodeKind::If(arms, branch(otherwise)?).at(node.pos));
                    return Ok(());
                }
                _ => self.node(node, out)?,
            }
        }
        Ok(())
    }

    fn extend(&mut self, path: &str, pos: Pos, rest: &[&Node], out: &mut Vec<Node>) -> Linked {
        let file = self.sources.resolve(path, pos)?;
        let key = UnitKey::Layout(file);
        if file == pos.file || self.units.iter().any(|unit| unit.key == key && unit.region == self.region()) {
            return Err(Diagnostic::new(pos, format!("`{path}` extends itself: the layouts form a cycle")));
        }
        self.block_uses.extend(pos.file);
        let was_recording = self.blocks.recording.replace(self.regions.len());
        let mut after = Vec::new();
        rest.iter().try_for_each(|node| self.node(node, &mut after))?;
        self.blocks.recording = None;

        // The rest of the file runs before the layout, but what it writes comes after.
        let (mut text, dynamic): (Vec<&Node>, Vec<&Node>) =
            after.iter().partition(|node| matches!(node.kind, NodeKind::Text(_)));
        let deferred;
        if dynamic.iter().any(|node| writes(node)) {
            let name = format!("#deferred {}", self.unit_count);
            out.push(NodeKind::Capture(Name::new(&name, Reach::Global), after.clone()).at(pos));
            deferred = NodeKind::Print(global(&name, pos), PrintMode::Raw).at(pos);
            text = vec![&deferred];
        } else {
            out.extend(dynamic.into_iter().cloned());
        }
        out.append(&mut self.unit(key, pos, |linker, out| linker.file(file, out))?.0);
        out.extend(text.into_iter().cloned());
        self.blocks.recording = was_recording;
        Ok(())
    }

    pub(super) fn block(&mut self, block: &Block, pos: Pos, out: &mut Vec<Node>) -> Linked {
        if let Some(open_regions) = self.blocks.recording {
            let guard = (self.regions.len() > open_regions).then(|| format!("#block {} {}", pos.file.0, pos.offset));
            out.extend(guard.iter().map(|name| set_global(name, literal(pos, Literal::Bool(true)))));
            self.blocks.add(block, pos, guard.clone(), None);
            self.block_uses.give(block, pos);
            if block.hoists_nested {
                self.blocks.hoist(&block.body, guard.as_ref());
            }
            return Ok(());
        }
        if self.blocks.printing.iter().any(|(name, _)| *name == block.name) {
            return Err(Diagnostic::new(pos, format!("the block `{}` holds itself", block.name))
                .help("give the inner block another name"));
        }
        self.blocks.add(block, pos, None, Some(self.region()));
        self.block_uses.print(block, pos);
        let wanted = self.fragment.claims(&block.name);
        let mut body = Vec::new();
        self.level(&block.name, 0, &mut body)?;
        if wanted {
            out.push(NodeKind::Fragment(body).at(pos));
        } else {
            out.append(&mut body);
        }
        Ok(())
    }

    pub(super) fn parent(&mut self, pos: Pos, out: &mut Vec<Node>) -> Linked {
        let Some((name, depth)) = self.blocks.printing.last().cloned() else {
            return Err(Diagnostic::new(pos, "the parent's content can only be printed inside a block"));
        };
        self.level(&name, depth + 1, out)
    }

    /// Prints what a block's levels yield, from `depth` up.
    fn level(&mut self, name: &str, depth: usize, out: &mut Vec<Node>) -> Linked {
        let Some(level) = self.blocks.levels.get(name).and_then(|levels| levels.get(depth)).cloned() else {
            return Ok(());
        };
        let print = |linker: &mut Self, out: &mut Vec<Node>| {
            linker.blocks.printing.push((name.to_owned(), depth));
            linker.nodes(&level.block.body, out)?;
            linker.blocks.printing.pop();
            Ok(())
        };
        // The levels above are linked once, outside any condition, or each conditional level would double them.
        let above_if = |mode, linker: &mut Self, out: &mut Vec<Node>| {
            if level.block.mode == mode { linker.level(name, depth + 1, out) } else { Ok(()) }
        };
        above_if(BlockMode::Append, self, out)?;
        if let Some(guard) = &level.guard {
            let recorded = self.region_with(print)?;
            let otherwise = self.region_with(|linker, out| above_if(BlockMode::Replace, linker, out))?;
            out.push(NodeKind::If(vec![(is_set(guard, level.pos), recorded)], otherwise).at(level.pos));
        } else {
            print(self, out)?;
        }
        above_if(BlockMode::Prepend, self, out)
    }
}
