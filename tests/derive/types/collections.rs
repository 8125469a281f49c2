//! Maps by their own keys, and other crates' collections.

use std::collections::{BTreeMap, HashMap};

use indexmap::{IndexMap, IndexSet};
use smallvec::{SmallVec, smallvec};
use uuid::Uuid;

use crate::inline::check;

struct Person {
    name: &'static str,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Seat(u8, u8);

#[test]
fn a_map_is_indexed_by_its_key_type() {
    let id = Uuid::from_u128(1);
    check!("xtemplate": "{{people[id].name}}|{{people[other].name}}|{{people.length}}" => "Noor||1",
        people: HashMap<Uuid, Person> = [(id, Person { name: "Noor" })].into(), id: Uuid = id, other: Uuid = Uuid::nil());
    check!("sly": "@( taken[seat] )" => "Ode", taken: BTreeMap<Seat, &'static str> = [(Seat(1, 2), "Ode")].into(), seat: Seat = Seat(1, 2));
}

#[test]
fn a_map_has_a_length_and_keys_whatever_its_values_are() {
    let people = || [("b", Person { name: "Bo" }), ("a", Person { name: "Al" })];
    check!("sly": "@( people|length ) @( people|keys|join('+') )" => "2 a+b", people: BTreeMap<&'static str, Person> = people().into());
    check!("xtemplate": "{{people.length}} {{people['a'].name}}{{people.b.name}}{{people.c.name}} {{#each(people)}}{{xindex}}={{this.name}}/{{xcount}} {{/each}}" => "2 AlBo b=Bo/2 a=Al/2 ",
        people: IndexMap<&'static str, Person> = people().into());
}

#[test]
fn a_map_has_no_count_where_undefined_names_act_as_in_the_original() {
    check!("xtemplate": "{{#each(m)}}({{xcount}}){{/each}}" => "(1)", m: BTreeMap<u8, u8> = [(1, 2)].into());
    check!([source = "{{#each(m)}}({{xcount}}){{/each}}", undefined = "empty"] => "()", m: BTreeMap<u8, u8> = [(1, 2)].into());
}

#[test]
fn another_crates_list_is_a_list() {
    check!("xtemplate": "{{list.length}} {{list[0]}} {{list.join('+')}} {{#each(set)}}{{this}}{{/each}} {{set.length}}" => "2 3 3+4 ba 2",
        list: SmallVec<[u8; 4]> = smallvec![3, 4], set: IndexSet<char> = ['b', 'a'].into());
    check!("sly": "@for( n in list )@( n )@else none@end" => " none", list: SmallVec<[u8; 4]> = SmallVec::new());
    check!("smarttpl": "{foreach $map as $key => $n}{$key}{$n}{/foreach}" => "z1y2", map: IndexMap<String, u8> = [("z".into(), 1), ("y".into(), 2)].into());
}

#[test]
fn a_tuple_struct_is_indexed_by_position() {
    check!("xtemplate": "{{seat[0]}}-{{seat[1] + 1}}" => "4-10", seat: Seat = Seat(4, 9));
}
