use actix_web::body::MessageBody;
use actix_web::test::{TestRequest, call_service, init_service, read_body};
use actix_web::web::{Path, get};
use actix_web::{App, Responder};

use crate::{Answer, check, check_no_copy, respond};

#[tokio::test]
async fn serves_templates() {
    let app = init_service(App::new().route("/{case}", get().to(async |case: Path<String>| respond(&case)))).await;
    check(async |path| {
        let response = call_service(&app, TestRequest::get().uri(path).to_request()).await;
        let (status, content_type) = (response.status(), response.headers().get("content-type").unwrap().clone());
        Answer::new(status.as_u16(), content_type.to_str().unwrap(), &read_body(response).await)
    })
    .await;
}

#[tokio::test]
async fn does_not_copy_the_body() {
    let request = TestRequest::get().to_http_request();
    check_no_copy(async |page| page.respond_to(&request).into_body().try_into_bytes().unwrap().len()).await;
}
