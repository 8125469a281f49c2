//! Emits the steps of a path, and the search of a name through the scopes.

use super::expr::Purpose;
use super::{Emitter, probe};
use crate::position::Pos;
use crate::program::{Candidate, Expr, ExprKind, Search};
use crate::tree::Literal;
use crate::{lint, names};

impl Emitter<'_> {
    pub(super) fn search(&mut self, search: &Search, pos: Pos) -> String {
        let name = &search.name;
        if let [Candidate::Member(holder)] = &search.candidates[..]
            && self.kinds.is_value(holder)
        {
            if self.sources.rules(pos.file).is_length(name) {
                let call = format!("length({})", self.owned(holder, true));
                return self.rule(pos, &call);
            }
            return format!("{}.member({name:?})", self.operand(holder, true));
        }
        if search.optional {
            self.advised(pos, "__a_field_may_be_missing_only_from_a_type_that_derives_Fields", |emitter| {
                emitter.lookup(search, pos)
            })
        } else if let Some(advice) = lint::member_advice(name, self.sources.rules(pos.file)) {
            self.advised(pos, &advice, |emitter| emitter.lookup(search, pos))
        } else {
            self.located(pos, |emitter| emitter.lookup(search, pos))
        }
    }

    fn lookup(&mut self, search: &Search, pos: Pos) -> String {
        let answers: Vec<String> =
            search.candidates.iter().map(|candidate| self.answer(candidate, &search.name, pos)).collect();
        let answer = answers.into_iter().reduce(|inner, outer| probe(7, &format!("({inner}, {outer})"), "__nearest()"));
        let (answer, optional) = (answer.unwrap_or_default(), if search.optional { "_optional" } else { "" });
        let Some(field) = names::identifier(&search.name) else { return format!("{answer}.settle{optional}()") };
        let code = format!(
            "(match {answer}.step{optional}(__fields) {{ __rt::Step::Field(__holder, __branch) => __branch.field(&__holder.{field}), __rt::Step::Done(__result) => __result }})"
        );
        self.members.slot(field);
        code
    }

    /// What one place says about a name.
    fn answer(&mut self, candidate: &Candidate, name: &str, pos: Pos) -> String {
        match candidate {
            Candidate::Given(value) => format!("__rt::Given({})", self.owned(value, true)),
            Candidate::Assigned(value) => format!("__rt::Assigned({})", self.owned(value, true)),
            Candidate::Perhaps(value) => format!("__rt::Perhaps({})", self.owned(value, true)),
            Candidate::Member(holder) => {
                let mut holder = self.operand(holder, true);
                if self.sources.rules(pos.file).is_length(name) {
                    holder = probe(3, &holder, &format!("__measure::<{}>()", self.rules(pos)));
                }
                format!("__rt::Ask::<_, {}>(&{holder}, {name:?}).__ask()", names::code(name))
            }
            Candidate::Variable(_) => "__rt::Perhaps(__rt::Value::Undefined)".to_owned(),
        }
    }

    pub(super) fn index(&mut self, base: &Expr, key: &Expr, pos: Pos) -> String {
        let rules = self.rules(pos);
        if matches!(base.kind, ExprKind::Data) || self.kinds.is_value(base) {
            return format!(
                "{}.index::<{rules}>(&{})",
                self.value(base, Purpose::Hold),
                self.value(key, Purpose::Compute)
            );
        }
        // A constant position may be a field of a tuple.
        let position = match key.kind {
            ExprKind::Literal(Literal::Integer(position)) => u64::try_from(position).ok(),
            _ => None,
        };
        self.located(pos, |emitter| {
            let (base, key) = (emitter.operand(base, true), emitter.value(key, Purpose::Compute));
            format!("(&&&&&__rt::Ask::<_, {}>(&{base}, \"\")).__index::<{rules}>(&{key})", position.unwrap_or(u64::MAX))
        })
    }
}
