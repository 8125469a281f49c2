//! Derived pages with no other dependency, small enough to run under valgrind and under an emulator. They take generated
//! code through each module of the runtime that has unsafe code, and are checked against plain Rust.

use std::fmt::{self, Display};

use template_runtime::__private::escape::Simd;
use template_runtime::Template;

/// Writes its text a character at a time.
struct Piecemeal(String);

impl Display for Piecemeal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| write!(f, "{character}"))
    }
}

struct Row {
    name: Box<str>,
    count: i64,
    price: f64,
    shown: Piecemeal,
}

#[derive(Template)]
#[template(path = "listing.html")]
struct Listing<'a> {
    title: &'a str,
    rows: &'a [Row],
}

fn as_text(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn as_component(text: &str) -> String {
    let spell = |byte: u8| if byte.is_ascii_alphanumeric() { char::from(byte).into() } else { format!("%{byte:02X}") };
    text.bytes().map(spell).collect()
}

/// All the ways to render give `expected`.
fn check(page: &impl Template, expected: &str) {
    assert_eq!(page.render().unwrap(), expected);
    for capacity in [1, expected.len()] {
        let mut string = String::with_capacity(capacity);
        page.render_into(&mut string).unwrap();
        assert_eq!(string, expected);
    }
    let mut streamed = Vec::new();
    page.write_to(&mut streamed).unwrap();
    assert_eq!(streamed, expected.as_bytes());
}

#[test]
fn a_page_is_the_same_on_every_escaping_path() {
    let row = |len: usize| {
        let name: String =
            "Nuts & <bolts> 'é' \"語\" and washers of all sizes".chars().cycle().skip(len).take(len).collect();
        let count = (-7_i64).pow(len as u32 % 23);
        Row { name: name.as_str().into(), count, price: len as f64 / 8.0, shown: Piecemeal(name) }
    };
    let rows: Vec<Row> = (0..150).map(row).collect();
    let mut expected = String::from("<h1 title=\"Café &quot;7&quot;\">Café \"7\"</h1>\n");
    for Row { name, count, price, .. } in &rows {
        let (query, name) = (as_component(name), as_text(name));
        expected += &format!("<a href=\"/find?q={query}\">{name}</a> {count} {price} {name}\n");
    }
    expected += "<script>let title = \"Café \\u00227\\u0022\";</script>\n";

    let paths = Simd::ALL.into_iter().filter(|simd| simd.select());
    let checked = paths.inspect(|_| check(&Listing { title: "Café \"7\"", rows: &rows }, &expected)).count();
    assert!(checked > usize::from(cfg!(any(target_arch = "x86_64", target_arch = "aarch64"))));
}

#[test]
fn text_and_lists_that_a_template_builds() {
    #[derive(Template)]
    #[template(source = "{{set(s = '', all = [], queue = [])}}{{#each(words)}}\
        {{set(../s = '(' + ../s + this, ../all = ../all.concat([this.to_uppercase()]), n = ../queue.push(../s))}}\
        {{/each}}{{s.slice(1)}} {{s[700]}} {{all.slice(2).join('')}} {{queue[50]}}")]
    struct Page {
        words: Vec<String>,
    }

    let words: Vec<String> = (0..200).map(|number| format!("é{number}")).collect();
    let text = |count: usize| "(".repeat(count) + &words[..count].concat();
    let (all, unit) = (words[2..].concat().to_uppercase(), text(200).chars().nth(700).unwrap());
    let expected = format!("{} {unit} {all} {}", &text(200)[1..], text(50));
    check(&Page { words }, &expected);
}

#[test]
fn a_failed_render_frees_what_it_has_built() {
    #[derive(Template)]
    #[template(
        syntax = "sly",
        source = "@for(i = n; i >= 0; i--)@set(kept['k' ~ i] = [str_repeat('<', 40), 6 / i])@set(s)@raw(s)abc@endset@endfor"
    )]
    struct Page {
        n: u32,
    }

    let mut string = String::from("before");
    let error = Page { n: 90 }.render_into(&mut string).unwrap_err();
    assert!(error.to_string().contains("division by zero"), "{error}");
    assert_eq!(string, "before");
}
