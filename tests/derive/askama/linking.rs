//! Recursion, fragments, options, and files in the other syntaxes.

use template_runtime::askama::Template;

use super::text;
use crate::inline::check;

struct Tree {
    name: String,
    kids: Vec<Tree>,
    twin: Option<Box<Tree>>,
}

fn tree() -> Tree {
    let node = |name: &str, kids, twin| Tree { name: name.into(), kids, twin };
    node("a", vec![node("b", vec![node("c", vec![], None)], Some(Box::new(node("t", vec![], None))))], None)
}

#[test]
fn macros_and_includes_call_themselves() {
    text!(r#"{% macro show(node, path, depth = 0) %}{{ path }}{{ node.name }}{{ depth }}{{ end }}{% if let Some(twin) = node.twin %}{{ show(twin, "~") }}{% endif %}
        {%- for kid in node.kids %}{{ show(kid, path ~ node.name ~ "/", depth + 1) }}{% endfor %}{% endmacro %}{{ show(root, "/") }}"#
        => "/a0;/a/b1;~t0;/a/b/c2;", root: Tree = tree(), end: char = ';');
    check!([path = "askama/tree.askama"] => "a<ul>b<ul>c<ul></ul></ul></ul>", node: Tree = tree());
    let endless =
        crate::inline::try_render!([syntax = "askama", source = "{% macro m() %}{{ m() }}{% endmacro %}{{ m() }}"]);
    assert!(endless.unwrap_err().to_string().contains("too deep"));
}

#[test]
fn a_body_may_call_the_macro_that_prints_it() {
    text!("{% macro frame(n) %}({{ n }}{{ caller() }}){% endmacro %}{% call frame(1) %}a{% call frame(2) %}b{% endcall %}{% endcall %}"
        => "(1a(2b))");
}

#[test]
fn a_fragment_takes_what_is_bound_around_it_as_fields() {
    check!([syntax = "askama", block = "row", source = r#"{% decl mark %}{% if yes %}{% let mark = "*" %}{% else %}{% let mark = "" %}{% endif %}{% let (unit, _) = ("kg", 0) %}
        {% let other = missing.len() %}{% for item in items %}{% if let Some(n) = item.n %}{% block row %}{{ mark }}{{ n }}{{ unit }}{% endblock %}{% endif %}{% endfor %}"#]
        => "*3kg", yes: bool = true, n: u8 = 3);
}

#[test]
fn layouts_and_includes_may_be_in_another_syntax() {
    check!([syntax = "askama", source = r#"{% extends "askama/layout.xtpl" %}{% block body %}{{ super() }}{% for tag in tags %}{% let n = loop.index * 2 %}{% include "askama/tag.sly" %}{% endfor %}{% endblock %}"#]
        => "<main>-[a 3][b 5]</main>", tags: Vec<String> = vec!["a".into(), "b".into()]);
    check!([source = r#"{{#each(trees, "node")}}{{set(n = xindex + 1)}}{{set(label = "x")}}{{include("askama/name.askama")}}{{/each}}"#]
        => "X A 2 first", trees: Vec<Tree> = vec![tree()]);
    check!([syntax = "sly", source = r#"@extends("askama/layout.askama")@block(body)@(year) @parent@endblock"#] => "<main>1999 old</main>");
    check!([syntax = "askama", source = r#"{% extends "askama/layout.askama" %}{% block body %}{% call super() %}!{% endblock %}"#] => "<main>old!</main>");
}

#[test]
fn a_long_template_is_split_around_its_variables() {
    let zeros = "0".repeat(256);
    check!([path = "askama/long.askama"] => format!("{zeros}ab{zeros}y"), n: u8 = 0, word: &'static str = "ab");
}

#[derive(Template)]
#[template(ext = "md", askama = template_runtime::askama, print = "all", source = "{{ self.0 }}")]
struct Note(char);

#[derive(Template)]
#[template(syntax = "xtemplate", source = "{{#if(n)}}{{n}}{{/if}}")]
struct Other {
    n: u8,
}

#[test]
fn options_are_askamas() {
    assert_eq!(Note('<').render().unwrap(), "<");
    assert_eq!(<Note as template_runtime::Template>::CONTENT_TYPE, "text/markdown; charset=utf-8");
    assert_eq!(Other { n: 1 }.render().unwrap(), "1");
    check!([syntax = "askama", ext = "txt", escape = "j2", whitespace = "suppress", source = "a {{ c }} b"] => "a&lt;b", c: char = '<');
    check!([syntax = "askama", undefined = "empty", source = "[{{ gone }}]"] => "[]");
}
