use rocket::local::asynchronous::Client;
use rocket::response::Responder;
use rocket::tokio::io;
use rocket::{Config, get, routes};
use template_runtime::Rendered;

use crate::{Answer, check, check_no_copy, respond, watch};

#[get("/<case>")]
fn page(case: &str) -> Rendered {
    respond(case)
}

async fn client() -> Client {
    watch::start_logging();
    Client::untracked(rocket::custom(Config::debug_default()).mount("/", routes![page])).await.unwrap()
}

#[tokio::test]
async fn serves_templates() {
    let client = client().await;
    check(async |path| {
        let response = client.get(path).dispatch().await;
        let (status, length) = (response.status().code, response.body().preset_size());
        let content_type = response.headers().get_one("content-type").map(str::to_owned);
        Answer::new(status, content_type.as_deref(), length, &response.into_bytes().await.unwrap_or_default())
    })
    .await;
}

#[tokio::test]
async fn does_not_copy_the_body() {
    let client = client().await;
    let request = client.get("/");
    check_no_copy(async |page| {
        let mut response = page.respond_to(request.inner()).unwrap();
        io::copy(response.body_mut(), &mut io::sink()).await.unwrap().try_into().unwrap()
    })
    .await;
}
