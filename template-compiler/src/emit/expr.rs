//! Emits expressions.

use super::{Emitter, peel};
use crate::position::Pos;
use crate::program::{Expr, ExprKind};
use crate::tree::{Literal, Logic};

/// Why a `Value` is needed. It decides which types will do, and the message for those that won't.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Print,
    Compute,
    /// To be held where values of several types may be.
    Hold,
    /// For its kind, truth or length alone. Any type will do.
    Shape,
}

/// Turns an operand into a `Value`.
pub fn convert(operand: &str, purpose: Purpose) -> String {
    let call = match purpose {
        Purpose::Print => "__printed()",
        Purpose::Compute => "__computed()",
        Purpose::Hold => "__held()",
        Purpose::Shape => "__shape()",
    };
    format!("__rt::ladder(&{operand}).__reach().{call}")
}

/// The template's own value, as an operand of its Rust type.
pub const OWN_VALUE: &str = "__rt::Found(__self)";

pub fn float(number: f64) -> String {
    if number.is_finite() { format!("{number:?}f64") } else { "::core::primitive::f64::INFINITY".to_owned() }
}

fn literal(literal: &Literal) -> String {
    match literal {
        Literal::Undefined => "__rt::Value::Undefined".to_owned(),
        Literal::Null => "__rt::Value::Null".to_owned(),
        Literal::Bool(truth) => format!("__rt::Value::Bool({truth})"),
        Literal::Integer(number) if i64::try_from(*number).is_ok() => format!("__rt::Value::int({number})"),
        Literal::Integer(number) => format!("__rt::Value::unsigned({number})"),
        Literal::Float(number) => format!("__rt::Value::float({})", float(*number)),
        Literal::Text(text) => format!("__rt::Value::text({text:?})"),
    }
}

