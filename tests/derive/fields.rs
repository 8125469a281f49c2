//! `#[derive(Fields)]`, and the options on fields.

use std::collections::BTreeMap;
use std::fmt::{self, Display};

use serde_json::json;
use template_runtime::{Fields, Template};

use crate::inline::check;

struct Plain {
    id: u8,
}

#[derive(Fields)]
pub struct Row {
    name: &'static str,
    inner: Plain,
}

fn rows() -> Vec<Row> {
    vec![Row { name: "a", inner: Plain { id: 1 } }]
}

#[test]
fn a_bare_name_is_the_items_or_else_the_outer_one() {
    check!("xtemplate": "{{#each(rows)}}{{name}}{{unit}}{{inner.id}}{{/each}}{{name}}" => "akg1top",
        rows: Vec<Row> = rows(), name: &'static str = "top", unit: &'static str = "kg");
}

#[test]
fn a_plain_item_needs_no_derive_if_no_outer_scope_can_have_the_name() {
    check!("xtemplate": "{{#each(rows)}}{{#each(range(0, 1))}}{{#each(root.plain)}}{{id}}{{/each}}{{/each}}{{/each}}" => "7",
        rows: Vec<Row> = rows(), plain: Vec<Plain> = vec![Plain { id: 7 }]);
    check!("xtemplate": "{{#each(plain)}}{{#each(../rows)}}{{name}}{{id}}{{/each}}{{/each}}" => "a7",
        rows: Vec<Row> = rows(), plain: Vec<Plain> = vec![Plain { id: 7 }]);
}

#[test]
fn a_number_or_a_text_hides_no_outer_name() {
    check!("xtemplate": "{{#each(plain)}}{{#each(range(0, 2))}}{{id}}{{/each}}{{#each(['a'])}}{{id}}{{/each}}{{#each(../span)}}{{id}}{{/each}}{{/each}}"
        => "7777", plain: Vec<Plain> = vec![Plain { id: 7 }], span: std::ops::Range<u8> = 0..1);
    check!("xtemplate": "{{#each(s.split(','))}}{{one.id}}{{length}}{{/each}}" => "7172", one: Plain = Plain { id: 7 }, s: &'static str = "a,bc");
}

#[test]
fn fields_are_asked_for_at_build_and_at_render_time() {
    check!("sly": "@( rows[0].name is set ),@( rows[0].ghost is set ),@( rows[0][column] )" => "1,,a", rows: Vec<Row> = rows(), column: &'static str = "name");
    check!([undefined = "empty", source = "[{{rows[0].ghost.deep}}{{rows[0].inner.id}}]"] => "[1]", rows: Vec<Row> = rows());
}

#[test]
fn renaming() {
    #[derive(Fields)]
    #[template(rename_all = "PascalCase")]
    struct Planet {
        moon_count: u8,
        #[template(rename = "kind-of")]
        kind: &'static str,
        #[template(skip)]
        _secret: u8,
    }
    #[derive(Template)]
    #[template(
        source = r#"{{homePlanet.MoonCount}} {{homePlanet["kind-of"]}} {{#each(homePlanet)}}{{xindex}};{{/each}}"#,
        rename_all = "camelCase"
    )]
    struct Page {
        home_planet: Planet,
    }
    let page = Page { home_planet: Planet { moon_count: 1, kind: "rock", _secret: 0 } };
    assert_eq!(page.render().unwrap(), "1 rock MoonCount;kind-of;");
}

