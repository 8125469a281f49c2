//! Minx's tags, echoes, `[else]` flag, lists and pasting.

use std::collections::BTreeMap;

use template_runtime::Fields;

use crate::inline::check;

#[derive(Fields)]
struct Song {
    name: &'static str,
    plays: u32,
}

fn songs() -> Vec<Song> {
    [("a", 0), ("b", 7), ("c", 8)].map(|(name, plays)| Song { name, plays }).into()
}

#[test]
fn brackets_that_are_no_tag_are_text() {
    check!("minx": "[ n] [/n] [n x] [n.] [other] [if.so] [n\n] <!--[if IE]><![endif]-->" => "[ n] [/n] [n x] [n.] [other] [if.so] [n\n] <!--[if IE]><![endif]-->", n: u8 = 1);
    check!("minx": r#"[[n]] [n ] [u][n][/u] [say "[n]"]"# => r#"[1] 1 [u]1[/u] [say "1"]"#, n: u8 = 1);
}

#[test]
fn what_does_not_exist_is_echoed() {
    check!(
        [syntax = "minx", undefined = "empty", source = "[song.nmae] [ifn  gone]x[/ifn][else]y[/else]"]
            => "[song.nmae] [ifn  gone]x[/ifn]",
        song: Song = songs().remove(0),
    );
    check!("minx": "[m.a][m.b]" => "1[m.b]", m: BTreeMap<&'static str, u8> = [("a", 1)].into());
    check!("minx": "[var.n][if var.n][inc n][/if][var.n]" => "[var.n][if var.n][/if]1");
}

#[test]
fn iff_skips_what_does_not_exist_either_way_round() {
    check!("minx": "[iff gone]a[/iff][iffn gone]b[/iffn][iffn none]c[/iffn]" => "c", none: Option<u8> = None);
}

#[test]
fn a_bare_word_is_a_variable_if_there_is_one() {
    check!("minx": r#"[set a n][set b "n"][set c m][set d -08][var.a] [var.b] [var.c] [var.d]"# => "1 n m -8", n: u8 = 1);
    check!("minx": "[set a var.b][set b 2][set c var.b][var.a] [var.c]" => "var.b 2");
}

#[test]
fn every_test_has_a_reversed_twin() {
    check!(
        "minx": "[if.lt n 10]a[/if.lt][ifn.lt n 10]b[/ifn.lt][if.gt n]c[/if.gt][ifn.z n]d[/ifn.z][if.even n]e[/if.even]\
            [ifn.one n 0]f[/ifn.one][if.none 0 0]g[/if.none][ifn.all n 0]h[/ifn.all][if.ne n 9]i[/if.ne]"
            => "acdgh",
        n: u8 = 9,
    );
}

#[test]
fn else_follows_the_latest_conditional_wherever_that_is() {
    check!("minx": "[if off]a[/if]-[else]b[/else][off][else]c[/else]" => "-bFalsec", off: bool = false);
    check!("minx": "[ifn off][if off][/if][/ifn][else]a[/else][if off][/if][else][else]b[/else][/else]" => "b", off: bool = false);
    check!(
        "minx": "[songs][else]![/else][song.name][if.even song.plays][/if.even][/songs][else]?[/else]" => "ab!c",
        songs: Vec<Song> = songs(),
    );
    check!("minx": "[def f][else]a[/else][if.z 0][/if.z][/def][if.z 1][/if.z][call f][else]b[/else]" => "b");
}

#[test]
fn a_file_reached_through_another_syntax_has_its_own_flag() {
    check!("minx": "[if.z 1][/if.z][include minx/via.sly][else]a[/else]" => "1a");
}

#[test]
fn a_list_names_its_item_and_takes_options() {
    check!(
        "minx": "[cities][city][/cities][fish][item][/fish][songs count=2 as=s order=desc][s.name][if s.odd]*[/if][/songs]"
            => "12c*b",
        cities: [u8; 1] = [1],
        fish: Option<Vec<u8>> = Some(vec![2]),
        songs: Vec<Song> = songs(),
    );
}

#[test]
fn a_pair_that_is_no_list_hides_no_item() {
    check!("minx": "[fish][u][item][item.even][/u][/fish]" => "[u]4False[/u]", fish: [u8; 1] = [4]);
}

#[test]
fn variables_outlast_loops_and_includes() {
    check!(
        "minx": "[songs][include minx/Tally plays][/songs]=[var.sum] [calc.max top var.sum 20][var.top]" => "o0 7 o15 =15 20",
        songs: Vec<Song> = songs(),
    );
}

#[test]
fn arguments_are_pasted_before_parsing() {
    check!(
        "minx": r#"[def f][{1} n]{2}{3}[/{1}][/def][call f if "<b>[n]</b>"][def f]{1}[/def][call f x y]"# => "<b>1</b>{3}x",
        n: u8 = 1,
    );
}

#[test]
fn echoes_do_not_disturb_the_escaping_context() {
    check!(
        "minx": r#"<a[if song.plays] href="[song.name]"[/if] data-[song.plays]><script>f([song.name])</script>"#
            => r#"<a href="about:invalid" data-1><script>f("javascript:")</script>"#,
        song: Song = Song { name: "javascript:", plays: 1 },
    );
}

#[test]
fn pairs_nest_deeply_whether_or_not_they_are_lists() {
    check!(
        "minx": "[a][b][c][d][e][f][g][h][i][j][k][l][m][songs][fish][u][song.name][item][if item.even]*[/if][/u][/fish][/songs]\
            [/m][/l][/k][/j][/i][/h][/g][/f][/e][/d][/c][/b][/a]"
            => "[a][b][c][d][e][f][g][h][i][j][k][l][m][u]a1[/u][u]a2*[/u][/m][/l][/k][/j][/i][/h][/g][/f][/e][/d][/c][/b][/a]",
        songs: Vec<Song> = songs().into_iter().take(1).collect(),
        fish: [u8; 2] = [1, 2],
    );
}

#[test]
fn deep_pairs_are_told_from_lists_at_render_time() {
    #[derive(template_runtime::Template)]
    #[template(
        syntax = "minx",
        source = "[a][b][c][d][rows order=desc][e][row.n][item][item.odd];[/e][/rows][/d][/c][/b][/a]"
    )]
    struct Page(#[template(flatten)] serde_json::Value);

    let render = |data| Page(data).to_string().replace("[a][b][c]", "").replace("[/c][/b][/a]", "");
    let rows = serde_json::json!([{"n": 1}, {"n": 2}]);
    assert_eq!(render(serde_json::json!({})), "[d][rows order=desc][e][row.n][item][item.odd];[/e][/rows][/d]");
    assert_eq!(render(serde_json::json!({"d": ["x"], "rows": rows})), "[e]2xTrue;[/e][e]1xTrue;[/e]");
    assert_eq!(render(serde_json::json!({"rows": [{"n": 1}], "e": ["y", "z"]})), "[d]1yTrue;1zFalse;[/d]");
    assert_eq!(render(serde_json::json!({"d": null})), "");
}
