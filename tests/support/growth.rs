//! Loops whose memory must stay in proportion to their rounds, and must still give the right page.

use std::collections::BTreeSet;

use template_runtime::Template;

use crate::counting::measure;

struct Row(usize);

impl Row {
    fn label(&self) -> String {
        format!("row {}", self.0)
    }

    /// Always 300 bytes, so that each is likely to get the address of the one before.
    fn banner(&self) -> String {
        ["é", "語", "ab"][self.0 % 3].repeat([150, 100, 150][self.0 % 3])
    }
}

struct Data {
    n: usize,
    rows: Vec<Row>,
    /// `n` times `aé🦀`.
    word: String,
    /// The first `n` even numbers, and the same as text.
    evens: BTreeSet<usize>,
    names: BTreeSet<String>,
}

fn assert_linear(render: impl Fn(&Data) -> String, expected: impl Fn(usize) -> String) {
    let [few, many] = [300, 3000].map(|n| {
        let evens: BTreeSet<_> = (0..n).map(|half| 2 * half).collect();
        let names = evens.iter().map(|even| format!("n{even}")).collect();
        let data = Data { n, rows: (0..n).map(Row).collect(), word: "aé🦀".repeat(n), evens, names };
        let (page, usage) = measure(|| render(&data));
        assert_eq!(page, expected(n));
        usage.total
    });
    assert!(many < 20 * few, "{few} bytes, but {many} for ten times the rounds");
}

/// The texts for the numbers below `n`, joined.
fn each(n: usize, text: impl Fn(usize) -> String) -> String {
    (0..n).map(text).collect()
}

macro_rules! linear {
    ($($name:ident: $syntax:literal $source:literal => $expected:expr;)*) => {$(
        #[test]
        fn $name() {
            #[derive(Template)]
            #[template(syntax = $syntax, source = $source)]
            struct Page<'a> {
                #[allow(dead_code)]
                n: usize,
                #[allow(dead_code)]
                data: &'a Data,
            }
            assert_linear(|data| Page { n: data.n, data }.render().unwrap(), $expected);
        }
    )*};
}

