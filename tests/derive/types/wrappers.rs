//! `Deref`, cells and atomics are seen through.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::fmt;
use std::ops::Deref;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use crate::inline::check;

struct Wrap<T>(T);

impl<T> Deref for Wrap<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

struct Password(String);

impl Deref for Password {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Password {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("***")
    }
}

#[test]
fn truth_is_that_of_what_is_inside_in_every_syntax() {
    check!("xtemplate": "{{#if(a)}}a{{/if}}{{#if(b)}}b{{/if}}{{#if(c)}}c{{/if}}" => "c",
        a: Wrap<Option<u8>> = Wrap(None), b: Wrap<Wrap<bool>> = Wrap(Wrap(false)), c: Wrap<u8> = Wrap(1));
    check!("sly": "@if( a )yes@else no@end" => " no", a: Wrap<bool> = Wrap(false));
    check!("smarttpl": "{if $a}yes{else}no{/if}" => "no", a: Wrap<bool> = Wrap(false));
    check!("symple": "?[$a]{yes}{no}" => "no", a: Wrap<bool> = Wrap(false));
    check!("minx": "[if a]yes[/if][else]no[/else]" => "no", a: Wrap<bool> = Wrap(false));
}

#[test]
fn operators_loops_indexes_and_built_ins_reach_inside() {
    check!("xtemplate": "{{n + n}} {{n > 3}} {{#each(list)}}{{this}}{{/each}} {{list[1]}} {{list.length}} {{list.join('-')}}" => "8 true 56 6 2 5-6",
        n: Wrap<i64> = Wrap(4), list: Wrap<Vec<u8>> = Wrap(vec![5, 6]));
}

#[test]
fn brackets_reach_a_map_inside_and_as_ref_an_option() {
    struct User {
        name: &'static str,
    }
    check!("xtemplate": "{{ages['Ode']}} {{#if(user)}}{{user.as_ref().name}}{{/if}}" => "31 Ode",
        ages: Wrap<BTreeMap<&'static str, u8>> = Wrap([("Ode", 31)].into()), user: Wrap<Option<User>> = Wrap(Some(User { name: "Ode" })));
}

#[test]
fn a_types_own_display_comes_first_in_all_output() {
    check!("xtemplate": r#"{{p}} {{{p}}} {{'' + p}} {{p.toUpperCase()}} {{p || 'none'}} <a title="{{p}}"> {{[p].join()}} {{p === 'open'}} {{p.length}}"#
        => r#"*** *** *** *** *** <a title="***"> *** true 4"#, p: Password = Password("open".into()));
}

#[test]
fn a_cell_or_an_atomic_is_what_it_holds() {
    check!("xtemplate": "{{n + 1}} {{#if(off)}}on{{else}}off{{/if}} {{hits}} {{hits > 6}}" => "3 off 7 true",
        n: Cell<u8> = Cell::new(2), off: AtomicBool = AtomicBool::new(false), hits: AtomicUsize = AtomicUsize::new(7));
}

impl Wrap<url::Url> {
    fn trim(&self) -> &'static str {
        "own"
    }
}

impl Wrap<uuid::Uuid> {
    fn split(&self, ways: u128) -> u128 {
        self.as_u128() / ways
    }
}

#[test]
fn a_method_is_the_wrappers_or_that_of_what_is_inside_before_it_is_built_in() {
    struct Plain;
    struct Shown(Plain);

    impl Deref for Shown {
        type Target = Plain;

        fn deref(&self) -> &Plain {
            &self.0
        }
    }

    impl fmt::Display for Shown {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("shown")
        }
    }

    check!("xtemplate": "{{id.split(2)}} {{deep.join('b')}}" => "4 x://h/b",
        id: Wrap<uuid::Uuid> = Wrap(uuid::Uuid::from_u128(8)),
        deep: Wrap<Wrap<url::Url>> = Wrap(Wrap("x://h/a".parse().unwrap())));
    check!("xtemplate": "{{link.trim()}} {{link.join('b')}} {{link.toUpperCase()}} {{shown.toUpperCase()}} {{id.slice(34)}}"
        => "own x://h/b X://H/A SHOWN ef",
        link: Wrap<url::Url> = Wrap("x://h/a".parse().unwrap()),
        shown: Shown = Shown(Plain),
        id: Wrap<uuid::Uuid> = Wrap(uuid::Uuid::from_u128(0xbeef)));
}
