//! Finds the variables that only ever hold numbers. Their slots are plain `Copy` cells, which stay in registers.

use crate::program::{Expr, ExprKind, Program};
use crate::source::Sources;
use crate::tree::{Arithmetic, Literal};

/// For each variable: whether it is a number whenever it is set.
pub fn find(program: &Program, sources: &Sources<'_>) -> Vec<bool> {
    // A counter's step reads the counter, so start from "yes", and take back what does not hold.
    let variables = program.variables.iter().map(|variable| !variable.is_parameter).collect();
    let mut numbers = Numbers { sources, variables, defs: vec![false; program.defs.len()] };
    loop {
        let mut settled = true;
        for (id, def) in program.defs.iter().enumerate().filter(|(_, def)| def.live) {
            numbers.defs[id] = program.value_of(id).is_some_and(|value| numbers.is_number(value));
            if let Some(variable) = def.variable.filter(|_| def.stored && !numbers.defs[id]) {
                settled &= !std::mem::take(&mut numbers.variables[variable]);
            }
        }
        if settled {
            return numbers.variables;
        }
    }
}

struct Numbers<'a> {
    sources: &'a Sources<'a>,
    variables: Vec<bool>,
    defs: Vec<bool>,
}

impl Numbers<'_> {
    fn is_number(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Literal(Literal::Integer(_) | Literal::Float(_)) | ExprKind::Negate(_) => true,
            ExprKind::Arithmetic(Arithmetic::Add, a, b) if self.sources.rules(expr.pos.file).adds_text => {
                self.is_number(a) && self.is_number(b)
            }
            ExprKind::Arithmetic(Arithmetic::Add, a, b) if self.sources.rules(expr.pos.file).adds_collections => {
                self.is_number(a) || self.is_number(b)
            }
            ExprKind::Arithmetic(..) => true,
            ExprKind::Builtin(builtin, arguments) => builtin.keeps_numbers && self.is_number(&arguments[0]),
            ExprKind::Binding(def) => self.defs[*def],
            ExprKind::Slot(variable) => self.variables[*variable],
            ExprKind::Block(_, last) => self.is_number(last),
            ExprKind::Conditional(_, a, b) => self.is_number(a) && self.is_number(b),
            _ => false,
        }
    }
}
