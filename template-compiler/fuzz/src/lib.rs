//! What the targets of the syntaxes share.

use template_compiler::{Field, Input, Memory, Request, SYNTAXES, Schema};

/// For a text to include and extend.
const FILES: Memory<'_> = Memory(&[
    ("templates/l.askama", "{% macro m(a, b = 1) %}{{ a }}{{ caller() }}{% endmacro %}<p>{% block b %}{% endblock %}"),
    ("templates/l.sly", "<title>@block( a '' )</title>@block( b )@( a )@endblock"),
    ("templates/l.xtpl", "<title>{{{block('a')}}}</title>{{#block('b')}}{{a}}{{/block}}"),
    ("templates/p.minx", r#"[def f]<b title="{1}">[a]</b>[/def]{2}"#),
    ("templates/p.xtpl", r#"<a href="{{a}}">{{#if(b)}}{{include('p')}}{{/if}}</a>"#),
]);

/// Runs every stage on `text`, in the syntax of this name. The errors that it gets must name a place.
pub fn compile(syntax: &str, text: &str) {
    let field = |name: Option<&str>| Field { name: name.map(Into::into), place: "&self.a".into() };
    // With a flattened field every name may exist, so that most texts get past name resolution.
    let fields = [Some("a"), Some("b"), None].into_iter().take(2 + usize::from(!text.len().is_multiple_of(4)));
    let schema =
        Schema { fields: fields.map(field).collect(), lenient: text.len().is_multiple_of(3), ..Schema::default() };
    let request = Request {
        syntax: Some(SYNTAXES.iter().find(|known| known.name == syntax).expect("a target names a syntax")),
        block: (text.len().is_multiple_of(7) && text.contains("block")).then(|| "b".into()),
        ..Request::new(Input::Inline(text.into()), schema)
    };
    let reports = template_compiler::compile(&FILES, &request).reports;
    assert!(request.block.is_some() || reports.iter().all(|report| report.place.is_some()), "{reports:?}");
}
