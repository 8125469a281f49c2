//! Makes rustc's own errors name the template's line.
//!
//! A token cannot point into a template on stable Rust. But rustc names the macro that an error comes from, so each
//! expression that can have a type error is expanded from a macro named after its place, such as `page_html_12_8`.

use super::{Emitter, put};
use crate::position::Pos;

/// What must stand before the statement being emitted.
#[derive(Default)]
pub struct Prelude {
    locals: String,
    /// These come after the locals, as a macro sees only the locals declared before it.
    macros: String,
    names: Vec<String>,
    /// The line of the macro whose body is being emitted.
    line: Option<(Pos, usize)>,
    /// How many macros that is inside.
    depth: usize,
}

/// Well below rustc's limit on macros inside macros, which the user's own count towards.
const MAX_MACRO_DEPTH: usize = 32;

impl Emitter<'_> {
    /// Emits the expressions of one statement. Gives the prelude and the result.
    pub(super) fn statement<T>(&mut self, emit: impl FnOnce(&mut Self) -> T) -> (String, T) {
        let outer = std::mem::take(&mut self.prelude);
        let code = emit(self);
        let Prelude { locals, macros, .. } = std::mem::replace(&mut self.prelude, outer);
        (locals + &macros, code)
    }

    /// Declares a local that an expression will assign.
    pub(super) fn declare(&mut self, name: &str) {
        put!(self.prelude.locals, "let {name};\n");
    }

    /// Declares a place that keeps a temporary alive to the end of the statement's block, or of the function.
    pub(super) fn keeper(&mut self) -> String {
        let name = format!("__keep{}", self.fresh());
        put!(
            if self.lasting { &mut self.keeps } else { &mut self.prelude.locals },
            "let {name} = __rt::Keep::new();\n"
        );
        name
    }

    /// Emits an expression whose type errors name `pos`, unless the expression around it names the same line.
    pub(super) fn located(&mut self, pos: Pos, emit: impl FnOnce(&mut Self) -> String) -> String {
        let line = self.sources.locate(pos).line;
        if self.prelude.line.is_some_and(|(outer, outer_line)| outer.file == pos.file && outer_line == line) {
            return emit(self);
        }
        self.advised(pos, "", emit)
    }

    /// As [`Self::located`], with advice that ends the macro's name.
    pub(super) fn advised(&mut self, pos: Pos, advice: &str, emit: impl FnOnce(&mut Self) -> String) -> String {
        if self.prelude.depth == MAX_MACRO_DEPTH {
            return emit(self);
        }
        let outer = self.prelude.line.replace((pos, self.sources.locate(pos).line));
        self.prelude.depth += 1;
        let code = emit(self);
        self.prelude.depth -= 1;
        self.prelude.line = outer;
        self.macro_at(pos, advice, "", &code) + "!()"
    }

    /// Defines a macro that is named after `pos`, and gives its name.
    pub(super) fn macro_at(&mut self, pos: Pos, advice: &str, parameters: &str, code: &str) -> String {
        let place = self.sources.locate(pos);
        let file = place.file.strip_prefix("templates/").unwrap_or(place.file);
        let mut name: String = file.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' }).collect();
        if name.starts_with(|first: char| first.is_ascii_digit()) {
            name.insert(0, '_');
        }
        put!(name, "_{}_{}{advice}", place.line, place.column);
        while self.prelude.names.contains(&name) {
            name.push('_');
        }
        put!(self.prelude.macros, "macro_rules! {name} {{ ({parameters}) => {{ {code} }} }} ");
        self.prelude.names.push(name.clone());
        name
    }
}
