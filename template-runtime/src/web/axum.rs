//! The response for axum.

use axum_core::body::Body;
use axum_core::response::{IntoResponse, Response};
use http::StatusCode;
use http::header::{CONTENT_TYPE, HeaderValue};

use super::Rendered;

impl IntoResponse for Rendered {
    fn into_response(self) -> Response {
        let page = self.into_page();
        let mut response = Response::new(Body::from(page.body));
        *response.status_mut() = StatusCode::from_u16(page.status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
        response.headers_mut().insert(CONTENT_TYPE, HeaderValue::from_static(page.content_type));
        response
    }
}
