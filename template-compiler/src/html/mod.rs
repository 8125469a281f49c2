//! Decides how each print is escaped.
//!
//! The program becomes a graph (`graph`), over whose static text every possible state of the HTML tokenizer is
//! carried (`state`), with the state of the script, style or URL that it is in (`content`). The states that reach a
//! print must agree on an escaper (`plan`). What only several pieces together can break, such as a URL's scheme, is
//! held back and checked while rendering (`guards`). `rewrite` puts all that into the program.
//!
//! Two steps change the program's text before that: `minify`, and `literals`.

mod ahead;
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
mod literals;
mod log;
mod minify;
mod names;
mod plan;
mod raw_text;
mod rewrite;
mod state;
#[cfg(test)]
mod tests;
mod unsure;
mod url;
mod word;

use escaper::{Core, Layer};
use graph::{Graph, Op};
use literals::Splits;
use log::Log;
use plan::Plan;
use state::State;

use crate::diagnostic::Diagnostic;
use crate::media::Escape;
use crate::position::Pos;
use crate::program::{Def, DefId, Expr, ExprKind, Origin, Program, Stmt, StmtKind};
use crate::rules::Rules;
use crate::tree::PrintMode;

/// Gives the rules of the syntax at a position.
pub type RulesAt<'r> = &'r dyn Fn(Pos) -> &'static Rules;

/// Shortens the white space of a program's markup, and drops its comments.
pub fn minify(program: &mut Program, escape: Escape) {
    if let Some(pos) = program.body.first().map(|stmt| stmt.pos) {
        minify::apply(&mut program.body, &mut program.defs, &State::start(escape), pos);
    }
}

/// Sets the escaper of every print, and adds the guards that they need. Gives the warnings.
pub fn assign(program: &mut Program, escape: Escape, rules: RulesAt<'_>) -> Result<Vec<Diagnostic>, Diagnostic> {
    let Program { body, defs, .. } = program;
    let mut warnings = match (escape, body.first().map(|stmt| stmt.pos)) {
        (Escape::Xml | Escape::None, _) | (_, None) => {
            assign_everywhere(body, escape, defs);
            Vec::new()
        }
        (_, Some(pos)) => assign_by_place(body, defs, &State::start(escape), pos, rules)?,
    };
    match escape {
        Escape::Xml | Escape::Xhtml => keep_well_formed(body),
        Escape::Unset => warnings.extend(first_escaped(body).map(|pos| {
            let message = "there is no escaper for this type of file, so its values are escaped as in HTML";
            Diagnostic::new(pos, message)
                .help("set `escape = \"none\"` and quote the values as the format demands, or set `escape = \"html\"`")
        })),
        _ => {}
    }
    Ok(warnings)
}

fn assign_by_place(
    body: &mut Vec<Stmt>,
    defs: &mut Vec<Def>,
    start: &State,
    pos: Pos,
    rules: RulesAt<'_>,
) -> Result<Vec<Diagnostic>, Diagnostic> {
    let mut datastar = false;
    // Most pages take one round. Each further one follows from Datastar's signs, or has turned literals into text.
    loop {
        let (mut graph, mut log) = (Graph::new(body, pos), Log { datastar, ..Log::default() });
        graph.solve(start, &mut log).map_err(plan::placed)?;
        let is_sign =
            |op: &Op<'_>| matches!(op, Op::Text(text) if names::DATASTAR_SIGNS.iter().any(|sign| text.contains(sign)));
        if log.met_unsure && !datastar && graph.nodes.iter().any(|node| is_sign(&node.op)) {
            datastar = true;
        } else if let Some(splits) = Splits::find(&graph, rules) {
            splits.apply(body, defs, rules);
        } else {
            return rewrite::apply(Plan::new(graph, log)?, body, defs);
        }
    }
}

/// Escapes without regard to the place.
fn assign_everywhere(body: &mut [Stmt], escape: Escape, defs: &mut Vec<Def>) {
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
                    builtins::keep_escapes(&mut print.value, *text, false, defs);
                }
            }
            _ => {}
        }
        stmt.bodies_mut().into_iter().for_each(|body| assign_everywhere(body, escape, defs));
    }
}

/// Keeps the characters that XML forbids out of the output.
fn keep_well_formed(body: &mut [Stmt]) {
    let is_forbidden = |c: char| !matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..);
    for stmt in body {
        match &mut stmt.kind {
            StmtKind::Print(print) | StmtKind::Capture { then: Some(print), .. } => {
                print.escaper.layers.push(Layer::Xml)
            }
            StmtKind::Text(text) | StmtKind::Echo(text, _) => *text = text.replace(is_forbidden, "\u{FFFD}"),
            _ => {}
        }
        stmt.bodies_mut().into_iter().for_each(|body| keep_well_formed(body));
    }
}

/// The place of the first print that leaves its escaping to the template's option.
fn first_escaped(body: &[Stmt]) -> Option<Pos> {
    body.iter().find_map(|stmt| match &stmt.kind {
        StmtKind::Print(print) => (print.mode == PrintMode::Auto).then_some(stmt.pos),
        _ => stmt.bodies().into_iter().find_map(|body| first_escaped(body)),
    })
}

/// Adds a definition of `value`, and gives it with the expression that reads it.
fn define(defs: &mut Vec<Def>, value: Expr) -> (DefId, Expr) {
    let (def, pos, origin) = (defs.len(), value.pos, Origin::Value(value));
    defs.push(Def { live: true, bound: true, ..Def::new(pos, origin, None) });
    (def, ExprKind::Binding(def).at(pos))
}
