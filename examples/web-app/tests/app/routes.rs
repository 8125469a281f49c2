//! What each route answers.

use axum::Router;
use axum::body::{Body, to_bytes};
use axum::http::{Request, StatusCode};
use tower::ServiceExt;
use web_app::app;

async fn send(app: &Router, request: Request<Body>) -> (StatusCode, String) {
    let response = app.clone().oneshot(request).await.unwrap();
    let status = response.status();
    (status, String::from_utf8(to_bytes(response.into_body(), usize::MAX).await.unwrap().into()).unwrap())
}

fn get(path: &str) -> Request<Body> {
    Request::get(path).body(Body::empty()).unwrap()
}

fn post(path: &str, form: &str) -> Request<Body> {
    Request::post(path)
        .header("content-type", "application/x-www-form-urlencoded")
        .body(form.to_owned().into())
        .unwrap()
}

#[tokio::test]
async fn search_narrows_the_list() {
    for (path, rows) in [("/", 4), ("/?q=SPECS", 2), ("/?q=heap", 1), ("/?q=cooking", 0)] {
        let (_, page) = send(&app(), get(path)).await;
        assert!(page.starts_with("<!doctype html>"), "{page}");
        assert_eq!(page.matches("<li id=").count(), rows, "{path}");
        assert_eq!(page.contains("Nothing matches"), rows == 0, "{path}");
    }
}

#[tokio::test]
async fn a_refused_form_keeps_what_was_typed() {
    let (status, page) = send(&app(), post("/new", "title=+&url=https://url.spec.whatwg.org/&tags=a,b")).await;
    assert_eq!(status, StatusCode::UNPROCESSABLE_ENTITY);
    for part in ["Give the link a title.", "already on the list as “URL Standard”", r#"value="a,b">"#] {
        assert!(page.contains(part), "{part} is not in {page}");
    }
}

#[tokio::test]
async fn the_fragment_is_the_row_of_the_page() {
    let app = app();
    let mut request = post("/links/3/toggle", "");
    request.headers_mut().insert("x-fragment", "1".parse().unwrap());
    let (_, row) = send(&app, request).await;
    assert!(row.starts_with(r#"<li id="link-3" class="read">"#) && row.ends_with("</li>"), "{row}");
    assert!(send(&app, get("/")).await.1.contains(&row));
}

#[tokio::test]
async fn a_row_toggles_without_the_script() {
    let app = app();
    assert_eq!(send(&app, post("/links/0/toggle", "")).await.0, StatusCode::SEE_OTHER);
    assert!(send(&app, get("/")).await.1.contains(r#"<li id="link-0" class="unread">"#));
}

#[tokio::test]
async fn what_is_unknown_is_not_found() {
    for request in [get("/nowhere"), post("/links/99/toggle", "")] {
        let (status, page) = send(&app(), request).await;
        assert_eq!(status, StatusCode::NOT_FOUND);
        assert!(page.contains("<h1>No such page</h1>"), "{page}");
    }
}
