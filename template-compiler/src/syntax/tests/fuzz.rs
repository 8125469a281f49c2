//! Mutated templates give a tree or a placed error, and never a panic.

use super::error;
use crate::syntax::ALL;

/// A valid template in each syntax, in the order of [`ALL`], with `¦` between its tokens.
const SEEDS: [&str; 5] = [
    r#"{{!¦ é ¦}}¦\¦\¦{{¦~¦#¦each¦(¦../¦a¦.¦b¦(¦1.5e-3¦)¦,¦"v"¦)¦~¦}}¦{{{¦this¦[¦0¦]¦?¦-¦x¦:¦!¦y¦}}}¦{{¦else¦}}¦{{%¦%}}¦{{¦/¦each¦}}¦{{¦set¦ ¦o¦=¦{¦k¦:¦[¦'¦\u¦d83d¦\ude00¦\x41¦'¦]¦}¦ ¦}}¦{{¦#¦macro¦(¦"m"¦,¦k¦=¦root¦)¦}}¦{{¦block¦(¦"append"¦,¦"b"¦)¦}}¦{{¦/¦macro¦}}¦{{¦#¦if¦(¦a¦)¦}}¦{{¦elseif¦(¦b¦)¦}}¦{{¦parse¦(¦"p"¦,¦o¦)¦}}¦{{¦/¦if¦}}"#,
    "@*¦ é¦\r\n¦@extends¦(¦a¦?¦'x'¦:¦'y'¦)¦\n¦  ¦@block¦(¦b¦)¦@parent¦ ¦@for¦(¦k¦,¦v¦ in ¦[¦1¦=>¦2¦,¦]¦)¦@switch¦(¦v¦.0¦->¦n¦++¦)¦@case¦(¦-¦2¦**¦3¦)¦@break¦(¦2¦)¦@default¦@end¦@else¦\\¦@¦@endfor¦@for¦(¦;¦x¦ is ¦not ¦set¦;¦i¦.=¦'¦\\¦'¦'¦)¦@filter¦(¦raw¦|¦trim¦)¦@(¦a¦|¦default¦(¦1¦)¦)¦@end¦@end¦@include¦(¦'p'¦,¦ with ¦o¦ only¦)¦@*-¦-*¦@endblock",
    "{escape}¦{*¦é¦*}¦{¦ ¦{¦foreach ¦$a-b¦.¦c¦[¦0¦]¦|¦range¦:¦-¦1¦ as ¦$k¦=>¦$v¦}¦{¦if ¦not ¦(¦$k¦ gte ¦1.5e3¦)¦}¦{¦$v¦|¦raw¦}¦{¦elseif ¦true¦}¦{¦$n¦=¦'¦\\¦'¦'¦}¦{¦else¦}¦{¦assign ¦$smarty¦.now¦ to ¦$t¦}¦{¦/¦if¦}¦{¦foreachelse¦}¦{literal}¦{¦{/¦literal}¦{/foreach}",
    r#"\¦$¦é¦ ¦#¦$[¦a¦.¦b¦]¦@[¦$x¦:¦$a¦]¦ ¦{¦?[¦!¦(¦$x¦<¦-¦.5¦)¦&&¦?[¦"¦$x¦\"¦"¦]¦{¦@[¦$y¦:¦$x¦]¦{¦$y¦}¦}¦{¦?[¦007¦]¦{¦$x¦}¦}¦==¦1.50¦]¦{¦\}¦}¦ ¦{¦}¦}"#,
    r#"[def f]¦é¦[¦u¦.¦{1}¦]¦{¦2¦}¦[/def]¦[¦posts¦ ¦count=¦2¦ ¦as=¦p¦]¦[¦if¦ ¦p¦.odd¦]¦[¦call f¦ ¦"¦x¦"¦ ¦[¦]¦[call f a "[inc n]"]¦[¦/¦if¦]¦ ¦[else]¦[¦set¦ ¦var.¦a¦ ¦-¦1¦]¦[/else]¦[/posts]¦[else]¦[ifn.eq¦ a¦]¦[calc.min¦ r¦ a¦ b¦]¦[/ifn.eq]¦[/else]¦<!--¦[if x]¦>"#,
];

/// Xorshift.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 % bound as u64) as usize
    }
}

#[test]
fn no_parser_panics() {
    let mut random = Random(0x5EED_1234_ABCD_0001);
    let strangers = ["€", "\u{A0}", "\n", "\r", "\0", "999999999999999999999999999999999999999999", "_", "\"", "."];
    for (syntax, seed) in ALL.iter().zip(SEEDS) {
        let tokens: Vec<_> = seed.split('¦').collect();
        assert_eq!(error(syntax, &tokens.concat()), None);
        let mut accepted = 0;
        for _ in 0..5000 {
            let mut mutant = tokens.clone();
            for _ in 0..=random.below(3) {
                let at = random.below(mutant.len() + 1);
                match random.below(8) {
                    0 => mutant.truncate(at),
                    1 => mutant.insert(at, strangers[random.below(strangers.len())]),
                    2..5 => mutant.insert(at, tokens[random.below(tokens.len())]),
                    _ => drop(mutant.drain(at..mutant.len().min(at + 1 + random.below(3)))),
                }
            }
            let text = mutant.concat();
            match std::panic::catch_unwind(|| error(syntax, &text)) {
                Ok(Some(message)) => assert!(message.contains("--> page:"), "{text:?} gives {message}"),
                Ok(None) => accepted += 1,
                Err(_) => panic!("{} panics on {text:?}", syntax.name),
            }
        }
        assert!(accepted > 100, "too few {} mutants get far enough to tell anything", syntax.name);
    }
}
