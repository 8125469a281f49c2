//! Generated code, as `write_code` shows it.

use std::path::Path;
use std::{env, fs};

use crate::{Field, Input, Memory, Request, SYNTAXES, Schema, compile, layout};

const FILES: &[(&str, &str)] = &[("templates/layout.html", "<title>{{title}}</title><main>{{block('main')}}</main>")];

/// Each file in `snapshots/` has a syntax and the fields on its first line, then a template, `-----` and the code.
/// `BLESS=1 cargo test` writes the code anew.
#[test]
fn code_matches_its_snapshots() {
    let mut count = 0;
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src/emit/snapshots")).unwrap() {
        let path = entry.unwrap().path();
        let snapshot = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        let (case, expected) = snapshot.split_once("\n-----\n").unwrap();
        let (head, template) = case.split_once('\n').unwrap();
        let (syntax, fields) = head.split_once(':').unwrap();
        let field = |name: &str| Field { name: Some(name.into()), place: format!("&__self.{name}") };
        let fields = fields.split_whitespace().map(field).collect();
        let schema = Schema { name: "Page".into(), fields, helpers: Some("helpers".into()), ..Schema::default() };
        let mut request = Request::new(Input::Inline(template.into()), schema);
        request.syntax = Some(SYNTAXES.iter().find(|known| known.name == syntax).unwrap());
        let compiled = compile(&Memory(FILES), &request);
        assert!(compiled.reports.is_empty(), "{}: {:?}", path.display(), compiled.reports);
        let code = layout(&compiled.code.unwrap().body);
        if env::var_os("BLESS").is_some() {
            fs::write(&path, format!("{case}\n-----\n{code}")).unwrap();
        } else {
            assert!(code == expected, "{} is now:\n{code}", path.display());
        }
        count += 1;
    }
    assert!(count >= 12, "only {count} snapshots were found");
}
