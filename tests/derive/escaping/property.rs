//! Awkward strings in every place leave the page as a plain word does, and are read back unchanged.

use serde_json::json;
use template_runtime::Error;

use super::browser::{Engine, Page, css_decode, percent_decode, scheme};

type Render = fn(&str) -> Result<String, Error>;

const PIECES: &str = "<|>|&|\"|'|`|=|/|\\|-|--|!|]|]]|;|:|#|?|%|$|{|}|(|)|*|,|.|+|@| |  |\t|\n|\r|\x0c|\0|\x01|\x7f|a|Z|0|é|😀|\
    \u{85}|\u{a0}|\u{2028}|\u{2029}|\u{feff}|</script>|</SCRIPT |script|<script>|<!--|-->|--!>|]]>|</style>|style |</title>|\
    /title |title |</textarea>|<b>|<img src=x onerror=see(0)>| onclick=see(0) |&amp;|&quot;|quot;|#39;|&#|&lt|&colon;|${see(0)}|\
    */|/*|//|\\u0022|\\\"|%27|%0a|javascript:|JaVa|Script:|java|data:|https:|http|url(|expression(|see(0)";

/// Every piece alone, and then seeded mixtures.
fn awkward() -> impl Iterator<Item = String> {
    let pieces: Vec<_> = PIECES.split('|').chain([""]).collect();
    let alone: Vec<_> = pieces.iter().map(|piece| piece.to_string()).collect();
    let mut seed = 0xA3C5_9AC3_u64;
    let mut below = move |bound: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) as usize % bound
    };
    alone.into_iter().chain((0..250).map(move |_| (0..2 + below(5)).map(|_| pieces[below(pieces.len())]).collect()))
}

/// Calls `check` with each string and its page, which must have the structure that a word gives.
#[track_caller]
fn each(render: Render, check: impl Fn(&str, &Page, &str)) {
    let plain = Page::parse(&render("word").unwrap());
    for value in awkward() {
        let html = render(&value).unwrap();
        let page = Page::parse(&html);
        assert_eq!(page.structure, plain.structure, "{html:?}");
        check(&value, &page, &html);
    }
}

/// HTML itself cannot carry a NUL, and reads every line end as LF.
fn as_html_carries(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n").replace(['\0', '\u{fffd}'], "")
}

#[test]
fn text_and_attribute_values_are_read_back() {
    let places: [(Render, &str); 15] = [
        (page!("<p>{{v}}</p><hr>"), "p"),
        (page!("<pre>{{v}}</pre><hr>"), "pre"),
        (page!("<title>{{v}}</title><hr>"), "title"),
        (page!("<textarea>{{v}}</textarea><hr>"), "textarea"),
        (page!("<svg><text>{{v}}</text></svg><hr>"), "text"),
        (page!("<svg><title>{{v}}</title></svg><hr>"), "title"),
        (page!("<svg><text><![CDATA[{{v}}]]></text></svg><hr>"), "text"),
        (page!("<math><mi>{{v}}</mi></math><hr>"), "mi"),
        (page!("<p title=\"{{v}}\" id=a>"), "p@title"),
        (page!("<p title='{{v}}' id=a>"), "p@title"),
        (page!("<p title={{v}} id=a>"), "p@title"),
        (page!("<p title = {{v}}><hr>"), "p@title"),
        (page!("<p title={{v.slice(0, 0)}}{{v}} id=a>"), "p@title"),
        (page!("sly", "<p title=\"@( v|e )\" id=a>"), "p@title"),
        (page!("sly", "<p title=@( v|e ) id=a>"), "p@title"),
    ];
    for (render, key) in places {
        each(render, |value, page, html| {
            assert_eq!(as_html_carries(page.get(key)), as_html_carries(value), "{html:?}")
        });
    }
}

#[test]
fn no_value_ends_a_comment_or_an_element_early() {
    let places: [Render; 12] = [
        page!("<!--{{v}}--><hr>"),
        page!("<!-- <a href={{v}}><b> --><hr>"),
        page!("<!-- --{{v}} {{v}}!><b> {{v}}-><i> --><hr>"),
        page!("<!-{{v}} ><hr>"),
        page!("<?xml a=\"{{v}}\"?><hr>"),
        page!("<title><{{v}}> </{{v}}><b></title><hr>"),
        page!("<xmp>{{v}}</xmp><iframe>{{v}}</iframe><noscript><a title='{{v}}'>{{v}}</a></noscript><hr>"),
        page!("<script>'<{{v}}>'; '</{{v}}>'; '<!-{{v}} <script>'</script><hr>"),
        page!("<script><!-- <script> '{{v}}>' </script> --></script><hr>"),
        page!("<style>a { b: '</{{v}}>' }</style><hr>"),
        page!("<svg><script><![CDATA['{{v}}><g>']]></script></svg><hr>"),
        page!("sly", "<p title=\"@filter( json_encode )@( v )@endfilter\" id=@filter( nl2br )a@( v )/@endfilter><hr>"),
    ];
    for render in places {
        each(render, |_, _, _| {});
    }
}

