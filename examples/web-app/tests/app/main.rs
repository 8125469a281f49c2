//! The app, through its router and through a browser.

mod browser;
mod chromium;
mod htmx;
mod reload;
mod routes;
