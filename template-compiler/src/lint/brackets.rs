//! A tag that is echoed because its name is missing, where that name is a slip for one that is there.
//!
//! Most such brackets are prose, Markdown or code. So a word that is merely like a name counts only if the template has
//! no other use for that name.

use std::cell::OnceCell;

use crate::diagnostic::{Diagnostic, closest};
use crate::position::Pos;
use crate::program::walk::{Visit, walk};
use crate::program::{Candidate, Expr, ExprKind, Program, Search, Stmt, StmtKind};
use crate::schema::Schema;
use crate::sorted::Sorted;
use crate::source::Sources;

pub fn check(program: &Program, schema: &Schema, sources: &Sources<'_>) {
    let mut assigned = vec![Vec::new(); program.frames.len()];
    for variable in program.variables.iter().filter(|it| !it.defs.is_empty() && !it.name.contains('#')) {
        assigned[variable.frame].push(variable.name.as_str());
    }
    Lint { program, schema, sources, assigned, used: OnceCell::new() }.body(&program.body);
}

struct Lint<'a> {
    program: &'a Program,
    schema: &'a Schema,
    sources: &'a Sources<'a>,
    /// The names that each scope assigns.
    assigned: Vec<Vec<&'a str>>,
    /// Every name that is read.
    used: OnceCell<Sorted<&'a str>>,
}

/// Of a statement that asks whether a name exists: its search, and what runs if it does and if it does not.
fn fork(stmt: &Stmt) -> Option<(&Search, &[Stmt], &[Stmt])> {
    let StmtKind::If(arms, otherwise) = &stmt.kind else { return None };
    let [(Expr { kind: ExprKind::Defined(name), .. }, then)] = &arms[..] else { return None };
    if let ExprKind::Search(search) = &name.kind { Some((search, then, otherwise)) } else { None }
}

fn text(stmt: Option<&Stmt>) -> &str {
    if let Some(Stmt { kind: StmtKind::Text(text), .. }) = stmt { text } else { "" }
}

/// Whether a word differs from a name as a slip of the fingers does, and not as another word would.
fn is_slip(word: &str, name: &str) -> bool {
    let letters = |word: &str| {
        let mut letters: Vec<char> = word.chars().collect();
        letters.sort_unstable();
        letters
    };
    let is_inflected = word.eq_ignore_ascii_case(name) || word.starts_with(name) || name.starts_with(word);
    !is_inflected && (letters(word) == letters(name) || name.len() > if word.len() == name.len() { 5 } else { 4 })
        || name.len() > 4 && name.starts_with(word) && !name.ends_with(['s', 'd', 'r', 'y'])
}

impl<'a> Lint<'a> {
    fn body(&self, body: &'a [Stmt]) {
        for (position, stmt) in body.iter().enumerate() {
            let Some((search, then, otherwise)) = fork(stmt) else {
                stmt.bodies().into_iter().for_each(|body| self.body(body));
                continue;
            };
            let Some(known) = self.names_if_missing(search) else {
                self.body(then);
                continue;
            };
            let (before, after) = (text(body[..position].last()), text(body.get(position + 1)));
            let is_index = before.ends_with(|last: char| last.is_alphanumeric() || "_)]".contains(last));
            if let Some(echo @ Stmt { kind: StmtKind::Echo(tag, _), .. }) = otherwise.first()
                && !is_index
                && !after.starts_with('(')
            {
                self.tag(&search.name, tag, known, echo.pos);
            }
            self.body(otherwise);
        }
    }

    /// The names that are there, if the one that is sought surely is not.
    fn names_if_missing(&self, search: &Search) -> Option<Vec<&'a str>> {
        let mut known: Vec<&str> = Vec::new();
        for candidate in &search.candidates {
            let Candidate::Variable(variable) = candidate else { return None };
            let variable = &self.program.variables[*variable];
            if variable.is_parameter || !variable.defs.is_empty() {
                return None;
            }
            known.extend(&self.assigned[variable.frame]);
        }
        known.extend(self.schema.names());
        Some(known)
    }

    fn tag(&self, word: &str, tag: &str, known: Vec<&'a str>, pos: Pos) {
        let Some(name) = closest(word, known).filter(|name| word.len() > 3 && name.len() > 3) else { return };
        let is_near = strsim::osa_distance(word, name) <= 1 + name.len() / 10;
        let is_path = tag.contains('.') && !tag.contains(' ');
        // Words with spaces between are a sentence, unless they are options.
        let is_prose = tag.contains(' ') && !tag.contains('=') && !tag.ends_with(" ]");
        if !is_prose && (is_near && (is_path || is_slip(word, name)) || !self.used().contains(&name)) {
            let warning = Diagnostic::new(pos, format!("there is no `{word}`, so this tag is printed as it is"));
            self.sources.warn(warning.help(format!("did you mean `{name}`?")));
        }
    }

    fn used(&self) -> &Sorted<&'a str> {
        self.used.get_or_init(|| {
            let mut used = Sorted::default();
            walk(self.program, &self.program.body, &mut |visit| {
                if let Visit::Expr(Expr { kind: ExprKind::Search(search), .. }) = visit {
                    used.add(search.name.as_str(), ());
                }
            });
            used
        })
    }
}
