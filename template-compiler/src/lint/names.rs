//! What to write in place of a name that is not there.

use crate::diagnostic::{Diagnostic, closest};
use crate::rules::Rules;
use crate::schema::Schema;

/// Improves the help for an unknown name that another engine provides, or that is a field in another letter case.
pub fn unknown_name(error: Diagnostic, name: &str, schema: &Schema, rules: &Rules) -> Diagnostic {
    if let Some(help) = (rules.advice.foreign_name)(name) {
        return error.help(help);
    }
    let letters = |name: &str| name.replace(['_', '-'], "").to_lowercase();
    let style = match name {
        _ if name.contains('-') => "kebab-case",
        _ if !name.contains(char::is_uppercase) => return error,
        _ if !name.contains(char::is_lowercase) => "SCREAMING_SNAKE_CASE",
        _ if name.starts_with(char::is_uppercase) => "PascalCase",
        _ => "camelCase",
    };
    match schema.names().find(|field| letters(field) == letters(name) && !field.contains(char::is_uppercase)) {
        Some(field) => error.help(format!(
            "did you mean `{field}`? To keep this spelling, add `#[template(rename_all = \"{style}\")]` to `{}`",
            schema.name
        )),
        None => error,
    }
}

/// Advice on a name that only rustc can look up, as the end of an identifier that its error would show.
pub fn member_advice(name: &str, rules: &Rules) -> Option<String> {
    let renames =
        name.contains(char::is_uppercase).then_some("for a field in snake case, derive `Fields` with `rename_all`");
    let words =
        (rules.advice.foreign_name)(name).or(renames)?.split(|it: char| !it.is_ascii_alphanumeric() && it != '_');
    Some(words.filter(|word| !word.is_empty()).fold("_".into(), |advice, word| advice + "_" + word))
}

/// The built-in that a call's name may be a slip for.
pub fn near_function(name: &str, rules: &Rules) -> Option<&'static str> {
    closest(name, (rules.function_names)().into_iter().filter(|known| *known != name))
}

/// The help for a call that is of no built-in, where there are no helpers.
pub fn function_help(name: &str, rules: &Rules) -> String {
    let help = format!("write `pub fn {name}` in a module, and name that in `#[template(helpers = ..)]`");
    match near_function(name, rules) {
        Some(similar) => format!("did you mean `{similar}`? If not, {help}"),
        None => help,
    }
}