impl Emitter<'_> {
    /// A call of a function of the rules.
    pub(super) fn rule(&self, pos: Pos, call: &str) -> String {
        format!("<{} as __rt::Rules>::{call}", self.rules(pos))
    }

    /// An expression as a Rust `bool`.
    pub(super) fn truth(&mut self, expr: &Expr) -> String {
        match &expr.kind {
            ExprKind::Literal(Literal::Bool(truth)) => truth.to_string(),
            #[cfg(feature = "askama")]
            ExprKind::Rust(..) => self.rust_truth(expr),
            ExprKind::Truth(a) => self.truth(a),
            ExprKind::Not(a) => format!("!{}", self.truth(a)),
            ExprKind::Logic(Logic::And, a, b) => format!("({} && {})", self.truth(a), self.truth(b)),
            ExprKind::Logic(Logic::Or, a, b) => format!("({} || {})", self.truth(a), self.truth(b)),
            ExprKind::Conditional(test, a, b) => {
                format!("(if {} {{ {} }} else {{ {} }})", self.truth(test), self.truth(a), self.truth(b))
            }
            ExprKind::Block(defs, last) => self.block(defs, |emitter| emitter.truth(last)),
            ExprKind::Defined(a) => format!("{}.exists()", self.value(a, Purpose::Shape)),
            ExprKind::Compare(op, a, b) => {
                let purpose = if a.is_nothing() || b.is_nothing() { Purpose::Shape } else { Purpose::Compute };
                let call = format!(
                    "compare(__rt::Comparison::{op:?}, {}, {})",
                    self.value(a, purpose),
                    self.value(b, purpose)
                );
                self.attempt(&self.rule(expr.pos, &call), expr.pos)
            }
            _ => {
                let value = self.value(expr, Purpose::Shape);
                self.rule(expr.pos, &format!("truth({value})"))
            }
        }
    }

    fn block(&mut self, defs: &[usize], last: impl FnOnce(&mut Self) -> String) -> String {
        let defs: String = defs.iter().map(|def| self.define_inline(*def)).collect();
        format!("({{ {defs}{} }})", last(self))
    }

    /// Expressions as the items of an array of `Value`s.
    pub(super) fn values(&mut self, exprs: &[Expr], purpose: Purpose) -> String {
        exprs.iter().map(|expr| self.value(expr, purpose) + ", ").collect()
    }

    /// Whether the left operand `value` settles a logical operator.
    fn settles(&self, op: Logic, value: &str, pos: Pos) -> String {
        match op {
            Logic::And => format!("!{}", self.rule(pos, &format!("truth({value})"))),
            Logic::Or => self.rule(pos, &format!("truth({value})")),
            Logic::Coalesce => format!("!{value}.is_nothing()"),
        }
    }

    /// An expression as a `Value`.
    pub(super) fn value(&mut self, expr: &Expr, purpose: Purpose) -> String {
        let pos = expr.pos;
        let result = match &expr.kind {
            #[cfg(feature = "askama")]
            ExprKind::Rust(..) => return self.rust_value(expr),
            _ if let Some(join) = self.aimed_join(expr) => return join,
            ExprKind::Literal(value) => return literal(value),
            ExprKind::Truth(_) | ExprKind::Not(_) | ExprKind::Defined(_) | ExprKind::Compare(..) => {
                return format!("__rt::Value::Bool({})", self.truth(expr));
            }
            ExprKind::Conditional(test, a, b) => {
                return format!(
                    "(if {} {{ {} }} else {{ {} }})",
                    self.truth(test),
                    self.value(a, purpose),
                    self.value(b, purpose)
                );
            }
            ExprKind::Logic(op, a, b) => {
                // What is false is null, zero or empty, and so has nothing but a shape.
                let a = self.value(a, if *op == Logic::And { Purpose::Shape } else { purpose });
                let settles = self.settles(*op, "__left.clone()", pos);
                return format!(
                    "(match {a} {{ __left => if {settles} {{ __left }} else {{ {} }} }})",
                    self.value(b, purpose)
                );
            }
            ExprKind::Block(defs, last) => return self.block(defs, |emitter| emitter.value(last, purpose)),
            ExprKind::Data => return self.data(pos),
            ExprKind::List(items) => format!("__rt::Value::list([{}])", self.values(items, Purpose::Hold)),
            ExprKind::Map(entries) => {
                let pairs: String =
                    entries.chunks(2).map(|pair| format!("({}), ", self.values(pair, Purpose::Hold))).collect();
                format!("__rt::Value::map::<{}>([{pairs}])", self.rules(pos))
            }
            ExprKind::Negate(a) => {
                let call = format!("negate({})", self.value(a, Purpose::Compute));
                self.rule(pos, &call)
            }
            ExprKind::Arithmetic(op, a, b) => {
                let (a, b) = (self.value(a, Purpose::Compute), self.value(b, Purpose::Compute));
                self.rule(pos, &format!("arithmetic(__rt::Arithmetic::{op:?}, {a}, {b})"))
            }
            ExprKind::Raw(a) => {
                let value = self.value(a, Purpose::Print);
                format!("__rt::raw::<{}>({value}, &{})", self.rules(pos), self.keeper())
            }
            ExprKind::Update(operands) => self.update(operands, pos),
            _ if self.kinds.is_value(expr) => return self.owned(expr, true),
            _ => return self.located(pos, |emitter| convert(&emitter.operand(expr, false), purpose)),
        };
        self.attempt(&result, pos)
    }

    fn update(&mut self, operands: &[Expr], pos: Pos) -> String {
        let [container, keys @ .., value] = operands else { return String::new() };
        let (keys, value) = (self.values(keys, Purpose::Compute), self.value(value, Purpose::Hold));
        let container = self.value(container, Purpose::Hold);
        format!("{container}.assign::<{}>(&[{keys}], {value})", self.rules(pos))
    }

    /// The template's own value, as a map of its fields.
    pub(super) fn data(&mut self, pos: Pos) -> String {
        let mut named = String::new();
        let mut flattened = String::new();
        for (position, field) in self.schema.fields.iter().enumerate() {
            let value = self.value(&ExprKind::Field(position).at(pos), Purpose::Shape);
            match &field.name {
                Some(name) => named += &format!("(__rt::Value::text({name:?}), {value}), "),
                None => flattened += &format!("{value}, "),
            }
        }
        self.attempt(&format!("__rt::gather::<{}>([{named}].into(), &[{flattened}])", self.rules(pos)), pos)
    }

    /// An operand to be moved.
    pub(super) fn owned(&mut self, expr: &Expr, peeled: bool) -> String {
        let code = self.operand(expr, peeled);
        let is_local = matches!(expr.kind, ExprKind::Binding(_) | ExprKind::Parameter(_))
            || matches!(expr.kind, ExprKind::Field(_)) && self.kinds.is_value(expr);
        if is_local { code + ".clone()" } else { code }
    }

    /// An operand to be borrowed: it may be a local.
    pub(super) fn operand(&mut self, expr: &Expr, peeled: bool) -> String {
        let pos = expr.pos;
        let is_value = self.kinds.is_value(expr);
        let raw = match &expr.kind {
            ExprKind::Binding(def) => return self.binding(*def, peeled),
            ExprKind::Slot(variable) if self.taken == Some(*variable) => return format!("__slot{variable}.take()"),
            ExprKind::Slot(variable) => return format!("__slot{variable}.get()"),
            ExprKind::Parameter(variable) => return format!("__parameter{variable}"),
            ExprKind::Data if is_value => return self.data(pos),
            ExprKind::Data => return OWN_VALUE.to_owned(),
            ExprKind::Field(field) if is_value => return format!("__shared{field}"),
            ExprKind::Field(field) => format!("__rt::Found({})", self.schema.fields[*field].place),
            ExprKind::Search(search) => self.search(search, pos),
            ExprKind::Index(base, key) => self.index(base, key, pos),
            ExprKind::Builtin(builtin, arguments) => self.aimed(expr, |it| it.builtin(builtin, arguments, pos)),
            ExprKind::Call(callee, operands) => self.aimed(expr, |it| it.call(callee, operands, pos)),
            _ if is_value => return self.value(expr, Purpose::Hold),
            ExprKind::Block(defs, last) => return self.block(defs, |emitter| emitter.owned(last, peeled)),
            ExprKind::Conditional(test, a, b) => {
                return self.located(pos, |emitter| {
                    let test = emitter.truth(test);
                    let (left, right) = (emitter.arm(a), emitter.arm(b));
                    emitter.either(&test, &left, &right, a.is_nothing() || b.is_nothing())
                });
            }
            ExprKind::Logic(op, a, b) => {
                return self.located(pos, |emitter| {
                    let (left, settles) =
                        (emitter.owned(a, true), emitter.settles(*op, &convert("__left", Purpose::Shape), pos));
                    let right = emitter.arm(b);
                    format!(
                        "(match {left} {{ __left => {} }})",
                        emitter.either(&settles, "__left", &right, b.is_nothing())
                    )
                });
            }
            _ => return self.value(expr, Purpose::Hold),
        };
        if peeled && !is_value { peel(&raw) } else { raw }
    }

    /// One of two alternatives. Null takes the type of the other.
    fn arm(&mut self, expr: &Expr) -> String {
        match &expr.kind {
            ExprKind::Literal(nothing) => format!("__rt::nothing_like(&{})", literal(nothing)),
            _ => self.owned(expr, true),
        }
    }

    /// Chooses between two alternatives. They need a common type unless one `is_null`.
    fn either(&self, test: &str, a: &str, b: &str, is_null: bool) -> String {
        if is_null {
            return format!("(if {test} {{ {a} }} else {{ {b} }})");
        }
        self.joined(&format!("if {test} {{ __rt::Either::Left({a}) }} else {{ __rt::Either::Right({b}) }} "))
    }
}
