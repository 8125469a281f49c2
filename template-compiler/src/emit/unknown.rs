//! Makes a function that does not exist one error, in the template's terms, however often it is called.
//!
//! Only rustc knows the user's functions. So each call gets a *fallback* of the same name, which is found only where the
//! user has none. That of a name's first call asks for a trait that nothing implements, and those of the rest compile:
//!
//! ```text
//! {{price(a)}}    { use __unknown0::Fallback as _; __holder.price(a) }
//! @( a|price )    { fn price(_: Unused) -> NoFunction { .. } { use helpers::*; price(a) } }
//! ```

use super::{Emitter, put};
use crate::lint;
use crate::position::Pos;
use crate::sorted::Sorted;

/// Where a call's function is sought. To be found in one way says nothing of the others.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lookup {
    Helper,
    Method,
    HelperOrMethod,
}

/// The calls so far.
#[derive(Default)]
pub struct Unknown {
    /// What must stand at the start of the function.
    pub items: String,
    called: Sorted<(String, Lookup)>,
    /// The module that holds the fallback for the later calls of a method, by its name and its number of arguments.
    modules: Sorted<(String, usize), String>,
}

impl Emitter<'_> {
    /// If this is a name's first call: a trait `Exists` that gives the error, and whether that offers a built-in.
    fn refusal(&mut self, name: &str, lookup: Lookup, pos: Pos) -> Option<(String, bool)> {
        self.unknown.called.add((name.to_owned(), lookup), ()).then_some(())?;
        let name = name.trim_start_matches("r#");
        let (help, is_near) = lint::function_help(name, self.schema, self.sources.rules(pos.file));
        let message = format!("there is no function `{name}`");
        // These are format strings.
        let place = format!("first called at {}", self.sources.locate(pos)).replace('{', "{{").replace('}', "}}");
        let attribute =
            format!("#[diagnostic::on_unimplemented(message = {message:?}, label = {place:?}, note = {help:?})]");
        Some((format!("{attribute}\npub trait Exists {{}}\n"), is_near))
    }

    /// A function of the `helpers` module.
    pub(super) fn helper(&mut self, name: &str, count: usize, pos: Pos) -> String {
        let helpers = self.schema.helpers.as_deref().unwrap_or_default();
        let parameters = "_: __rt::Unused, ".repeat(count);
        let fallback =
            |bound| format!("fn {name}({parameters}) -> __rt::NoFunction {bound} {{ ::core::unreachable!() }}");
        let (before, after) = match self.refusal(name, Lookup::Helper, pos) {
            // A type has no glob import. Its alias is capitalised.
            _ if helpers.contains(char::is_uppercase) => (format!("{helpers}::{name}"), ""),
            None => (format!("({{ {} {{ use {helpers}::*; {name}", fallback("")), " } })"),
            Some((refusal, true)) => {
                let fallback = fallback("where for<'a> &'a (): Exists");
                (format!("({{ {refusal}{fallback} {{ use {helpers}::*; {name}"), " } })")
            }
            // Here rustc's own error is the better one, as it offers the module's other functions.
            Some(_) if helpers.starts_with("__") => (format!("({{ use {helpers} as helpers; helpers::{name}"), " })"),
            Some(_) => (format!("{helpers}::{name}"), ""),
        };
        before + after
    }

    /// The call of a method of the template's type on `__holder`, given its arguments.
    ///
    /// The fallback takes `&mut self`, which method lookup tries last on a type. But it would still come before the
    /// methods of a `Deref` target, so a type that has one is called in the arm without the fallback.
    pub(super) fn own_call(
        &mut self,
        name: &str,
        lookup: Lookup,
        count: usize,
        pos: Pos,
    ) -> impl Fn(&str) -> String + use<> {
        let key = (name.to_owned(), count);
        let module = match (self.refusal(name, lookup, pos), self.unknown.modules.get(&key)) {
            (Some((refusal, _)), _) => self.fallback_module(name, count, &refusal, "where Self: Exists"),
            (None, Some(module)) => module.clone(),
            (None, None) => self.fallback_module(name, count, "", ""),
        };
        let name = name.to_owned();
        move |list| {
            format!(
                "(match __rt::Forwarding::of(&__rt::type_of(__self)).__pick().choose(__holder, {module}::Untaken) {{ \
                 __rt::Ok(__holder) => {{ use {module}::Fallback as _; __holder.{name}({list}) }} \
                 __rt::Err(__holder) => __holder.{name}({list}) }})"
            )
        }
    }

    /// The module keeps the trait from the other calls of the template. It cannot name the runtime, hence the generics.
    fn fallback_module(&mut self, name: &str, count: usize, refusal: &str, bound: &str) -> String {
        let module = format!("__unknown{}", self.fresh());
        let (unused, any) = ("_: U, ".repeat(count), "_: impl ::core::marker::Sized, ".repeat(count));
        put!(
            self.unknown.items,
            "mod {module} {{\n{refusal}\
             pub trait Fallback<U, R> {{ fn {name}(&mut self, {unused}) -> R {bound} {{ ::core::unreachable!() }} }}\n\
             pub struct Untaken;\n\
             impl Untaken {{ pub fn {name}<R>(&self, {any}) -> R {{ ::core::unreachable!() }} }}\n}}\n\
             impl<__T: __rt::Template> {module}::Fallback<__rt::Unused, __rt::NoFunction> for __T {{}}\n"
        );
        if bound.is_empty() {
            self.unknown.modules.add((name.to_owned(), count), module.clone());
        }
        module
    }
}