#[test]
fn a_page_inside_a_page_is_read_back() {
    let places: [(Render, &str); 3] = [
        (page!("<iframe srcdoc=\"<p title='{{v}}'>{{v}}</p>\"></iframe>"), "iframe@srcdoc"),
        (page!("<iframe srcdoc='&lt;p title=&quot;{{v}}&quot;>{{v}}'></iframe>"), "iframe@srcdoc"),
        (page!("<script type=text/template><p title={{v}}>{{v}}</p></script>"), "script"),
    ];
    for (render, key) in places {
        each(render, |value, page, html| {
            let inner = Page::parse(page.get(key));
            assert_eq!(inner.structure, "<html<head><body<p title>>>>", "{html:?}");
            assert_eq!([inner.get("p"), inner.get("p@title")].map(as_html_carries), [value; 2].map(as_html_carries));
        });
    }
}

#[test]
fn no_value_sets_another_scheme() {
    let places: [(Render, &str); 13] = [
        (page!("<a href=\"{{v}}\" id=a>"), "a@href"),
        (page!("<a href={{v}} id=a>"), "a@href"),
        (page!("<a HREF=' {{v}}{{v}}' id=a>"), "a@href"),
        (page!("<a href='{{v}}:see(0)' id=a>"), "a@href"),
        (page!("<a href='{{v}}&#x3a;see(0)' id=a>"), "a@href"),
        (page!("<a href='{{v}}script:see(0)' id=a>"), "a@href"),
        (page!("<a href='java{{v}}' id=a>"), "a@href"),
        (page!("<a href='javascript&#{{v}}' id=a>"), "a@href"),
        (page!("<a href='{{#each(v.split(\"\"))}}{{this}}{{/each}}' id=a>"), "a@href"),
        (page!("<svg><a xlink:href='{{v}}' id=a></svg>"), "a@href"),
        (page!("<svg><set attributeName=href to='{{v}}' /></svg>"), "set@to"),
        (page!("sly", "<a href=\"@filter( trim )@( v )@endfilter\" id=a>"), "a@href"),
        (page!("sly", "<a href=\"@filter( trim('/') )/@( v )@endfilter\" id=a>"), "a@href"),
    ];
    for (render, key) in places {
        each(render, |_, page, html| {
            let url = page.get(key);
            let allowed = scheme(url).is_none_or(|scheme| ["http", "https", "mailto", "tel"].contains(&&*scheme));
            assert!(allowed || url.trim().starts_with("about:invalid"), "{html:?}");
        });
    }
}

#[test]
fn urls_are_read_back() {
    each(page!("<a href='{{v}}'><img src=/p/{{v}}>"), |value, page, html| {
        let refused = scheme(value).is_some_and(|scheme| scheme != "http" && scheme != "https");
        let expected = if refused { "about:invalid".into() } else { percent_decode(value) };
        assert_eq!(percent_decode(page.get("a@href")), expected, "{html:?}");
        assert_eq!(percent_decode(page.get("img@src")), percent_decode(&format!("/p/{value}")), "{html:?}");
    });
    each(page!("<a href='/s?a={{v}}&b=1#{{v}}'>"), |value, page, html| {
        let parts: Vec<_> = page.get("a@href").split(['?', '&', '=', '#', '+']).map(percent_decode).collect();
        assert_eq!(parts, ["/s", "a", value, "b", "1", value], "{html:?}");
    });
    each(page!("<img srcset='/a/{{v}} 1x, {{v}}/b 2x'>"), |_, page, html| {
        let parts: Vec<_> = page.get("img@srcset").split(' ').collect();
        assert!(matches!(parts[..], [first, "1x,", second, "2x"] if !first.ends_with(',') && !second.starts_with(',')));
        assert!(scheme(parts[2]).is_none_or(|scheme| ["http", "https", "about"].contains(&&*scheme)), "{html:?}");
    });
}

