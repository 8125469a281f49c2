//! Emits calls of built-ins and of the user's code.

use super::expr::{OWN_VALUE, Purpose, convert, float};
use super::unknown::Lookup;
use super::{Emitter, peel, probe, put};
use crate::diagnostic::Diagnostic;
use crate::names;
use crate::position::Pos;
use crate::program::{Callee, Expr, ExprKind};
use crate::rules::{Builtin, Selection};
use crate::tree::Literal;

fn purpose_of(builtin: &Builtin) -> Purpose {
    if builtin.shape_only { Purpose::Shape } else { Purpose::Hold }
}

/// A name that Rust cannot spell becomes one that it can, and that rustc then fails to find.
fn function_name(name: &str) -> String {
    let spellable = || format!("_{}", name.replace(|c: char| !c.is_ascii_alphanumeric(), "_") + "_");
    names::identifier(name).unwrap_or_else(spellable)
}

impl Emitter<'_> {
    pub(super) fn builtin(&mut self, builtin: &Builtin, arguments: &[Expr], pos: Pos) -> String {
        match arguments {
            [list, rest @ ..] if builtin.typed.is_some() && !self.kinds.is_value(list) => {
                self.located(pos, |emitter| {
                    let (list, rest) = (emitter.operand(list, true), emitter.values(rest, Purpose::Compute));
                    emitter.apply(builtin, &list, &rest, pos)
                })
            }
            _ => {
                let values = self.values(arguments, purpose_of(builtin));
                self.call_builtin(builtin.path, &values, pos)
            }
        }
    }

    /// Applies a built-in to a peeled operand and further values.
    fn apply(&mut self, builtin: &Builtin, first: &str, rest: &str, pos: Pos) -> String {
        let function = |path: &str| format!("__rt::builtins::{path}::<{}>", self.rules(pos));
        let general = function(builtin.path);
        let select = |method: &str, window: &str| {
            probe(3, first, &format!("{method}({}, {general}, [__rt::Value::Null, {rest}])", function(window)))
        };
        let result = match builtin.typed {
            Some(Selection::Items(window)) => select("__items", window),
            Some(Selection::Item(window)) => select("__item", window),
            None => {
                return self.call_builtin(
                    builtin.path,
                    &format!("{}, {rest}", convert(first, purpose_of(builtin))),
                    pos,
                );
            }
        };
        self.attempt(&result, pos)
    }

    pub(super) fn call(&mut self, callee: &Callee, operands: &[Expr], pos: Pos) -> String {
        if let Callee::Method(_, Some(builtin)) = callee
            && self.kinds.is_dynamic_receiver(&operands[0])
        {
            return self.builtin(builtin, operands, pos);
        }
        if let Callee::Method(name, None) = callee
            && self.kinds.is_dynamic_receiver(&operands[0])
            && !matches!(operands[0].kind, ExprKind::Literal(_))
        {
            let message =
                format!("`{name}` is no built-in method, and this value is the template's own, with no Rust type");
            self.errors.push(Diagnostic::new(pos, message).help("pass the value to a helper function"));
        }
        self.located(pos, |emitter| {
            let helpers = emitter.schema.helpers.as_deref().unwrap_or_default();
            let is_method = matches!(callee, Callee::Method(..));
            let mut code = String::from("({");
            if let Callee::Method(name, _) = callee {
                // These two ask about the `Option` itself, which every other call looks through.
                let receiver = emitter.typed(&operands[0], !matches!(name.as_str(), "is_some" | "is_none"));
                put!(code, "let __receiver = {receiver};\n");
            }
            let arguments = &operands[usize::from(is_method)..];
            for (position, argument) in arguments.iter().enumerate() {
                let raw = emitter.typed(argument, false);
                let peeled = peel(&format!("__raw{position}"));
                put!(
                    code,
                    "let __raw{position} = {raw};\nlet __arg{position} = {}.keep({peeled});\n",
                    emitter.keeper()
                );
            }
            let count = arguments.len();
            let call = match callee {
                Callee::Field(field) => {
                    let result =
                        emitter.invoke(count, pos, |list| format!("({})({list})", emitter.schema.fields[*field].place));
                    emitter.adopt(&result, pos)
                }
                Callee::Helper(name) => {
                    let call = emitter.helper(&function_name(name), count, pos);
                    let result = emitter.invoke(count, pos, call);
                    emitter.adopt(&result, pos)
                }
                Callee::HelperOrMethod(name) => emitter.helper_or_method(helpers, &function_name(name), count, pos),
                Callee::Method(name, None) if matches!(operands[0].kind, ExprKind::Data) => {
                    format!(
                        "({{ let __holder = __self;\n{} }})",
                        emitter.template_method(&function_name(name), Lookup::Method, count, pos)
                    )
                }
                Callee::Method(name, builtin) => emitter.method(&function_name(name), *builtin, arguments, pos),
            };
            format!("{code}let __result = {call};\n__result }})")
        })
    }

    /// An operand for the user's code, where a literal has its Rust type.
    fn typed(&mut self, expr: &Expr, peeled: bool) -> String {
        match &expr.kind {
            ExprKind::Data => OWN_VALUE.to_owned(),
            ExprKind::Literal(Literal::Text(text)) => format!("__rt::Found(&{text:?})"),
            ExprKind::Literal(Literal::Bool(truth)) => format!("__rt::Found(&{truth})"),
            ExprKind::Literal(Literal::Float(number)) => format!("__rt::Found(&{})", float(*number)),
            ExprKind::Literal(Literal::Integer(number)) if i64::try_from(*number).is_ok() => {
                format!("__rt::Found(&{number}i64)")
            }
            _ => self.owned(expr, peeled),
        }
    }

    /// Calls the user's code, converting each argument to its parameter's type. The call stands before the conversions,
    /// in a loop that runs twice, so that rustc knows those types by the time that it picks the conversions.
    fn invoke(&self, count: usize, pos: Pos, call: impl FnOnce(&str) -> String) -> String {
        let each = |item: &dyn Fn(usize) -> String| (0..count).map(item).collect::<String>();
        let call = call(&each(&|position| format!("__passed{position}, ")));
        if count == 0 {
            return call;
        }
        let conversion = |position| {
            let pass = format!(
                "(&&&&&&&&&__rt::Pass(__arg{position}, &__raw{position}, __rt::kind_of(&__converted{position})))"
            );
            format!(
                "__converted{position} = __rt::Some({});\n",
                self.attempt(&format!("{pass}.__pass::<{}>()", self.rules(pos)), pos)
            )
        };
        format!(
            "({{ {}'call: loop {{ if let ({}) = ({}) {{ break 'call {call} }} {} }} }})",
            each(&|position| format!("let mut __converted{position} = __rt::None;\n")),
            each(&|position| format!("__rt::Some(__passed{position}), ")),
            each(&|position| format!("__converted{position}.take(), ")),
            each(&conversion),
        )
    }

    /// Makes an operand of what the user's code returns. An `Err` ends the render.
    fn adopt(&mut self, result: &str, pos: Pos) -> String {
        let checked = self.attempt(&probe(3, "__result", "__outcome().check(__result)"), pos);
        let adopted = probe(3, "__result", &format!("__returned().adopt(__result, &{})", self.keeper()));
        format!("(match {result} {{ __result => match {checked} {{ __result => {adopted} }} }})")
    }

    fn own_method(&mut self, name: &str, count: usize, pos: Pos) -> String {
        let result = self.invoke(count, pos, |list| format!("__holder.{name}({list})"));
        self.adopt(&result, pos)
    }

    fn template_method(&mut self, name: &str, lookup: Lookup, count: usize, pos: Pos) -> String {
        let call = self.own_call(name, lookup, count, pos);
        let result = self.invoke(count, pos, call);
        self.adopt(&result, pos)
    }

    fn method(&mut self, name: &str, builtin: Option<&Builtin>, arguments: &[Expr], pos: Pos) -> String {
        let count = arguments.len();
        let own = self.own_method(name, count, pos);
        let Some(builtin) = builtin else {
            let receiver = self.attempt(&probe(3, "__receiver", &format!("__receiver({name:?})")), pos);
            return format!("({{ let mut __holder = {receiver};\n{own} }})");
        };
        self.methods.slot(count).slot(name.to_owned());
        let rest = arguments.iter().enumerate().map(|(position, argument)| match argument.kind {
            ExprKind::Literal(_) => self.value(argument, Purpose::Shape) + ", ",
            _ => convert(&format!("*__arg{position}"), Purpose::Shape) + ", ",
        });
        let rest: String = rest.collect();
        let choice = self
            .attempt(&probe(3, "__receiver", &format!("__dispatch(__rt::None::<__Methods{count}>, {name:?})")), pos);
        dispatch(&choice, &self.apply(builtin, "__first", &rest, pos), &own)
    }

    /// A glob import hides the stand-in if the module has a function of that name.
    fn helper_or_method(&mut self, helpers: &str, name: &str, count: usize, pos: Pos) -> String {
        self.methods.slot(count).slot(name.to_owned());
        let stand_in =
            format!("fn {name}({})->__rt::NoHelper {{ __rt::NoHelper }} ", "_: __rt::Unused, ".repeat(count));
        let result =
            self.invoke(count, pos, |list| format!("({{ {stand_in} {{ use {helpers}::*;\n{name}({list}) }} }})"));
        let choice = format!(
            "match {result} {{ __result => {} }} ",
            probe(2, "__result", &format!("__helped().choose(__rt::None::<__Methods{count}>, __result, __self)"))
        );
        dispatch(&choice, &self.adopt("__first", pos), &self.template_method(name, Lookup::HelperOrMethod, count, pos))
    }
}

/// Both branches must compile, but only the one that the types choose gives the result its type.
fn dispatch(choice: &str, first: &str, own: &str) -> String {
    format!(
        "(match {choice} {{ __rt::Dispatch::First(__first, __branch) => __branch.pass({first}), __rt::Dispatch::Own(mut __holder, __branch) => __branch.pass({own}) }})"
    )
}
