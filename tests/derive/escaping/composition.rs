//! Escaping where templates, filters and trusted values meet.

use template_runtime::{Safe, Template};

#[derive(Template)]
#[template(source = "<b title=\"{{text}}\">{{text}}</b>")]
struct Bold {
    text: &'static str,
}

#[test]
fn raw_and_safe_pass_everywhere() {
    #[derive(Template)]
    #[template(
        source = "<a {{v}} href='{{v}}{{v}}' id={{v}} style='{{v}}' onclick='{{v}}; \"{{v}}\"'>{{v}}<title>{{v}}"
    )]
    struct Trusted {
        v: Safe<&'static str>,
    }
    let raw = page!(
        "<a {{{v}}} href='{{{v}}}{{{v}}}' id={{{v}}} style='{{{v}}}' onclick='{{{v}}}; \"{{{v}}}\"'>{{{v}}}<title>{{{v}}}"
    );
    let expected = "<a V href='VV' id=V style='V' onclick='V; \"V\"'>V<title>V".replace('V', "on:<&\"");
    assert_eq!(Trusted { v: Safe("on:<&\"") }.render().unwrap(), expected);
    assert_eq!(raw("on:<&\"").unwrap(), expected);
}

#[test]
fn a_nested_template_is_markup_only_in_element_text() {
    let nested = page!("xtemplate", "{{v}}|<i title='{{v}}'>|<title>{{v}}</title>|<script>{{v}}</script>", &Bold);
    let html = nested(&Bold { text: "&" }).unwrap();
    let expected = [
        "<b title=\"&amp;\">&amp;</b>",
        "<i title='&lt;b title=&quot;&amp;amp;&quot;&gt;&amp;amp;&lt;/b&gt;'>",
        "<title>&lt;b title=\"&amp;amp;\"&gt;&amp;amp;&lt;/b&gt;</title>",
        r#"<script>"\u003Cb title=\u0022\u0026amp;\u0022\u003E\u0026amp;\u003C\/b\u003E"</script>"#,
    ];
    assert_eq!(html, expected.join("|"));
    let frame = page!("xtemplate", "<iframe srcdoc=\"{{v}}\"></iframe>", &Bold)(&Bold { text: "<" }).unwrap();
    assert_eq!(super::browser::Page::parse(&frame).get("iframe@srcdoc"), "<b title=\"&lt;\">&lt;</b>");
}

#[test]
fn a_template_that_ends_inside_a_tag_cannot_be_nested_as_markup() {
    #[derive(Template)]
    #[template(source = "<a title=\"")]
    struct Open;
    assert_eq!(Open.render().unwrap(), "<a title=\"");
    let error = page!("xtemplate", "\n{{v}}", &Open)(&Open).unwrap_err();
    assert!(error.line() == 2 && error.to_string().contains("may end inside a tag"), "{error}");
    assert_eq!(page!("xtemplate", "{{{v}}}\">", &Open)(&Open).unwrap(), "<a title=\"\">");
}

#[test]
fn a_partial_a_macro_and_a_block_are_escaped_where_they_stand() {
    let partial = page!("{{include('escaping/value.xtpl')}}<a href='?q={{include('escaping/value.xtpl')}}'>");
    assert_eq!(partial("a&b").unwrap(), "a&amp;b<a href='?q=a%26b'>");
    let called = page!("{{#macro('m', 'x')}}{{x}}{{/macro}}{{macro('m', v)}}<script>{{macro('m', v)}}</script>");
    assert_eq!(called("<").unwrap(), r#"&lt;<script>"\u003C"</script>"#);
    let block = page!("{{extend('escaping/layout.xtpl')}}{{#block('data')}}{{v}}{{/block}}");
    assert_eq!(block("<").unwrap(), r#"<script>load("\u003C")</script>"#);
}

#[test]
fn a_fragment_is_escaped_as_in_its_page() {
    #[derive(Template)]
    #[template(source = "<a href='{{a}}{{#block('end')}}{{b}}?q={{b}}{{/block}}'>", block = "end")]
    struct End {
        b: &'static str,
    }
    assert_eq!(End { b: "a/b c" }.render().unwrap(), "a/b%20c?q=a%2Fb%20c");
}

#[test]
fn escaping_now_is_not_escaping_twice() {
    let sly =
        page!("sly", "<a title=\"@( v|e )\" href=\"?q=@( v|e )\" onclick=\"f('@( v|e )')\">@( v|e )<title>@( v|e )");
    let expected = r#"<a title="&lt;&amp;" href="?q=%3C%26" onclick="f('\u003C\u0026')">&lt;&amp;<title>&lt;&amp;"#;
    assert_eq!(sly("<&").unwrap(), expected);
    let lines = page!("smarttpl", "<p title=\"{$v|nl2br}\">{$v|nl2br}");
    assert_eq!(lines("\"\n<").unwrap(), "<p title=\"&quot;&lt;br /&gt;&lt;\">&quot;<br />&lt;");
    assert_eq!(page!("sly", "<a href=\"@( v|e )\">")("javascript:x").unwrap(), "<a href=\"about:invalid\">");
    let encoded = page!("smarttpl", "<a href=\"?a={$v|urlencode}&b={$v|escape:'url'}\">");
    assert_eq!(encoded("a b&").unwrap(), "<a href=\"?a=a+b%26&b=a+b%26\">");
}

#[test]
fn a_filtered_block_keeps_its_protection() {
    let upper = page!("sly", "<script>a = '@filter( upper )to @( v )@endfilter'</script>");
    assert_eq!(upper("b'\n").unwrap(), r"<script>a = 'TO B\u0027\n'</script>");
    let spaceless = page!("sly", "@spaceless <a href=\"@( v )\"> <b>@( v )</b> </a> @endspaceless");
    assert_eq!(spaceless("data:<").unwrap(), "<a href=\"about:invalid\"><b>data:&lt;</b></a>");
    let argument = page!("sly", "@filter( sprintf(v, '<br>') )<i>%s</i>%s@endfilter");
    assert_eq!(argument("<b>").unwrap(), "<i>&lt;b&gt;</i><br>");
}

#[test]
fn a_captured_block_is_escaped_for_html_of_its_own() {
    let captured = page!("sly", "<script>@set( c )<a href=\"@( v )\">@( v )</a>@endset</script>@raw( c )");
    assert_eq!(captured("data:\"").unwrap(), "<script></script><a href=\"about:invalid\">data:&quot;</a>");
}

#[test]
fn xml_and_none_do_not_look_at_the_place() {
    #[derive(Template)]
    #[template(source = "<a href=\"@( v )\"><script>@( v ) @raw( v )", syntax = "sly", escape = "xml")]
    struct Xml {
        v: &'static str,
    }
    #[derive(Template)]
    #[template(source = "<@( v ) <@e( v )", syntax = "sly", escape = "none")]
    struct Plain {
        v: &'static str,
    }
    assert_eq!(Xml { v: "a:\"" }.render().unwrap(), "<a href=\"a:&quot;\"><script>a:&quot; a:\"");
    assert_eq!(Plain { v: "a:\"" }.render().unwrap(), "<a:\" <a:&quot;");
}
