//! A macro or file that calls itself becomes a function. Each thing that it reads from the scopes around a call is a
//! parameter, which every call looks up in its own scope.

use super::Scopes;
use super::frames::Holder;
use crate::position::Pos;
use crate::program::{self, Call, FrameId, Stmt, StmtKind, VarId, Variable};
use crate::tree::{Name, Node, Scope, ScopeKind};

/// What is known of a function while its parameters are being found.
pub struct Function {
    number: usize,
    /// Whether scopes beyond the call's own can be seen.
    pub sees_caller: bool,
    /// What each parameter stands for, and where it is first read.
    imports: Vec<(Import, Pos)>,
    /// The scope of each call.
    calls: Vec<FrameId>,
}

/// Something that a function reads from its caller.
#[derive(Clone, PartialEq)]
pub enum Import {
    Name(Name),
    This(usize),
}

impl Scopes<'_> {
    pub(super) fn recursive(
        &mut self,
        number: usize,
        scope: &Scope,
        body: &[Node],
        pos: Pos,
        out: &mut Vec<Stmt>,
    ) -> StmtKind {
        let function = self.functions.len();
        let sees_caller = matches!(scope.kind, ScopeKind::Transparent | ScopeKind::Level);
        self.functions.push(Function { number, sees_caller, imports: Vec::new(), calls: Vec::new() });
        self.program.functions.push(program::Function::default());
        let call = self.call(function, scope, pos, out);

        let kind = if scope.kind == ScopeKind::Isolated { ScopeKind::Isolated } else { ScopeKind::Closed };
        let frame = self.open(kind, Holder::Nothing);
        self.frames[frame].is_level = false;
        self.frames[frame].function = Some(function);
        let first_def = self.program.defs.len();
        let body = self.sealed(|scopes| scopes.inside(frame, pos, |scopes, out| scopes.nodes(body, out)));
        self.program.functions[function].frame = frame;
        self.program.functions[function].defs = first_def..self.program.defs.len();
        StmtKind::Recursive(call, body)
    }

    pub(super) fn recur(&mut self, number: usize, scope: &Scope, pos: Pos, out: &mut Vec<Stmt>) -> StmtKind {
        let function = self.functions.iter().rposition(|function| function.number == number).unwrap_or_default();
        StmtKind::Recur(self.call(function, scope, pos, out))
    }

    fn call(&mut self, function: usize, scope: &Scope, pos: Pos, out: &mut Vec<Stmt>) -> Call {
        let outer = self.enter_scope(scope, false, pos, out);
        let frame = std::mem::replace(&mut self.frame, outer);
        self.functions[function].calls.push(frame);
        self.program.functions[function].calls.push(Vec::new());
        Call { function, call: self.functions[function].calls.len() - 1 }
    }

    pub(super) fn parameter(&mut self, function: usize, import: Import, pos: Pos) -> VarId {
        let imports = &mut self.functions[function].imports;
        let parameters = &mut self.program.functions[function].parameters;
        if let Some(position) = imports.iter().position(|(known, ..)| *known == import) {
            return parameters[position];
        }
        let name = match &import {
            Import::Name(name) => name.text.clone(),
            Import::This(_) => String::new(),
        };
        imports.push((import, pos));
        parameters.push(self.program.variables.len());
        self.program.variables.push(Variable { name, frame: self.frame, defs: Vec::new(), is_parameter: true });
        self.program.variables.len() - 1
    }

    /// Gives every call its arguments. Looking one up may add a parameter to a function around the call.
    pub(super) fn pass_arguments(&mut self) {
        self.optional = true;
        while let Some((function, call)) = self.call_lacking_arguments() {
            let position = self.program.functions[function].calls[call].len();
            let (import, pos) = self.functions[function].imports[position].clone();
            let frame = self.functions[function].calls[call];
            let value = match import {
                Import::Name(name) => self.search(frame, &name, pos),
                Import::This(steps) => self.this(frame, steps, pos),
            };
            let argument = self.def_value(value, None);
            let function = &mut self.program.functions[function];
            function.calls[call].push(argument);
            self.program.variables[function.parameters[position]].defs.push(argument);
        }
    }

    fn call_lacking_arguments(&self) -> Option<(usize, usize)> {
        self.program.functions.iter().enumerate().find_map(|(number, function)| {
            let call = function.calls.iter().position(|arguments| arguments.len() < function.parameters.len())?;
            Some((number, call))
        })
    }
}
