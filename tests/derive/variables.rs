//! Variables keep the types of what they hold.

use serde_json::json;
use template_runtime::Fields;

use crate::inline::check;

struct Item {
    name: &'static str,
    price: f64,
}

fn items() -> Vec<Item> {
    vec![Item { name: "pen", price: 1.5 }, Item { name: "ink", price: 6.0 }, Item { name: "pad", price: 2.0 }]
}

#[test]
fn a_variable_is_read_before_the_assignment_that_types_it() {
    check!("smarttpl": "{foreach $it in $items}{assign $sum + $it.price to $sum}{if $it.price > $top.price}{assign $it to $top}{/if}{/foreach}{$sum} {$top.name}"
        => "9.5 ink", items: Vec<Item> = items());
    check!("sly": "@set( low = null )@for( it in items )@set( low = low && low.price < it.price ? low : it )@end@( low.name )"
        => "pen", items: Vec<Item> = items());
    check!("xtemplate": "{{set(seen = null)}}{{#each(items)}}{{../seen.name}}>{{this.name}} {{set(../seen = this)}}{{/each}}"
        => ">pen pen>ink ink>pad ", items: Vec<Item> = items());
}

#[test]
fn a_variable_walks_a_linked_list() {
    struct Link {
        id: u8,
        next: Option<Box<Link>>,
    }
    let chain = || Link { id: 1, next: Some(Box::new(Link { id: 2, next: None })) };
    check!("sly": "@for( at = head; at; at = at.next )@( at.id )@end" => "12", head: Link = chain());
    check!("sly": "@while( head )@( head.id )@do( head = head.next )@end" => "12", head: Link = chain());
}

#[test]
fn variables_that_read_each_other_widen_together() {
    check!([syntax = "sly", undefined = "empty", source = "@for( it in cats )@set( a = it.name )@if( n++ )@set( a = b.name )@end@set( b = it )@if( n > 2 )@set( b = a )@end@( a )@end@( b )"]
        => "AABB", n: u8 = 0, cats: [Cat; 3] = ["A", "B", "C"].map(|name| Cat { name, toys: vec![] }));
}

#[test]
fn a_counter_keeps_its_syntaxs_arithmetic() {
    check!("sly": "@for( i = 9223372036854775806, n = 0; n < 3; n++, i++ )@( i ) @end" => "9223372036854775806 9223372036854775807 9.2233720368548E+18 ");
    check!("sly": "@for( x in [1, 2] )@do( down--, up++, half += 0.5 )@end[@( down )] @( up ) @( half )" => "[] 2 1");
}

#[test]
fn one_name_serves_loops_over_different_types() {
    struct Other {
        id: u8,
    }
    check!("sly": "@for( it in items )@( it.name )@end @for( it in others )@( it.id )@end" => "peninkpad 4",
        items: Vec<Item> = items(), others: Vec<Other> = vec![Other { id: 4 }]);
}

#[test]
fn an_item_that_an_iterator_yields_outlives_its_round() {
    check!("sly": "@set( last = 0 )@for( n in span )@set( last = n )@end@( last, n )" => "22", span: std::ops::Range<u8> = 0..3);
}

#[test]
fn branches_assign_structs() {
    check!("xtemplate": "{{#if(on)}}{{set(it = items[0])}}{{else}}{{set(it = spare)}}{{/if}}{{it.name}}" => "cap",
        on: bool = false, items: Vec<Item> = items(), spare: Box<Item> = Box::new(Item { name: "cap", price: 0.0 }));
}

#[derive(Fields)]
struct Cat {
    name: &'static str,
    toys: Vec<&'static str>,
}

#[test]
fn types_with_fields_mix_in_one_variable() {
    check!("sly": "@for( n in [1, 2] )@if( n == 1 )@set( it = cat )@else@set( it = doc )@end@( it.name )@end" => "TomJo",
        cat: Cat = Cat { name: "Tom", toys: vec![] }, doc: serde_json::Value = json!({"name": "Jo"}));
}

