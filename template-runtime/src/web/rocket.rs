//! The response for Rocket.

use std::io::Cursor;

use rocket::http::Status;
use rocket::response::{self, Responder};
use rocket::{Request, Response};

use super::Rendered;

impl<'r> Responder<'r, 'static> for Rendered {
    fn respond_to(self, _: &'r Request<'_>) -> response::Result<'static> {
        let page = self.0.ok_or(Status::InternalServerError)?;
        Response::build()
            .status(Status::new(page.status))
            .raw_header("Content-Type", page.content_type)
            .sized_body(page.body.len(), Cursor::new(page.body))
            .ok()
    }
}
