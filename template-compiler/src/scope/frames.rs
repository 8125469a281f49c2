//! The chain of scopes, and the search of a name along it.

use super::recursion::Import;
use super::{Scopes, binding};
use crate::diagnostic::Diagnostic;
use crate::position::Pos;
use crate::program::{Candidate, DefId, Expr, ExprKind, FrameId, Search, Spelling, VarId, Variable};
use crate::tree::{Literal, Name, Reach, ScopeKind};

/// The scope of [`Reach::Global`].
pub const GLOBAL: FrameId = 0;
/// The scope of the template's own fields.
pub const ROOT: FrameId = 1;

/// One scope.
pub struct Frame {
    /// The next scope that a search goes on to.
    pub outer: Option<FrameId>,
    /// The scope of [`Reach::Root`].
    pub root: FrameId,
    /// Whether it counts as a step outward.
    pub is_level: bool,
    pub holder: Holder,
    /// The recursive function that this is the outermost scope of. What lies beyond depends on the call.
    pub function: Option<usize>,
}

/// What a scope has besides variables.
#[derive(Clone, Copy)]
pub enum Holder {
    Nothing,
    /// The fields of the template's type.
    Data,
    /// The members of a value.
    Value(DefId),
}

impl Scopes<'_> {
    pub(super) fn open_outermost(&mut self) {
        self.push(Frame { outer: None, root: GLOBAL, is_level: true, holder: Holder::Nothing, function: None });
        self.push(Frame { outer: None, root: ROOT, is_level: true, holder: Holder::Data, function: None });
    }

    fn push(&mut self, frame: Frame) -> FrameId {
        self.frames.push(frame);
        self.program.frames.push(Vec::new());
        self.frames.len() - 1
    }

    /// Adds a scope inside the current one.
    pub(super) fn open(&mut self, kind: ScopeKind, holder: Holder) -> FrameId {
        let outer = matches!(kind, ScopeKind::Transparent | ScopeKind::Level).then_some(self.frame);
        let root = if kind == ScopeKind::Isolated { self.frames.len() } else { self.frames[self.frame].root };
        self.push(Frame { outer, root, is_level: kind != ScopeKind::Transparent, holder, function: None })
    }

    pub(super) fn holder(&self, this: DefId) -> Holder {
        match self.program.value_of(this).map(|value| &value.kind) {
            Some(ExprKind::Data) => Holder::Data,
            _ => Holder::Value(this),
        }
    }

    pub(super) fn variable(&mut self, frame: FrameId, name: &str) -> VarId {
        *self.variables.entry((frame, name.to_owned())).or_insert_with(|| {
            let variables = &mut self.program.variables;
            self.program.frames[frame].push(variables.len());
            variables.push(Variable { name: name.to_owned(), frame, defs: Vec::new(), is_parameter: false });
            variables.len() - 1
        })
    }

    /// The variable that an assignment to `name` writes.
    pub(super) fn target(&mut self, name: &Name, pos: Pos) -> VarId {
        let (mut frame, mut steps) = match name.reach {
            Reach::Global => (GLOBAL, 0),
            Reach::Root => (self.frames[self.frame].root, 0),
            Reach::Variable => (self.frame, 0),
            Reach::Outward(steps) | Reach::Level(steps) => (self.frame, steps),
        };
        while steps > 0 {
            let Frame { outer, is_level, function, .. } = self.frames[frame];
            if function.is_some_and(|function| self.functions[function].sees_caller) {
                self.errors.push(
                    Diagnostic::new(
                        pos,
                        format!("a file that includes itself cannot assign its caller's `{}`", name.text),
                    )
                    .help("assign a variable of the root scope, or a member of an object"),
                );
            }
            let Some(outer) = outer else { break };
            steps -= usize::from(is_level);
            frame = outer;
        }
        self.variable(frame, &name.text)
    }

    /// A read of `name` from the scope `start`.
    pub(super) fn search(&mut self, start: FrameId, name: &Name, pos: Pos) -> Expr {
        let (first, mut steps) = match name.reach {
            Reach::Global => (GLOBAL, 0),
            Reach::Root => (self.frames[start].root, 0),
            Reach::Variable => (start, 0),
            Reach::Outward(steps) | Reach::Level(steps) => (start, steps),
        };
        let mut candidates = Vec::new();
        let mut next = Some(first);
        while let Some(frame) = next {
            let Frame { outer, is_level, holder, function, .. } = self.frames[frame];
            if steps == 0 {
                candidates.push(Candidate::Variable(self.variable(frame, &name.text)));
                if name.reach != Reach::Variable {
                    self.members(holder, &name.text, pos, &mut candidates);
                }
                if is_level && matches!(name.reach, Reach::Level(_)) {
                    break;
                }
            }
            steps = steps.saturating_sub(usize::from(is_level));
            if let Some(function) = function {
                let reach = match name.reach {
                    Reach::Outward(_) => Reach::Outward(steps),
                    Reach::Level(_) => Reach::Level(steps),
                    other => other,
                };
                let parameter = self.parameter(function, Import::Name(Name::new(&name.text, reach)), pos);
                candidates.push(Candidate::Variable(parameter));
            }
            next = outer;
        }
        let spelling = if matches!(name.reach, Reach::Outward(_)) { Spelling::Bare } else { Spelling::Member };
        let optional = self.optional || self.schema.lenient;
        ExprKind::Search(Box::new(Search { name: name.text.clone(), candidates, spelling, optional })).at(pos)
    }

    fn members(&self, holder: Holder, name: &str, pos: Pos, candidates: &mut Vec<Candidate>) {
        match holder {
            Holder::Nothing => {}
            Holder::Value(def) => candidates.push(Candidate::Member(binding(def, pos))),
            Holder::Data => candidates.extend(self.schema.candidates(name, pos)),
        }
    }

    /// The value of the scope `steps` levels out from `start`.
    pub(super) fn this(&mut self, start: FrameId, mut steps: usize, pos: Pos) -> Expr {
        let mut next = Some(start);
        while let Some(frame) = next {
            let Frame { outer, is_level, holder, function, .. } = self.frames[frame];
            if let Some(function) = function {
                return ExprKind::Parameter(self.parameter(function, Import::This(steps), pos)).at(pos);
            }
            if is_level && steps == 0 {
                return match holder {
                    Holder::Data => ExprKind::Data.at(pos),
                    Holder::Value(def) => binding(def, pos),
                    Holder::Nothing => self.variables_as_map(frame, pos),
                };
            }
            steps -= usize::from(is_level);
            next = outer;
        }
        ExprKind::Literal(Literal::Undefined).at(pos)
    }

    /// The value of a scope that was opened with variables alone.
    fn variables_as_map(&mut self, frame: FrameId, pos: Pos) -> Expr {
        let mut entries = Vec::new();
        for variable in &self.program.frames[frame] {
            let Variable { name, defs, .. } = &self.program.variables[*variable];
            if !defs.is_empty() {
                let candidates = vec![Candidate::Variable(*variable)];
                let search = Search { name: name.clone(), candidates, spelling: Spelling::Member, optional: true };
                entries.extend([ExprKind::Literal(Literal::Text(name.clone())), ExprKind::Search(Box::new(search))]);
            }
        }
        ExprKind::Map(entries.into_iter().map(|kind| kind.at(pos)).collect()).at(pos)
    }
}
