//! Files of different syntaxes in one template. Each prints `flag` by its own rules, which shows whose they are.

use crate::inline::check;

#[path = "../../examples/five_syntaxes.rs"]
#[expect(dead_code, reason = "the example's `main`")]
mod five_syntaxes;

const PARTS: &str = "true:1;1:1;true:0.33333;True:1;True:1;";

#[test]
fn the_five_syntaxes_render_the_same_page() {
    let [(_, first), others @ ..] = five_syntaxes::pages().unwrap();
    assert!(first.contains(r#"<a href="/trails/2">Crag &lt;north&gt;</a>, 12 km, steep:"#), "{first}");
    for (syntax, page) in others {
        assert_eq!(page, first, "{syntax}");
    }
}

#[test]
fn xtemplate_includes_every_syntax() {
    check!(
        "xtemplate": "{{#each(rows, 'row')}}{{include('tests/mixing/part')}}{{include('tests/mixing/part.sly')}}\
            {{include('tests/mixing/part.tpl')}}{{include('tests/mixing/part.symple')}}\
            {{include('tests/mixing/part.minx')}}{{/each}}"
            => PARTS,
        rows: [u8; 1] = [1],
        flag: bool = true,
    );
}

#[test]
fn sly_includes_every_syntax() {
    check!(
        "sly": "@for( row in rows )@include( 'tests/mixing/part.xtpl' )@include( 'tests/mixing/part' )\
            @include( 'tests/mixing/part.tpl' )@include( 'tests/mixing/part.symple' )\
            @include( 'tests/mixing/part.minx' with ['row' => row, 'flag' => true] only )@end"
            => PARTS,
        rows: [u8; 1] = [1],
        flag: bool = true,
    );
}

#[test]
fn minx_includes_every_syntax() {
    check!(
        "minx": "[rows][include tests/mixing/part.xtpl][include tests/mixing/part.sly][include tests/mixing/part.tpl]\
            [include tests/mixing/part.symple][include tests/mixing/part][/rows]"
            => PARTS,
        rows: [u8; 1] = [1],
        flag: bool = true,
    );
}

#[test]
fn sly_and_xtemplate_extend_each_other() {
    check!("sly": "@extends( 'tests/mixing/layout.xtpl' )@block( body )@parent @( flag )@end" => "true(xtpl 1)", flag: bool = true);
    check!(
        "xtemplate": "{{extend('tests/mixing/layout.sly')}}{{#block('append', 'body')}} {{flag}}{{/block}}" => "1(sly true)",
        flag: bool = true,
    );
}

#[test]
fn a_file_has_the_syntax_of_its_extension_or_else_of_its_includer() {
    check!([path = "tests/mixing/inner.Sly.html"] => "{{1}}2");
    check!([path = "tests/mixing/plain.html"] => "1@( 2 )");
    check!([path = "tests/mixing/plain.html", syntax = "sly"] => "{{1}}2");
    check!("sly": "@include( 'tests/mixing/plain.html' ) @include( 'tests/mixing/nested/page.xtpl' )" => "{{1}}2 1@( 2 )");
}

#[test]
fn paths_are_tried_beside_the_file_and_then_from_the_top() {
    check!([path = "tests/mixing/nested/page.html"] => "near 1@( 2 ) 1@( 2 )");
    check!("xtemplate": "{{include('tests/mixing/nested/café crème')}}" => "café");
}
