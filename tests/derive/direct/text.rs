use std::fmt::{self, Display};

use template_runtime::{Safe, Template};

use super::{both_sides, texts};
use crate::inline::check;

#[test]
fn xtemplate() {
    #[derive(Template)]
    #[template(source = r#"{{set(t = [s, ""].join(""))~}}
{{s.toUpperCase()}}¦{{set(v = t.toUpperCase())}}{{v}}¶
{{{s.toLowerCase()}}}¦{{set(v = t.toLowerCase())}}{{{v}}}¶
<a title="{{s.toUpperCase()}}">¦{{set(v = t.toUpperCase())}}<a title="{{v}}">¶
<a href="/{{s.toLowerCase()}}?q={{s.toUpperCase()}}">¦{{set(v = t.toLowerCase(), w = t.toUpperCase())}}<a href="/{{v}}?q={{w}}">¶
<a href="{{s.toLowerCase() + ":" + n}}">¦{{set(v = t.toLowerCase() + ":" + n)}}<a href="{{v}}">¶
<script>f({{s.toUpperCase() + "!"}}, "{{s + "'"}}")</script>¦{{set(v = t.toUpperCase() + "!", w = t + "'")}}<script>f({{v}}, "{{w}}")</script>¶
{{s.trim()}}|{{s.trimStart()}}|{{s.trimEnd()}}¦{{t.trim()}}|{{t.trimStart()}}|{{t.trimEnd()}}¶
{{s.slice(2, 9)}}|{{s.substring(5, 3)}}|{{s.substr(3, 40)}}|{{s.charAt(4)}}¦{{t.slice(2, 9)}}|{{t.substring(5, 3)}}|{{t.substr(3, 40)}}|{{t.charAt(4)}}¶
{{s.trim().toUpperCase().padStart(40, "<>").slice(1)}}¦{{set(v = t.trim().toUpperCase().padStart(40, "<>").slice(1))}}{{v}}¶
{{s.replaceAll("a", "-")}}|{{s.replaceAll("Z", "<")}}|{{s.replaceAll("<", "$")}}¦{{set(v = t.replaceAll("a", "-"), w = t.replaceAll("Z", "<"), x = t.replaceAll("<", "$"))}}{{v}}|{{w}}|{{x}}¶
<a href="/{{s.replaceAll("a", " ")}}{{s.padStart(9)}}">¦{{set(v = t.replaceAll("a", " "), w = t.padStart(9))}}<a href="/{{v}}{{w}}">¶
{{n.toString().padStart(3, "0")}}|{{s.padStart(9, "&")}}|{{n.toString()}}¦{{set(v = n.toString().padStart(3, "0"), w = t.padStart(9, "&"))}}{{v}}|{{w}}|{{n}}¶
{{n + " & " + s + none + true + 0.5 + list}}¦{{set(v = n + " & " + t + none + true + 0.5 + list)}}{{v}}¶
{{s + n}}|{{s.toUpperCase() + s.slice(1)}}|{{n + n}}|{{s + none}}|{{none + n}}¦{{set(u = t + n, v = t.toUpperCase() + t.slice(1), w = n + n, x = t + none, y = none + n)}}{{u}}|{{v}}|{{w}}|{{x}}|{{y}}¶
{{n + n + "/" + (n + n)}}¦{{set(v = n + n + "/" + (n + n))}}{{v}}¶
<a href="/{{"a b/" + s}}?q={{"a/" + s + 1e21}}">¦{{set(v = "a b/" + t, w = "a/" + t + 1e21)}}<a href="/{{v}}?q={{w}}">¶
{{n % 2 ? s.toUpperCase() : n + " <"}}¦{{set(v = n % 2 ? t.toUpperCase() : n + " <")}}{{v}}¶
{{s.trim().toLowerCase() || "no " + n}}¦{{set(v = t.trim().toLowerCase() || "no " + n)}}{{v}}¶
{{"[" + (n % 3 ? "a" : "") + (s && s.toUpperCase())}}¦{{set(v = "[" + (n % 3 ? "a" : "") + (t && t.toUpperCase()))}}{{v}}¶
{{list.join(", ")}}|{{list.join(s.slice(0, 5))}}|{{numbers.join()}}¦{{set(v = list.join(", "), w = list.join(t.slice(0, 5)), x = numbers.join())}}{{v}}|{{w}}|{{x}}¶
<a href="/?q={{list.join(", ")}}">¦{{set(v = list.join(", "))}}<a href="/?q={{v}}">¶
"#)]
    struct Page<'a> {
        s: &'a str,
        n: usize,
        none: Option<String>,
        list: Vec<&'a str>,
        numbers: Vec<u64>,
    }
    for (n, s) in texts().iter().enumerate() {
        let numbers = [1, 20_000, u64::MAX][..n % 4].to_vec();
        let page = Page { s, n, none: None, list: [s, "<", ""][..n % 4].to_vec(), numbers };
        let whole = page.render().unwrap();
        both_sides(&whole);

        // The same bytes come out where the buffer ends in the middle of a value.
        let mut tight = String::with_capacity(n + 1);
        page.render_into(&mut tight).unwrap();
        assert_eq!(tight, whole);
    }
}

