//! Strings that try to leave their place.

use template_runtime::Error;

use super::browser::Page;

pub type Render = fn(&str) -> Result<String, Error>;

const PIECES: &str = "<|>|&|\"|'|`|=|/|\\|-|--|!|]|]]|;|:|#|?|%|$|{|}|(|)|*|,|.|+|@| |  |\t|\n|\r|\x0c|\0|\x01|\x7f|a|Z|0|é|😀|\
    \u{85}|\u{a0}|\u{2028}|\u{2029}|\u{feff}|</script>|</SCRIPT |script|<script>|<!--|-->|--!>|]]>|</style>|style |</title>|\
    /title |title |</textarea>|<b>|<img src=x onerror=see(0)>| onclick=see(0) |&amp;|&quot;|quot;|#39;|&#|&lt|&colon;|${see(0)}|\
    */|/*|//|\\u0022|\\\"|%27|%0a|javascript:|JaVa|Script:|java|data:|https:|http|url(|expression(|see(0)|js:|[|@get(|cid:|data:image/png,|\u{fffe}";

/// Every piece alone, and then seeded mixtures.
pub fn awkward() -> impl Iterator<Item = String> {
    let pieces: Vec<_> = PIECES.split('|').chain([""]).collect();
    let alone: Vec<_> = pieces.iter().map(|piece| piece.to_string()).collect();
    let mut below = seeded();
    alone.into_iter().chain((0..250).map(move |_| (0..2 + below(5)).map(|_| pieces[below(pieces.len())]).collect()))
}

/// Calls `check` with each string and its page, which must have the structure that a word gives.
#[track_caller]
pub fn each(render: Render, check: impl Fn(&str, &Page, &str)) {
    let plain = Page::parse(&render("word").unwrap());
    for value in awkward() {
        let html = render(&value).unwrap();
        let page = Page::parse(&html);
        assert_eq!(page.structure, plain.structure, "{html:?}");
        check(&value, &page, &html);
    }
}

/// HTML itself cannot carry a NUL, and reads every line end as LF.
pub fn as_html_carries(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n").replace(['\0', '\u{fffd}'], "")
}

/// A function that gives numbers below its argument, the same ones in every run.
pub fn seeded() -> impl FnMut(usize) -> usize {
    let mut seed = 0xA3C5_9AC3_u64;
    move |bound| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) as usize % bound
    }
}
