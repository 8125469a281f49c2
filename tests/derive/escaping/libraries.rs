//! The attributes of htmx, Alpine, Vue and Datastar.

use serde_json::json;

use super::awkward::{Render, as_html_carries, awkward, each};
use super::browser::{Engine, Page};

#[test]
fn their_scripts_read_the_value_back() {
    let places: [(Render, &str, &str); 13] = [
        (page!("<p hx-action=\"js:see('{{v}}')\">"), "p@hx-action", "js:"),
        (page!("<p data-hx-get='javascript:see({{v}})'>"), "p@data-hx-get", "javascript:"),
        (page!("<p hx-confirm:inherited=\"js:see('{{v}}')\">"), "p@hx-confirm:inherited", "js:"),
        (page!("<p data-hx-headers:inherited:append='js:see({{v}})'>"), "p@data-hx-headers:inherited:append", "js:"),
        (page!("<p hx-live:text='see({{v}})'>"), "p@hx-live:text", ""),
        (page!("<p hx-on='click -> see({{v}})'>"), "p@hx-on", "click -> "),
        (page!("<p .title='see({{v}})'>"), "p@.title", ""),
        (page!("<p #row=\"see('{{v}}')\">"), "p@#row", ""),
        (page!("<p x-mask:dynamic='see({{v}})'>"), "p@x-mask:dynamic", ""),
        (page!("<p data-on:click__once='see({{v}})'>"), "p@data-on:click__once", ""),
        (page!("<p data-on-click=\"see('{{v}}')\">"), "p@data-on-click", ""),
        (page!("<p data-star-effect='see({{v}})'>"), "p@data-star-effect", ""),
        (page!("<p data-signals='{}' data-text={{v}}>"), "p@data-text", "whole"),
    ];
    let engine = Engine::new();
    for (render, key, prefix) in places {
        each(render, |value, page, html| {
            let written = page.get(key);
            let script = if prefix == "whole" { format!("see({written})") } else { written[prefix.len()..].into() };
            assert_eq!(engine.run(&script), [json!(value)], "{html:?}");
            assert!(key.contains("hx-") || !key.contains("data-") || !written.contains("@get("), "{html:?}");
        });
    }
}

#[test]
fn no_value_ends_or_starts_a_filter() {
    let engine = Engine::new();
    each(page!("<p hx-trigger=\"a[[1][0] && see('{{v}}', {{v}})]\">"), |value, page, html| {
        let filter = page.get("p@hx-trigger").strip_prefix("a[[1][0] && ").unwrap().strip_suffix(']').unwrap();
        assert!(!filter.contains(['[', ']']), "{html:?}");
        assert_eq!(engine.run(filter), [json!(value), json!(value)], "{html:?}");
    });
    let after = page!("<p hx-trigger='a[b[0]] {{v}}'>");
    assert_eq!(after("delay:1s").unwrap(), "<p hx-trigger='a[b[0]] delay:1s'>");
    assert!(after(", c[d()]").is_err());
}

#[test]
fn no_value_gives_htmx_the_prefix_of_a_script() {
    let places: [(Render, &str); 5] = [
        (page!("<p hx-action:inherited='{{v}}'>"), "p@hx-action:inherited"),
        (page!("<p hx-query='j{{v.slice(1)}}'>"), "p@hx-query"),
        (page!("<p hx-confirm='{{v}}?'>"), "p@hx-confirm"),
        (page!("<p hx-confirm={{v.slice(0, 1)}}{{v.slice(1)}}>"), "p@hx-confirm"),
        (page!("<p hx-confirm='js{{v}}'>"), "p@hx-confirm"),
    ];
    for (render, key) in places {
        each(render, |_, page, html| {
            assert!(!page.get(key).starts_with("js:") && !page.get(key).starts_with("javascript:"), "{html:?}");
        });
    }
    each(page!("<p hx-confirm='{{v}}'>"), |value, page, html| {
        let shown = page.get("p@hx-confirm").trim_start_matches('\u{2060}');
        assert_eq!(as_html_carries(shown), as_html_carries(value), "{html:?}");
    });
}

#[test]
fn settings_take_no_script() {
    let whole = page!("<p hx-config='{{v}}'>");
    assert_eq!(Page::parse(&whole(r#"{"timeout": 5}"#).unwrap()).get("p@hx-config"), r#"{"timeout":5}"#);
    for config in [r#"{"action": "js:a()"}"#, r#"{"action": "\u006as:a()"}"#] {
        assert!(whole(config).unwrap_err().to_string().contains("hx-config"));
    }
    let part = page!("<p hx-config='action:{{v}}'>");
    assert!(part("/a").is_ok() && part(" javascript:a()").is_err());
    assert!(page!("<p hx-config='{\"action\": \"js:own()\", \"timeout\": \"{{v}}\"}'>")("5s").is_ok());

    let status = page!("<p hx-status:404='target:#row-{{v}}'>");
    assert_eq!(status("7").unwrap(), "<p hx-status:404='target:#row-7'>");
    assert!(status("7 text:a").is_err());
}

#[test]
fn datastars_common_names_stay_text_on_other_pages_and_run_nothing() {
    let text = page!("<p data-text='{{v}}' data-style='btn-{{v}}'>");
    assert_eq!(text("Bo & Al's").unwrap(), "<p data-text='Bo &amp; Al&#39;s' data-style='btn-Bo &amp; Al&#39;s'>");
    for value in awkward().filter(|value| value.contains(['(', '`', '='])) {
        let page = Page::parse(&text(&value).unwrap());
        assert_eq!(serde_json::from_str::<String>(page.get("p@data-text")).unwrap(), value);
    }
    let map = page!("xtemplate", "<p {{v}}>", &serde_json::Value)(&json!({"data-init": "a()", "data-text": "b"}));
    assert_eq!(map.unwrap(), r#"<p data-init="&quot;a()&quot;" data-text="b">"#);
    assert!(page!("<p data-{{v}}='a'>")("text").is_ok());
    assert!(page!("<p data-on:click='b()' data-{{v}}='a'>")("text").is_err());
}

#[test]
fn modifiers_may_be_printed_and_some_directives_are_text() {
    let modified = pair!(
        "<p x-on:keyup.{{a}}='f({{b}})' x-transition.duration.{{a}}ms data-on:input__debounce.{{a}}='g()'>",
        "50",
        "c"
    );
    assert_eq!(
        modified.unwrap(),
        "<p x-on:keyup.50='f(&quot;c&quot;)' x-transition.duration.50ms data-on:input__debounce.50='g()'>"
    );
    assert_eq!(
        pair!("<p x-sort:group='{{a}}' x-sort:item='{{b}}'>", "a", "b").unwrap(),
        "<p x-sort:group='a' x-sort:item='&quot;b&quot;'>"
    );
    assert!(page!("<p {{v}}='a'>")(".innerHTML").is_err());
    assert!(page!("<p hx-{{v}}:inherited='a'>")("vals").is_err());
    assert!(page!("<p :{{v}}.prop='a'>")("b").is_err());
}
