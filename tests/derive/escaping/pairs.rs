//! Maps, structs and lists of pairs as attributes and as queries.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use template_runtime::{Fields, Template, Trusted};

use super::awkward::{as_html_carries, awkward};
use super::browser::{Page, percent_decode, scheme};
use crate::inline::check;

#[derive(Fields)]
#[template(rename_all = "kebab-case")]
struct Input {
    aria_label: &'static str,
    maxlength: u8,
    required: bool,
    disabled: bool,
    title: Option<&'static str>,
    class: Vec<&'static str>,
}

const INPUT: &str = r#"<input aria-label="&quot;A&quot;" maxlength="9" required class="a b">"#;

fn input() -> Input {
    Input { aria_label: "\"A\"", maxlength: 9, required: true, disabled: false, title: None, class: vec!["a", "b"] }
}

#[test]
fn a_struct_is_attributes_in_every_syntax() {
    check!("xtemplate": "<input {{v}}>" => INPUT, v: Input = input());
    check!("sly": "<input@( v )>" => INPUT, v: Option<Input> = Some(input()));
    check!("smarttpl": "<input {$v}>" => INPUT, v: Input = input());
    check!("symple": "<input $v>" => INPUT, v: Input = input());
    check!("minx": "<input [v]>" => INPUT, v: Input = input());
    check!("xtemplate": "<svg{{v}}>" => "<svg>", v: Option<Input> = None);
}