linear! {
    text_grows_at_its_end: "xtemplate"
        "{{set(s = '')}}{{#each(range(0, n))}}{{set(../s = ../s + this + ',')}}{{/each}}{{s}}"
        => |n| each(n, |i| format!("{i},"));
    text_grows_at_both_ends: "xtemplate"
        "{{set(s = '')}}{{#each(range(0, n))}}{{set(../s = '(' + ../s.concat(')'))}}{{/each}}{{s}}"
        => |n| "(".repeat(n) + &")".repeat(n);
    text_grows_in_a_member_and_from_calls: "xtemplate"
        "{{set(o = {s: ''})}}{{#each(data.rows)}}{{set(../o.s = ../o.s + this.label())}}{{/each}}{{o.s}}"
        => |n| each(n, |i| format!("row {i}"));
    an_earlier_copy_of_growing_text_stays: "sly"
        "@set(s = '')@for(i = 0; i < n; i++)@if(i == 200)@set(old = s)@endif@do(s .= 'ab')@endfor@(old ~ '!')@(s ~ '?')"
        => |n| format!("{}!{}?", "ab".repeat(200), "ab".repeat(n));
    text_grows_through_functions: "sly"
        "@set(s = '')@for(i = 0; i < n; i++)@set(s = sprintf('%s%d', s, i))@set(s = [s, '']|join(';'))@endfor@(s)"
        => |n| each(n, |i| format!("{i};"));
    markup_grows: "sly"
        "@set(s = '')@for(i = 0; i < n; i++)@set(s = s ~ ('<'|e) ~ '&')@endfor@(s) @raw(s)"
        => |n| format!("{} {}", "&lt;&amp;".repeat(n), "&lt;&".repeat(n));
    text_grows_by_a_modifier: "smarttpl"
        "{foreach $row in $data.rows}{$s = $s|cat:'ab'}{/foreach}{$s}"
        => |n| "ab".repeat(n);
    a_capture_grows: "sly"
        "@for(i = 0; i < n; i++)@set(s)<b>@raw(s)@(i)</b>@endset@set(t)@(t)ab@endset@endfor@raw(s)@(t)"
        => |n| "<b>".repeat(n) + &each(n, |i| format!("{i}</b>")) + &"ab".repeat(n);
    a_capture_grows_in_a_branch: "sly"
        "@for(i = 0; i < n; i++)@set(s)(@if(i > 0)@raw(s), @else-@endif@(i))@endset@endfor@raw(s)"
        => |n| "(".repeat(n) + "-0)" + &each(n - 1, |i| format!(", {})", i + 1));
    a_capture_still_escapes_its_own_variable: "sly"
        "@set(s = '<')@for(i = 0; i < 2; i++)@set(s)@(s)x@endset@endfor@raw(s)"
        => |_| "&amp;lt;xx".into();
    text_is_used_up: "xtemplate"
        "{{set(s = data.word + '')}}{{#each(range(0, n))}}{{../s[1]}}{{set(../s = ../s.slice(4))}}{{/each}}{{s.length}}"
        => |n| "é".repeat(n) + "0";
    text_is_read_by_units: "xtemplate"
        "{{#each(range(0, n))}}{{data.word[4 * this + 1]}}{{data.word.charCodeAt(4 * this + 3)}}\
         {{data.word.indexOf('a', 4 * this + 1)}}/{{data.word.length}}{{data.word.substr(4 * this + 2, 2)}}{{/each}}"
        => |n| each(n, |i| format!("é56704{}/{}🦀", if i + 1 < n { 4 * i as i64 + 4 } else { -1 }, 4 * n));
    text_is_read_by_characters: "sly"
        "@for(i = 0; i < data.word|length; i += 3)@(data.word[i + 1], data.word[-1 - i], substring(data.word, i, 1))@endfor"
        => |n| "é🦀a".repeat(n);
    a_temporary_is_not_taken_for_the_one_before: "xtemplate"
        "{{#each(data.rows)}}{{set(text = this.banner())}}{{#each(range(0, 2))}}{{text.length}}{{text[140]}}{{/each}}{{/each}}"
        => |n| each(n, |i| ["150é", "100", "300a"][i % 3].repeat(2));
    a_list_is_assigned_often_in_a_round: "sly"
        "@set(a = [])@for(i = 0; i < n; i++)@set(a[2 * i] = i)@if(a[2 * i] >= 0)@set(a[2 * i + 1] = 1)@endif\
         @do(a[2 * i]++, a[2 * i + 1] += 1)@endfor@(a|join(''))"
        => |n| each(n, |i| format!("{}2", i + 1));
    a_map_grows_from_calls: "sly"
        "@for(row in data.rows)@set(m[row.label()] = row.label())@set(m['all'][loopCount - 1] = 1)@endfor\
         @(m|length) @(m['row 7']) @(m['all']|length)"
        => |n| format!("{} row 7 {n}", n + 1);
    an_earlier_copy_of_a_changed_list_stays: "sly"
        "@set(a = [])@for(i = 0; i < n; i++)@set(a[i] = 1)@if(i == 2)@set(old = a)@endif@set(a[0] = i)@endfor@(old|join)"
        => |_| "1,1,1".into();
    a_list_grows_by_concat: "xtemplate"
        "{{set(a = [])}}{{#each(data.rows)}}{{set(../a = ['<'].concat(../a, [this.label()]))}}{{/each}}{{{a.join('')}}}"
        => |n| "<".repeat(n) + &each(n, |i| format!("row {i}"));
    a_list_in_a_member_grows_by_concat_and_still_changes_alone: "xtemplate"
        "{{set(o = {all: []})}}{{#each(range(0, n))}}{{set(../o.all = ../o.all.concat([{i: this}]))}}{{/each}}\
         {{set(o.copy = o.all.concat([]))}}{{set(o.all[0] = {i: 'new'})}}{{set(o.all[1].i = 'both')}}{{o.copy.pop().i}} \
         {{o.all[0].i}} {{o.copy[0].i}} {{o.copy[1].i}} {{o.all.length - o.copy.length}}"
        => |n| format!("{} new 0 both 1", n - 1);
    a_long_chain_of_joined_lists_is_dropped: "xtemplate"
        "{{set(o = {last: []})}}{{#each(range(0, 5 * n))}}{{set(../o.last = range(0, 32).concat([../o.last]))}}{{/each}}\
         {{o.last[32][32].length}}"
        => |_| "33".into();
    a_list_is_used_up: "xtemplate"
        "{{set(a = range(0, n))}}{{#each(range(0, n))}}{{../a[0]}}{{set(../a = ../a.slice(1))}}{{/each}}{{a.length}}"
        => |n| each(n, |i| i.to_string()) + "0";
    a_queue_changes_at_both_ends: "xtemplate"
        "{{set(q = [])}}{{#each(range(0, n))}}{{set(x = ../q.unshift(this), y = ../q.push(0, 1))}}{{/each}}\
         {{#each(range(0, n))}}{{../q.shift()}}{{../q.pop()}}{{../q.pop()}}{{/each}}"
        => |n| each(n, |i| format!("{}10", n - 1 - i));
    a_set_is_indexed_and_searched: "xtemplate"
        "{{#each(range(0, n))}}{{data.evens[this]}}{{data.names.includes('n' + this)}}{{data.evens.indexOf(this)}}\
         {{#each(data.evens.slice(this, this + 1))}}{{/each}}{{/each}}"
        => |n| each(n, |i| if i % 2 == 0 { format!("{}true{}", 2 * i, i / 2) } else { format!("{}false-1", 2 * i) });
    a_set_and_a_range_are_searched: "sly"
        "@for(i = 0; i < n; i++)@(('n' ~ i) in data.names ? 'y' : 'n', i in range(16000000, 0, 4) ? 'y' : 'n')@endfor"
        => |n| each(n, |i| ["yy", "nn", "yn", "nn"][i % 4].into());
}

/// Time cannot be counted here, but the table of positions can: there must be one for all the rounds.
#[test]
fn a_borrowed_text_is_indexed_once_for_a_whole_loop() {
    #[derive(Template)]
    #[template(
        source = "{{#each(range(0, 9))}}{{#each(range(9000, 9009))}}{{#if(word[this] === 'x')}}x{{/if}}{{/each}}{{/each}}"
    )]
    struct Page {
        word: String,
    }

    let [short, long] = ["é".into(), "é".repeat(50_000)].map(|word| Page { word });
    long.render().unwrap();
    let calls = |page: &Page| measure(|| page.render().unwrap()).1.calls;
    assert_eq!(calls(&long), calls(&short) + 1);
}
