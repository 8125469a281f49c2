//! What later built-ins do with text that `e`, `escape` or `nl2br` has made.

use crate::inline::check;

#[test]
fn plain_text_joined_to_markup_is_escaped_once() {
    check!("sly": "@( s|e ~ s ) @( [s|e, s]|join(s) ) @( str_replace('x', s, 'x&'|e) ) @( sprintf('%s%s', s|e, s) ) @( s|e|e|trim )"
        => "&lt;&lt; &lt;&lt;&lt; &lt;&amp; &lt;&lt; &lt;", s: &'static str = "<");
    check!("smarttpl": "{$s|nl2br|cat:'<hr>'} {$s|nl2br|replace:'&':'+'} {$s|nl2br|replace:'<br />':'<p>'} {$s|nl2br|spacify:'.'}"
        => "&amp;<br />&lt;hr&gt; +<br /> &amp;&lt;p&gt; &amp;.<br />", s: &'static str = "&\n");
}

#[test]
fn a_print_that_does_not_escape_shows_only_what_was_asked_for() {
    check!("sly": "@set( bold = '<b>' ~ s|e ~ '</b>' )@raw( bold )" => "<b>&lt;</b>", s: &'static str = "<");
    check!([syntax = "smarttpl", escape = "none", source = "{$s|nl2br} {$s|escape|nl2br|cat:'<hr>'} {$s|escape|escape}"]
        => "<<br /> &lt;<br /><hr> &amp;lt;\n", s: &'static str = "<\n");
}

#[test]
fn a_cut_tag_becomes_text() {
    check!("smarttpl": "{$s|nl2br|substr:0:4}{$next} {$s|nl2br|upper}" => "a&lt;br onclick=x A<BR />B",
        s: &'static str = "a\nb", next: &'static str = " onclick=x");
}

#[test]
fn decoding_markup_lets_no_tag_through() {
    check!("smarttpl": "{$s|escape|urldecode} {$s|nl2br|urldecode}" => "&lt;i&gt;&amp; &lt;i&gt;&amp;", s: &'static str = "%3Ci%3E&");
}

#[test]
fn markup_in_an_attribute_is_escaped_once() {
    check!("smarttpl": r#"<a title="{$s|escape}">"# => r#"<a title="&quot;&amp;">"#, s: &'static str = "\"&");
}

#[test]
fn a_change_of_case_leaves_entities_alone() {
    check!("sly": r#"@( s|e|upper ) @( s|e|title ) <a title="@( s|e|strtoupper )"> @raw( s|e|upper )"#
        => r#"IT&#39;S A&amp;B It&#39;s A&amp;B <a title="IT&#39;S A&amp;B"> IT&#39;S A&AMP;B"#, s: &'static str = "it's a&b");
}
