//! An assignment that dies with a loop's round, and Jinja's way to ask for the round.
//!
//! To hide an outer variable for one round is sound. So an assignment is *lost* only if nothing in its scope reads it,
//! or if it adds to a total that starts empty. It is reported once the outer variable is read.

use crate::diagnostic::Diagnostic;
use crate::position::Pos;
use crate::schema::Schema;
use crate::sorted::Sorted;
use crate::source::Sources;
use crate::tree::{Arithmetic, Expr, ExprKind, Literal, Name, Node, NodeKind, Reach, ScopeKind};

const ROUND: &str = "the loop's round";

pub fn check(nodes: &[Node], schema: &Schema, sources: &Sources<'_>) {
    let root = Frame { kind: ScopeKind::Isolated, ends: None, variables: Sorted::default() };
    Walk { schema, sources, frames: vec![root] }.nodes(nodes);
}

struct Walk<'a> {
    schema: &'a Schema,
    sources: &'a Sources<'a>,
    /// The open scopes, outermost first.
    frames: Vec<Frame>,
}

struct Frame {
    kind: ScopeKind,
    /// What it ends with, for messages, unless it is a file's or a macro's.
    ends: Option<&'static str>,
    variables: Sorted<String, Variable>,
}

#[derive(Default)]
struct Variable {
    /// Without this, it only carries what is `lost`.
    is_assigned: bool,
    /// Whether it was last given zero or empty text.
    is_empty: bool,
    /// Its last assignment, until something reads that.
    unread: Option<Assignment>,
    /// An assignment that adds to the name's own value.
    sum: Option<Assignment>,
    /// The assignments in scopes that have ended which may have been meant for this one.
    lost: Vec<Assignment>,
}

#[derive(Clone, Copy)]
struct Assignment {
    pos: Pos,
    /// How many scopes out it would have to go to reach the scope that holds this record.
    steps: usize,
    ends: &'static str,
}

/// Whether a value is a sum of which the variable `name` is a part.
fn adds_to(value: &Expr, name: &str) -> bool {
    let ExprKind::Arithmetic(Arithmetic::Add, a, b) = &value.kind else { return false };
    [a, b].iter().any(|part| matches!(&part.kind, ExprKind::Name(read) if read.text == name) || adds_to(part, name))
}

