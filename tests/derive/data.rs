//! The types that users bring, none of which derives anything.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, LinkedList, VecDeque};
use std::fmt::{self, Display};
use std::net::Ipv4Addr;
use std::rc::Rc;
use std::sync::Arc;

use template_runtime::{Safe, Template};

use crate::inline::check;

#[derive(Clone)]
struct Address {
    city: String,
}

#[derive(Clone)]
struct User {
    name: &'static str,
    address: Option<Address>,
    r#type: u8,
}

fn user(name: &'static str, city: Option<&str>) -> User {
    User { name, address: city.map(|city| Address { city: city.into() }), r#type: 3 }
}

fn users() -> Vec<User> {
    vec![user("Ann", Some("Oslo")), user("Bo", None), user("Cy", Some("Rome"))]
}

#[test]
fn a_path_goes_through_pointers_and_options() {
    #[derive(Template)]
    #[template(
        source = "{{a.address.city}} {{b.name}} {{c.name}} {{d.name}} {{e.name}} {{f.address.city}} [{{g.address.city}}] {{h.name}}"
    )]
    struct Page<'a> {
        a: &'a User,
        b: Box<User>,
        c: Rc<User>,
        d: Arc<User>,
        e: Cow<'a, User>,
        f: &'a Option<Box<Option<User>>>,
        g: Option<&'a User>,
        h: &'a mut User,
    }
    let ann = user("Ann", Some("Oslo"));
    let deep = Some(Box::new(Some(ann.clone())));
    let (b, c, d) = (ann.clone().into(), ann.clone().into(), ann.clone().into());
    let page = Page { a: &ann, b, c, d, e: Cow::Borrowed(&ann), f: &deep, g: None, h: &mut ann.clone() };
    assert_eq!(page.render().unwrap(), "Oslo Ann Ann Ann Ann Oslo [] Ann");
}

#[test]
fn a_path_goes_through_a_users_deref() {
    struct Guard(User);
    impl std::ops::Deref for Guard {
        type Target = User;
        fn deref(&self) -> &User {
            &self.0
        }
    }
    check!("xtemplate": "{{it.name}}" => "Ann", it: Guard = Guard(user("Ann", None)));
}

#[test]
fn none_is_null_and_a_struct_is_true() {
    check!("xtemplate": "{{#each(all)}}{{name}}:{{#if(address)}}{{address.city}}{{else}}{{address === null}}{{/if}} {{/each}}"
        => "Ann:Oslo Bo:true Cy:Rome ", all: Vec<User> = users());
}

#[test]
fn keywords_are_names() {
    check!("xtemplate": "{{type}} {{user.type}} {{set(fn = 1, self = 2, crate = 3)}}{{fn + self + crate}}" => "a 3 6",
        r#type: char = 'a', user: User = user("", None));
}

#[test]
fn every_kind_of_text_prints_and_compares() {
    check!("xtemplate": "{{a}}{{b}}{{c}}{{d}}{{e}}{{f}} {{a === b && b === c && c === d && d === e && e === f}} {{c.length}}"
        => "&lt;&lt;&lt;&lt;&lt;&lt; true 1",
        a: &'static str = "<", b: String = "<".into(), c: Box<str> = "<".into(), d: Arc<str> = "<".into(),
        e: Cow<'static, str> = "<".into(), f: char = '<');
}

#[test]
fn every_number_type_mixes() {
    check!("xtemplate": "{{a + b + c + d + e + f + g + h + i + j + k + l}} {{m * 2}} {{n}} {{a < b}} {{l === 1.0}}" => "12 3 0.1 false true",
        a: i8 = 1, b: u8 = 1, c: i16 = 1, d: u16 = 1, e: i32 = 1, f: u32 = 1, g: i64 = 1, h: u64 = 1, i: i128 = 1,
        j: u128 = 1, k: isize = 1, l: usize = 1, m: f64 = 1.5, n: f32 = 0.1);
    check!("xtemplate": "{{a}} {{b}} {{c}} {{a - 1}} {{b < c}}"
        => format!("{} {} {} {} true", u128::MAX, i128::MIN, u64::MAX, u128::MAX - 1),
        a: u128 = u128::MAX, b: i128 = i128::MIN, c: u64 = u64::MAX);
}

#[test]
fn loops_take_every_collection() {
    #[derive(Template)]
    #[template(
        source = "{{#each(a)}}{{name}}{{/each}} {{#each(b)}}{{name}}{{xcount}}{{/each}} {{#each(c)}}{{name}}{{/each}} \
        {{#each(d)}}{{name}}{{/each}} {{#each(e)}}{{this}}{{/each}} {{#each(f)}}{{this}}{{/each}} {{#each(g)}}{{this}}{{/each}} \
        {{#each(h)}}{{xindex}}{{this}}{{/each}} {{#each(i)}}{{name}}{{else}}none{{/each}} {{#each(j)}}{{name}}{{/each}} \
        {{#each(k)}}{{name}}{{/each}} {{#each(l)}}{{this}}{{/each}}"
    )]
    struct Page<'a> {
        a: &'a [User],
        b: VecDeque<User>,
        c: [User; 1],
        d: LinkedList<Rc<User>>,
        e: BTreeSet<u8>,
        f: HashSet<char>,
        g: std::ops::Range<u32>,
        h: std::ops::RangeInclusive<char>,
        i: Option<Vec<User>>,
        j: Vec<&'a User>,
        k: Arc<[User]>,
        l: std::str::Split<'a, char>,
    }
    let all = users();
    let page = Page {
        a: &all,
        b: users().into(),
        c: [user("Di", None)],
        d: [user("Ed", None).into()].into(),
        e: [2, 1].into(),
        f: ['x'].into(),
        g: 3..6,
        h: 'a'..='b',
        i: None,
        j: vec![&all[1]],
        k: users().into(),
        l: "p,q".split(','),
    };
    assert_eq!(page.render().unwrap(), "AnnBoCy Ann3Bo3Cy3 Di Ed 12 x 345 0a1b none Bo AnnBoCy pq");
}

