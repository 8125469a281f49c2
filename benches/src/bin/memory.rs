//! What renders allocate.

#[path = "../../../tests/support/counting.rs"]
mod counting;

use std::io;

use counting::{Usage, measure};
use report::table::{Table, size};
use template_benches::data::Data;
use template_benches::pages::pages;
use template_runtime::Template;

#[derive(Template)]
#[template(path = "ours/prose.html")]
struct Prose<'a> {
    title: &'a str,
    paragraphs: &'a [&'a str],
}

/// Counts the bytes and drops them.
struct Discard(usize);

impl io::Write for Discard {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 += bytes.len();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn main() {
    let mut table = Table::new(&["Render", "Output", "Allocations", "Most heap in use"]);
    let mut row = |name: &str, (len, usage): (usize, Usage)| {
        table.row(name, [size(len), usage.calls.to_string(), size(usage.peak)]);
    };

    let sets = Data::sets(1);
    for page in pages(&sets) {
        (page.ours)(0);
        row(&format!("{}, warm", page.name), measure(|| (page.ours)(0).len()));
    }

    let paragraphs: Vec<_> = sets[0].paragraphs.iter().map(String::as_str).collect();
    let usual = Prose { title: "Usual", paragraphs: &paragraphs };
    let mut string = usual.render().unwrap();
    string.clear();
    row("prose, `render_into` with room", measure(|| usual.render_into(&mut string).map(|()| string.len()).unwrap()));

    let sentence = "Fifty bytes of text, with an & that needs escaping";
    let value = sentence.repeat(100_000_000 / sentence.len());
    row(
        "prose with one 100 MB value",
        measure(|| Prose { title: "Huge", paragraphs: &[&value] }.render().unwrap().len()),
    );
    row("the usual prose after that", measure(|| usual.render().unwrap().len()));

    let mut writer = Discard(0);
    let huge = Prose { title: "Streamed", paragraphs: &[value.as_str(); 10] };
    row("`write_to`, ten 100 MB values", measure(|| huge.write_to(&mut writer).map(|()| writer.0).unwrap()));
    print!("{table}");
}
