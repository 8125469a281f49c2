//! A lock is released as soon as what was read through it is copied.

use std::cell::RefCell;
use std::sync::{Mutex, RwLock};

use crate::inline::check;

struct Stats {
    hits: u32,
    misses: u32,
    is_open: bool,
    names: Vec<&'static str>,
}

fn stats() -> Stats {
    Stats { hits: 5, misses: 2, is_open: false, names: vec!["a", "b"] }
}

// `try_lock` fails where `lock` would hang.

#[test]
fn a_variable_does_not_hold_the_lock() {
    check!("xtemplate": "{{set(n = s.try_lock().hits)}}{{s.try_lock().misses}} {{n}}" => "2 5", s: Mutex<Stats> = Mutex::new(stats()));
    check!("sly": "@set( n = s.try_lock().hits )@( s.try_lock().misses ) @( n )" => "2 5",
        s: parking_lot::Mutex<Stats> = parking_lot::Mutex::new(stats()));
}

#[test]
fn nor_does_an_operand_or_a_condition() {
    check!("xtemplate": "{{s.try_lock().hits + s.try_lock().misses}} {{#if(!s.try_lock().is_open)}}{{s.try_lock().hits}}{{/if}}" => "7 5",
        s: Mutex<Stats> = Mutex::new(stats()));
    check!("xtemplate": "{{set(n = s.try_lock().names.length)}}{{n + s.try_lock().hits}}" => "7",
        s: parking_lot::Mutex<Stats> = parking_lot::Mutex::new(stats()));
}

#[test]
fn a_guard_is_what_it_guards() {
    check!("xtemplate": "{{#if(flag.lock())}}on{{else}}off{{/if}} {{#each(list.read())}}{{this}}{{/each}} {{n.borrow() * 2}}" => "off 12 42",
        flag: Mutex<bool> = Mutex::new(false), list: RwLock<Vec<u8>> = RwLock::new(vec![1, 2]), n: RefCell<u8> = RefCell::new(21));
    check!("xtemplate": "{{#each(s.read().names)}}{{this}}{{/each}}{{s.try_write().hits}}" => "ab5",
        s: parking_lot::RwLock<Stats> = parking_lot::RwLock::new(stats()));
}
