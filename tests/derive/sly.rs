//! Sly's tags, expressions and white space.

use crate::inline::{check, try_render};

#[test]
fn an_at_sign_that_starts_no_tag_is_text() {
    check!("sly": r"@page @iffy @ @import url(a) @@if \@( n ) \n" => r"@page @iffy @ @import url(a) @if @( n ) \n");
    check!("sly": "jo@set.example jo@for-all.example jo@( n )" => "jo@set.example jo@for-all.example jo1", n: u8 = 1);
}

#[test]
fn a_line_with_one_silent_tag_is_dropped() {
    check!("sly": "a\r\n \t@if( 1 ) \r\nb\n  @do( x = 1,\n y = 2 )\n @*- c\n -*\n  @END" => "a\r\nb\n");
    check!("sly": " @( 1 ) \n @do( x = 1 )@do( x = 2 )\n @block( b 'B' )\n" => " 1 \n \n B\n");
    check!("sly": "a @* takes the line end\r\nb @* even a lone CR\rc" => "a b c");
}

#[test]
fn each_print_tag_has_its_own_escaping() {
    check!("sly": "@( s, s|raw )@raw( s )@e( s|raw )" => "&amp;&&&amp;", s: &'static str = "&");
    check!("sly": "@autoescape( false )@( s )@e( s )@autoescape( true )@( s )@end@( s )@end" => "&&amp;&amp;&", s: &'static str = "&");
    check!([syntax = "sly", escape = "none", source = "@( s )@e( s )"] => "&&amp;", s: &'static str = "&");
    check!("sly": "@block( a '&' )@block( b '&' ~ '' )" => "&&amp;");
}

#[test]
fn operators_bind_as_in_php() {
    check!("sly": "@( -3 ** 2 ) @( 2 ** 2 ** 3 ) @( 1 ~ 2 + 3 ) @( -n|abs ) @( !n is even )" => "-9 256 15 -5 1", n: i32 = 5);
    check!("sly": "@do( a = 7 and 0, b = 7 && 0 )@( a ),@( b ),@( 1 or 1 xor 1 ),@( 1 xor 1 )" => "7,,1,");
    check!("sly": "@( 0 ? 'a' ),@( 0 ?: '' ?: 'b' ),@( 0 ? 1 : 0 ? 2 : 3 ),@( 'e' not in 'tea' ? 'y' : 'n' )" => ",b,3,n");
}

#[test]
fn members_have_many_spellings() {
    check!("sly": "@set( h = ['k' => [[1, 2],],] )@( h.k.0.1, h->k[0][0], h.['k'].0[1], h['k']|length )" => "2121");
}

#[test]
fn tests_for_presence_never_fail() {
    check!(
        "sly": "@( gone is set ),@( none is not set ),@( gone.x is empty ),@( gone|default(0) ),@( isset(n) )" => ",1,1,0,1",
        none: Option<u8> = None,
        n: u8 = 0,
    );
}

#[test]
fn assignments_are_expressions_and_copy_arrays() {
    check!("sly": "@( n++, ++n, n -= 1, n *= 4, n /= 8, n .= 'x' )" => "132811x", n: u8 = 1);
    check!("sly": "@set( a = ['n' => 1] )@set( b = a )@do( b.n++, b['m'] = 5 )@( a|join ) @( b|join )" => "1 2,5");
}

#[test]
fn loops_share_the_files_scope() {
    check!("sly": "@for( k, v in xs )@( loopCount )@end @( k, v )" => "12 1b", xs: [char; 2] = ['a', 'b']);
    check!("sly": "@for( v in xs )x@else none@endfor@for( ; 0; )x@else!@endfor" => " none!", xs: Vec<u8> = vec![]);
    check!("sly": "@for( i = 0, j = 9; i < 5; i++, j-- )@if( i is odd )@continue@end@( j )@end@while( j-- > 2 ).@end" => "975..");
}

#[test]
fn a_switch_falls_through_and_is_one_level() {
    check!(
        "sly": "@for( n in range(1, 5) )@switch( n ) @case( '1' )a@default b@break@case( 2 )c@continue( 2 )\
            @case( 4 )@break( 2 )@endswitch;@endfor"
            => "a b;c b;"
    );
}

#[test]
fn bodies_can_be_filtered_and_kept() {
    check!("sly": "@filter( raw|trim|str_repeat(2) ) @( '&' ) @endfilter" => "&amp;&amp;");
    check!("sly": "@spaceless <p> <b>a b</b>\n</p> @endspaceless" => "<p><b>a b</b></p>");
    check!("sly": "@set( kept )<hr>@endset@raw( kept )@( kept )" => "<hr>&lt;hr&gt;");
}

#[test]
fn an_include_works_on_a_copy() {
    check!("sly": "@include( ' sly/bump ' )@include( 'sly/bump', with ['n' => 7], only )@( n )" => "281", n: u8 = 1);
    check!("sly": "@include( n ? 'sly/bump' : 'sly/frame' )" => "(top|)", n: u8 = 0);
}

#[test]
fn only_a_childs_blocks_count() {
    check!(
        "sly": "@* note\n@extends( 'sly/frame' )lost@set( n = 2 )@block( top )@parent+@( n )@end\
            @if( 0 )@block( unused )@block( low 'L' )@end@end"
            => "(top+1|L)",
        n: u8 = 1,
    );
}

#[test]
fn a_zero_divisor_names_its_line() {
    let error = try_render!([syntax = "sly", source = "\n@( 1 % n )"], n: u8 = 0).unwrap_err();
    assert!(error.to_string().contains("Page.source:2"), "{error}");
}

#[test]
fn what_a_test_for_a_name_guards_may_use_that_name() {
    check!("sly": "@if( gone is set )@( gone )@elseif( gone.part is not set )a@else@( gone )@endif" => "a");
    check!("sly": "@if( n and isset(gone) and gone > 1 )@( gone )@elseif( n or gone is not set )b@else@( gone )@end" => "b", n: u8 = 0);
    check!("sly": "@( isset(n, gone) ? gone : 'c' )@( !isset(n, gone) ? 'd' : gone )" => "cd", n: u8 = 1);
    check!("sly": "@if( n++ and gone is set )@( gone )@endif@( n )" => "2", n: u8 = 1);
}

#[test]
fn isset_of_several_needs_them_all() {
    check!(
        "sly": "@( isset(a, b, list[0]) ),@( isset(a, none) ),@( isset(list[1], a) )" => "1,,",
        a: u8 = 0,
        b: bool = false,
        none: Option<u8> = None,
        list: [u8; 1] = [0],
    );
}

#[test]
fn helpers_may_be_the_functions_of_a_type() {
    struct Filters;
    impl Filters {
        fn twice(n: u8) -> u8 {
            n * 2
        }
    }
    check!([syntax = "sly", helpers = Filters, source = "@( 1|twice|twice )"] => "4");
}

#[test]
fn what_a_test_for_a_member_guards_may_use_that_member() {
    #[derive(template_runtime::Fields)]
    struct Pet {
        name: &'static str,
    }
    check!(
        "sly": "@if( pet.owner.town is set and pet.owner.town != '' )@( pet.owner.town|upper )@for( x in pet.owner )@( x.y )@end\
            @elseif( pet['age'] is empty )@( isset(pet.name) ? pet.name : '' )@else@( pet.age + 1 )@endif" => "Rex",
        pet: Pet = Pet { name: "Rex" },
    );
}
