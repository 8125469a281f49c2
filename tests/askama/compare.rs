//! One application, built twice. The two builds differ only in what `askama` stands for.

use html5ever::tendril::TendrilSink;
use markup5ever_rcdom::{Handle, NodeData, RcDom};

/// A template's text or path, whether it is HTML, and what it renders unless it fails.
type Page = (&'static str, bool, Option<String>);

macro_rules! application {
    ($(#[$lint:meta])* $engine:ident, $($import:tt)*) => {
        $(#[$lint])*
        mod $engine {
            $($import)*
            include!("cases/data.rs");
            include!("cases/expressions.rs");
            include!("cases/filters.rs");
            include!("cases/tags.rs");
            include!("cases/files.rs");
            include!("cases/json.rs");
            include!("cases/types.rs");
            include!(concat!(env!("OUT_DIR"), "/generated.rs"));
        }
    };
}

application!(
    #[allow(unreachable_code, reason = "Askama writes the blanks after a `break`")]
    #[allow(
        clippy::neg_multiply,
        clippy::zero_divided_by_zero,
        clippy::cmp_owned,
        reason = "in the code Askama writes"
    )]
    theirs,
    use ::askama;
);
application!(ours, use template_runtime::askama;);

/// The page as a browser has it.
fn outline(node: &Handle, out: &mut String) {
    match &node.data {
        NodeData::Text { contents } => *out += &format!("{:?}", &**contents.borrow()),
        NodeData::Comment { contents } => *out += &format!("comment {:?}", &**contents),
        NodeData::Element { name, attrs, .. } => {
            *out += &name.local;
            attrs.borrow().iter().for_each(|it| *out += &format!(" {}={:?}", &*it.name.local, &*it.value));
        }
        _ => {}
    }
    out.push('(');
    node.children.borrow().iter().for_each(|child| outline(child, out));
    out.push(')');
}

fn read((_, is_html, output): &Page) -> Option<String> {
    let output = output.as_ref()?;
    if !is_html {
        return Some(output.clone());
    }
    // Before the body, a parser would drop white space.
    let page = html5ever::parse_document(RcDom::default(), Default::default()).one(format!("<body>{output}"));
    let mut out = String::new();
    outline(&page.document, &mut out);
    Some(out)
}

fn compare(theirs: Vec<Page>, ours: Vec<Page>) {
    assert!(theirs.len() == ours.len() && theirs.iter().filter(|page| page.2.is_some()).count() * 2 > theirs.len());
    let differing = theirs.iter().zip(&ours).filter(|(theirs, ours)| read(theirs) != read(ours));
    let report: String =
        differing.map(|(a, b)| format!("{:?}\n  Askama: {:?}\n  here:   {:?}\n", a.0, a.2, b.2)).collect();
    assert!(report.is_empty(), "{report}");
}

macro_rules! tests {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            compare(theirs::$name(), ours::$name());
        }
    )*};
}

tests!(expressions arguments everyday built_in_filters own_filters conditions loops variables macros blanks files json types generated);
