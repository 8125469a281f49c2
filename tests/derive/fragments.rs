//! The `block` option.

use crate::inline::check;

#[test]
fn a_dead_branch_before_the_block_does_not_count() {
    check!([source = r#"{{#if(false)}}<a href="{{/if}}{{#block("b")}}{{text}}{{/block}}"#, block = "b"] => "a:&lt;", text: &'static str = "a:<");
}

#[test]
fn a_fragment_has_its_overrides_macros_and_variables_but_only_its_own_fields() {
    check!([path = "fragment/page.html", block = "row"] => r#"<tr><td class="td">&lt;</td><td class="td">€2</td></tr>"#,
        name: char = '<', price: u8 = 2);
}

#[test]
fn a_fragment_is_escaped_for_its_place_in_the_page() {
    check!([path = "fragment/page.html", block = "user"] => r#""Bo""#, name: &'static str = "Bo");
    check!([path = "fragment/page.html", block = "link"] => "about:invalid", url: &'static str = "javascript:x()");
}

#[test]
fn a_field_stands_in_for_an_argument_of_the_include_around_a_fragment() {
    check!([path = "fragment/page.html", block = "year"] => "2030", year: u16 = 2030);
}

#[test]
fn a_loops_variable_becomes_a_field() {
    struct Row {
        id: u8,
    }
    check!([syntax = "sly", source = "@set( n = 0 )@for( x in [1, 2] )@do( n++ )@end@for( row in rows )@block( row )@( row.id, n )@end@end", block = "row"]
        => "72", row: Row = Row { id: 7 });
}
