//! Files of different syntaxes in one template. Each prints `flag` by its own rules, which shows whose they are.

use crate::inline::check;

const PARTS: &str = "true:1;1:1;true:0.33333;True:1;True:1;";

#[test]
fn xtemplate_includes_every_syntax() {
    check!(
        "xtemplate": "{{#each(rows, 'row')}}{{include('mixing/part')}}{{include('mixing/part.sly')}}\
            {{include('mixing/part.tpl')}}{{include('mixing/part.symple')}}\
            {{include('mixing/part.minx')}}{{/each}}"
            => PARTS,
        rows: [u8; 1] = [1],
        flag: bool = true,
    );
}

#[test]
fn sly_includes_every_syntax() {
    check!(
        "sly": "@for( row in rows )@include( 'mixing/part.xtpl' )@include( 'mixing/part' )\
            @include( 'mixing/part.tpl' )@include( 'mixing/part.symple' )\
            @include( 'mixing/part.minx' with ['row' => row, 'flag' => true] only )@end"
            => PARTS,
        rows: [u8; 1] = [1],
        flag: bool = true,
    );
}

#[test]
fn minx_includes_every_syntax() {
    check!(
        "minx": "[rows][include mixing/part.xtpl][include mixing/part.sly][include mixing/part.tpl]\
            [include mixing/part.symple][include mixing/part][/rows]"
            => PARTS,
        rows: [u8; 1] = [1],
        flag: bool = true,
    );
}

#[test]
fn sly_and_xtemplate_extend_each_other() {
    check!("sly": "@extends( 'mixing/layout.xtpl' )@block( body )@parent @( flag )@end" => "true(xtpl 1)", flag: bool = true);
    check!(
        "xtemplate": "{{extend('mixing/layout.sly')}}{{#block('append', 'body')}} {{flag}}{{/block}}" => "1(sly true)",
        flag: bool = true,
    );
}

#[test]
fn a_file_has_the_syntax_of_its_extension_or_else_of_its_includer() {
    check!([path = "mixing/inner.Sly.html"] => "{{1}}2");
    check!([path = "mixing/plain.html"] => "1@( 2 )");
    check!([path = "mixing/plain.html", syntax = "sly"] => "{{1}}2");
    check!("sly": "@include( 'mixing/plain.html' ) @include( 'mixing/nested/page.xtpl' )" => "{{1}}2 1@( 2 )");
}

#[test]
fn paths_are_tried_beside_the_file_and_then_from_the_top() {
    check!([path = "mixing/nested/page.html"] => "near 1@( 2 ) 1@( 2 )");
    check!("xtemplate": "{{include('mixing/nested/café crème')}}" => "café");
}
