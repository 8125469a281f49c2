//! The table of docs/askama.md: each row's two translations print what the Askama original means.

use template_runtime::Fields;

use crate::inline::check;

macro_rules! both {
    ($xtemplate:tt, $sly:tt => $($rest:tt)*) => {{
        check!([source = $xtemplate, helpers = self] => $($rest)*);
        check!([source = $sly, syntax = "sly", helpers = self] => $($rest)*);
    }};
}

struct User {
    name: &'static str,
}

impl User {
    fn greet(&self, word: &str) -> String {
        format!("{word} {}", self.name)
    }
}

#[derive(Fields)]
enum State {
    Draft,
}

fn money(amount: f64) -> String {
    format!("${amount:.2}")
}

#[test]
fn printing() {
    both!(r#"{{user.name}} {{user.greet("Hi")}}"#, r#"@(user.name) @(user.greet("Hi"))"#
        => "Kim Hi Kim", user: User = User { name: "Kim" });
    both!("{{{html}}}{{html.toUpperCase()}}", "@raw(html)@(html|upper)" => "<b>&lt;B&gt;", html: &'static str = "<b>");
    both!(r#"{{tags.join(", ")}}"#, r#"@(tags|join(", "))"# => "a, b", tags: [&'static str; 2] = ["a", "b"]);
    both!("{{price.toFixed(2)}} {{money(price)}}", r#"@(sprintf("%.2f", price)) @(price|money)"#
        => "1.50 $1.50", price: f64 = 1.5);
    both!(r#"{{"" + a + b}} {{7 / b}}"#, "@(a ~ b) @(7 / b)" => "12 3.5", a: u8 = 1, b: i64 = 2);
    both!("{{! note }}{{%{{@%}}{{set(n = 1)}} {{~n~}} .", "@*- note -*{{@@@set(n = 1)@(n)." => "{{@1.");
}

#[test]
fn conditions() {
    both!("{{#if(a)}}a{{elseif(b)}}b{{else}}c{{/if}}", "@if(a)a @elseif(b)b@else c@endif"
        => "b", a: Option<u8> = Some(0), b: bool = true);
    both!("{{#if(user !== null)}}1{{/if}}{{#if(other !== null)}}2{{/if}}",
        "@if(user !== null)1@endif@if(other !== null)2@endif"
        => "1", user: Option<User> = Some(User { name: "" }), other: Option<User> = None);
    both!("{{#if(tags.length === 0)}}none{{/if}}", "@if(tags is empty)none@endif" => "none", tags: Vec<User> = Vec::new());
    both!(r#"{{#if(state === "Draft")}}1{{/if}}"#, r#"@switch(state) @case("Draft")1@break@default 2@endswitch"#
        => "1", state: State = State::Draft);
}

#[test]
fn loops() {
    both!(r#"{{#each(tags, "t")}}{{t}}{{else}}-{{/each}}"#, "@for(t in tags)@(t)@else-@endfor"
        => "-", tags: Vec<u8> = Vec::new());
    both!(r#"{{#each(range(0, 3), "i")}}{{i}}{{/each}}"#, "@for(i in range(0, 2))@(i)@endfor" => "012");
    both!(r#"{{#each(tags, "t")}}{{xindex}}{{#if(xindex === xcount - 1)}}!{{/if}}{{/each}}"#,
        "@for(t in tags)@(loopCount - 1)@if(loopCount == tags|length)!@endif@endfor"
        => "01!", tags: [char; 2] = ['a', 'b']);
}

#[test]
fn other_files() {
    both!(r#"{{extend("askama/base.html")}}{{#block("append", "body")}}!{{/block}}"#,
        r#"@extends("askama/base.sly")@block(body)@parent!@endblock"# => "[base!]");
    both!(r#"{{include("askama/macros.html")}}{{macro("tag", "new")}}"#,
        r#"@include("askama/tag.sly" with ["text" => "new"])"# => "<b>new</b>");
}
