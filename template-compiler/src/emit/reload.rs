//! Emits code that takes its text, escapers and places from `__table`. The module `reload` shows what it looks like.

use super::control::writing;
use super::expr::Purpose;
use super::write::Block;
use super::{Emitter, parts, put};
use crate::program::{Print, Stmt};

/// The bytes of code from which pieces become a closure. rustc takes more than linear time in the arms of one `match`.
const PART: usize = 32 << 10;

impl Emitter<'_> {
    pub(super) fn run(&mut self, run: usize, pieces: &[Vec<Stmt>], block: &mut Block) {
        let code = block.code();
        if pieces.is_empty() {
            put!(code, "__table.write(&mut __out, {run});\n");
        } else {
            put!(code, "{{ let mut __steps = __table.steps({run});\n");
            put!(code, "while let __rt::Some((__piece, __table)) = __steps.next(&mut __out) {{ ");
            let (mut first, mut arms) = (0, String::new());
            for (number, piece) in pieces.iter().enumerate() {
                put!(arms, "{number} => {{ {} }} ", self.body(piece));
                if arms.len() < PART && number + 1 < pieces.len() {
                    continue;
                }
                let mut choice = format!("match __piece {{ {arms}_ => {{}} }} ");
                let jumps =
                    || pieces[first..=number].iter().flatten().any(|stmt| parts::jumps_out(stmt, &mut Vec::new()));
                if self.is_large && arms.len() >= PART && !jumps() {
                    choice = format!("__out.part(&mut |__sink| {{ {} }})?; ", writing(&choice));
                    choice = format!("if let {first}..={number} = __piece {{ {choice} }} ");
                }
                code.push_str(&choice);
                (first, arms) = (number + 1, String::new());
            }
            put!(code, "}} }} ");
        }
        self.latest_run = run;
    }

    /// A print's escaper is that of the run before it.
    pub(super) fn reloadable_print(&mut self, print: &Print, block: &mut Block) {
        let (prelude, value) = self.statement(|emitter| emitter.value(&print.value, Purpose::Print));
        let (rules, run) = (self.rules(print.value.pos), self.latest_run);
        put!(block.code(), "{{ {prelude}__table.print::<{rules}>(&mut __out, {run}, {value}); }} ");
    }
}
