//! The items that generated code needs beside its statements.
//!
//! Where a field or a method of the user's type is not what the template means, the code that would use it must still
//! compile. It then gets a *stand-in*, a type that has everything that the template names, and never runs.

use super::put;
use crate::sorted::Sorted;

/// What has been asked for so far.
#[derive(Default)]
pub struct StandIns {
    fields: Sorted<String>,
    positions: usize,
    /// By their argument counts.
    methods: Sorted<usize, Sorted<String>>,
    fallbacks: Sorted<usize, Sorted<String>>,
    /// The names that may be of several scopes.
    unclear: Sorted<String>,
}

impl StandIns {
    /// The local that names a type with this field.
    pub fn with_field(&mut self, field: &str) -> &'static str {
        self.fields.slot(field.to_owned());
        "__fields"
    }

    /// The local that names a tuple struct with this position.
    pub fn with_position(&mut self, position: usize) -> &'static str {
        self.positions = self.positions.max(position + 1);
        "__positions"
    }

    /// A type with this method.
    pub fn with_method(&mut self, name: &str, arity: usize) -> String {
        self.methods.slot(arity).slot(name.to_owned());
        format!("__Methods{arity}")
    }

    /// A trait that gives this method to a type that lacks it: see the runtime's `receiver`.
    pub fn fallback(&mut self, name: &str, arity: usize) -> String {
        self.fallbacks.slot(arity).slot(name.to_owned());
        format!("__fallbacks::Arity{arity}")
    }

    /// A type of this name, by which an error can say the name.
    pub fn called(&mut self, name: &str, owner: &str) -> String {
        self.unclear.slot(name.to_owned());
        format!("{}::{name}", names_module(owner))
    }

    pub fn items(&self, owner: &str) -> String {
        let mut code = String::new();
        if !self.fields.entries().is_empty() {
            let fields: String = self.fields.entries().iter().map(|(field, ())| format!("{field}: (), ")).collect();
            put!(code, "struct __Fields {{ {fields} }}\nlet __fields = __rt::PhantomData::<__Fields>;\n");
        }
        if self.positions > 0 {
            let fields = "(), ".repeat(self.positions);
            put!(code, "struct __Positions({fields});\nlet __positions = __rt::PhantomData::<__Positions>;\n");
        }
        let each = |names: &Sorted<String>, method: &dyn Fn(&str) -> String| -> String {
            names.entries().iter().map(|(name, ())| method(name)).collect()
        };
        for (arity, names) in self.methods.entries() {
            let methods =
                each(names, &|name| format!("fn {name}(&self, {}) {{}}\n", "_: __rt::Unused, ".repeat(*arity)));
            put!(code, "struct __Methods{arity};\nimpl __Methods{arity} {{ {methods} }}\n");
        }
        // A module keeps the traits from all other calls. It cannot name the runtime, hence their parameters.
        let mut traits = String::new();
        for (arity, names) in self.fallbacks.entries() {
            let methods = each(names, &|name| {
                format!("fn {name}(&mut self, {}) -> R {{ R::default() }}\n", "_: U, ".repeat(*arity))
            });
            put!(traits, "pub trait Arity{arity}<U, R: ::core::default::Default> {{ {methods} }}\n");
            put!(code, "impl<__T: __rt::Copy> __fallbacks::Arity{arity}<__rt::Unused, __rt::NoHelper> for __T {{}}\n");
        }
        if !traits.is_empty() {
            put!(code, "mod __fallbacks {{ {traits} }}\n");
        }
        if !self.unclear.entries().is_empty() {
            let types = each(&self.unclear, &|name| format!("pub struct {name} {{}}\n"));
            put!(code, "mod {} {{ {types} }}\n", names_module(owner));
        }
        code
    }
}

/// An error shows a path from its last part that is unique in the crate, which may be this one.
fn names_module(owner: &str) -> String {
    format!("in_{}", owner.chars().filter(char::is_ascii_alphanumeric).collect::<String>())
}
