//! Walks the compiler's table of text, guards and pieces.

use template_compiler::reload::{self as compiler, Guard, Step};

use super::escaper;
use crate::buffer::Out;
use crate::error::Site;
use crate::rules::Rules;
use crate::value::Value;

/// The table of a template, or of the piece that is running.
#[derive(Clone, Copy)]
pub struct Table<'a>(pub(super) &'a compiler::Table);

/// What is left of a run.
pub struct Steps<'a>(std::slice::Iter<'a, Step>);

impl<'a> Table<'a> {
    /// Starts a run.
    pub fn steps(self, run: usize) -> Steps<'a> {
        Steps(self.0.steps(run).iter())
    }

    /// Writes a run that has no pieces.
    pub fn write(self, out: &mut Out<'_, '_>, run: usize) {
        self.steps(run).next(out);
    }

    /// Writes the value of the print that follows a run.
    pub fn print<R: Rules>(self, out: &mut Out<'_, '_>, run: usize, value: Value<'_>) {
        if let Some((escaper, site)) = self.0.print(run) {
            escaper::print::<R>(out, escaper, value, site);
        }
    }

    /// Where a place that was compiled is now.
    pub fn site(self, compiled: Site) -> Site {
        self.0.site(compiled)
    }
}

impl<'a> Steps<'a> {
    /// Writes all up to the next piece, and gives its number and its table.
    pub fn next(&mut self, out: &mut Out<'_, '_>) -> Option<(usize, Table<'a>)> {
        loop {
            match self.0.next()? {
                Step::Text(text) => out.raw(text),
                Step::Guard(Guard::Open(check), _) => out.open_guard(escaper::check(check)),
                Step::Guard(Guard::Close, site) => out.close_guard(site),
                Step::Guard(Guard::FirstLine, _) => out.start_first_line(),
                Step::Guard(Guard::Unfinished, _) => out.end_unfinished(),
                Step::Piece { number, table, .. } => return Some((*number, Table(table))),
            }
        }
    }
}
