//! Makes a function that does not exist one error, in the template's terms, however often it is called.
//!
//! Only rustc knows the user's functions. So a call gets a *fallback* of the same name, which is found only where the
//! user has none. A name's first call has none, or one whose result is refused:
//!
//! ```text
//! {{price(a)}}    { use called_by_Page_1::Fallback as _; __holder.price(a) }
//! @( a|price )    { fn price(_: Unused) -> NoFunction { .. } { use helpers::*; price(a) } }
//! ```

use super::{Emitter, put};
use crate::lint;
use crate::program::{Callee, Expr};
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
    fn is_first_call(&mut self, name: &str, lookup: Lookup) -> bool {
        self.unknown.called.add((name.to_owned(), lookup), ())
    }

    /// Emits a call whose errors name its place, and the built-in that it may be a slip for.
    pub(super) fn located_call(
        &mut self,
        call: &Expr,
        callee: &Callee,
        emit: impl FnOnce(&mut Self) -> String,
    ) -> String {
        let (Callee::Helper(name) | Callee::HelperOrMethod(name) | Callee::Method(name, None)) = callee else {
            return self.located_at(call, emit);
        };
        match lint::near_function(name, self.sources.rules(call.pos.file)) {
            Some(similar) => self.advised(call.pos, &format!("{}__did_you_mean_{similar}", self.spelt(call)), emit),
            None => self.located_at(call, emit),
        }
    }

    /// A function of the `helpers` module.
    pub(super) fn helper(&mut self, name: &str, count: usize) -> String {
        let helpers = self.schema.helpers.as_deref().unwrap_or_default();
        // A type has no glob import. Its alias is capitalised.
        let (before, after) = if !self.is_first_call(name, Lookup::Helper) && !helpers.contains(char::is_uppercase) {
            let parameters = "_: __rt::Unused, ".repeat(count);
            let fallback = format!("fn {name}({parameters}) -> __rt::NoFunction {{ ::core::unreachable!() }}");
            (format!("({{ {fallback} {{ use {helpers}::*; {name}"), " } })")
        } else if helpers.starts_with("__h") {
            // This is the name that rustc's error shows.
            (format!("({{ use {helpers} as helpers; helpers::{name}"), " })")
        } else {
            (format!("{helpers}::{name}"), "")
        };
        before + after
    }

    /// The call of a method of the template's type on `__holder`, given its arguments.
    ///
    /// The fallback takes `&mut self`, which method lookup tries last on a type. But it would still come before the
    /// methods of a `Deref` target, so a type that has one is called in the arm without the fallback.
    pub(super) fn own_call(&mut self, name: &str, lookup: Lookup, count: usize) -> impl Fn(&str) -> String + use<> {
        let module = match (self.is_first_call(name, lookup), self.unknown.modules.get(&(name.to_owned(), count))) {
            (false, Some(module)) => module.clone(),
            (is_first, _) => self.fallback_module(name, count, is_first),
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
    fn fallback_module(&mut self, name: &str, count: usize, refuses: bool) -> String {
        // An error shows a path from its last part that is unique in the crate.
        let owner: String = self.schema.name.chars().filter(char::is_ascii_alphanumeric).collect();
        let module = format!("called_by_{owner}_{}", self.fresh());
        let (unused, any) = ("_: __U, ".repeat(count), "_: impl ::core::marker::Sized, ".repeat(count));
        let (marker, result) = if refuses {
            (format!("pub struct {name} {{}}\n"), format!("__rt::NoFunction<{module}::{name}>"))
        } else {
            self.unknown.modules.add((name.to_owned(), count), module.clone());
            (String::new(), "__rt::NoFunction".into())
        };
        put!(
            self.unknown.items,
            "mod {module} {{\n{marker}\
             pub trait Fallback<__U, __R> {{ fn {name}(&mut self, {unused}) -> __R {{ ::core::unreachable!() }} }}\n\
             pub struct Untaken;\n\
             impl Untaken {{ pub fn {name}<__R>(&self, {any}) -> __R {{ ::core::unreachable!() }} }}\n}}\n\
             impl<__T: __rt::Template> {module}::Fallback<__rt::Unused, {result}> for __T {{}}\n"
        );
        module
    }
}
