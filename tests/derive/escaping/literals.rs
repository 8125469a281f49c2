//! String literals in a print that are the template's own text.

use std::cell::Cell;

use serde_json::json;
use template_runtime::Template;

use super::awkward::{Render, each};
use super::browser::{Engine, percent_decode};
use crate::inline::check;

#[track_caller]
fn both(render: Render, value: &str, full: &str, empty: &str) {
    assert_eq!([render(value).unwrap(), render("").unwrap()], [full, empty]);
}

#[test]
fn between_attributes() {
    both(page!("<li{{v ? ' class=\"on\"' : ''}}>"), "a", "<li class=\"on\">", "<li>");
    both(page!("<li {{v && 'class=on'}}>"), "a", "<li class=on>", "<li >");
    both(page!("<a {{v ? 'href=\"' + v + '\"' : 'hidden'}}>"), "app:a", "<a href=\"about:invalid\">", "<a hidden>");
    both(page!("sly", "<a @( v ?: 'aria-disabled=true' )>"), "b", "<a b>", "<a aria-disabled=true>");
    both(page!("sly", "<a@( v ? ' title=' ~ v : '' )>"), "b c", "<a title=b&#32;c>", "<a>");
    both(page!("smarttpl", "<a {$v|default:'id=a'}>"), "b", "<a b>", "<a id=a>");
    check!("sly": "<a @( v|default('id=a') )>" => "<a id=a>", v: Option<&'static str> = None);
}

#[test]
fn in_a_style() {
    both(
        page!("<p style=\"{{v ? 'color:' + v + ';' : 'display:none'}}\">"),
        "a;b",
        r#"<p style="color:a\3B b;">"#,
        "<p style=\"display:none\">",
    );
    both(
        page!("<p style={{v && 'font: \"A B\"'}} id=a>"),
        "a",
        "<p style=font:&#32;&quot;A&#32;B&quot; id=a>",
        "<p style=\"\" id=a>",
    );
    both(page!("<style>{{v || 'a > b {}'}}</style>"), "c", "<style>c</style>", "<style>a > b {}</style>");
    both(
        page!("<p style='{{'a:url(' + v + ')'}}'>"),
        "app:b",
        "<p style='a:url(about:invalid)'>",
        "<p style='a:url()'>",
    );
}

#[test]
fn as_a_scheme() {
    both(
        page!("<a href='{{v || 'javascript:;'}}'>"),
        "javascript:a",
        "<a href='about:invalid'>",
        "<a href='javascript:;'>",
    );
    both(page!("<a href='{{v ? 'sms:' + v : '/a b'}}'>"), "1 2", "<a href='sms:1%202'>", "<a href='/a%20b'>");
    both(page!("<a href='{{v ? 'sms' : 'tel'}}:1'>"), "a", "<a href='sms:1'>", "<a href='tel:1'>");
    both(page!("<a href='{{v + 'app:a'}}'>"), "b", "<a href='about:invalid'>", "<a href='about:invalid'>");
}

#[test]
fn as_the_start_of_a_parameter() {
    both(page!("<a href='/{{v ? '?a=1' : ''}}{{v ? '&b=1' : ''}}'>"), "c", "<a href='/?a=1&amp;b=1'>", "<a href='/'>");
    both(page!("smarttpl", "<a href='{$v|cat:'?q='}{$v}'>"), "a/b", "<a href='a/b?q=a%2Fb'>", "<a href='?q='>");
    both(page!("<a href='/a{{v ? '?q=' + v : ''}}'>"), "b&c", "<a href='/a?q=b%26c'>", "<a href='/a'>");
    both(
        page!("sly", "<a href='?a@( v ? '&q=' ~ v ~ '#end' : '' )'>"),
        "#",
        "<a href='?a&amp;q=%23#end'>",
        "<a href='?a'>",
    );
    both(page!("<a href='{{'/a/' + v + '?q=' + v}}'>"), "b/c", "<a href='/a/b/c?q=b%2Fc'>", "<a href='/a/?q='>");
}

#[test]
fn elsewhere_it_stays_a_value() {
    both(page!("<script>{{v ? 'a()' : 'b'}}</script>"), "a", "<script>\"a()\"</script>", "<script>\"b\"</script>");
    both(page!("<p title='{{v || '<&'}}'>{{v || '<b>'}}"), "a", "<p title='a'>a", "<p title='&lt;&amp;'>&lt;b&gt;");
    both(page!("<a href='?a={{v || 'R&D'}}'>"), "b", "<a href='?a=b'>", "<a href='?a=R%26D'>");
    both(page!("<a href='?next={{v + '?p=1'}}'>"), "/a", "<a href='?next=%2Fa%3Fp%3D1'>", "<a href='?next=%3Fp%3D1'>");
}

#[test]
fn the_other_operands_mean_what_they_did() {
    check!("xtemplate": "{{n + 1 + ';' + none}}<p style='{{n + 1 + ';' + none}}'>" => "3;null<p style='3;null'>", n: u8 = 2, none: Option<u8> = None);
    check!("sly": "<p style='@( (x = v) ?: 'a:b' )'>@( x )" => "<p style='c'>c", v: char = 'c');
    #[derive(Template)]
    #[template(source = "<p style='{{next() || 'a:b' || 'c'}}'>")]
    struct Counted(#[template(skip)] Cell<u8>);
    impl Counted {
        fn next(&self) -> u8 {
            self.0.replace(self.0.get() + 1)
        }
    }
    let page = Counted(Cell::new(0));
    assert_eq!([page.render().unwrap(), page.render().unwrap()], ["<p style='a:b'>", "<p style='1'>"]);
    assert_eq!(page.0.get(), 2);
}

#[test]
fn a_value_among_literals_is_escaped_for_the_place_that_they_make() {
    let engine = Engine::new();
    each(page!("<a {{'onclick=\"see(' + v + ')\" href=\"?a=' + v + '\"'}} id=a>"), |value, page, html| {
        assert_eq!(engine.run(page.get("a@onclick")), [json!(value)], "{html:?}");
        assert_eq!(page.get("a@href").split(['=', '&', '#']).map(percent_decode).collect::<Vec<_>>(), ["?a", value]);
    });
    each(page!("<a href='{{\"javascript:see('\" + v + \"')\"}}' id=a>"), |value, page, html| {
        assert_eq!(engine.run(&percent_decode(&page.get("a@href")["javascript:".len()..])), [json!(value)], "{html:?}");
    });
}
