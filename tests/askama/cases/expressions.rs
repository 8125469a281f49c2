pub fn expressions() -> Vec<Page> {
    text![
        r#"{{ 1_000 }} {{ 0xff }} {{ 0b11 }} {{ 0o17 }} {{ 3u8 }} {{ -4 }} {{ 5000000000 }} {{ 2.0 }} {{ 1e3 }} {{ 2.5e-3 }} {{ 0.1f32 }}"#,
        r#"{{ true }} {{ 'x' }} {{ '\n' }} {{ '\'' }} {{ b'a' }} {{ "a\tb\u{e9}\x41\"\\" }} {{ "}}" }} {{ b"ab".len() }} { a } {{ "{%" }}"#,
        "{{ n }} {{ i }} {{ x }} {{ yes }} {{ c }} {{ s }} {{ t }} {{ user }} {{ pair.0 }} {{ pair.1 }} {{ user.name }} {{ self.n }}",
        "{{ x / 0.0 }} {{ -x / 0.0 }} {{ x * 0.0 * -1.0 }} {{ 0.0 / 0.0 * x }} {{ x * 1e21 }} {{ x / 1e9 }} {{ x + 0.1 }} {{ x as f32 / 3.0 }}",
        "{{ n + 1 }} {{ n - 2 }} {{ n * n }} {{ n / 2 }} {{ i / 2 }} {{ i % 2 }} {{ -i }} {{ 1 + 2 * 3 }} {{ (1 + 2) * 3 }} {{ 10 - 3 - 2 }} {{ x % 1.0 }}",
        "{{ (n + 1).pow(2) }} {{ (x * 2.0).round() }} {{ i.abs() }} {{ -i.abs() }} {{ (-i).abs() }} {{ n.min(3) }} {{ 2u8.pow(3) }} {{ x.floor() as i64 }}",
        "{{ n == 7 }} {{ n != 7 }} {{ n < 8 }} {{ n <= 6 }} {{ i > -4 }} {{ x >= 2.5 }} {{ !yes }} {{ yes && !no }} {{ no || n > 1 && i < 0 }}",
        r#"{{ s == "a" }} {{ t == "über all" }} {{ s == t }} {{ t != s }} {{ &s == &user.name }} {{ s.as_str() < t }} {{ c == '<' }} {{ "Ann" == user.name }}"#,
        r#"{{ some == Some(0) }} {{ some != None }} {{ none == None }} {{ word.as_deref() == Some("hi") }} {{ word.as_ref() == Some(s) }} {{ some == Some(*n) }}"#,
        r#"{{ word.as_deref() == Some(user.name) }} {{ some > Some(3) }} {{ word == user.nick }} {{ numbers.first() == Some(&3) }} {{ numbers.last() == numbers.first() }}"#,
        "{{ level == Level::Low }} {{ level < user.type }} {{ level == Default::default() }} {{ &user == users[0] }}",
        "{{ (n, yes) == (7, true) }} {{ grid[0] == &[1, 2] }} {{ numbers[0] == &3 }} {{ *numbers[0] == 3 }} {{ numbers[0] + numbers[1] }} {{ events[0] == &Event::Start }}",
        "{{ n as f64 / 2.0 }} {{ x as u8 }} {{ i as u8 }} {{ yes as u8 }} {{ numbers.len() as i32 - 9 }} {{ (n + 1) as u64 }} {{ 3 as f32 }}",
        r#"{{ s ~ n ~ "!" }} {{ 1 + 2 }}{{ "a" ~ 2 * 3 }} {{ (t ~ x)|upper }} {% let both = t ~ "/" ~ c %}{{ both }}"#,
        r#"{{ numbers[at] }} {{ numbers[at + 1] }} {{ grid[1][0] }} {{ users[0].name }} {{ users[1].roles[0] }} {{ map["bb"] }} {{ SIZES[1] }}"#,
        r#"{{ t[..3] }} {{ s[4..] }} {{ s[at..=2] }} {{ numbers[1..3].len() }} {{ t[..] }} {{ s[..s.len() - 1] }} {{ words[1..].join("") }}"#,
        r#"{{ LIMIT }} {{ LIMIT + n }} {{ self::SITE }} {{ u8::MAX }} {{ std::f64::consts::PI }} {{ ::core::cmp::max(1, 2) }} {{ String::new().len() }} {{ Vec::<u8>::new().len() }}"#,
        r#"{{ "12".parse::<u8>().unwrap() + 1 }} {{ numbers.iter().sum::<i32>() }} {{ t.split(' ').collect::<Vec<_>>()[1] }} {{ numbers.iter().max().unwrap() }}"#,
        r#"{{ some.unwrap() }} {{ word.as_ref().unwrap() }} {{ word.clone().expect("set") }} {{ result.as_ref().unwrap() }} {{ some.unwrap_or(2) }} {{ none.is_none() }}"#,
        r#"{{ users[1].clone().number().is_ok() }} {{ "5".parse::<u8>()? * 2 }} {{ users.last().unwrap().number()? }}"#,
        "{{ user.number()? }}",
        r#"{{ format!("{:>4}|{:?}", self.n, self.t) }} {{ matches!(self.level, Level::Low) }} {{ vec![1, 2].len() }} {{ env!("CARGO_PKG_NAME") }} {{ std::stringify!(a) }}"#,
        r#"{% let w = 6 %}{% let name = s.to_uppercase() %}{{ format!("{name:.w$} {}", w + 1) }} {{ format_args!("{w:03}") }} {{ name }} {{ format!("{k}", k = ')') }}"#,
        r#"{% for u in users %}{{ matches!(u.nick.as_deref(), Some("cy" | "x")) }} {{ format!("{}", u.roles.iter().map(|u| u.len()).sum::<usize>()) }} {% endfor %}"#,
        r#"{{ s.clone() + "!" }} {{ t.to_string() + &s }} {{ (Duration::from_secs(60) * 2).as_secs() }} {{ (Duration::from_secs(9) / n).as_millis() }}"#,
        "{{ [1, 2, 3].len() }} {{ [0u8; 4].len() }} {{ [n, 2][0] }} {{ (1, t).1 }} {{ (n.min(1,)) }} {{ (n,).0 }} {{ (1..4).count() }} {{ (1..=n).sum::<u32>() }} {{ (0..10).contains(&3) }}",
        "{{ n is defined }} {{ q is defined }} {{ q is not defined }} {% let p = 1 %}{{ p is defined }}",
        "{{ user\n  .greet(\"Hi\")\n  .len()\n  + at }}",
    ]
}

