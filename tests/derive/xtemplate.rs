//! XTemplate's tags, expressions and scopes.

use std::collections::BTreeMap;

use template_runtime::Fields;

use crate::inline::{check, try_render};

#[derive(Fields)]
struct Bird {
    name: &'static str,
    eggs: Vec<u8>,
}

fn birds() -> Vec<Bird> {
    vec![Bird { name: "wren", eggs: vec![5, 6] }, Bird { name: "swift", eggs: vec![] }]
}

#[test]
fn braces_that_are_no_tag_are_text() {
    check!("xtemplate": "{ a } }} {{! {{x }}{{% {{x}} %}}" => "{ a } }}  {{x}} ");
    check!("xtemplate": r"\{{n}} \\{{n}} \\\{{n}} \n" => r"{{n}} \1 \{{n}} \n", n: u8 = 1);
}

#[test]
fn three_braces_do_not_escape() {
    check!("xtemplate": "{{tag}}{{{tag}}}{{{#if(tag)}}}{{tag}}{{{/if}}}" => "&lt;br&gt;<br>&lt;br&gt;", tag: &'static str = "<br>");
}

#[test]
fn a_tilde_trims_its_own_side_only() {
    check!("xtemplate": "a \r\n{{~n}} b {{n~}}\r\n\t c" => "a1 b 1c", n: u8 = 1);
    check!("xtemplate": "( {{~#if(on)~}} x {{~else~}} y {{~/if~}} !" => "(y!", on: bool = false);
    check!("xtemplate": "{{#if(n)}}{{n}} {{else}}{{~/if}}|{{#if(n)}}a {{else}}{{~/if}}|{{#if(n)}}{{n}} {{else}}{{/if}}" => "1|a |1 ", n: u8 = 1);
    check!("xtemplate": "{{% kept %}}{{~n}}" => " kept 1", n: u8 = 1);
}

#[test]
fn command_names_are_fine_as_fields() {
    check!("xtemplate": "{{set}}{{include + 1}}{{range}}" => "133", set: u8 = 1, include: u8 = 2, range: u8 = 3);
}

#[test]
fn operators_bind_as_in_javascript() {
    check!("xtemplate": "{{1 + 2 * 3 - -4 % 3}} {{8 - 2 - 1}} {{1 < 2 == true}} {{0 || 2 && 3}}" => "8 5 true 3");
    check!("xtemplate": "{{n < 0 ? 'low' : n != 0 ? 'high' : 'none'}}" => "none", n: i32 = 0);
}

#[test]
fn literals_take_escapes_members_and_methods() {
    check!("xtemplate": r#"{{"\x41\u00DF\uD83E\uDD86\u{21}\t\z"}}"# => "Aß🦆!\tz");
    check!("xtemplate": "{{'tern'.length}} {{[4, 5][1]}} {{ {a: {'b c': 2} }.a['b c'] }} {{2e2.toFixed(1)}}" => "4 5 2 200.0");
}

#[test]
fn each_opens_a_scope() {
    check!(
        "xtemplate": "{{#each(birds, 'bird', 'at')}}{{#each(eggs)}}{{at}}.{{xindex}}/{{xcount}} {{../name}} {{this}},\
            {{else}}{{bird.name}} in {{root.name}}{{/each}}{{/each}}"
            => "0.0/2 wren 5,0.1/2 wren 6,swift in May",
        birds: Vec<Bird> = birds(),
        name: &'static str = "May",
    );
    check!(
        "xtemplate": "{{#forin(counts)}}{{xindex}}={{this}}{{/forin}}" => "owl=2",
        counts: BTreeMap<&'static str, u8> = [("owl", 2)].into(),
    );
}

#[test]
fn with_skips_what_is_false() {
    check!("xtemplate": "{{#with(bird)}}{{this.name}}{{else}}none{{/with}}" => "none", bird: Option<Bird> = None);
    check!("xtemplate": "{{#with(bird)}}{{this['name']}}{{/with}}" => "swift", bird: Option<Bird> = birds().pop());
}

#[test]
#[expect(deprecated, reason = "one assignment is lost on purpose, and warns")]
fn set_writes_the_scope_that_it_names() {
    check!("xtemplate": "{{set a = 1, b = 2}}{{set(a = b, b = a)}}{{a}}{{b}}" => "21");
    check!(
        "xtemplate": "{{set(a = 0, b = 0)}}{{#each([3, 4])}}{{set(a = a + this)}}{{set(../b = b + this)}}{{/each}}{{a}} {{b}}"
            => "0 7"
    );
    check!("xtemplate": "{{set(a = [1])}}{{set(b = a)}}{{void(a.push(2))}}{{set(a[0] = 0)}}{{b}}" => "0,2");
}

#[test]
fn macros_take_positions_keys_and_defaults() {
    check!(
        "xtemplate": "{{#macro('m', 'a', b='-')}}{{a}}{{b}}{{/macro}}{{macro('m', 1, b=2)}}{{macro('m', 3, 4)}}" => "123-"
    );
    let undefined =
        try_render!([source = "{{#if(on)}}{{#macro('m')}}{{/macro}}{{/if}}{{macro('m')}}"], on: bool = false);
    assert!(undefined.is_err());
}

#[test]
fn include_parse_and_include_once_differ_in_what_they_share() {
    check!(
        [undefined = "empty", source = "{{include('xtemplate/pair', b=2)}}{{parse('xtemplate/pair', b=3)}}"]
            => "(1 2)( 3)",
        a: u8 = 1,
    );
    check!("xtemplate": "{{#each([1, 2])}}{{includeOnce('xtemplate/pair', a=this, b=0)}}{{/each}}" => "(1 0)");
}

#[test]
fn a_page_replaces_and_adds_to_its_layouts_blocks() {
    check!(
        "xtemplate": "{{extend('xtemplate/frame')}}{{#block('prepend', 'top')}}1{{/block}}\
            {{#block('end')}}{{edge}}{{/block}}!"
            => "1top|frame!"
    );
}

#[test]
fn a_bare_root_is_the_field_of_that_name_if_there_is_one() {
    check!(
        "xtemplate": r#"{{root}} {{root + "/a"}} {{root.n}} {{#each([1])}}{{root}}{{/each}} {{#with(root)}}{{this}}{{/with}}"#
            => "/s /s/a 1 /s /s",
        root: &'static str = "/s",
        n: u8 = 1,
    );
    check!("xtemplate": "{{#with(root)}}{{n}}{{/with}} {{root}}" => "1 [object Object]", n: u8 = 1);

    #[derive(template_runtime::Template)]
    #[template(source = "{{root}}")]
    struct Page(#[template(flatten)] serde_json::Value);
    assert_eq!(Page(serde_json::json!({"root": "/s"})).to_string(), "/s");
    assert_eq!(Page(serde_json::json!({})).to_string(), "[object Object]");
}

#[test]
fn conditional_blocks_add_up_in_their_order() {
    for (a, b, expected) in [(false, false, "0"), (true, false, "01"), (false, true, "20"), (true, true, "201")] {
        check!([path = "xtemplate/adds.xtpl"] => expected, a: bool = a, b: bool = b);
    }
}

#[test]
fn include_once_runs_a_shared_file_once_by_any_route() {
    for (first, expected) in [(true, "LS|R"), (false, "|RSL")] {
        check!([path = "xtemplate/once.xtpl"] => expected, first: bool = first);
    }
}

#[test]
fn a_bare_call_finds_every_kind_of_method() {
    trait Doubles {
        fn double(&self, n: u8) -> u8 {
            n * 2
        }
    }

    #[derive(Clone, Copy, template_runtime::Template)]
    #[template(source = "{{owned()}} {{owned()}} {{double(2)}} {{double(double(2))}} {{name().length}}")]
    struct Plain;
    impl Doubles for Plain {}
    impl Plain {
        fn owned(self) -> u8 {
            1
        }
        fn name(&self) -> &str {
            "abc"
        }
    }
    assert_eq!(Plain.to_string(), "1 1 4 8 3");

    #[derive(template_runtime::Template)]
    #[template(source = "{{name()}} {{name()}} {{double(3)}} {{own()}}")]
    struct Wrapper<T>(Plain, T);
    impl<T> Wrapper<T> {
        fn own(&self) -> usize {
            size_of_val(&self.1)
        }
    }
    impl<T> std::ops::Deref for Wrapper<T> {
        type Target = Plain;
        fn deref(&self) -> &Plain {
            &self.0
        }
    }
    assert_eq!(Wrapper(Plain, 0u16).to_string(), "abc abc 6 2");
}
