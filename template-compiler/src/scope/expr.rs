//! Lowers expressions and assignments.

use super::{Scopes, binding};
use crate::diagnostic::Diagnostic;
use crate::lint;
use crate::position::Pos;
use crate::program::{Callee, Candidate, DefId, Expr, ExprKind, Search, Spelling};
use crate::tree::{self, Literal, Name, Reach};

/// The target of an assignment, with its keys evaluated.
pub struct Place {
    /// The variable at the start of the path, if it starts with one.
    name: Option<Name>,
    start: Expr,
    keys: Vec<Expr>,
}

impl Scopes<'_> {
    fn boxed(&mut self, expr: &tree::Expr) -> Box<Expr> {
        Box::new(self.expr(expr))
    }

    fn all(&mut self, exprs: &[tree::Expr]) -> Vec<Expr> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    pub(super) fn with_current(&mut self, current: Expr, expr: &tree::Expr) -> Expr {
        let outer = self.current.replace(current);
        let lowered = self.expr(expr);
        self.current = outer;
        lowered
    }

    pub(super) fn expr(&mut self, expr: &tree::Expr) -> Expr {
        use tree::ExprKind as Tree;
        let pos = expr.pos;
        let kind = match &expr.kind {
            Tree::Literal(literal) => ExprKind::Literal(literal.clone()),
            Tree::List(items) => ExprKind::List(self.all(items)),
            Tree::Map(entries) => {
                let next_free = Tree::Literal(Literal::Undefined).at(pos);
                let flat = entries.iter().flat_map(|(key, value)| [key.as_ref().unwrap_or(&next_free), value]);
                ExprKind::Map(flat.map(|expr| self.expr(expr)).collect())
            }
            _ if !self.optional && self.is_tested(expr) => {
                return self.expr(&Tree::Optional(expr.clone().into()).at(pos));
            }
            Tree::Name(name) => return self.search(self.frame, name, pos),
            Tree::This(steps) => return self.this(self.frame, *steps, pos),
            Tree::Root => return self.this(self.frames[self.frame].root, 0, pos),
            Tree::FieldOr(name, otherwise) => match self.schema.position(name) {
                Some(field) if self.frames[self.frame].root == super::ROOT => ExprKind::Field(field),
                _ => return self.expr(otherwise),
            },
            Tree::Member(base, name) => {
                let (base, key) = (self.expr(base), ExprKind::Literal(Literal::Text(name.clone())).at(pos));
                return self.step(base, key, Spelling::Member, pos);
            }
            Tree::Index(base, key) => {
                let (base, key) = (self.expr(base), self.expr(key));
                return self.step(base, key, Spelling::Key, pos);
            }
            Tree::Truth(a) => ExprKind::Truth(self.boxed(a)),
            Tree::Not(a) => ExprKind::Not(self.boxed(a)),
            Tree::Negate(a) => ExprKind::Negate(self.boxed(a)),
            Tree::Defined(a) => ExprKind::Defined(self.boxed(a)),
            Tree::Raw(a) => ExprKind::Raw(self.boxed(a)),
            Tree::Arithmetic(op, a, b) => ExprKind::Arithmetic(*op, self.boxed(a), self.boxed(b)),
            Tree::Compare(op, a, b) => ExprKind::Compare(*op, self.boxed(a), self.boxed(b)),
            Tree::Logic(op, a, b) => {
                let left = self.boxed(a);
                ExprKind::Logic(*op, left, self.assuming(a, *op == tree::Logic::And, |scopes| scopes.boxed(b)))
            }
            Tree::Conditional(test, a, b) => ExprKind::Conditional(
                self.boxed(test),
                self.assuming(test, true, |scopes| scopes.boxed(a)),
                self.assuming(test, false, |scopes| scopes.boxed(b)),
            ),
            Tree::Optional(path) => {
                let outer = std::mem::replace(&mut self.optional, true);
                let lowered = self.expr(path);
                self.optional = outer;
                return lowered;
            }
            Tree::Builtin(builtin, arguments) => ExprKind::Builtin(builtin, self.all(arguments)),
            Tree::Function(name, arguments) => self.function(name, arguments, pos),
            Tree::Method { receiver, name, builtin, arguments } => {
                let operands = std::iter::once(&**receiver).chain(arguments).map(|expr| self.expr(expr));
                ExprKind::Call(Callee::Method(name.clone(), *builtin), operands.collect())
            }
            Tree::Assign { target, value, yields_old } => self.assign(target, value, *yields_old),
            #[cfg(feature = "askama")]
            Tree::Rust(op, operands) => return self.rust(op, operands, pos),
            Tree::Current => return self.current.clone().unwrap_or(ExprKind::Literal(Literal::Undefined).at(pos)),
        };
        kind.at(pos)
    }

    /// One step of a path. A constant text key is a member, so that it works on any struct.
    fn step(&mut self, base: Expr, key: Expr, spelling: Spelling, pos: Pos) -> Expr {
        if let (ExprKind::Data, ExprKind::Literal(Literal::Integer(position))) = (&base.kind, &key.kind)
            && let Some(field) = self.schema.position(&position.to_string())
        {
            return ExprKind::Field(field).at(pos);
        }
        let Some(name) = key.constant_text() else { return ExprKind::Index(Box::new(base), Box::new(key)).at(pos) };
        if name.starts_with(|first: char| first.is_ascii_digit()) && name.bytes().all(|byte| byte.is_ascii_digit()) {
            return ExprKind::Index(Box::new(base), Box::new(key)).at(pos);
        }
        if matches!(base.kind, ExprKind::Data) {
            return self.search(super::ROOT, &Name::new(name, Reach::Root), pos);
        }
        let optional = self.optional || self.schema.lenient;
        let search = Search { name: name.to_owned(), candidates: vec![Candidate::Member(base)], spelling, optional };
        ExprKind::Search(Box::new(search)).at(pos)
    }

    fn function(&mut self, name: &str, arguments: &[tree::Expr], pos: Pos) -> ExprKind {
        let mut arguments = self.all(arguments);
        let rules = self.sources.rules(pos.file);
        let callee = match (self.schema.position(name), &self.schema.helpers, rules.calls_own_methods) {
            (Some(field), ..) => Callee::Field(field),
            (None, Some(_), true) => Callee::HelperOrMethod(name.to_owned()),
            (None, Some(_), false) => Callee::Helper(name.to_owned()),
            (None, None, true) => {
                arguments.insert(0, ExprKind::Data.at(pos));
                Callee::Method(name.to_owned(), None)
            }
            (None, None, false) => {
                let message = format!("there is no function `{name}`");
                if self.errors.iter().all(|error| error.message != message) {
                    self.errors.push(Diagnostic::new(pos, message).help(lint::function_help(name, rules)));
                }
                return ExprKind::Literal(Literal::Undefined);
            }
        };
        ExprKind::Call(callee, arguments)
    }

    fn assign(&mut self, target: &tree::Expr, value: &tree::Expr, yields_old: bool) -> ExprKind {
        let mut defs = Vec::new();
        let place = self.place(target, &mut defs);
        let mut old = place
            .keys
            .iter()
            .fold(place.start.clone(), |base, key| self.step(base, key.clone(), Spelling::Member, target.pos));
        if yields_old {
            old = self.remember(old, &mut defs);
        }
        let new = self.with_current(old.clone(), value);
        let new = self.remember(new, &mut defs);
        self.store(place, new.clone(), &mut defs);
        ExprKind::Block(defs, Box::new(if yields_old { old } else { new }))
    }

    /// Evaluates a value once, for several reads.
    fn remember(&mut self, value: Expr, defs: &mut Vec<DefId>) -> Expr {
        let pos = value.pos;
        let def = self.def_value(value, None);
        defs.push(def);
        binding(def, pos)
    }

    pub(super) fn place(&mut self, target: &tree::Expr, defs: &mut Vec<DefId>) -> Place {
        let (mut place, key) = match &target.kind {
            tree::ExprKind::Member(base, name) => {
                (self.place(base, defs), ExprKind::Literal(Literal::Text(name.clone())).at(target.pos))
            }
            tree::ExprKind::Index(base, key) => (self.place(base, defs), self.expr(key)),
            tree::ExprKind::Name(name) => {
                return Place { name: Some(name.clone()), start: self.expr(target), keys: Vec::new() };
            }
            _ => return Place { name: None, start: self.expr(target), keys: Vec::new() },
        };
        place.keys.push(if matches!(key.kind, ExprKind::Literal(_)) { key } else { self.remember(key, defs) });
        place
    }

    pub(super) fn store(&mut self, place: Place, value: Expr, defs: &mut Vec<DefId>) {
        let Place { name, mut start, keys } = place;
        let pos = start.pos;
        let shares = self.sources.rules(pos.file).shares_collections;
        let variable = name.filter(|_| keys.is_empty() || !shares).map(|name| self.target(&name, pos));
        if let (ExprKind::Search(search), false) = (&mut start.kind, shares) {
            // Where assignment copies, assigning into an unset variable makes it.
            search.optional = true;
        }
        let value =
            if keys.is_empty() { value } else { ExprKind::Update([vec![start], keys, vec![value]].concat()).at(pos) };
        defs.push(self.def_value(value, variable));
    }
}
