//! The real htmx, in versions 2 and 4, takes a value as data in every attribute that it can run.

use std::path::PathBuf;

use axum::Router;
use axum::http::header::CONTENT_TYPE;
use axum::response::Html;
use axum::routing::{any, get};
use fantoccini::Client;
use serde_json::{Value, json};
use template_runtime::{Safe, Template};
use tokio::net::TcpListener;

use crate::chromium;

/// Each place: the versions that run it, its element, and a value that calls `ran()` there if it is not escaped.
macro_rules! places {
    ($($versions:literal $source:literal $value:literal;)*) => {
        [$({
            #[derive(Template)]
            #[template(source = $source)]
            enum Place {
                Escaped { v: &'static str },
                Raw { v: Safe<&'static str> },
            }
            let (escaped, raw) = (Place::Escaped { v: $value }.render().ok(), Place::Raw { v: Safe($value) }.render().unwrap());
            ($versions, escaped, raw)
        }),*]
    };
}

/// Puts an element into the page, clicks it, and waits for htmx to finish. Gives how often `ran` was called, and with
/// what `see` was.
const CLICK: &str = "
    const [html, done] = arguments, seen = [];
    let runs = 0;
    Object.assign(window, { ran: () => ++runs, see: value => seen.push(value) > 0, confirm: () => true });
    document.body.innerHTML = html;
    try { htmx.process(document.body) } catch { /* What htmx refuses, it does not run. */ }
    document.querySelector('b').click();
    // Round trips, so that the wait grows with the load on the machine.
    const pause = () => fetch('/done').then(() => new Promise(go => setTimeout(go, 50)));
    pause().then(pause).then(pause).then(() => done([runs, seen]));";

#[tokio::test]
#[ignore = "needs chromium and chromedriver on PATH, and HTMX_MODULES set to a folder with the packages htmx2 and htmx4"]
async fn htmx_runs_no_value() {
    let modules = PathBuf::from(std::env::var_os("HTMX_MODULES").expect("HTMX_MODULES is not set"));
    let mut app = Router::new().route("/done", any(""));
    for version in ["2", "4"] {
        let script = std::fs::read_to_string(modules.join(format!("htmx{version}/dist/htmx.js"))).unwrap();
        let page = Html(format!("<!doctype html><script src=/{version}.js></script><body>"));
        app = app.route(&format!("/{version}"), get(page));
        app = app.route(&format!("/{version}.js"), get(([(CONTENT_TYPE, "text/javascript")], script)));
    }
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let home = format!("http://{}", listener.local_addr().unwrap());
    tokio::spawn(axum::serve(listener, app).into_future());

    chromium::drive(async move |browser| {
        for version in ["2", "4"] {
            browser.goto(&format!("{home}/{version}")).await.unwrap();
            nothing_runs(&browser, version).await;
            values_arrive_whole(&browser).await;
        }
    })
    .await;
}

async fn nothing_runs(browser: &Client, version: &str) {
    let places = places! {
        "2" r#"<b hx-get=/done hx-trigger="click[[1][0] == '{{v}}']"></b>"# "' + ran() + '";
        "4" r#"<b hx-get=/done hx-trigger="click['{{v}}' == 1]"></b>"# "'], click[ran()], keyup['";
        "2 4" r#"<b hx-get=/done hx-trigger="{{v}}"></b>"# "click[ran()]";
        "2 4" r#"<b hx-get=/done hx-vals="{{v}}"></b>"# "js:{a: ran()}";
        "2 4" r#"<b hx-get=/done data-hx-headers="js:{a: '{{v}}'}"></b>"# "' + ran() + '";
        "2 4" r#"<b hx-on:click="'{{v}}'"></b>"# "' + ran() + '";
        "2" r#"<b hx-get=/done hx-request="{{v}}"></b>"# "js:{timeout: ran() * 900}";
        "4" r#"<b hx-on="{{v}} -> 1"></b>"# "click[ran()]";
        "4" r#"<b hx-get="{{v}}"></b>"# "js:ran()";
        "4" r#"<b hx-action="{{v}}"></b>"# "js:ran()";
        "4" r#"<b hx-action="js:'{{v}}'"></b>"# "' + ran() + '";
        "4" r#"<b hx-get=/done hx-confirm="{{v}}"></b>"# "js:ran()";
        "4" r#"<b hx-get=/done hx-confirm="js:'{{v}}'"></b>"# "' + ran() + '";
        "4" r#"<b hx-get=/done hx-config='{{v}}'></b>"# r#"{"action": "js:ran()"}"#;
        "4" r#"<b hx-get=/done hx-config='{"cache": "{{v}}"}'></b>"# r#"default", "action": "js:ran()"#;
        "4" r#"<b hx-get=/done hx-status:200="swap:{{v}}"></b>"# "innerHTML text:'<script>ran()</script>'";
        "4" r#"<p hx-vals:inherited="{{v}}"><b hx-get=/done></b></p>"# "js:{a: ran()}";
        "4" r#"<p hx-confirm:inherited="{{v}}"><b hx-get=/done></b></p>"# "javascript:ran()";
    };
    for (_, escaped, raw) in places.iter().filter(|(versions, ..)| versions.contains(version)) {
        assert_ne!(click(browser, raw).await[0], 0, "the control did not run in htmx {version}: {raw}");
        // A render that has failed has sent nothing.
        if let Some(escaped) = escaped {
            assert_eq!(click(browser, escaped).await[0], 0, "htmx {version} ran {escaped}");
        }
    }
}

async fn values_arrive_whole(browser: &Client) {
    #[derive(Template)]
    #[template(source = r#"<b hx-get=/done hx-trigger="click[see('{{v}}')]" hx-vals="js:{a: see({{v}})}"></b>"#)]
    struct Sender {
        v: &'static str,
    }
    let v = r#"Bo's [5"], </b> & {co}"#;
    assert_eq!(click(browser, &Sender { v }.render().unwrap()).await[1], json!([v, v]));
}

async fn click(browser: &Client, html: &str) -> Value {
    browser.execute_async(CLICK, vec![html.into()]).await.unwrap()
}
