//! Holds `minify` against html5ever.

use html5ever::tendril::TendrilSink;
use html5ever::{ParseOpts, ns, parse_document};
use markup5ever_rcdom::{Handle, NodeData, RcDom};

use super::sketch::program;
use crate::html::minify;
use crate::media::Escape;
use crate::program::{Stmt, StmtKind};

const PIECES: &str = "¶|¶| | |  |\n|\n\t|a|b|&|amp;|<|>|/|=|\"|'|-|<g|<g |<g>|</g>|<br>| title=| title=\"|\">|<!--|<!--|-->|-->|\
    <!-- c -->|<!--[if a]>|<![endif]-->|<pre>|<pre |</pre>|<textarea>|</textarea>|<script>|</script>|<style>|</style |\
    <title>|</title>|<xmp>|</xmp>|«|«|¦|»|»|⟦|⟧";

/// Checks that, on the path that `bytes` pick, the page that they spell is read alike with and without `minify`.
/// Returns how many bytes that saved.
pub fn check(bytes: &[u8]) -> usize {
    let &[high, low, ref rest @ ..] = bytes else { return 0 };
    let pieces: Vec<_> = PIECES.split('|').collect();
    let sketch: String = rest.iter().map(|&byte| pieces[usize::from(byte) % pieces.len()]).collect();
    let (whole, mut short) = (program(&sketch), program(&sketch));
    minify(&mut short, Escape::Html);
    let [whole, short] = [whole, short].map(|program| {
        let mut page = String::new();
        write(&program.body, &mut u16::from_be_bytes([high, low]).into(), &mut page);
        page
    });
    assert_eq!(seen(&short), seen(&whole), "{sketch:?} gives {short:?} for {whole:?}");
    whole.len() - short.len()
}

fn write(body: &[Stmt], choices: &mut usize, page: &mut String) {
    let choose = |choices: &mut usize, among: usize| std::mem::replace(choices, *choices / among) % among;
    for stmt in body {
        match &stmt.kind {
            StmtKind::Text(text) => *page += text,
            StmtKind::Print(_) => page.push('z'),
            StmtKind::If(arms, otherwise) => {
                write(arms.get(choose(choices, arms.len() + 1)).map_or(otherwise, |(_, body)| body), choices, page);
            }
            StmtKind::Loop(repeat) => (0..choose(choices, 3)).for_each(|_| write(&repeat.body, choices, page)),
            _ => {}
        }
    }
}

/// The elements, attributes and words of a page, with the conditional comments, and the text that is shown as it is.
fn seen(page: &str) -> String {
    let mut seen = String::new();
    describe(
        &parse_document(RcDom::default(), ParseOpts::default()).one(format!("<body>{page}")).document,
        false,
        &mut seen,
    );
    seen
}

fn describe(node: &Handle, mut exact: bool, seen: &mut String) {
    match &node.data {
        NodeData::Text { contents } if exact => *seen += &format!("{:?}", &**contents.borrow()),
        NodeData::Text { contents } => {
            for c in contents.borrow().chars().map(|c| if c.is_ascii_whitespace() { ' ' } else { c }) {
                if c != ' ' || !seen.ends_with(' ') {
                    seen.push(c);
                }
            }
        }
        NodeData::Comment { contents } if contents.starts_with("[if") => *seen += &format!("{:?}", &**contents),
        NodeData::Element { name, attrs, .. } => {
            exact |= name.ns == ns!(html) && matches!(&*name.local, "pre" | "textarea" | "script" | "style" | "xmp");
            let attributes: Vec<_> =
                attrs.borrow().iter().map(|it| (it.name.local.to_string(), it.value.to_string())).collect();
            *seen += &format!("⟨{}{attributes:?}", name.local);
        }
        _ => {}
    }
    node.children.borrow().iter().for_each(|child| describe(child, exact, seen));
    if matches!(node.data, NodeData::Element { .. }) {
        seen.push('⟩');
    }
}
