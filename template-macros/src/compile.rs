//! The pipeline, from a template's name to the body of its render function. No token enters or leaves it.

use std::path::{Path, PathBuf};

use crate::diagnostic::Diagnostic;
use crate::html::{self, Escape};
use crate::shape::Shape;
use crate::sorted::Sorted;
use crate::source::{Pos, Sources};
use crate::syntax::Syntax;
use crate::{emit, flow, link, scope};

/// Where a template's text is.
#[derive(Clone, Debug)]
pub enum Origin {
    /// In this file below `templates/`.
    Path(String),
    Inline(String),
}

/// One template to compile.
#[derive(Debug)]
pub struct Request {
    pub origin: Origin,
    pub syntax: Option<&'static Syntax>,
    pub escape: Escape,
    pub block: Option<String>,
    pub shape: Shape,
}

/// The result, as Rust source.
#[derive(Debug)]
pub struct Compiled {
    /// The statements of the render function, and a literal that names the template's start; or the error messages.
    pub code: Result<(String, String), Vec<String>>,
    /// Every file that was read.
    pub files: Vec<PathBuf>,
}

/// The stages recurse over the tree, in an unoptimised build, to the depth of the limits. Only what is used is mapped.
const STACK_SIZE: usize = 256 << 20;

/// The most errors that are reported for one template.
const MAX_ERRORS: usize = 20;

/// Compiles a template of the crate at `root`.
pub fn compile(root: &Path, request: &Request) -> Compiled {
    let run = || {
        let mut sources = Sources::new(root);
        let code = stages(&mut sources, request).map_err(|errors| {
            // A file that is included twice shows its mistakes twice.
            let mut distinct = Sorted::default();
            for error in &errors {
                distinct.add((error.pos, &error.message), error);
            }
            distinct.entries().iter().take(MAX_ERRORS).map(|(_, error)| error.render(&sources)).collect()
        });
        Compiled { code, files: sources.paths() }
    };
    std::thread::scope(|scope| match std::thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, run) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(_) => run(),
    })
}

fn stages(sources: &mut Sources, request: &Request) -> Result<(String, String), Vec<Diagnostic>> {
    let Request { origin, syntax, escape, block, shape } = request;
    let alone = |error| vec![error];
    let file = match origin {
        Origin::Path(path) => sources.open(path, *syntax),
        Origin::Inline(text) => sources.inline(&format!("{}.source", shape.name), text, *syntax),
    };
    let start = Pos { file: file.map_err(alone)?, offset: 0 };
    let nodes = link::link(sources, start.file, block.as_deref()).map_err(alone)?;
    let (mut program, mut errors) = scope::lower(&nodes, shape, sources, start);
    if block.is_some() {
        // A fragment is escaped as the page before it demands, but needs none of that page's names.
        html::assign(&mut program.body, *escape).map_err(alone)?;
        flow::cut(&mut program);
    }
    errors.extend(flow::analyse(&mut program, shape, sources));
    if !errors.is_empty() {
        return Err(errors);
    }
    if block.is_none() {
        html::assign(&mut program.body, *escape).map_err(alone)?;
    }
    Ok((emit::emit(&program, shape, sources)?, emit::site(sources, start)))
}
