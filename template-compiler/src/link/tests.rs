//! What can be reached in many ways is still put in place once.

use super::link;
use crate::source::{Memory, Sources};
use crate::syntax;
use crate::tree::{Node, NodeKind};

/// How often the linked page holds the text `x`.
fn copies(page: &str, files: &[(String, String)]) -> usize {
    fn count(nodes: &[Node]) -> usize {
        let own = |node: &Node| usize::from(matches!(&node.kind, NodeKind::Text(text) if text == "x"));
        nodes.iter().map(|node| own(node) + node.bodies().into_iter().map(|body| count(body)).sum::<usize>()).sum()
    }
    let files: Vec<_> = files.iter().map(|(path, text)| (path.as_str(), text.as_str())).collect();
    let files = Memory(&files);
    let mut sources = Sources::new(&files, syntax::ALL);
    let file = sources.inline("page", page, None).unwrap();
    count(&link(&mut sources, file, None).unwrap())
}

#[test]
fn a_block_below_many_conditional_additions() {
    let layout = ("templates/layout".into(), "{{#block('b')}}x{{/block}}".into());
    let additions = ["append", "prepend"].map(|mode| format!("{{{{#if(a)}}}}{{{{block('{mode}', 'b')}}}}{{{{/if}}}}"));
    assert_eq!(copies(&format!("{{{{extend('layout')}}}}{}", additions.concat().repeat(20)), &[layout]), 1);
}

#[test]
fn a_file_that_many_others_include_once() {
    let both = |level: usize| format!("{{{{includeOnce('a{level}')}}}}{{{{includeOnce('b{level}')}}}}");
    let text = |level: usize| if level == 30 { "x".into() } else { both(level + 1) };
    let files = (0..=30).flat_map(|level| ["a", "b"].map(|side| (format!("templates/{side}{level}"), text(level))));
    assert_eq!(copies(&both(0), &files.collect::<Vec<_>>()), 2);
}