#[test]
fn attributes_are_parted_from_what_is_before_them() {
    type Pairs = [(&'static str, &'static str); 1];
    check!("xtemplate": "<a id='a'{{v}}/>" => "<a id='a' b=\"c\"/>", v: Pairs = [("b", "c")]);
    check!("xtemplate": "<option{{#if(on)}} selected{{/if}}{{v}}>" => "<option selected b=\"c\">", on: bool = true, v: Pairs = [("b", "c")]);
    check!("xtemplate": "<{{tag}}{{v}}{{#if(tag)}} d{{/if}}>" => "<p b=\"c\" d>", tag: &'static str = "p", v: Pairs = [("b", "c")]);
    check!("xtemplate": "<p {{ {a: 1, b: on} }} {{['c', 'd']}}>" => "<p a=\"1\" b c d>", on: bool = true);
    check!("xtemplate": "<!--[if mso]><td {{v}}><![endif]-->" => "<!--[if mso]><td b=\"c\"><![endif]-->", v: Pairs = [("b", "c")]);
}

#[test]
fn each_value_is_escaped_for_its_name() {
    let image = page!("xtemplate", "<img {{v}}>", &Value);
    let data = json!([
        ["src", "cid:a"],
        ["HREF", "cid:a"],
        ["srcset", "a 1x, app:b 2x"],
        ["hx-get", "js:a()"],
        ["alt", ""],
        ["onload", null]
    ]);
    assert_eq!(
        image(&data).unwrap(),
        r#"<img src="cid:a" HREF="about:invalid" srcset="a 1x, about:invalid 2x" hx-get="about:invalid" alt="">"#
    );
    for name in
        ["onload", "STYLE", "srcdoc", "x-init", "@click", ":src", "hx-vals:inherited", "data-on:click", "a b", "a>", ""]
    {
        assert!(image(&json!({name: "a"})).is_err() && image(&json!({name: true})).is_err(), "{name}");
    }
    assert!(image(&json!({"a": {"b": 1}})).unwrap_err().to_string().contains("the value of `a` holds a map"));
    assert!(page!("xtemplate", "<script {{v}}></script>", &Value)(&json!({"type": "text/html"})).is_err());
    assert!(page!("xtemplate", "<{{v[0]}}{{v[1]}}>", &Value)(&json!(["script", {}])).is_err());
    assert!(
        page!("xtemplate", "<a {{v}} ='b'>", &Value)(&json!({"href": true}))
            .unwrap_err()
            .to_string()
            .contains("before a blank")
    );
    assert_eq!(
        page!("xtemplate", "<meta {{v}}>", &Value)(&json!({"content": "a: b"})).unwrap(),
        "<meta content=\"a: b\">"
    );
    assert!(page!("xtemplate", "<meta {{v}} http-equiv=refresh>", &Value)(&json!({"content": "0"})).is_err());
}

#[test]
fn a_trusted_value_may_be_code() {
    type Map = BTreeMap<&'static str, Trusted<&'static str>>;
    let map: Map = [("href", Trusted("app:a")), ("onclick", Trusted("f(\"a\")"))].into();
    check!("xtemplate": "<a {{v}}>" => "<a href=\"app:a\" onclick=\"f(&quot;a&quot;)\">", v: Map = map);
    assert!(page!("xtemplate", "<script {{v}}></script>", &Map)(&[("type", Trusted("a"))].into()).is_err());
}

#[test]
fn no_name_or_value_adds_an_attribute() {
    let link = page!("xtemplate", "<a {{v}} id=a><hr>", &Value);
    let mut names = 0;
    for text in awkward() {
        let html = link(&json!([["title", text], ["href", text]])).unwrap();
        let page = Page::parse(&html);
        assert_eq!(page.structure, "<html<head><body<a title href id<hr>>>>>", "{html:?}");
        assert_eq!(as_html_carries(page.get("a@title")), as_html_carries(&text));
        assert!(scheme(page.get("a@href")).is_none_or(|scheme| ["http", "https", "about"].contains(&&*scheme)));
        if let Ok(html) = link(&json!({&text: 1})) {
            let expected = format!("<html<head><body<a {} id<hr>>>>>", text.to_lowercase());
            assert_eq!(Page::parse(&html).structure, expected, "{html:?}");
            names += 1;
        }
    }
    assert!(names > 3);
}

#[test]
fn a_map_after_a_question_mark_or_an_ampersand_is_a_query() {
    const QUERY: &str =
        "aria-label=%22A%22&amp;maxlength=9&amp;required=true&amp;disabled=false&amp;class=a&amp;class=b";
    check!("sly": "<a href='?@( v )'>" => format!("<a href='?{QUERY}'>"), v: Input = input());
    check!("xtemplate": "<a hx-get=/a?b&{{v}}>" => format!("<a hx-get=/a?b&{QUERY}>"), v: Input = input());
    check!("smarttpl": "<a href='?b&amp;{$v}'>" => "<a href='?b&amp;1=a&amp;1=b'>", v: Vec<(u8, char)> = vec![(1, 'a'), (1, 'b')]);
    check!("xtemplate": "<style>@import '/a?{{v}}'</style>" => "<style>@import '/a?b=1&c=2'</style>", v: [(char, u8); 2] = [('b', 1), ('c', 2)]);
    check!("xtemplate": "<a href='?{{v}}&a={{v}}'>" => "<a href='?b%2Cc&a=b%2Cc'>", v: [char; 2] = ['b', 'c']);
}

#[test]
fn names_and_values_may_be_of_types_that_only_print() {
    use std::net::Ipv4Addr as Address;

    const HOME: Address = Address::LOCALHOST;
    check!("xtemplate": "<a href='?{{v}}' {{v}}>" => "<a href='?id=127.0.0.1' id=\"127.0.0.1\">", v: BTreeMap<&'static str, Address> = [("id", HOME)].into());
    check!("xtemplate": "<a href='?{{v}}'>" => "<a href='?b=127.0.0.1'>", v: BTreeMap<char, Option<Address>> = [('a', None), ('b', Some(HOME))].into());
    check!("sly": "<a href='?@( v )'>" => "<a href='?a=127.0.0.1&amp;a=127.0.0.1'>", v: Vec<(char, Address)> = vec![('a', HOME); 2]);
    check!("sly": "<a href='?@( v )'>" => "<a href='?127.0.0.1=1'>", v: &'static [(Address, u8)] = &[(HOME, 1)]);
    check!("sly": "<a href='?@( v )'>" => "<a href='?'>", v: Option<[(char, Option<Address>); 1]> = Some([('a', None)]));
}

#[test]
fn a_query_is_read_back() {
    #[derive(Template)]
    #[template(source = "<a href=/a?{{v}}#b><iframe srcdoc=\"<a href='/a?{{v}}#b'>\"></iframe>")]
    struct Links<'a> {
        v: [(&'a str, &'a str); 2],
    }
    for text in awkward() {
        let page = Page::parse(&Links { v: [(&text, &text), ("copy", &text)] }.render().unwrap());
        for url in [page.get("a@href"), Page::parse(page.get("iframe@srcdoc")).get("a@href")] {
            let parts: Vec<_> = url.split(['?', '&', '=', '#', '+']).map(percent_decode).collect();
            assert_eq!(parts, ["/a", &text, &text, "copy", &text, "b"]);
        }
    }
}
