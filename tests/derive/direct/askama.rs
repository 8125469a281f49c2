use template_runtime::{Safe, Template};

use super::numbers::floats;
use super::{both_sides, texts};

#[test]
fn filters_and_formats() {
    #[derive(Template)]
    #[template(
        syntax = "askama",
        source = r#"{{ s|upper }}|{{ s|trim }}|{{ n|lower }}¦{% let (v, w) = (s|upper, s|trim) %}{{ v }}|{{ w }}|{{ n }}¶
<a title="{{ s|trim|lower }}" href="/{{ s|upper|trim }}">¦{% let (v, w) = (s|trim|lower, s|upper|trim) %}<a title="{{ v }}" href="/{{ w }}">¶
{{ safe|trim }}|{{ safe|upper|safe }}¦{% let (v, w) = (safe|trim, safe|upper) %}{{ v }}|{{ w|safe }}¶
{{ s.split(' ')|join(", ") }}|{{ [safe, safe]|join("") }}¦{% let (v, w) = (s.split(' ')|join(", "), [safe, safe]|join("")) %}{{ v }}|{{ w }}¶
{{ "<{:>9}{:x}"|format(s, n) }}|{{ s|fmt("{:.2}") }}|{% let m = n %}{{ "{m}"|format() }}¦{% let (v, w) = ("<{:>9}{:x}"|format(s, n), s|fmt("{:.2}")) %}{{ v }}|{{ w }}|{{ n }}¶
{{ s[..]|fmt("{}") }}|{{ "{:1$}"|format(1, n) }}¦{% let v = "{:1$}"|format(1, n) %}{{ s }}|{{ v }}¶
"#
    )]
    struct Page<'a> {
        s: &'a str,
        n: usize,
        safe: Safe<&'a str>,
    }
    for (n, s) in texts().iter().enumerate() {
        both_sides(&Page { s, n, safe: Safe(" <b> ") }.render().unwrap());
    }
}

#[test]
fn a_precision_is_rusts() {
    #[derive(Template)]
    #[template(
        syntax = "askama",
        source = r#"{{ x|fmt("{:.2}") }} {{ "{:.0}"|format(x) }} {{ x|fmt("{:.9}") }} {{ small|fmt("{:.2}") }} {{ 7|fmt("{:.2}") }}"#
    )]
    struct Page {
        x: f64,
        small: f32,
    }
    for x in floats() {
        let small = x as f32;
        assert_eq!(Page { x, small }.render().unwrap(), format!("{x:.2} {x:.0} {x:.9} {small:.2} 7"));
    }
}
