//! Text that some other program reads as markup or as code: comments, and scripts of other types.

use serde_json::json;
use template_runtime::Template;

use super::awkward::{Render, as_html_carries, each};
use super::browser::{Engine, Page, scheme};

/// The page that Outlook finds in a comment.
fn uncommented(html: &str) -> Page {
    Page::parse(html.strip_prefix("<!--[if mso]>").unwrap().strip_suffix("<![endif]--><hr>").unwrap())
}

#[test]
fn the_inside_of_a_conditional_comment_is_html() {
    let places: [(Render, &str); 4] = [
        (page!("<!--[if mso]><v:rect alt=\"{{v}}\" id=a><![endif]--><hr>"), "v:rect@alt"),
        (page!("<!--[if mso]><v:rect alt='{{v}}' id=a><![endif]--><hr>"), "v:rect@alt"),
        (page!("<!--[if mso]><v:rect alt={{v}}><b><![endif]--><hr>"), "v:rect@alt"),
        (page!("sly", "<!--[if mso]><p>@( v )@( '' )</p><![endif]--><hr>"), "p"),
    ];
    for (render, key) in places {
        let plain = uncommented(&render("word").unwrap());
        each(render, |value, _, html| {
            let inner = uncommented(html);
            assert_eq!(inner.structure, plain.structure, "{html:?}");
            assert_eq!(as_html_carries(inner.get(key)), as_html_carries(value), "{html:?}");
        });
    }
    each(page!("<!--[if mso]><v:roundrect href='{{v}}{{v}}'><![endif]--><hr>"), |_, _, html| {
        let scheme = scheme(uncommented(html).get("v:roundrect@href"));
        assert!(scheme.is_none_or(|scheme| ["http", "https", "about"].contains(&&*scheme)), "{html:?}");
    });
}

#[test]
fn a_nested_template_is_markup_in_a_conditional_comment_but_cannot_end_it() {
    #[derive(Template)]
    #[template(source = "<b>{{{text}}}</b>")]
    struct Bold {
        text: &'static str,
    }
    let mail = page!("xtemplate", "<!--[if mso]>{{v}}<![endif]-->", &Bold);
    assert_eq!(mail(&Bold { text: "a" }).unwrap(), "<!--[if mso]><b>a</b><![endif]-->");
    assert!(mail(&Bold { text: "<!-- a -->" }).unwrap_err().to_string().contains("would end the conditional comment"));
}

#[test]
fn what_may_be_markup_gets_all_five_entities() {
    let places: [Render; 6] = [
        page!("<!-- <a title=_{{v}}_> -->"),
        page!("<!-- <a title=_{{v}}{{v}}-> -->"),
        page!("<script type=text/x-unknown>a = _{{v}}_</script>"),
        page!("<script type=text/template><pre>{{v}}</pre></script>"),
        page!("<script type=text/plain>{{v}}</script>"),
        page!("<noframes><a title=_{{v}}_></noframes>"),
    ];
    for render in places {
        each(render, |_, _, html| assert!(!html.contains(['"', '\'']), "{html:?}"));
    }
}

#[test]
fn a_script_that_waits_for_consent_is_a_script() {
    let places: [Render; 3] = [
        page!("<script type=\"text/plain\" data-category=ads>see('{{v}}')</script><hr>"),
        page!("<script type='text/plain; charset=utf-8'>var a = {{v}}; see(a)</script><hr>"),
        page!("<script type=text/plain>\n // Bo's {{v}}\n see(\"{{v}}\")</script><hr>"),
    ];
    let engine = Engine::new();
    for render in places {
        each(render, |value, page, html| assert_eq!(engine.run(page.get("script")), [json!(value)], "{html:?}"));
    }
}

#[test]
fn an_address_in_angle_brackets_points_to_the_option() {
    let from = page!("smarttpl", "From: <{$v}>");
    for address in ["bo@example.org", "1"] {
        assert!(from(address).unwrap_err().to_string().contains("`escape = \"none\"`"));
    }
}
