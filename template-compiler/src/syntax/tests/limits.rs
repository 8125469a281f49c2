//! Each limit lets real use through and refuses the rest.

use std::thread;

use super::error;
use crate::limits::{MAX_EXPRESSION_DEPTH, MAX_FILE_SIZE, MAX_NESTING};
use crate::syntax::{ALL, Syntax};

/// Parses on a stack like the compiler's.
fn parse(extension: &str, text: String) -> Option<String> {
    let syntax = Syntax::of_path(ALL, &format!("page.{extension}")).unwrap();
    thread::Builder::new().stack_size(16 << 20).spawn(move || error(syntax, &text)).unwrap().join().unwrap()
}

/// Repeats the second and the fourth of five parts.
fn stretch(shape: &str, times: usize) -> String {
    shape.split('¦').enumerate().map(|(at, part)| part.repeat(if at % 2 == 1 { times } else { 1 })).collect()
}

#[track_caller]
fn refuses(extension: &str, text: String, words: &str) {
    let message = parse(extension, text).expect("an error");
    assert!(message.contains(words) && message.len() < 1000, "{message}");
}

#[test]
fn blocks_nest_up_to_the_limit() {
    for (extension, shape) in [
        ("xtpl", "¦{{#if(a)}}¦x¦{{/if}}¦"),
        ("sly", "¦@for(a in b)¦x¦@end ¦"),
        ("tpl", "¦{if $a}¦x¦{/if}¦"),
        ("symple", "¦@[$a:$b]{¦x¦}¦"),
        ("symple", "¦?[¦$a¦]{x}¦"),
        ("minx", "¦[if a]¦x¦[/if]¦"),
        ("minx", "¦[rows]¦x¦[/rows]¦"),
    ] {
        assert_eq!(parse(extension, stretch(shape, MAX_NESTING)), None);
        refuses(extension, stretch(shape, MAX_NESTING + 1), "nested more than");
        refuses(extension, stretch(shape, 20_000), "nested more than");
    }
}

#[test]
fn expressions_nest_and_chain_up_to_the_limit() {
    for (extension, shape) in [
        ("xtpl", "{{¦(¦a¦)¦}}"),
        ("xtpl", "{{ ¦!¦a¦¦}}"),
        ("xtpl", "{{¦a + ¦a¦¦}}"),
        ("xtpl", "{{¦a ? b : ¦a¦¦}}"),
        ("xtpl", "{{¦¦a¦.b()¦}}"),
        ("xtpl", "{{¦[¦a¦]¦}}"),
        ("xtpl", "{{¦f(¦a¦)¦}}"),
        ("sly", "@(¦a = ¦a¦¦)"),
        ("sly", "@(¦a ** ¦a¦¦)"),
        ("sly", "@(¦¦a¦|trim¦)"),
        ("sly", "@filter(¦¦trim¦|trim¦)@end"),
        ("tpl", "{¦$a[¦0¦]¦}"),
        ("tpl", "{¦¦$a¦|trim¦}"),
        ("symple", "?[¦$a || ¦$a¦¦]{}"),
        ("symple", "¦¦$a¦.b¦"),
        ("minx", "[¦¦a¦.b¦]"),
    ] {
        assert_eq!(parse(extension, stretch(shape, MAX_EXPRESSION_DEPTH - 2)), None, "{shape}");
        refuses(extension, stretch(shape, 20_000), "nests or chains");
    }
}

#[test]
fn chains_inside_chains_add_up() {
    let chain = format!("{{{{¦(¦a¦{})¦}}}}", " + a".repeat(50));
    assert_eq!(parse("xtpl", stretch(&chain, 3)), None);
    refuses("xtpl", stretch(&chain, 5), "nests or chains");
}

#[test]
fn flat_things_have_no_limit() {
    for (extension, shape) in [
        ("xtpl", "{{#if(a)}}¦{{elseif(a + 1)}}¦{{/if}}"),
        ("xtpl", "{{[¦a + 1, ¦a]}}"),
        ("sly", "@switch(a)¦@case(a.b)¦@end"),
        ("symple", "?[?[1]{¦?[$a && $b]{x}¦}]{}"),
        ("minx", "[if a][/if]¦[else][/else] ¦"),
        ("minx", "¦[a][/b]¦"),
    ] {
        assert_eq!(parse(extension, stretch(shape, 5000)), None, "{shape}");
    }
}

#[test]
fn minx_expansion_is_bounded() {
    let tower = |base: &str, step: &str, height: usize| {
        let levels = (0..height).map(|at| format!("[def f{}]{}[/def]", at + 1, step.replace('%', &at.to_string())));
        format!("[def f0]{base}[/def]{}[call f{height} x]", levels.collect::<String>())
    };
    refuses("minx", tower("", &"[call f%]".repeat(10), 10), "more than 200000 tags");
    refuses("minx", tower(&"x".repeat(1 << 20), "[call f%][call f%]", 10), "more than 64 MiB");
    refuses("minx", tower("{1}", "[call f% {1}{1}]", 90), "expands to more than");
    refuses("minx", tower("", "[call f%]", 1000), "nested more than");
    let lists = |closes: &str| (0..40).map(|at| format!("[{closes}list{at}]")).collect::<Vec<_>>();
    assert_eq!(parse("minx", lists("").into_iter().chain(lists("/").into_iter().rev()).collect()), None);
}

#[test]
fn a_huge_text_is_refused() {
    refuses("xtpl", " ".repeat(MAX_FILE_SIZE + 1), "larger than the limit of 16 MiB");
}
