//! A copy of the app runs by the documented command, while its files are edited.

use std::net::{TcpListener, TcpStream};
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::time::{Duration, Instant};
use std::{fs, thread};

use fantoccini::{Client, Locator};

use crate::chromium;

/// Time enough for a cold build on a busy machine.
const PATIENCE: Duration = Duration::from_secs(900);

struct App {
    root: PathBuf,
    port: u16,
    process: Child,
}

#[tokio::test]
#[ignore = "needs chromium and chromedriver on PATH"]
async fn edits_reach_the_open_page() {
    let app = App::start();
    chromium::drive(async move |browser| {
        browser.goto(&format!("http://127.0.0.1:{}/", app.port)).await.unwrap();
        let read = browser.find_all(Locator::Css(".read")).await.unwrap().len();
        browser.find(Locator::Css(".unread button")).await.unwrap().click().await.unwrap();
        let is_kept = format!("document.querySelectorAll('.read').length == {}", read + 1);
        wait_until(&browser, &is_kept).await;

        let mut brand = "Reading list".to_owned();
        for round in 1..=5 {
            let edited = format!("Edit {round}");
            let shown = format!("document.querySelector('.brand').text == '{edited}' && {is_kept}");
            app.edit(&browser, "text", "templates/partials/header.html", [&brand, &edited], &shown).await;
            brand = edited;
        }
        let moved = ["<p class=\"url\">", "<p class=\"url\" title=\"{{link.title}}\">"];
        let shown = format!("document.querySelector('.url').title && {is_kept}");
        app.edit(&browser, "a print", "templates/list.html", moved, &shown).await;

        let logic = ["All links", "All {{links.length}} links"];
        app.edit(&browser, "logic", "templates/list.html", logic, "/All \\d+ links/.test(document.title)").await;
        let rust = ["search.q.trim()", "search.q.get(99..).unwrap_or(\"rust\")"];
        app.edit(&browser, "Rust", "src/lib.rs", rust, "document.title.includes('“rust”')").await;

        // This page has not been rendered, so only a visit tells that it needs a rebuild.
        replace(&app.root.join("templates/not-found.html"), ["{{/block", "{{6 * 7}}{{/block"]);
        thread::sleep(Duration::from_secs(1));
        browser.goto(&format!("http://127.0.0.1:{}/nowhere", app.port)).await.unwrap();
        wait_until(&browser, "document.title.includes('42')").await;
    })
    .await;
}

impl App {
    fn start() -> Self {
        let (original, root) =
            (Path::new(env!("CARGO_MANIFEST_DIR")), Path::new(env!("CARGO_TARGET_TMPDIR")).join("app"));
        for name in ["src", "static", "templates", "build.rs", "../../Cargo.lock"] {
            let from = original.join(name);
            copy(&from, &root.join(from.file_name().unwrap()));
        }
        let manifest = fs::read_to_string(original.join("Cargo.toml")).unwrap();
        let manifest = manifest.replace("../..", &original.join("../..").to_string_lossy());
        fs::write(root.join("Cargo.toml"), manifest + "[workspace]\n").unwrap();

        let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["run", "-p", "web-app", "--features", "reload"]).current_dir(&root);
        let process =
            cargo.env("PORT", port.to_string()).env("CARGO_TARGET_DIR", root.with_extension("target")).spawn();
        let mut app = Self { root, port, process: process.unwrap() };
        let start = Instant::now();
        while TcpStream::connect(("127.0.0.1", port)).is_err() {
            assert!(app.process.try_wait().unwrap().is_none() && start.elapsed() < PATIENCE, "the app did not start");
            thread::sleep(Duration::from_millis(100));
        }
        app
    }

    /// Makes an edit, waits for the page to show it, and prints how long that took.
    async fn edit(&self, browser: &Client, kind: &str, file: &str, change: [&str; 2], shown: &str) {
        // The page's script hears only of the edits that come after it has connected.
        thread::sleep(Duration::from_secs(1));
        let saved = run(browser, "Date.now()").await.unwrap();
        replace(&self.root.join(file), change);
        let loaded = "performance.getEntriesByType('navigation')[0].domContentLoadedEventEnd";
        wait_until(browser, &format!("{shown} && {loaded}")).await;
        let shown = run(browser, &format!("performance.timeOrigin + {loaded}")).await.unwrap();
        println!("an edit of {kind} showed after {:.0} ms", shown - saved);
    }
}

impl Drop for App {
    fn drop(&mut self) {
        // Either fails only if the process has already ended.
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

fn copy(from: &Path, to: &Path) {
    if from.is_dir() {
        let _ = fs::remove_dir_all(to);
        fs::create_dir_all(to).unwrap();
        from.read_dir().unwrap().map(Result::unwrap).for_each(|entry| copy(&entry.path(), &to.join(entry.file_name())));
    } else {
        fs::write(to, fs::read(from).unwrap()).unwrap();
    }
}

fn replace(file: &Path, [old, new]: [&str; 2]) {
    let text = fs::read_to_string(file).unwrap();
    assert!(text.contains(old), "{} has no `{old}`", file.display());
    fs::write(file, text.replacen(old, new, 1)).unwrap();
}

/// A script's number. None while the page is being replaced.
async fn run(browser: &Client, script: &str) -> Option<f64> {
    browser.execute(&format!("return {script}"), Vec::new()).await.ok()?.as_f64()
}

async fn wait_until(browser: &Client, condition: &str) {
    let start = Instant::now();
    while run(browser, &format!("{condition} ? 1 : null")).await.is_none() {
        assert!(start.elapsed() < PATIENCE / 5, "never true: {condition}");
        thread::sleep(Duration::from_millis(200));
    }
}
