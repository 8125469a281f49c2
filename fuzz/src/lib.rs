//! The compiler's stages as a library. A proc-macro crate cannot be linked to, so its modules are included by path.
#![allow(dead_code, reason = "the derives are left out")]
#![cfg_attr(test, allow(clippy::duplicate_mod, reason = "the unit tests have the sketch and the oracle too"))]

#[path = "../../template-macros/src/compile.rs"]
mod compile;
#[path = "../../template-macros/src/diagnostic.rs"]
mod diagnostic;
#[path = "../../template-macros/src/emit/mod.rs"]
mod emit;
#[path = "../../template-macros/src/flow/mod.rs"]
mod flow;
#[path = "../../template-macros/src/html/mod.rs"]
mod html;
#[path = "../../template-macros/src/limits.rs"]
mod limits;
#[path = "../../template-macros/src/link/mod.rs"]
mod link;
#[path = "../../template-macros/src/names.rs"]
mod names;
#[path = "../../template-macros/src/program.rs"]
mod program;
#[path = "../../template-macros/src/rules.rs"]
mod rules;
#[path = "../../template-macros/src/scope/mod.rs"]
mod scope;
#[path = "../../template-macros/src/shape.rs"]
mod shape;
#[path = "../../template-macros/src/sorted.rs"]
mod sorted;
#[path = "../../template-macros/src/source/mod.rs"]
mod source;
#[path = "../../template-macros/src/syntax/mod.rs"]
mod syntax;
#[path = "../../template-macros/src/tree.rs"]
mod tree;

#[path = "../../template-macros/src/html/tests/oracle.rs"]
mod oracle;
#[path = "../../template-macros/src/html/tests/sketch.rs"]
mod sketch;

use std::path::Path;

use compile::{Origin, Request};
use shape::{Field, Shape};

/// Runs every stage on `text`, in the syntax of this extension. The errors that it gets must name a place.
pub fn compile(extension: &str, text: &str) {
    if may_leave_the_folder(text) {
        return;
    }
    let field = |name: Option<&str>| Field { name: name.map(Into::into), place: "&self.a".into() };
    // With a flattened field every name may exist, so that most texts get past name resolution.
    let fields = [Some("a"), Some("b"), None].into_iter().take(2 + usize::from(!text.len().is_multiple_of(4)));
    let request = Request {
        origin: Origin::Inline(text.into()),
        syntax: syntax::by_extension(&format!("page.{extension}")),
        escape: html::Escape::Html,
        block: (text.len().is_multiple_of(7) && text.contains("block")).then(|| "b".into()),
        shape: Shape { fields: fields.map(field).collect(), lenient: text.len().is_multiple_of(3), ..Shape::default() },
    };
    let errors = compile::compile(Path::new(env!("CARGO_MANIFEST_DIR")), &request).code.err().unwrap_or_default();
    assert!(request.block.is_some() || errors.iter().all(|error| error.contains("-->")), "{errors:?}");
}

/// Whether the text could name a file outside `templates/`, where a run has no business.
fn may_leave_the_folder(text: &str) -> bool {
    let is_in_path = |(offset, _)| !text[..offset].ends_with(['{', '[', '<']);
    ["include", "extend", "parse"].iter().any(|tag| text.to_ascii_lowercase().contains(tag))
        && (text.contains('\\') || text.match_indices('/').any(is_in_path))
}

/// Runs the HTML analysis on a program in the notation of its tests.
pub fn analyse(sketch: &str) {
    assert!(sketch::analyse(sketch).err().is_none_or(|error| error.pos.is_some() && error.help.is_some()));
}

/// Holds the HTML analysis against html5ever.
pub fn compare(bytes: &[u8]) {
    oracle::check(bytes);
}