#[test]
fn every_case_of_rename_all() {
    macro_rules! names {
        ($($case:literal)*) => {[$({
            #[derive(Fields)]
            #[template(rename_all = $case)]
            enum Kind {
                #[template(rename_all = $case)]
                TwoWords { two_words: u8 },
            }
            crate::inline::try_render!([source = "{{it}} {{it[name]}}{{it.ghost}}", undefined = "empty"],
                it: Kind = Kind::TwoWords { two_words: 1 }, name: &'static str = match $case {
                    "lowercase" | "snake_case" => "two_words",
                    "UPPERCASE" | "SCREAMING_SNAKE_CASE" => "TWO_WORDS",
                    "PascalCase" => "TwoWords",
                    "camelCase" => "twoWords",
                    "kebab-case" => "two-words",
                    _ => "TWO-WORDS",
                }).unwrap()
        }),*]};
    }
    assert_eq!(
        names!("lowercase" "UPPERCASE" "PascalCase" "camelCase" "snake_case" "SCREAMING_SNAKE_CASE" "kebab-case" "SCREAMING-KEBAB-CASE"),
        [
            "twowords 1",
            "TWOWORDS 1",
            "TwoWords 1",
            "twoWords 1",
            "two_words 1",
            "TWO_WORDS 1",
            "two-words 1",
            "TWO-WORDS 1"
        ]
    );
}

#[test]
fn flattened_fields_hold_the_other_names_in_order() {
    #[derive(Template)]
    #[template(source = "{{own}} {{name}} {{inner.id}} {{colour}} {{size}} [{{ghost}}]")]
    struct Page {
        own: u8,
        #[template(flatten)]
        row: Row,
        #[template(flatten)]
        map: BTreeMap<&'static str, &'static str>,
        #[template(flatten)]
        json: serde_json::Value,
    }
    let map = [("own", "no"), ("name", "no"), ("colour", "red")].into();
    let page = Page { own: 1, row: rows().remove(0), map, json: json!({"colour": "no", "size": 9}) };
    assert_eq!(page.render().unwrap(), "1 a 1 red 9 []");
}

#[test]
fn the_templates_own_value_keeps_its_names_in_a_variable() {
    #[derive(Template)]
    #[template(
        source = r#"{{#macro("m", "page")}}{{page.shown}}{{page.size}}{{/macro}}{{macro("m", this)}}{{#if(shown)}}{{set(it = this)}}{{/if}}{{it.size}}{{this.one()}}"#
    )]
    struct Page {
        #[template(rename = "shown")]
        own: u8,
        #[template(flatten)]
        json: serde_json::Value,
    }
    impl Page {
        fn one(&self) -> u8 {
            self.own
        }
    }
    assert_eq!(Page { own: 1, json: json!({"size": 9}) }.render().unwrap(), "1991");
}

#[test]
fn a_nested_type_flattens_too() {
    #[derive(Fields)]
    struct Outer {
        own: u8,
        #[template(flatten)]
        row: Row,
    }
    check!("xtemplate": "{{it.own}}{{it.name}}" => "1a", it: Outer = Outer { own: 1, row: rows().remove(0) });
}

#[test]
fn generic_and_tuple_structs() {
    #[derive(Fields)]
    struct Pair<'a, A, B: Display>(&'a A, B);
    check!("xtemplate": "{{a[0]}}{{a[1]}} {{a[n]}} {{b[0].id}}" => "10.0.0.0 1 2",
        a: Pair<'static, u8, std::net::Ipv4Addr> = Pair(&1, std::net::Ipv4Addr::UNSPECIFIED),
        b: Pair<'static, Plain, u8> = Pair(&Plain { id: 2 }, 0), n: u8 = 0);
}

#[test]
fn a_type_with_fields_still_prints_its_own_way() {
    #[derive(Fields)]
    struct Money {
        cents: u32,
    }
    impl Display for Money {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(f, "<{}>", self.cents)
        }
    }
    #[derive(Fields, Template)]
    #[template(source = "<i>{{n}}</i>")]
    struct Both {
        n: u8,
    }
    check!("xtemplate": "{{a}} {{a.cents}} {{b}} {{b.n}}" => "&lt;5&gt; 5 <i>6</i> 6", a: Money = Money { cents: 5 }, b: Both = Both { n: 6 });
}
