//! Lets a debug build follow edits to its templates.
//!
//! Reloadable code holds only a template's logic. Text, guards, escapers and the order of the tags that can move are in
//! a [`Table`], which the code walks. `<a href="{{url}}">{{name}}</a>` becomes one *run* with two *pieces*:
//!
//! ```text
//! let mut __steps = __table.steps(0);
//! while let Some((__piece, __table)) = __steps.next(&mut __out) {  // Writes text and guards up to the next piece.
//!     match __piece {
//!         0 => __table.print::<XTemplate>(&mut __out, 0, /* url */),
//!         1 => __table.print::<XTemplate>(&mut __out, 0, /* name */),
//!     }
//! }
//! ```
//!
//! The code also holds its request and the files that it was compiled from (`spell`, `snapshot`). The running program
//! compiles these to get the table of its own code (`outline`), and an edit to get another. Where every tag in that is
//! the same as one in the code (`fingerprint`), it is pointed at that code (`table`).

mod fingerprint;
mod forms;
mod mobility;
mod outline;
#[cfg(feature = "askama")]
mod owners;
mod snapshot;
mod spell;
mod table;

pub use crate::program::escaping::{Check, Core, Escaper, Guard, Layer, Subject};
pub use snapshot::{Ask, Embedded, Recorder, Snapshot};
pub use spell::syntax;
pub use table::{Change, Key, Site, Step, Table};

use crate::compile::{Request, analyse, run};
use crate::diagnostic::Diagnostic;
use crate::emit;
use crate::program::Program;
use crate::source::{Disk, Files, Report, Sources};

/// What a table is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// It describes the code, with its spare pieces.
    Compiled,
    /// It is to be fitted to that.
    Edited,
}

/// Compiles a template to its table, or to its errors.
pub fn table(files: &dyn Files, request: &Request, purpose: Purpose) -> Result<Table, Vec<Report>> {
    let (table, reports, _) = run(files, |sources| outlined(sources, request, purpose).map(|(_, table)| table));
    table.ok_or(reports)
}

/// A function body that is `plain` in a release build, and reloadable in a debug build.
///
/// Only rustc knows which it is, as a macro is built with a profile of its own.
pub fn body(disk: &Disk, request: &Request, plain: &str) -> Result<String, Box<Report>> {
    let recorder = Recorder::new(Vec::new(), disk);
    let (code, mut reports, _) = run(&recorder, |sources| {
        emit::emit(&outlined(sources, request, Purpose::Compiled)?.0, &request.schema, sources)
    });
    let code = code.ok_or_else(|| reports.remove(0))?;
    let source = spell::source(disk, request, &recorder.finish());
    Ok(format!(
        "::core::cfg_select! {{ debug_assertions => {{ static __SOURCE: __rt::reload::Source = {source};\n\
         let __render = __SOURCE.enter()?;\nlet __table = __render.table();\n{code} }} _ => {{ {plain} }} }}"
    ))
}

fn outlined(
    sources: &mut Sources<'_>,
    request: &Request,
    purpose: Purpose,
) -> Result<(Program, Table), Vec<Diagnostic>> {
    sources.is_reloadable = true;
    let (mut table, mut forms) = (Table::default(), forms::Forms::new());
    let (program, _) = analyse(sources, request, &mut |program, sources, is_escaped| {
        if is_escaped {
            table = outline::outline(program, sources, &forms);
        } else if purpose == Purpose::Compiled {
            forms = forms::find(program, sources);
        }
    })?;
    table.shared = fingerprint::shared(&program);
    Ok((program, table))
}
