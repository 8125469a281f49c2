//! A reading list: the routes, and a template type for each page.

mod links;

use std::sync::Arc;

use axum::Router;
use axum::extract::{Form, Path, Query, State};
use axum::http::HeaderMap;
use axum::http::header::CONTENT_TYPE;
use axum::response::{IntoResponse, Redirect, Response};
use axum::routing::{get, post};
use serde::Deserialize;
use template_runtime::{Rendered, Template};
use tokio::sync::RwLock;

use links::{Draft, Errors, Link, Links};

type Shared = Arc<RwLock<Links>>;

/// The whole app, with a few links to start from.
pub fn app() -> Router {
    Router::new()
        .route("/", get(list))
        .route("/new", get(new).post(create))
        .route("/links/{id}/toggle", post(toggle))
        .route("/app.css", get(([(CONTENT_TYPE, "text/css")], include_str!("../static/app.css"))))
        .route("/app.js", get(([(CONTENT_TYPE, "text/javascript")], include_str!("../static/app.js"))))
        .fallback(async || not_found())
        .with_state(Shared::new(RwLock::new(Links::sample())))
}

#[derive(Template)]
#[template(path = "list.html")]
struct ListPage<'a> {
    query: &'a str,
    links: Vec<&'a Link>,
}

/// One row of the list, from the same file. It needs only what that block uses.
#[derive(Template)]
#[template(path = "list.html", block = "row")]
struct Row<'a> {
    link: &'a Link,
}

#[derive(Template, Default)]
#[template(path = "new.html")]
struct NewPage {
    draft: Draft,
    errors: Errors,
}

#[derive(Template)]
#[template(path = "not-found.html")]
struct NotFoundPage;

#[derive(Deserialize)]
struct Search {
    #[serde(default)]
    q: String,
}

async fn list(State(links): State<Shared>, Query(search): Query<Search>) -> Rendered {
    let links = links.read().await;
    let query = search.q.trim();
    Rendered::new(&ListPage { query, links: links.search(query) })
}

async fn new() -> Rendered {
    Rendered::new(&NewPage::default())
}

async fn create(State(links): State<Shared>, Form(draft): Form<Draft>) -> Result<Redirect, Rendered> {
    match links.write().await.add(&draft) {
        Ok(()) => Ok(Redirect::to("/")),
        Err(errors) => Err(Rendered::new(&NewPage { draft, errors }).with_status(422)),
    }
}

/// Answers the page's script with the one row, and a plain form with the way back to the list.
async fn toggle(State(links): State<Shared>, Path(id): Path<usize>, headers: HeaderMap) -> Response {
    match links.write().await.toggle(id) {
        Some(link) if headers.contains_key("x-fragment") => Rendered::new(&Row { link }).into_response(),
        Some(_) => Redirect::to("/").into_response(),
        None => not_found().into_response(),
    }
}

fn not_found() -> Rendered {
    Rendered::new(&NotFoundPage).with_status(404)
}