impl Walk<'_> {
    fn nodes(&mut self, nodes: &[Node]) {
        nodes.iter().for_each(|node| self.node(node));
    }

    fn node(&mut self, node: &Node) {
        if let NodeKind::Set(assignments) = &node.kind {
            assignments.iter().for_each(|(_, value)| self.expr(value));
            return assignments.iter().for_each(|(target, value)| self.assign(target, value));
        }
        if let NodeKind::If(arms, otherwise) = &node.kind {
            for (test, body) in arms {
                self.expr(test);
                self.nodes(body);
            }
            return self.nodes(otherwise);
        }
        node.exprs().into_iter().for_each(|expr| self.expr(expr));
        match &node.kind {
            NodeKind::Each(each) if let Some(kind) = each.scope => {
                self.scope(kind, Some(ROUND), each.item.iter().chain(&each.key), &each.body);
                self.nodes(&each.otherwise);
            }
            NodeKind::With { body, otherwise, .. } => {
                self.scope(ScopeKind::Level, Some("the block around it"), [], body);
                self.nodes(otherwise);
            }
            NodeKind::Scoped(scope, body) | NodeKind::Recursive(_, scope, body) => {
                self.scope(scope.kind, None, scope.variables.iter().map(|(name, _)| name), body);
            }
            // The file that runs again may read whatever it sees.
            NodeKind::Recur(_, scope) if matches!(scope.kind, ScopeKind::Transparent | ScopeKind::Level) => {
                for frame in &mut self.frames {
                    frame.variables.values_mut().for_each(|variable| variable.unread = None);
                }
            }
            _ => node.bodies().into_iter().for_each(|body| self.nodes(body)),
        }
    }

    fn scope<'n>(
        &mut self,
        kind: ScopeKind,
        ends: Option<&'static str>,
        names: impl IntoIterator<Item = &'n String>,
        body: &[Node],
    ) {
        let mut variables = Sorted::default();
        for name in names {
            variables.add(name.clone(), Variable { is_assigned: true, ..Variable::default() });
        }
        self.frames.push(Frame { kind, ends, variables });
        self.nodes(body);
        let Some(Frame { kind: ScopeKind::Level, ends: Some(_), variables }) = self.frames.pop() else { return };
        for (name, variable) in variables.into_entries() {
            let visible = self.visible(Reach::Outward(0));
            let is_assigned = |frame: &usize| self.frames[*frame].variables.get(&name).is_some_and(|it| it.is_assigned);
            let Some(owner) = visible.iter().copied().find(is_assigned).or_else(|| self.nearest_level(&visible)) else {
                continue;
            };
            let steps =
                1 + self.frames[owner + 1..].iter().filter(|frame| frame.kind != ScopeKind::Transparent).count();
            let outer = self.frames[owner].variables.slot(name);
            let own = variable.unread.or(variable.sum.filter(|_| outer.is_empty));
            let passed_on = variable.lost.into_iter().filter(|_| !variable.is_assigned);
            outer.lost.extend(own.into_iter().chain(passed_on).map(|it| Assignment { steps: it.steps + steps, ..it }));
        }
    }

    fn nearest_level(&self, frames: &[usize]) -> Option<usize> {
        frames.iter().copied().find(|frame| self.frames[*frame].kind != ScopeKind::Transparent)
    }

    /// The scopes in which a name is sought, nearest first.
    fn visible(&self, reach: Reach) -> Vec<usize> {
        let mut steps = match reach {
            Reach::Outward(steps) | Reach::Level(steps) => steps,
            Reach::Root => return Vec::from_iter(self.frames.iter().rposition(|it| it.kind == ScopeKind::Isolated)),
            Reach::Variable | Reach::Global => return Vec::new(),
        };
        let mut visible = Vec::new();
        for (position, frame) in self.frames.iter().enumerate().rev() {
            let is_level = frame.kind != ScopeKind::Transparent;
            visible.extend((steps == 0).then_some(position));
            if matches!(frame.kind, ScopeKind::Closed | ScopeKind::Isolated)
                || steps == 0 && is_level && matches!(reach, Reach::Level(_))
            {
                break;
            }
            steps = steps.saturating_sub(usize::from(is_level));
        }
        visible
    }

    fn assign(&mut self, target: &Expr, value: &Expr) {
        let ExprKind::Name(Name { text, reach }) = &target.kind else { return self.expr(target) };
        let Some(&position) = self.visible(*reach).first() else { return };
        let frame = &mut self.frames[position];
        let steps = if let Reach::Outward(steps) = reach { Some(*steps) } else { None };
        let assignment = steps.zip(frame.ends).map(|(steps, ends)| Assignment { pos: target.pos, steps, ends });
        let variable = frame.variables.slot(text.clone());
        let is_first = !variable.is_assigned || variable.sum.is_some();
        *variable = Variable {
            is_assigned: true,
            is_empty: match &value.kind {
                ExprKind::Literal(Literal::Text(text)) => text.is_empty(),
                kind => matches!(kind, ExprKind::Literal(Literal::Integer(0))),
            },
            unread: assignment,
            sum: assignment.filter(|_| is_first && adds_to(value, text)),
            lost: Vec::new(),
        };
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Name(name) => self.read(name, expr.pos),
            ExprKind::Member(holder, member) if let ExprKind::Name(name) = &holder.kind => {
                self.check_round(name, member, holder.pos);
                self.expr(holder);
            }
            _ => expr.operands().into_iter().for_each(|operand| self.expr(operand)),
        }
    }

    fn read(&mut self, name: &Name, pos: Pos) {
        // Beyond a loop's scope, the name may be a member of its item.
        let mut may_be_member = false;
        for position in self.visible(name.reach) {
            let frame = &mut self.frames[position];
            if let Some(variable) = frame.variables.get_mut(&name.text) {
                variable.unread = None;
                if variable.is_assigned || !may_be_member {
                    variable.lost.drain(..).for_each(|lost| report(lost, &name.text, pos, self.sources));
                }
                if variable.is_assigned {
                    return;
                }
            }
            may_be_member |= frame.kind == ScopeKind::Level;
        }
    }

    fn check_round(&self, name: &Name, member: &str, pos: Pos) {
        let advice = &self.sources.rules(pos.file).advice;
        if (advice.foreign_round)(&name.text, member)
            && name.reach == Reach::Outward(0)
            && self.schema.position(&name.text).is_none()
            && self.frames.iter().any(|frame| frame.ends == Some(ROUND))
            && self.frames.iter().all(|frame| !frame.variables.contains(&name.text))
        {
            let warning = Diagnostic::new(pos, format!("`{}.{member}` does not tell the loop's round here", name.text));
            self.sources.warn(warning.help((advice.foreign_name)(&name.text).unwrap_or_default()));
        }
    }
}

fn report(lost: Assignment, name: &str, read: Pos, sources: &Sources<'_>) {
    let Some(outward) = sources.rules(lost.pos.file).advice.outward else { return };
    let warning = Diagnostic::new(lost.pos, format!("this assignment to `{name}` ends with {}", lost.ends));
    let help = format!("to change the outer variable, assign to `{}{name}`", outward.repeat(lost.steps));
    sources.warn(warning.help(help).note("the outer one is read at", read));
}