#[test]
fn a_change_shows_through_every_name_where_lists_are_shared() {
    check!("xtemplate": "{{set(toys = cat.toys)}}{{void(toys.push('b'))}}{{set(cat.name = 'Tim')}}{{cat.toys}} {{cat.name}}" => "a,b Tim",
        cat: Cat = Cat { name: "Tom", toys: vec!["a"] });
    check!("xtemplate": r#"{{#each(cats, "c")}}{{set(c.name = xindex)}}{{/each}}{{cats[0].name}}"# => "0",
        cats: Vec<Cat> = vec![Cat { name: "Tom", toys: vec![] }]);
    check!("xtemplate": "{{ns.reverse()}} {{ns}}" => "2,1 2,1", ns: Vec<u8> = vec![1, 2]);
    check!("xtemplate": "{{set(a = doc.ns)}}{{a.reverse()}} {{doc.ns}}" => "2,1 2,1", doc: serde_json::Value = json!({"ns": [1, 2]}));
    check!("xtemplate": "{{#each(grid)}}{{void(this.sort())}}{{/each}}{{grid}}" => "1,2", grid: Vec<Vec<u8>> = vec![vec![2, 1]]);
    check!("xtemplate": "{{set(a = [])}}{{set(b = {list: a})}}{{void(b.list.push(1))}}{{a}}" => "1");
    check!("xtemplate": r#"{{#macro("add", "to")}}{{void(to.push(1))}}{{/macro}}{{set(a = [])}}{{macro("add", a)}}{{a}}"# => "1");
}

#[test]
fn collecting_fields_does_not_copy_their_struct() {
    check!("xtemplate": "{{set(names = [])}}{{#each(items)}}{{void(../names.push(this.name))}}{{/each}}{{names.sort()}}" => "ink,pad,pen",
        items: Vec<Item> = items());
}

#[test]
fn a_change_stays_in_its_variable_where_lists_are_copied() {
    check!("sly": "@set( twin = cat )@set( twin.toys[1] = 'b' )@( twin.toys|join ) @( cat.toys|join )" => "a,b a", cat: Cat = Cat { name: "", toys: vec!["a"] });
    check!("sly": "@set( a = [] )@for( i = 0; i < 20000; i++ )@set( a[i] = i )@end@( a|count ) @( a[19999] )" => "20000 19999");
    check!("sly": "@if( on )@set( n = 1 )@end@set( n[0] = 2 )@( n|join )" => "2", on: bool = false);
    check!("sly": "@set( a = [0, 0], i = 0 )@do( a[i++] += 5 )@( a|join, i )" => "5,01");
}

#[test]
fn a_variable_that_holds_undefined_gives_way_only_where_the_rules_say() {
    check!("xtemplate": "{{set(a = doc.gone, b = doc.nil, c = ns[9])}}{{a}}[{{b}}]{{c}}" => "A[]3",
        doc: serde_json::Value = json!({"nil": null}), ns: Vec<u8> = vec![], a: char = 'A', b: char = 'B', c: u8 = 3);
    check!("xtemplate": "{{#each(items)}}{{set(name = this.price)}}{{name}} {{/each}}" => "1.5 6 2 ", items: Vec<Item> = items());
    check!([syntax = "sly", undefined = "empty", source = "@set( a = doc.gone, b = gone )[@( a, b )]"] => "[]",
        doc: serde_json::Value = json!({}), a: char = 'A', b: char = 'B');
}

#[test]
fn a_count_gives_way_to_an_outer_one() {
    check!("xtemplate": "{{#each([1, 2])}}{{#each({a: 1})}}{{xcount}}{{/each}}{{/each}}" => "22");
}

#[test]
fn a_long_chain_of_branches() {
    check!("xtemplate": "{{#each(range(0, 11))}}{{#if(this === 0)}}a{{elseif(this === 1)}}b{{elseif(this === 2)}}c{{elseif(this === 3)}}d\
        {{elseif(this === 4)}}e{{elseif(this === 5)}}f{{elseif(this === 6)}}g{{elseif(this === 7)}}h{{elseif(this === 8)}}i\
        {{elseif(this === 9)}}j{{else}}.{{/if}}{{/each}}" => "abcdefghij.");
    check!("sly": "@for( n in [8, 0, 20] )@switch( n )@case( 0 )a@case( 1 )b@break@case( 2 )@case( 3 )@case( 4 )@case( 5 )@case( 6 )\
        @case( 7 )@case( 8 )c@break@default.@end@end" => "cab.");
}