#[test]
fn sly() {
    #[derive(Template)]
    #[template(
        syntax = "sly",
        source = r#"@set( t = s ~ '' )
@( s|upper )|@( s|strtolower )|@( s|title )¦@set( v = t|upper, w = t|strtolower, x = t|title )@( v )|@( w )|@( x )¶
@( s|trim )|@( s|substr(2, 9) )|@( s|substring(3) )¦@( t|trim )|@( t|substr(2, 9) )|@( t|substring(3) )¶
@( s|trim|truncate(20)|ucfirst )¦@set( v = t|trim|truncate(20)|ucfirst )@( v )¶
@( str_replace(' ', '_', s) )¦@set( v = str_replace(' ', '_', t) )@( v )¶
@( s ~ ' & ' ~ none ~ true ~ 0.5 ~ list )¦@set( v = t ~ ' & ' ~ none ~ true ~ 0.5 ~ list )@( v )¶
@( s|e )<a title="@( s|e )" href="/@( s|e )">¦@set( v = t|e )@( v )<a title="@( v )" href="/@( v )">¶
@( "'" ~ (s|e) )¦@set( v = "'" ~ (t|e) )@( v )¶
@set( m = s|e )@( "'" ~ m )|@( m|truncate(9) )¦@set( v = "'" ~ m, w = m|truncate(9) )@( v )|@( w )¶
@( list|join(' & ') )|@( implode('-', list) )¦@set( v = list|join(' & '), w = implode('-', list) )@( v )|@( w )¶
@( none|default(s|lower) )¦@set( v = none|default(t|lower) )@( v )¶
"#
    )]
    struct Page<'a> {
        s: &'a str,
        none: Option<String>,
        list: [&'a str; 2],
    }
    for s in &texts() {
        both_sides(&Page { s, none: None, list: [s, "<"] }.render().unwrap());
    }
}

#[test]
fn smarttpl() {
    #[derive(Template)]
    #[template(
        syntax = "smarttpl",
        source = r#"{$t = $s|cat:''}{$s|upper}|{$s|capitalize}¦{$v = $t|upper}{$w = $t|capitalize}{$v}|{$w}¶
{$s|trim}|{$s|substr:2:9}|{$s|substr:40}¦{$t|trim}|{$t|substr:2:9}|{$t|substr:40}¶
{$s|default:'<none>'}|{$none|default:'-'}¦{$v = $t|default:'<none>'}{$w = $none|default:'-'}{$v}|{$w}¶
{$s|lower|cat:' <':3|truncate:30}¦{$v = $t|lower|cat:' <':3|truncate:30}{$v}¶
{$s|escape}|{$s|escape:'url'}¦{$v = $t|escape}{$w = $t|escape:'url'}{$v}|{$w}¶
"#
    )]
    struct Page<'a> {
        s: &'a str,
        none: Option<String>,
    }
    for s in &texts() {
        both_sides(&Page { s, none: None }.render().unwrap());
    }
}

#[test]
fn case_and_replacement_agree_with_std() {
    #[derive(Template)]
    #[template(
        escape = "none",
        source = r#"{{s.toUpperCase()}}¦{{s.toLowerCase()}}¦{{s.replaceAll("a", "<>")}}¦{{s.replaceAll("aZ", "")}}¦{{s.replaceAll("", "-")}}¦{{s.replace("Z", "é")}}"#
    )]
    struct Page<'a> {
        s: &'a str,
    }
    for s in &texts() {
        let replaced = [s.replace('a', "<>"), s.replace("aZ", ""), s.replace("", "-"), s.replacen('Z', "é", 1)];
        assert_eq!(Page { s }.render().unwrap(), [s.to_uppercase(), s.to_lowercase(), replaced.join("¦")].join("¦"));
    }
}

#[test]
fn a_display_is_escaped_whatever_its_pieces() {
    /// Writes its text in pieces of so many characters, and single ones as characters.
    struct Pieces<'a>(&'a str, usize);

    impl Display for Pieces<'_> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0.chars().collect::<Vec<_>>().chunks(self.1).try_for_each(|piece| match piece {
                [only] => fmt::Write::write_char(f, *only),
                _ => f.write_str(&String::from_iter(piece)),
            })
        }
    }

    #[derive(Template)]
    #[template(source = r#"{{shown}}<a href="/{{shown}}">{{"<" + shown}}¦{{s}}<a href="/{{s}}">&lt;{{s}}¶
"#)]
    struct Page<'a> {
        s: &'a str,
        shown: Pieces<'a>,
    }
    for s in &texts() {
        for size in [1, 7, 300] {
            both_sides(&Page { s, shown: Pieces(s, size) }.render().unwrap());
        }
    }
}

#[test]
fn a_rust_method_of_the_same_name_still_wins() {
    struct Names;

    impl Names {
        fn join(&self, with: &str) -> Option<String> {
            (!with.is_empty()).then(|| format!("<a{with}b>"))
        }
    }
    check!("xtemplate": r#"{{names.join("+")}} {{"=" + names.join("")}} {{names.join("-").toUpperCase()}}"#
        => "&lt;a+b&gt; =null &lt;A-B&gt;", names: Names = Names);
}

#[test]
fn a_join_escapes_what_is_safe_and_reads_a_list_before_it_changes() {
    check!("xtemplate": r#"{{"a" + safe}} {{safe.toUpperCase()}}"# => "a&lt;b&gt; &lt;B&gt;", safe: Safe<&'static str> = Safe("<b>"));
    check!("xtemplate": r#"{{set(a = [1, 2])}}{{a + ("/" + a.pop())}}"# => "1/2");
}

#[test]
fn a_choice_between_two_texts() {
    #[derive(Template)]
    #[template(
        source = r#"{{#if(yes)}}é{{/if}}|{{#if(yes)}}{{else}}eight bytes{{/if}}|{{yes ? "<" : "a"}}|{{yes ? "" : "b"}}|{{#if(yes)}}exactly thirty-two bytes of text{{else}}short{{/if}}"#
    )]
    struct Page {
        yes: bool,
    }
    assert_eq!(Page { yes: true }.render().unwrap(), "é||&lt;||exactly thirty-two bytes of text");
    assert_eq!(Page { yes: false }.render().unwrap(), "|eight bytes|a|b|short");
}
