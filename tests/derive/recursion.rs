//! Macros and files that call themselves.

use serde_json::json;
use template_runtime::{Fields, Template};

use crate::inline::{check, try_render};

struct Node {
    name: &'static str,
    kids: Vec<Node>,
}

impl Node {
    fn backwards(&self) -> Vec<&Node> {
        self.kids.iter().rev().collect()
    }
}

fn tree() -> Node {
    let node = |name, kids| Node { name, kids };
    node("a", vec![node("b", vec![node("c", vec![])]), node("d", vec![])])
}

#[test]
fn a_macro_walks_a_plain_tree() {
    check!("xtemplate": r#"{{#macro("t", "n", depth=0)}}{{n.name}}{{depth}}{{root.mark}}{{#each(n.kids)}}{{macro("t", this, depth=../depth + 1)}}{{/each}}{{/macro}}{{macro("t", tree)}}"#
        => "a0.b1.c2.d1.", tree: Node = tree(), mark: char = '.');
}

#[test]
fn a_macro_passes_on_what_a_method_returns() {
    check!("xtemplate": r#"{{#macro("t", "n")}}{{#each(n.backwards())}}{{name}}{{macro("t", this)}}{{/each}}{{/macro}}{{macro("t", tree)}}"#
        => "dbc", tree: Node = tree());
}

#[test]
fn a_template_walks_a_tree_of_its_own_type() {
    #[derive(Template)]
    #[template(
        source = r#"{{#macro("t", "n")}}{{n.id}}{{#each(n.kids)}}{{macro("t", this)}}{{/each}}{{/macro}}{{macro("t", this)}}"#
    )]
    struct Tree {
        id: u8,
        kids: Vec<Tree>,
    }
    assert_eq!(Tree { id: 1, kids: vec![Tree { id: 2, kids: vec![] }] }.render().unwrap(), "12");
}

#[test]
fn macros_call_each_other() {
    check!("xtemplate": r#"{{#macro("even", "n")}}{{#if(n)}}{{macro("odd", n - 1)}}{{else}}even{{/if}}{{/macro}}{{#macro("odd", "n")}}{{#if(n > 4)}}{{macro("odd", n - 2)}}{{elseif(n)}}{{macro("even", n - 1)}}{{else}}odd{{/if}}{{/macro}}{{macro("even", 9)}} {{macro("even", 4)}}"#
        => "odd even");
}

#[test]
fn a_macro_counts_in_a_root_variable() {
    check!("xtemplate": r#"{{set(count = 0)}}{{#macro("t", "n")}}{{set(root.count = root.count + 1)}}{{#each(n.kids)}}{{macro("t", this)}}{{/each}}{{/macro}}{{macro("t", tree)}}{{count}}"#
        => "4", tree: Node = tree());
}

#[test]
fn a_partial_includes_itself() {
    #[derive(Fields)]
    struct Known {
        name: &'static str,
        kids: Vec<Known>,
    }
    check!("xtemplate": r#"{{include("recursion/own", tree)}}"# => "a(b(c())d())", tree: Node = tree());
    check!("xtemplate": r#"{{include("recursion/bare", tree)}}"# => "a!(b!())",
        tree: Known = Known { name: "a", kids: vec![Known { name: "b", kids: vec![] }] }, mark: char = '!');
    check!("xtemplate": r#"{{include("recursion/bare", tree)}}"# => "a!(b?(c?()))",
        tree: serde_json::Value = json!({"name": "a", "kids": [{"name": "b", "mark": "?", "kids": [{"name": "c", "kids": []}]}]}), mark: char = '!');
    check!("xtemplate": r#"{{parse("recursion/parsed", tree)}}"# => "a(b(c())d())", tree: Node = tree());
    check!([path = "recursion/menu.sly"] => "a1b2c3d2", node: Node = tree(), level: u8 = 1);
}

#[test]
fn endless_recursion_is_an_error_on_a_small_stack() {
    #[derive(Template)]
    #[template(source = "{{next}}")]
    struct Chain {
        next: Option<&'static Chain>,
    }
    static RING: Chain = Chain { next: Some(&RING) };
    let errors = std::thread::Builder::new().stack_size(2 << 20).spawn(|| {
        [
            try_render!([
                source = r#"{{#macro("m", "n")}}{{macro("m", n + 1)}}{{macro("m", n)}}{{/macro}}{{macro("m", 0)}}"#
            ]),
            RING.render(),
        ]
    });
    for error in errors.unwrap().join().unwrap() {
        assert!(error.as_ref().unwrap_err().to_string().contains("deep"), "{error:?}");
    }
}