pub fn arguments() -> Vec<Page> {
    text![
        r#"{{ user.greet("Hi") }} {{ user.greet(s) }} {{ user.greet(t) }} {{ user.greet(&s) }} {{ user.greet(s.trim()) }} {{ user.greet(&s.to_uppercase()) }} {{ user.greet(words[0]) }}"#,
        "{{ user.has(user.id) }} {{ user.has(&1) }} {{ user.add(2) }} {{ user.add(*user.id) }} {{ user.add(user.id + 1) }} {{ user.add(n.clone().into()) }} {{ user.has(n as u64) }}",
        "{{ util::show(n) }} {{ util::show(s) }} {{ util::show(1) }} {{ util::show(user) }} {{ util::show(n + 1) }} {{ util::show(s|upper) }} {{ util::show(LIMIT) }} {{ util::show(t ~ n) }}",
        "{{ util::show_ref(t) }} {{ util::show_ref(numbers) }} {{ util::show_ref(some) }} {{ util::show_ref((1, 2)) }} {{ util::erased(n) }} {{ util::erased(t) }} {{ util::erased(user) }}",
        r#"{{ util::total(numbers) }} {{ util::total([1, 2]) }} {{ util::total(numbers[1..]) }} {{ util::or_none(None) }} {{ util::or_none(Some(s)) }} {{ util::or_none(word.as_deref()) }}"#,
        r#"{{ util::owned(s.clone()) }} {{ util::owned("abc".into()) }} {{ util::owned(Default::default()) }} {{ util::anything(s) }} {{ util::anything("a") }} {{ util::apply(util::double) }}"#,
        r#"{{ numbers.contains(i) }} {{ numbers.contains(&4) }} {{ words.contains(s) }} {{ user.roles.contains(t) }} {{ user.roles.contains(&"dev") }} {{ s.contains(t) }} {{ s.starts_with('T') }} {{ s.ends_with(user.name) }}"#,
        r#"{{ map.get("a").unwrap() }} {{ map.contains_key(s) }} {{ map.get(*t).is_some() }} {% for w in words %}{{ map.get(*w).copied().unwrap_or(0) }}{% endfor %} {{ numbers.get(*at).unwrap() }} {{ numbers.get(0).unwrap_or(i) }}"#,
        r#"{{ words.iter().map(String::len).sum::<usize>() }} {{ word.as_ref().map(String::as_str).unwrap_or("-") }} {{ users.iter().map(User::name)|fmt("{:.0?}")|wordcount > 0 }} {{ s.split(char::is_whitespace).count() }}"#,
        r#"{% for k in 0..2 %}{{ user.add(*k) }}{% endfor %} {% for u in users %}{{ user.has(u.id) }}{{ user.eq(u) }}{{ user.add(u.id.clone()) }}{% endfor %} {% for k in [1u64, 2] %}{{ user.add(**k) }}{% endfor %}"#,
        "{{ util::twice_borrowed(words[0]) }} {{ util::twice_borrowed(&s) }} {% for w in words %}{{ util::twice_borrowed(w) }}{% endfor %}",
        r#"{{ s.replace("T", t) }} {{ t.repeat(*at) }} {{ words.join(t) }} {{ n.cmp(&7).is_eq() }} {{ n.checked_sub(9).unwrap_or_default() }} {{ s.get(..2).unwrap_or(t) }} {{ yes.then_some("y").unwrap_or("n") }}"#,
    ]
}
