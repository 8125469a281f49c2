//! The JSON of a struct with `#[derive(Fields)]`, as code for that struct.

use crate::model::{Field, Role, Variant};

/// The method `Object::json`, or nothing for a type that is left to the runtime's walker: an enum, or a struct whose
/// keys are not the same plain words in every dialect.
///
/// It reads each field through `Object::field`, which the optimiser folds. So it adds no probe for rustc to resolve.
pub fn method(variants: &[Variant<'_>]) -> String {
    let [Variant { ident: None, fields, .. }] = variants else { return String::new() };
    let names: Vec<&str> = fields.iter().filter_map(Field::name).collect();
    let is_word = |name: &&str| {
        name.starts_with(|first: char| first.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, '_' | '-'))
    };
    if names.is_empty() || !names.iter().all(is_word) || fields.iter().any(|field| field.role == Role::Flattened) {
        return String::new();
    }
    let member = |(at, name): (usize, &&str)| {
        let before = format!("{}\"{name}\":", if at == 0 { '{' } else { ',' });
        format!("__to.member({before:?}, __rt::Object::field(self, {at}));")
    };
    let members: String = names.iter().enumerate().map(member).collect();
    format!(
        "#[inline] fn json(&self, mut __to: __rt::Members<'_, '_>) -> ::core::primitive::bool {{ {members} __to.finish(\"}}\") }}"
    )
}
