//! A visit by someone who types markup and a `javascript:` link into every field.

use fantoccini::elements::Element;
use fantoccini::{Client, Locator};
use serde_json::Value;
use tokio::net::TcpListener;

use crate::chromium;

const MARKUP: &str = r#""><img src=x onerror=ran=1><script>ran=1</script>"#;
const LINK: &str = "javascript:void(localStorage.ran=1)";

#[tokio::test]
#[ignore = "needs chromium and chromedriver on PATH"]
async fn what_a_visitor_types_stays_inert() {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let home = format!("http://{}/", listener.local_addr().unwrap());
    tokio::spawn(axum::serve(listener, web_app::app()).into_future());

    chromium::drive(async move |browser| {
        browser.goto(&format!("{home}new")).await.unwrap();
        the_form_shows_its_errors(&browser).await;
        the_link_is_listed(&browser).await;
        the_row_changes_in_place(&browser).await;
        the_search_finds_it(&browser).await;
        the_link_runs_nothing(&browser, &home).await;
    })
    .await;
}

async fn the_form_shows_its_errors(browser: &Client) {
    for field in ["#title", "#tags"] {
        find(browser, field).await.send_keys(MARKUP).await.unwrap();
    }
    click(browser, ".fields button").await;
    assert!(text(browser, "#url-error").await.starts_with("Give a whole address"));
    for field in ["#title", "#tags"] {
        assert_eq!(find(browser, field).await.prop("value").await.unwrap().unwrap(), MARKUP);
    }
    assert_inert(browser).await;
}

async fn the_link_is_listed(browser: &Client) {
    find(browser, "#url").await.send_keys(LINK).await.unwrap();
    click(browser, ".fields button").await;
    assert_row(browser, "#link-4.unread").await;
}

async fn the_row_changes_in_place(browser: &Client) {
    run(browser, "window.samePage = true").await;
    click(browser, "#link-4 button").await;
    assert_row(browser, "#link-4.read").await;
    assert_eq!(run(browser, "return window.samePage").await, true);
    assert_eq!(run(browser, "return document.querySelectorAll('.links li').length").await, 5);
}

async fn the_search_finds_it(browser: &Client) {
    click(browser, "#link-4 .tags a").await;
    assert_row(browser, "#link-4:only-child").await;
    assert_eq!(text(browser, "h1").await, format!("Links about “{MARKUP}”"));
    assert_eq!(find(browser, "[name=q]").await.prop("value").await.unwrap().unwrap(), MARKUP);
}

async fn the_link_runs_nothing(browser: &Client, home: &str) {
    click(browser, "#link-4 .title").await;
    browser.goto(home).await.unwrap();
    assert_eq!(run(browser, "return localStorage.ran").await, Value::Null);

    // The control: unescaped, the same text does run in this browser.
    run(browser, &format!("document.querySelector('#link-4 .title').href = '{LINK}'")).await;
    click(browser, "#link-4 .title").await;
    run(browser, &format!("document.querySelector('h1').innerHTML = {}", Value::from(MARKUP))).await;
    let both_ran = "const done = arguments[0]; setInterval(() => window.ran && localStorage.ran && done(), 10)";
    browser.execute_async(both_ran, Vec::new()).await.unwrap();
}

async fn assert_row(browser: &Client, row: &str) {
    assert_eq!(text(browser, &format!("{row} .title")).await, MARKUP);
    assert_eq!(text(browser, &format!("{row} .tags a")).await, MARKUP);
    assert_eq!(text(browser, &format!("{row} .url")).await, LINK);
    let href = find(browser, &format!("{row} .title")).await.prop("href").await.unwrap();
    assert_eq!(href.unwrap(), "about:invalid");
    assert_inert(browser).await;
}

async fn assert_inert(browser: &Client) {
    assert_eq!(run(browser, "return document.querySelectorAll('img, script:not([src])').length").await, 0);
    assert_eq!(run(browser, "return window.ran").await, Value::Null);
}

async fn find(browser: &Client, selector: &str) -> Element {
    browser.wait().for_element(Locator::Css(selector)).await.unwrap_or_else(|error| panic!("{selector}: {error}"))
}

async fn click(browser: &Client, selector: &str) {
    find(browser, selector).await.click().await.unwrap();
}

async fn text(browser: &Client, selector: &str) -> String {
    find(browser, selector).await.text().await.unwrap()
}

async fn run(browser: &Client, script: &str) -> Value {
    browser.execute(script, Vec::new()).await.unwrap()
}
