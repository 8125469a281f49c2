//! A headless Chromium, driven through ChromeDriver.

use std::io::{self, BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::{env, panic, thread};

use fantoccini::{Client, ClientBuilder};
use hyper_util::client::legacy::connect::HttpConnector;
use serde_json::json;

/// Runs `test` with a browser, and closes the browser even if the test fails.
pub async fn drive<F: Future<Output = ()> + Send + 'static>(test: impl FnOnce(Client) -> F) {
    let driver = Driver::start();
    let mut arguments = vec![
        "--headless",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-dev-shm-usage",
        "--disable-gpu",
        "--disable-quic",
        "--disable-sync",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        "--no-first-run",
        "--no-proxy-server",
        "--window-size=860,680",
    ];
    // Chromium's sandbox does not start for root.
    if Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n") {
        arguments.push("--no-sandbox");
    }
    let options = json!({ "binary": on_path(&["chromium", "chromium-browser", "google-chrome"]), "args": arguments });
    let browser = ClientBuilder::new(HttpConnector::new())
        .capabilities([("goog:chromeOptions".into(), options)].into_iter().collect())
        .connect(&format!("http://127.0.0.1:{}", driver.port))
        .await
        .unwrap();
    let outcome = tokio::spawn(test(browser.clone())).await;
    let closed = browser.close().await;
    if let Err(failure) = outcome {
        panic::resume_unwind(failure.into_panic());
    }
    closed.unwrap();
}

fn on_path(names: &[&str]) -> PathBuf {
    env::split_paths(&env::var_os("PATH").unwrap_or_default())
        .flat_map(|folder| names.iter().map(move |name| folder.join(name)))
        .find(|path| path.is_file())
        .unwrap_or_else(|| panic!("none of {names:?} is on PATH"))
}

struct Driver {
    process: Child,
    port: u16,
}

impl Driver {
    fn start() -> Self {
        let process = Command::new(on_path(&["chromedriver"])).arg("--port=0").stdout(Stdio::piped()).spawn().unwrap();
        let mut driver = Self { process, port: 0 };
        let mut output = BufReader::new(driver.process.stdout.take().unwrap());
        driver.port = (&mut output)
            .lines()
            .find_map(|line| line.ok()?.split_once("successfully on port ")?.1.trim_end_matches('.').parse().ok())
            .expect("chromedriver ended before it named its port");
        thread::spawn(move || io::copy(&mut output, &mut io::sink()));
        driver
    }
}

impl Drop for Driver {
    fn drop(&mut self) {
        // Either fails only if the process has already ended.
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