#[test]
fn maps_are_searched_and_looped_over() {
    check!("xtemplate": "{{by_name.ann.name}} {{by_name[key].name}} [{{by_name.zed.name}}] {{by_id[7].name}} {{#each(by_id)}}{{xindex}}{{name}}{{/each}}"
        => "Ann Ann [] Bo 2Cy7Bo",
        by_name: Arc<HashMap<String, User>> = Arc::new([("ann".into(), user("Ann", None))].into()),
        by_id: HashMap<u32, User> = [(7, user("Bo", None)), (2, user("Cy", None))].into(),
        key: &'static str = "ann");
    check!("xtemplate": "{{#each(m)}}{{xindex}} {{/each}}" => "2 10 a ", m: BTreeMap<&'static str, u8> = [("10", 0), ("2", 0), ("a", 0)].into());
}

#[test]
fn a_map_may_have_keys_of_any_type() {
    check!("xtemplate": r#"{{#each(hosts, "who", "ip")}}{{ip}}={{who.name}}{{/each}}"# => "127.0.0.1=Ann",
        hosts: BTreeMap<Ipv4Addr, User> = [(Ipv4Addr::LOCALHOST, user("Ann", None))].into());
}

#[test]
fn map_entries_keep_their_types() {
    check!("symple": "@[$e:$m]{$e.Key=$e.Value.name;}#$m" => "a=Ann;1", m: BTreeMap<String, User> = [("a".into(), user("Ann", None))].into());
}

#[test]
fn lists_of_plain_structs_can_be_indexed_measured_and_cut() {
    check!("xtemplate": "{{all[1].name}} {{all[all.length - 1].name}} [{{all[9].name}}] {{#each(all.slice(1).reverse())}}{{xindex}}{{name}}{{/each}} {{all.slice(1).length}}"
        => "Bo Cy [] 0Cy1Bo 2", all: Vec<User> = users());
    check!("xtemplate": "{{#if(all.length)}}{{#each(all.reverse())}}{{name}}{{/each}}{{/if}} {{all.length}}" => "CyBoAnn 3", all: Vec<User> = users());
    check!("xtemplate": "{{#each(more ? all : all.slice(0, 1))}}{{name}}{{/each}}" => "Ann", all: Vec<User> = users(), more: bool = false);
    check!("sly": "@( count(all) ) @( first(all).name ) @( last(all).name ) @( all is empty )." => "3 Ann Cy .", all: Vec<User> = users());
    check!("smarttpl": "{foreach $all|range:2:2 as $i => $u}{$i}{$u.name}{/foreach}" => "1Bo2Cy", all: Vec<User> = users());
    check!("minx": "[users order=desc count=2][user.name][/users]" => "CyBo", users: Vec<User> = users());
}

#[test]
fn a_loop_may_fall_back_on_an_empty_list() {
    check!("sly": "@for( u in some|default([]) )@( u.name )@end@for( u in none ?: [] )@( u.name )@else!@end" => "AnnBoCy!",
        some: Option<Vec<User>> = Some(users()), none: Option<Vec<User>> = None);
}

#[test]
fn tuples_are_indexed_by_position() {
    check!("xtemplate": "{{#each(pairs)}}{{this[0]}}{{this[1].name}}{{/each}}" => "1Ann", pairs: Vec<(u8, User)> = vec![(1, user("Ann", None))]);
}

#[test]
fn a_field_named_length_is_a_field() {
    struct Plank {
        length: u8,
    }
    check!("xtemplate": "{{plank.length}}" => "4", plank: Plank = Plank { length: 4 });
}

#[test]
fn alternatives_keep_a_common_type() {
    check!("xtemplate": "{{(chosen || guest).name}} {{(on ? guest : null).name}} [{{(on ? null : guest).name}}] {{chosen && chosen.name}}."
        => "Guest Guest [] .", chosen: Option<User> = None, guest: User = user("Guest", None), on: bool = true);
}

struct Tag(&'static str);

impl Display for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{}>", self.0)
    }
}

#[test]
fn anything_display_prints_escaped_and_acts_as_its_text() {
    check!("xtemplate": "{{a}} {{b}} {{c}} {{all.join('+')}} {{a === '<a>'}} {{{a}}} {{none || a}}"
        => "&lt;a&gt; &lt;b&gt; &lt;c&gt; &lt;d&gt;+&lt;e&gt; true <a> &lt;a&gt;",
        a: Tag = Tag("a"), b: Option<Box<Tag>> = Some(Box::new(Tag("b"))), c: Box<dyn Display> = Box::new(Tag("c")),
        all: Vec<Tag> = vec![Tag("d"), Tag("e")], none: Option<u8> = None);
}

#[test]
fn safe_is_not_escaped() {
    check!("xtemplate": "{{a}}{{b}}{{#each(c)}}{{this}}{{/each}}" => "<a><b><c>",
        a: Safe<&'static str> = Safe("<a>"), b: Option<Safe<Tag>> = Some(Safe(Tag("b"))), c: Vec<Safe<String>> = vec![Safe("<c>".into())]);
}

#[derive(Template)]
#[template(source = "<b>{{text}}</b>")]
struct Bold {
    text: &'static str,
}

#[test]
fn a_template_in_a_field_renders_in_place() {
    #[derive(Template)]
    #[template(source = "<{{text}}>", escape = "none")]
    struct Plain {
        text: &'static str,
    }
    check!("xtemplate": "{{a}}{{b}}{{#each(c)}}{{this}}{{/each}}{{d}}" => "<b>&amp;</b><b>2</b><b>3</b>&lt;4&gt;",
        a: Bold = Bold { text: "&" }, b: Option<Box<Bold>> = Some(Box::new(Bold { text: "2" })),
        c: Vec<Bold> = vec![Bold { text: "3" }], d: Plain = Plain { text: "4" });
}

#[test]
fn generics_lifetimes_and_where_clauses() {
    trait Named {
        fn name(&self) -> &str;
    }
    impl Named for User {
        fn name(&self) -> &str {
            self.name
        }
    }
    #[derive(Template)]
    #[template(source = "{{a}} {{#each(b)}}{{this.name()}}{{/each}} {{c}} {{#each(d)}}{{this}}{{/each}} {{e.name()}}")]
    struct Page<'a, 'b: 'a, A: Display, B, C, const N: usize, D = u8>
    where
        B: Named,
        C: Template,
        D: Display,
    {
        a: &'a A,
        b: &'b [B],
        c: C,
        d: [D; N],
        e: &'a dyn Named,
    }
    let all = users();
    let page: Page<'_, '_, _, _, _, 2> = Page { a: &Tag("a"), b: &all, c: Bold { text: "c" }, d: [1, 2], e: &all[1] };
    assert_eq!(page.render().unwrap(), "&lt;a&gt; AnnBoCy <b>c</b> 12 Bo");
}

#[test]
fn json_sits_beside_typed_data() {
    check!("xtemplate": "{{#each(doc.rows)}}{{id}}{{unit}}{{ip}} {{/each}}{{#each(doc.word)}}({{this}}){{/each}}{{doc.word[1]}}"
        => "1kg0.0.0.0 2lb0.0.0.0 (é)(€)€",
        doc: serde_json::Value = serde_json::json!({"rows": [{"id": 1}, {"id": 2, "unit": "lb"}], "word": "é€"}),
        unit: &'static str = "kg", ip: Ipv4Addr = Ipv4Addr::UNSPECIFIED);
}

#[test]
fn the_root_can_be_indexed_and_looped_over() {
    check!("xtemplate": r#"{{root[key]}} {{#each(this, "v", "k")}}{{k}}={{v}};{{/each}}"# => "2 key=n;n=2;", key: &'static str = "n", n: u8 = 2);
}

#[test]
fn content_type_follows_the_name_and_the_escaping() {
    #[derive(Template)]
    #[template(source = "", escape = "xml")]
    struct Feed;
    #[derive(Template)]
    #[template(path = "link/note.TXT.xtpl")]
    struct Note(&'static str);
    assert_eq!(Bold::CONTENT_TYPE, "text/html; charset=utf-8");
    assert_eq!(Feed::CONTENT_TYPE, "application/xml; charset=utf-8");
    assert_eq!(Note::CONTENT_TYPE, "text/plain; charset=utf-8");
    assert_eq!((Feed.to_string(), Note("<").to_string()), (String::new(), "<".to_owned()));
}
