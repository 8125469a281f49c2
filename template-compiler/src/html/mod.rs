//! Decides how each print is escaped.
//!
//! The program becomes a graph (`graph`), over whose static text every possible state of the HTML tokenizer is
//! carried (`state`), with the state of the script, style or URL that it is in (`content`). The states that reach a
//! print must agree on an escaper (`plan`). What only several pieces together can break, such as a URL's scheme, is
//! held back and checked while rendering (`guards`). `rewrite` puts all that into the program.

mod backslash;
mod builtins;
#[cfg(any(test, feature = "fuzzing"))]
pub mod checks;
mod content;
mod css;
mod entity;
mod escaper;
mod filter;
mod foreign;
mod graph;
mod guards;
mod js;
mod log;
mod names;
mod plan;
mod raw_text;
mod rewrite;
mod state;
#[cfg(test)]
mod tests;
mod url;
mod word;

use escaper::Core;
use plan::Plan;

use crate::diagnostic::Diagnostic;
use crate::program::{Stmt, StmtKind};
use crate::tree::PrintMode;

/// The template's `escape` option.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Escape {
    /// Each value is escaped for its place in the HTML.
    Html,
    /// Each value is escaped alike.
    Xml,
    /// No value is escaped.
    None,
}

/// Sets the escaper of every print, and adds the guards that they need.
pub fn assign(body: &mut Vec<Stmt>, escape: Escape) -> Result<(), Diagnostic> {
    match (escape, body.first()) {
        (Escape::Html, Some(first)) => rewrite::apply(Plan::new(body, first.pos)?, body),
        _ => {
            assign_everywhere(body, escape);
            Ok(())
        }
    }
}

/// Escapes without regard to the place.
fn assign_everywhere(body: &mut [Stmt], escape: Escape) {
    for stmt in body {
        match &mut stmt.kind {
            StmtKind::Print(print) => {
                let raw = print.mode == PrintMode::Raw || (print.mode == PrintMode::Auto && escape == Escape::None);
                print.escaper = if raw { Core::Raw } else { Core::Entities }.into();
            }
            StmtKind::Capture { text, then: Some(print), .. } => {
                print.escaper = Core::Raw.into();
                if escape == Escape::Xml {
                    builtins::escape_arguments(&mut print.value, *text);
                }
            }
            _ => {}
        }
        stmt.bodies_mut().into_iter().for_each(|body| assign_everywhere(body, escape));
    }
}
