//! One page with every kind of place and the idioms of real sites, in all five syntaxes.

use serde_json::json;
use template_runtime::Template;

const EXPECTED: &str = include_str!("../../templates/escaping/page.expected.html");

macro_rules! typed {
    ($path:tt) => {{
        #[derive(Template)]
        #[template(path = $path)]
        struct Page {
            text: &'static str,
            link: &'static str,
            colour: &'static str,
            key: &'static str,
            empty: &'static str,
            level: u8,
            on: bool,
            tags: Vec<&'static str>,
        }
        let tags = vec!["a b", "<c>"];
        Page {
            text: "<\"a\" & b>",
            link: "javascript:go()",
            colour: "#0af",
            key: "id",
            empty: "",
            level: 2,
            on: true,
            tags,
        }
        .render()
        .unwrap()
    }};
}

#[test]
fn every_syntax_gives_the_same_page() {
    assert_eq!(typed!("escaping/page.xtpl"), EXPECTED);
    assert_eq!(typed!("escaping/page.sly"), EXPECTED);
    assert_eq!(typed!("escaping/page.tpl"), EXPECTED);
    assert_eq!(typed!("escaping/page.symple"), EXPECTED);
    assert_eq!(typed!("escaping/page.minx"), EXPECTED);
}

/// With such data any Minx tag may be echoed, in tags and scripts too.
#[test]
fn a_page_whose_tags_may_be_echoed_builds() {
    #[derive(Template)]
    #[template(path = "escaping/page.minx", undefined = "empty")]
    struct Page {
        #[template(flatten)]
        data: serde_json::Value,
    }
    let data = json!({
        "text": "<\"a\" & b>", "link": "javascript:go()", "colour": "#0af", "key": "id", "empty": "", "level": 2,
        "on": true, "tags": ["a b", "<c>"],
    });
    assert_eq!(Page { data }.render().unwrap(), EXPECTED);
    let echoed = Page { data: json!({}) }.render().unwrap();
    assert!(echoed.contains("<option[if on] selected[/if] value=\"[text]\">[text]</option>"), "{echoed}");
}
