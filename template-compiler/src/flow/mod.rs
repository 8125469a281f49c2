//! Works out which assignments reach each read.
//!
//! A read that one assignment surely reaches, from the same Rust block or one around it, becomes a `let` binding of
//! that value's own type. Only the other reads need a mutable slot, whose type must hold every value that reaches them.

mod captures;
mod fragment;
mod names;
mod sharing;

use crate::diagnostic::Diagnostic;
use crate::program::walk::{self, Visit};
use crate::program::{
    Call, DefId, Expr, ExprKind, FrameId, Head, Loop, Origin, Program, Silent, Stmt, StmtKind, VarId,
};
use crate::schema::Schema;
use crate::sorted::Sorted;
use crate::source::Sources;
use crate::tree::{Literal, Logic};

/// Settles every name, and drops the branches that cannot run.
pub fn analyse(program: &mut Program, schema: &Schema, sources: &Sources<'_>) {
    let mut body = std::mem::take(&mut program.body);
    let mut flow = Flow {
        states: vec![State::default(); program.variables.len()],
        supplied: names::supplied_parameters(program),
        program,
        schema,
        sources,
        trail: Vec::new(),
        argument_of: None,
        parameter_reads: Vec::new(),
    };
    flow.body(&mut body);
    flow.drop_unread_parameters();
    program.body = body;
}

/// Cuts away the page around a fragment, and finds what is changed in place. Gives an error for each unknown name.
pub fn finish(program: &mut Program, sources: &Sources<'_>) -> Vec<Diagnostic> {
    fragment::cut(program);
    sharing::mark(program, sources);
    captures::split(program);
    let mut errors = Vec::new();
    walk::walk(program, &program.body, &mut |visit| {
        if let Visit::Expr(Expr { kind: ExprKind::Unknown(error), .. }) = visit {
            errors.push((**error).clone());
        }
    });
    errors
}

/// What a variable may hold at a point of the template.
#[derive(Clone, Default)]
struct State {
    /// The definitions that may have run last.
    defs: Sorted<DefId>,
    /// Whether one of them surely has.
    certain: bool,
    /// Whether there is just one, and its `let` is in scope.
    bound: bool,
}

type Changes = Sorted<VarId, State>;

struct Flow<'a> {
    program: &'a mut Program,
    schema: &'a Schema,
    sources: &'a Sources<'a>,
    states: Vec<State>,
    /// Earlier states, to undo a branch with.
    trail: Vec<(VarId, State)>,
    /// For each variable: whether it is a parameter that some call can give a value.
    supplied: Vec<bool>,
    /// The parameter whose argument is being analysed.
    argument_of: Option<VarId>,
    /// Each read of a parameter, after the parameter whose argument reads it, if any.
    parameter_reads: Vec<(Option<VarId>, VarId)>,
}

/// The truth of a constant on which all rules agree.
fn constant_truth(expr: &Expr) -> Option<bool> {
    match expr.kind {
        ExprKind::Literal(Literal::Bool(truth)) => Some(truth),
        _ => expr.is_nothing().then_some(false),
    }
}

/// The truth of a test that must still be evaluated, as `a && false` must.
fn sure_truth(test: &Expr) -> Option<bool> {
    match &test.kind {
        ExprKind::Truth(a) => sure_truth(a),
        ExprKind::Not(a) => sure_truth(a).map(|truth| !truth),
        ExprKind::Logic(op @ (Logic::And | Logic::Or), a, b) => {
            let (a, b, settling) = (sure_truth(a), sure_truth(b), Some(*op == Logic::Or));
            if a == settling || b == settling { settling } else { a.and(b) }
        }
        _ => constant_truth(test),
    }
}

