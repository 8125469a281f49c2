//! `Rendered`, as each framework serves it. Every framework passes the same checks.

mod actix_web;
mod axum;
mod rocket;
mod watch;

use template_runtime::{Rendered, Template};

/// What a client gets.
#[derive(Debug, PartialEq)]
struct Answer {
    status: u16,
    content_type: Option<String>,
    /// What the server makes its `Content-Length` from.
    length: Option<usize>,
    body: String,
}

impl Answer {
    fn new(status: u16, content_type: Option<&str>, length: Option<usize>, body: &[u8]) -> Self {
        Self {
            status,
            content_type: content_type.map(Into::into),
            length,
            body: String::from_utf8(body.into()).unwrap(),
        }
    }

    fn page(status: u16, content_type: &str, body: &str) -> Self {
        Self::new(status, Some(content_type), Some(body.len()), body.as_bytes())
    }
}

#[derive(Template)]
#[template(source = "<p>{{text}}</p>")]
struct Html<'a> {
    text: &'a str,
}

#[derive(Template)]
#[template(source = "{{text}}", escape = "none")]
struct Plain<'a> {
    text: &'a str,
}

#[derive(Template)]
#[template(source = "secret\n@(1 / divisor)", syntax = "sly")]
struct Failing {
    divisor: i32,
}

#[derive(Template)]
enum Either<'a> {
    Html(Html<'a>),
    Plain(Plain<'a>),
}

/// The body of each framework's handler for `/{case}`. The templates borrow from a local.
fn respond(case: &str) -> Rendered {
    let text = format!("{case} <é>");
    match case {
        "html" => Rendered::new(&Html { text: &text }),
        "plain" => Rendered::new(&Plain { text: &text }),
        "either-html" => Rendered::new(&Either::Html(Html { text: "<" })),
        "either-plain" => Rendered::new(&Either::Plain(Plain { text: "<" })),
        "refused" => Rendered::new(&Html { text: &text }).with_status(422),
        "reconsidered" => Rendered::new(&Html { text: &text }).with_status(304).with_status(200),
        "failing" => Rendered::new(&Failing { divisor: 0 }),
        "failing-refused" => Rendered::new(&Failing { divisor: 0 }).with_status(422),
        "failing-empty" => Rendered::new(&Failing { divisor: 0 }).with_status(204),
        status => Rendered::new(&Html { text: "secret" }).with_status(status.parse().unwrap()),
    }
}

/// Checks a framework, given a way to request a path from it.
async fn check(get: impl AsyncFn(&'static str) -> Answer) {
    const HTML: &str = "text/html; charset=utf-8";
    watch::start_logging();
    assert_eq!(get("/html").await, Answer::page(200, HTML, "<p>html &lt;é&gt;</p>"));
    assert_eq!(get("/plain").await, Answer::page(200, "text/plain; charset=utf-8", "plain <é>"));
    assert_eq!(get("/refused").await, Answer::page(422, HTML, "<p>refused &lt;é&gt;</p>"));
    assert_eq!(get("/either-html").await, Answer::page(200, HTML, "<p>&lt;</p>"));
    assert_eq!(get("/either-plain").await, Answer::page(200, "text/plain; charset=utf-8", "<"));
    assert_eq!(get("/204").await, Answer::new(204, None, None, b""));
    assert_eq!(get("/304").await, Answer::new(304, None, None, b""));
    assert_eq!(get("/205").await, Answer::page(205, HTML, ""));
    assert_eq!(get("/reconsidered").await, Answer::page(200, HTML, "<p>reconsidered &lt;é&gt;</p>"));
    assert_eq!(watch::take_errors(), [""; 0]);

    let error = Failing { divisor: 0 }.render().unwrap_err().to_string();
    assert!(error.contains("Failing.source:2:"), "{error}");
    for (path, logged) in [
        ("/failing", &*error),
        ("/failing-refused", &error),
        ("/failing-empty", &error),
        ("/42", "42 is no HTTP status"),
        ("/100", "100 is an interim status, and cannot be a page's"),
        ("/199", "199 is an interim status, and cannot be a page's"),
    ] {
        let answer = get(path).await;
        assert_eq!(answer.status, 500, "{path}");
        assert!(answer.body.contains("Internal Server Error"), "{answer:?}");
        assert!(["secret", "Failing", logged].iter().all(|private| !answer.body.contains(private)), "{answer:?}");
        assert_eq!(watch::take_errors(), [logged], "{path}");
    }
}

/// Checks that a framework takes a large page without copying it, given a way to get the length of its response.
async fn check_no_copy(length_of_response: impl AsyncFnOnce(Rendered) -> usize) {
    let text = "x".repeat(1 << 20);
    let before = watch::allocated();
    let rendered = Rendered::new(&Plain { text: &text });
    let after_render = watch::allocated();
    assert!(after_render - before >= text.len());
    assert_eq!(length_of_response(rendered).await, text.len());
    assert!(watch::allocated() - after_render < text.len() / 2);
}