#[test]
fn scripts_read_the_value_back() {
    let places: [(Render, &str); 15] = [
        (page!("<script>see({{v}})</script><hr>"), "script"),
        (page!("<script>see(\"{{v}}\")</script><hr>"), "script"),
        (page!("<script>/'/; see('{{v}}') // {{v}}\n/* {{v}}/ *{{v}} */</script><hr>"), "script"),
        (page!("<script>see(`{{v}}`)</script><hr>"), "script"),
        (page!("<script>see(`${ `${ {{v}} }` }`)</script><hr>"), "script"),
        (page!("<script>see(`${{v}}`.slice(1))</script><hr>"), "script"),
        (page!("<script>see(({{v}}.match(/{{v}}/u) ?? [])[0])</script><hr>"), "script"),
        (page!("<script>see('</{{v}}'.slice(2))</script><hr>"), "script"),
        (page!("<svg><script>see(&quot;{{v}}&quot;)</script></svg><hr>"), "script"),
        (page!("<p onclick=\"see({{v}})\" id=a>"), "p@onclick"),
        (page!("<p onclick=\"see('&{{v}}'.slice(1))\" id=a>"), "p@onclick"),
        (page!("<p onclick=see({{v}}) id=a>"), "p@onclick"),
        (page!("<p @click='see(&quot;{{v}}&quot;)' id=a>"), "p@@click"),
        (page!("sly", "<script>see(@( v|json_encode ))</script><hr>"), "script"),
        (page!("smarttpl", "<script>see('{$v|jsonencode}')</script><hr>"), "script"),
    ];
    let engine = Engine::new();
    for (render, key) in places {
        each(render, |value, page, html| assert_eq!(engine.run(page.get(key)), [json!(value)], "{html:?}"));
    }
    each(page!("<a href=\"javascript:see('{{v}}', {{v}})\" id=a>"), |value, page, html| {
        let script = percent_decode(&page.get("a@href")["javascript:".len()..]);
        assert_eq!(engine.run(&script), [json!(value), json!(value)], "{html:?}");
    });
}

#[test]
fn json_is_read_back() {
    let places: [(Render, &str); 2] = [
        (page!("<script type='application/ld+json'>{\"a\": {{v}}, \"b\": \"{{v}}\"}</script><hr>"), "script"),
        (page!("<p hx-vals='{\"a\": {{v}}, \"b\": \"{{v}}\"}' id=a>"), "p@hx-vals"),
    ];
    for (render, key) in places {
        each(render, |value, page, html| {
            assert_eq!(serde_json::from_str(page.get(key)).ok(), Some(json!({"a": value, "b": value})), "{html:?}");
        });
    }
}

#[test]
fn styles_keep_their_declarations() {
    let places: [(Render, &str); 3] = [
        (page!("<style>a:{{v}};b:'{{v}}';c:url({{v}})</style><hr>"), "style"),
        (page!("<svg><style>a:{{v}};b:'{{v}}';c:url({{v}})</style></svg><hr>"), "style"),
        (page!("<p style=\"a:{{v}};b:'{{v}}';c:url({{v}})\" id=a>"), "p@style"),
    ];
    for (render, key) in places {
        each(render, |value, page, html| {
            let (bare, rest) = page.get(key).strip_prefix("a:").unwrap().split_once(";b:'").unwrap();
            let (string, url) = rest.strip_suffix(')').unwrap().split_once("';c:url(").unwrap();
            assert!(!bare.contains([';', ':', '{', '}', '"', '\'', '[', '!', '@', '\n']), "{html:?}");
            assert!(!bare.contains("/*") && !bare.contains("url(") && !bare.contains("expression("), "{html:?}");
            assert_eq!(bare.matches('(').count(), bare.matches(')').count(), "{html:?}");
            assert!(!string.contains(['\'', '\n', '\r', '\x0c']), "{html:?}");
            assert_eq!([bare, string].map(css_decode), [value; 2], "{html:?}");
            assert!(!url.contains(|c: char| "()'\"\\".contains(c) || c <= ' '), "{html:?}");
            assert!(url == "about:invalid" || percent_decode(url) == percent_decode(value), "{html:?}");
        });
    }
}

#[test]
fn a_name_stays_one_name_or_fails_the_render() {
    let places: [(Render, &str); 3] = [
        (page!("<x{{v}} id=a></x{{v}}><hr>"), "<xNAME id><hr>"),
        (page!("<{{v}} id=a></{{v}}><hr>"), "<NAME id><hr>"),
        (page!("<p data-{{v}}=a id=a></p>"), "<p data-NAME id>"),
    ];
    for (render, body) in places {
        let rendered: Vec<_> = awkward().filter_map(|value| Some((render(&value).ok()?, value))).collect();
        for (html, value) in &rendered {
            let expected = format!("<html<head><body{}>>>", body.replace("NAME", &value.to_lowercase()));
            assert_eq!(Page::parse(html).structure, expected, "{html:?}");
        }
        assert!(rendered.len() > 3);
    }
}
