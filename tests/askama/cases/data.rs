// The data that every case has, and the macros that make cases.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};
use std::fmt::{self, Display};
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use askama::Template;

use crate::Page;

pub const LIMIT: u32 = 5;
pub const SITE: &str = "Tools & <Co>";
pub const SIZES: [&str; 2] = ["S", "XL"];

#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub enum Level {
    #[default]
    Low,
    High,
}

#[derive(Debug, PartialEq)]
pub enum Event {
    Start,
    Move(i32, i32),
    Say { text: String, loud: bool },
}

#[derive(Clone, Debug, PartialEq)]
pub struct User {
    pub id: u64,
    pub name: String,
    pub nick: Option<String>,
    pub r#type: Level,
    pub roles: Vec<&'static str>,
}

impl User {
    pub fn greet(&self, word: &str) -> String {
        format!("{word}, {}", self.name)
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn has(&self, id: &u64) -> bool {
        self.id == *id
    }

    pub fn add(&self, n: u64) -> u64 {
        self.id + n
    }

    pub fn letters(&self) -> impl Iterator<Item = char> + '_ {
        self.name.chars()
    }

    pub fn number(&self) -> Result<u8, std::num::ParseIntError> {
        self.name.parse()
    }
}

impl Display for User {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{}>", self.name)
    }
}

pub mod util {
    pub fn show(value: impl std::fmt::Display) -> String {
        format!("[{value}]")
    }

    pub fn show_ref<T: std::fmt::Debug>(value: &T) -> String {
        format!("{value:?}")
    }

    pub fn erased(value: &dyn std::fmt::Display) -> String {
        value.to_string()
    }

    pub fn total(numbers: &[i32]) -> i32 {
        numbers.iter().sum()
    }

    pub fn or_none(text: Option<&str>) -> &str {
        text.unwrap_or("none")
    }

    pub fn owned(text: String) -> usize {
        text.into_bytes().len()
    }

    pub fn anything(text: impl AsRef<str>) -> usize {
        text.as_ref().len()
    }

    pub fn apply(function: fn(u8) -> u8) -> u8 {
        function(1)
    }

    pub fn double(n: u8) -> u8 {
        n * 2
    }

    pub fn twice_borrowed(text: &&String) -> usize {
        text.len()
    }

    pub fn is_odd(n: &&i32) -> bool {
        **n % 2 != 0
    }
}

pub fn user(id: u64, name: &str, nick: Option<&str>) -> User {
    User { id, name: name.into(), nick: nick.map(Into::into), r#type: Level::High, roles: vec!["dev", "ops"] }
}

/// Renders a template whose fields are those below.
macro_rules! case {
    ($label:expr, $is_html:expr, $($option:tt)*) => {{
        #[derive(Template)]
        #[template($($option)*)]
        #[allow(dead_code)]
        struct Case {
            n: u32,
            i: i32,
            at: usize,
            x: f64,
            yes: bool,
            no: bool,
            c: char,
            s: String,
            t: &'static str,
            empty: String,
            poem: &'static str,
            some: Option<u32>,
            none: Option<String>,
            word: Option<String>,
            result: Result<u8, String>,
            numbers: Vec<i32>,
            words: Vec<String>,
            grid: [[u8; 2]; 2],
            pair: (u8, &'static str),
            map: BTreeMap<String, u8>,
            user: User,
            users: Vec<User>,
            level: Level,
            events: Vec<Event>,
        }

        let case = Case {
            n: 7,
            i: -3,
            at: 1,
            x: 2.5,
            yes: true,
            no: false,
            c: '<',
            s: "Tom & \"Jerry's\" <cat>".into(),
            t: "über all",
            empty: String::new(),
            poem: "\none\r\ntwo <b>\n\n\nthree\n",
            some: Some(0),
            none: None,
            word: Some("hi".into()),
            result: Ok(4),
            numbers: vec![3, 1, 4, 1, 6],
            words: vec!["a<".into(), "bb".into()],
            grid: [[1, 2], [3, 4]],
            pair: (9, "nine"),
            map: [("a".into(), 1), ("bb".into(), 2)].into(),
            user: user(1, "Ann", Some("annie")),
            users: vec![user(2, "Bo", None), user(3, "12", Some("cy"))],
            level: Level::Low,
            events: vec![Event::Start, Event::Move(1, -2), Event::Say { text: "<hi>".into(), loud: true }],
        };
        ($label, $is_html, case.render().ok())
    }};
}

macro_rules! text {
    ($($source:tt),* $(,)?) => { vec![$(case!($source, false, ext = "txt", source = $source)),*] };
}

macro_rules! html {
    ($($source:tt),* $(,)?) => { vec![$(case!($source, true, ext = "html", source = $source)),*] };
}
