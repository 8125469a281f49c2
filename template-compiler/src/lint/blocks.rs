//! A child's block that no layout prints.

use crate::diagnostic::Diagnostic;
use crate::position::{FileId, Pos};
use crate::sorted::Sorted;
use crate::source::Sources;
use crate::tree::{Block, Include, Node, NodeKind};

/// What becomes of the blocks of one family of layouts, in all its branches.
#[derive(Default)]
pub struct Blocks {
    /// The files that extend a layout, most derived first. A file that they include may offer more blocks than are used.
    children: Vec<FileId>,
    /// The blocks that stand after a tag that extends.
    given: Sorted<Pos, String>,
    given_names: Sorted<String>,
    printed: Sorted<String, Pos>,
    /// The names that have a place inside another block, which may be replaced whole.
    nested: Sorted<String>,
    /// What included files print as a family of their own.
    apart: Sorted<String, Pos>,
    /// Whether a replaced body has an include or a call, whose blocks are then never seen.
    may_hide_places: bool,
}

/// Whether a statement does nothing but hold blocks.
fn only_groups(node: &Node) -> bool {
    match &node.kind {
        NodeKind::Text(text) => text.trim().is_empty(),
        NodeKind::Scoped(_, body) => body.iter().all(only_groups),
        kind => matches!(kind, NodeKind::Block(_)),
    }
}

impl Blocks {
    pub fn extend(&mut self, file: FileId) {
        if !self.children.contains(&file) {
            self.children.push(file);
        }
    }

    /// Notes a block that is kept for a layout.
    pub fn give(&mut self, block: &Block, pos: Pos) {
        let may_be_replaced = !self.given_names.add(block.name.clone(), ());
        let holds_block = self.nest(&block.body, may_be_replaced);
        if self.children.contains(&pos.file)
            && !(block.hoists_nested && holds_block && block.body.iter().all(only_groups))
        {
            self.given.add(pos, block.name.clone());
        }
    }

    /// Notes a block that has its place in the output.
    pub fn print(&mut self, block: &Block, pos: Pos) {
        self.printed.add(block.name.clone(), pos);
        self.nest(&block.body, self.given_names.contains(&block.name));
    }

    /// Notes the blocks in a body, and tells whether there are any.
    fn nest(&mut self, body: &[Node], may_be_replaced: bool) -> bool {
        let mut found = false;
        for node in body {
            if let NodeKind::Block(block) = &node.kind {
                self.nested.slot(block.name.clone());
                found = true;
            }
            self.may_hide_places |= may_be_replaced
                && matches!(node.kind, NodeKind::Include(Include { shares_blocks: true, .. }) | NodeKind::Call { .. });
            for body in node.bodies() {
                found |= self.nest(body, may_be_replaced);
            }
        }
        found
    }

    /// Ends the family of an included file whose blocks are its own.
    pub fn leave(&mut self, outer: Self, sources: &Sources<'_>) {
        self.check(sources);
        let Self { printed, apart, .. } = std::mem::replace(self, outer);
        for (name, pos) in printed.into_entries().into_iter().chain(apart.into_entries()) {
            self.apart.add(name, pos);
        }
    }

    pub fn check(&self, sources: &Sources<'_>) {
        for (pos, name) in self.given.entries().iter().filter(|(_, name)| !self.printed.contains(name)) {
            let is_nested = self.nested.contains(name);
            // A layout's block is sound if only this page replaces the place for it.
            if self.children.first() != Some(&pos.file) && (is_nested || self.may_hide_places) {
                continue;
            }
            let warning = Diagnostic::new(*pos, format!("no layout prints the block `{name}`"));
            sources.warn(match self.apart.get(name) {
                Some(place) => warning
                    .help("a block in an included file is that file's own: move it into the layout")
                    .note("a block of that name is at", *place),
                None if is_nested => {
                    warning.help("the block around its place is replaced: put it in that one's new body")
                }
                None => warning
                    .help("add a block of that name to the layout, or remove this one")
                    .suggest(name, self.printed.entries().iter().map(|(name, _)| name.as_str())),
            });
        }
    }
}
