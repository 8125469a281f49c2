//! The methods that read an `Option` or a `Result`.

use crate::inline::check;

#[test]
fn an_options_methods_are_its_own_and_borrow() {
    check!("xtemplate": "{{none.unwrap_or(7)}} {{some.unwrap_or(7) + 1}} {{name.as_deref().unwrap_or('anon')}} {{name.unwrap_or_default()}} {{name.is_some()}}"
        => "7 3 Ida Ida true", none: Option<u8> = None, some: Option<u8> = Some(2), name: Option<String> = Some("Ida".into()));
    check!("sly": "@( name.as_deref().unwrap_or('anon') )" => "anon", name: Option<String> = None);
}

#[test]
fn other_paths_go_through_it() {
    check!("xtemplate": "{{name.toUpperCase()}} {{name.length}} {{name.is_empty()}}" => "IDA 3 false", name: Option<String> = Some("Ida".into()));
}

#[test]
fn a_result_is_asked_and_an_error_is_false() {
    check!("xtemplate": "{{bad.is_ok()}} {{bad.err()}} {{bad.unwrap_or(0)}} {{good.ok()}} {{#if(bad)}}a{{/if}}{{#if(good)}}b{{/if}}" => "false late 0 4 b",
        good: Result<u8, String> = Ok(4), bad: Result<u8, String> = Err("late".into()));
}
