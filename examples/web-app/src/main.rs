//! Serves the reading list on loopback: `cargo run -p web-app`. Set `PORT` for another port than 3000.
//! With `--features reload`, it follows your edits.

#[cfg(all(feature = "reload", debug_assertions))]
mod watch;

use std::error::Error;
use std::net::Ipv4Addr;

use tokio::net::TcpListener;

#[tokio::main]
async fn main() -> Result<(), Box<dyn Error>> {
    // A failed render is reported through `log`.
    env_logger::init();

    let app = web_app::app();
    #[cfg(all(feature = "reload", debug_assertions))]
    let app = watch::follow_edits(app)?;

    let port = std::env::var("PORT").map_or(Ok(3000), |port| port.parse())?;
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await?;
    println!("Listening on http://{}", listener.local_addr()?);
    Ok(axum::serve(listener, app).await?)
}