impl Flow<'_> {
    fn set(&mut self, variable: VarId, state: State) {
        self.trail.push((variable, std::mem::replace(&mut self.states[variable], state)));
    }

    /// Analyses a Rust block, then undoes its changes and gives them.
    fn branch(&mut self, analyse: impl FnOnce(&mut Self)) -> Changes {
        let start = self.trail.len();
        analyse(self);
        let mut changes = Changes::default();
        for (variable, before) in self.trail.drain(start..).rev() {
            let after = std::mem::replace(&mut self.states[variable], before);
            changes.add(variable, after);
        }
        changes
    }

    /// Goes on from alternatives of which exactly one has run.
    fn merge(&mut self, branches: Vec<Changes>) {
        let count = branches.len();
        let mut by_variable: Sorted<VarId, Vec<State>> = Sorted::default();
        for branch in branches {
            for (variable, state) in branch.into_entries() {
                by_variable.slot(variable).push(state);
            }
        }
        for (variable, mut states) in by_variable.into_entries() {
            if states.len() < count {
                states.push(self.states[variable].clone());
            }
            let mut merged = State { bound: false, ..states.pop().unwrap_or_default() };
            for state in &states {
                merged.certain &= state.certain;
                for (def, ()) in state.defs.entries() {
                    merged.defs.slot(*def);
                }
            }
            self.set(variable, merged);
        }
    }

    /// Notes that these definitions may have run, any number of times.
    fn may_have_run(&mut self, defs: impl IntoIterator<Item = DefId>) {
        let mut changes = Changes::default();
        for def in defs {
            if let Some(variable) = self.program.defs[def].variable {
                if !changes.contains(&variable) {
                    changes.add(variable, self.states[variable].clone());
                }
                changes.slot(variable).defs.slot(def);
            }
        }
        self.merge(vec![changes]);
    }

    /// The assignments that a function makes to variables outside it.
    fn outer_assignments(&self, function: usize) -> Vec<DefId> {
        let function = &self.program.functions[function];
        let is_outer = |variable: VarId| self.program.variables[variable].frame < function.frame;
        function.defs.clone().filter(|def| self.program.defs[*def].variable.is_some_and(is_outer)).collect()
    }

    /// Prepares for a loop or a switch, whose parts may run in any order.
    fn may_run(&mut self, stmt: &Stmt) {
        let mut defs = Vec::new();
        walk::walk(self.program, std::slice::from_ref(stmt), &mut |visit| match visit {
            Visit::Def(def) => defs.push(def),
            Visit::Recur(function) => defs.extend(self.outer_assignments(function)),
            Visit::Expr(_) => {}
        });
        self.may_have_run(defs);
    }

    fn enter(&mut self, frame: FrameId) {
        for position in 0..self.program.frames[frame].len() {
            let variable = self.program.frames[frame][position];
            if !self.states[variable].defs.entries().is_empty() {
                self.set(variable, State::default());
            }
        }
    }

    fn evaluate(&mut self, def: DefId) {
        self.program.defs[def].live = true;
        let mut origin = std::mem::replace(&mut self.program.defs[def].origin, Origin::Scalar);
        if let Origin::Value(value) = &mut origin {
            self.expr(value);
        }
        self.program.defs[def].origin = origin;
    }

    fn define(&mut self, def: DefId) {
        self.evaluate(def);
        if let Some(variable) = self.program.defs[def].variable {
            // A list that a loop changes stays in its slot: with a second handle on it, the next change would copy it.
            let is_update = matches!(self.program.value_of(def), Some(Expr { kind: ExprKind::Update(_), .. }));
            let bound = !(is_update && self.program.defs[def].stored);
            let mut state = State { certain: true, bound, ..State::default() };
            state.defs.slot(def);
            self.set(variable, state);
        }
    }

    fn body(&mut self, body: &mut Vec<Stmt>) {
        for stmt in std::mem::take(body) {
            self.stmt(stmt, body);
        }
    }

    fn stmt(&mut self, mut stmt: Stmt, out: &mut Vec<Stmt>) {
        if matches!(stmt.kind, StmtKind::Loop(_) | StmtKind::Switch(..)) {
            self.may_run(&stmt);
        }
        match &mut stmt.kind {
            StmtKind::Print(print) => self.expr(&mut print.value),
            StmtKind::Silent(Silent::Enter(frame)) => self.enter(*frame),
            StmtKind::Silent(Silent::Define(def)) => self.define(*def),
            StmtKind::If(arms, otherwise) => {
                let mut branches = Vec::new();
                for (mut test, mut body) in std::mem::take(arms) {
                    self.expr(&mut test);
                    match constant_truth(&test) {
                        Some(false) => {}
                        Some(true) => {
                            *otherwise = body;
                            break;
                        }
                        None => {
                            let sure = sure_truth(&test);
                            body.retain(|_| sure != Some(false));
                            branches.push(self.branch(|flow| flow.body(&mut body)));
                            arms.push((test, body));
                            if sure == Some(true) {
                                otherwise.clear();
                                break;
                            }
                        }
                    }
                }
                if arms.is_empty() {
                    return otherwise.drain(..).for_each(|stmt| self.stmt(stmt, out));
                }
                branches.push(self.branch(|flow| flow.body(otherwise)));
                self.merge(branches);
            }
            StmtKind::Switch(_, arms) => {
                for (test, body) in arms {
                    self.branch(|flow| {
                        test.iter_mut().for_each(|test| flow.expr(test));
                        flow.body(body);
                    });
                }
            }
            StmtKind::Loop(repeat) => self.repeat(repeat),
            StmtKind::Capture { text, body, then } => {
                self.body(body);
                self.define(*text);
                then.iter_mut().for_each(|print| self.expr(&mut print.value));
            }
            StmtKind::Recursive(call, body) => {
                self.call(call);
                self.branch(|flow| flow.body(body));
            }
            StmtKind::Recur(call) => self.call(call),
            StmtKind::Fragment(body) => self.body(body),
            _ => {}
        }
        out.push(stmt);
    }

    fn repeat(&mut self, repeat: &mut Loop) {
        self.branch(|flow| {
            match &mut repeat.head {
                Head::Each { source, frame, item, key, count, .. } => {
                    flow.program.defs[*source].bound = true;
                    frame.iter().for_each(|frame| flow.enter(*frame));
                    [*count, *key, Some(*item)].into_iter().flatten().for_each(|def| flow.define(def));
                }
                Head::While { condition, step } => {
                    flow.expr(condition);
                    flow.branch(|flow| flow.body(step));
                }
            }
            repeat.ordinal.iter().for_each(|def| flow.define(*def));
            flow.body(&mut repeat.body);
        });
        self.branch(|flow| flow.body(&mut repeat.otherwise));
    }

    fn call(&mut self, call: &Call) {
        let function = &self.program.functions[call.function];
        for (parameter, argument) in function.parameters.clone().into_iter().zip(function.calls[call.call].clone()) {
            self.argument_of = Some(parameter);
            self.evaluate(argument);
            self.program.defs[argument].stored = true;
        }
        self.argument_of = None;
        self.may_have_run(self.outer_assignments(call.function));
    }

    /// An argument that nothing reads is not evaluated, so its type cannot get in the way.
    fn drop_unread_parameters(&mut self) {
        let mut read = vec![false; self.program.variables.len()];
        while let Some((_, parameter)) =
            self.parameter_reads.iter().find(|(by, parameter)| !read[*parameter] && by.is_none_or(|by| read[by]))
        {
            read[*parameter] = true;
        }
        for function in &mut self.program.functions {
            for arguments in &mut function.calls {
                let mut parameters = function.parameters.iter();
                arguments.retain(|_| parameters.next().is_some_and(|parameter| read[*parameter]));
            }
            function.parameters.retain(|parameter| read[*parameter]);
        }
    }
}
