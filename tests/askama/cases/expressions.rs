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

/// Mixtures of references, literals and calls, as applications have them.
pub fn everyday() -> Vec<Page> {
    text![
        r#"{% for k in 1..=5 %}{% if k <= n %}*{% endif %}{{ k * 10 }}{{ k - 1 }}{{ k|pluralize }}{{ k as f64 / 2.0 }}{{ k|assigned_or(0) }}{{ util::show(k) }}{% endfor %}"#,
        r#"{{ "<{}>"|format("abcd"[..3]) }}{{ "abcd"[1..]|fmt("{:>5}") }}"#,
        r#"{% for k in 0..3 %}{{ k + 1 }}{{ k|fmt("{:02}") }}{{ (k + 1).to_string() }}{{ k == 1 }}{{ k > 200 }}{{ [k, k + 1].len() }}{{ s|truncate(k) }}{% endfor %}{% let a = 1 %}{% let b = a + 2 %}{{ b * b }}{% let f = 0.5 %}{{ f * 2.0 }}"#,
        r#"{{ user.nick.clone().unwrap_or_default() }} {{ user.nick.as_ref().unwrap_or(&String::new()) }} {{ user.nick.as_ref().unwrap_or(s) }} {{ word.as_deref().unwrap_or(t) }} {{ word.as_deref().unwrap_or(s) }} {{ none.clone().unwrap_or("d".to_string()) }} {{ none.clone().unwrap_or("d".into()) }} {{ some.unwrap_or(*n) }} {{ some.unwrap_or(n.clone()) }}"#,
        r#"{{ s.chars().next().unwrap_or('?').to_uppercase() }} {{ s.chars().take(3).collect::<String>() }} {{ s.split_whitespace().nth(1).unwrap_or_default() }} {{ s.split_once(' ').unwrap().1 }} {{ t.get(0..2).unwrap() }} {{ s.as_bytes()[0] }} {{ s.trim_start_matches("T") }} {{ s.eq_ignore_ascii_case(t) }} {{ s.eq(t) }} {{ s.eq("a") }} {{ s.ne(user.name) }}"#,
        r#"{{ n.to_string() == t }} {{ n.to_string() == "7" }} {{ *t == *s.as_str() }} {{ t.to_string() == s }} {{ user.id.to_string().as_str() == t }} {{ s == t.to_owned() }} {{ at == "1".parse::<usize>().unwrap() }} {{ Some(n) == some.as_ref() }} {{ Some(*n) == some }} {{ result == Ok(4) }} {{ result.as_ref().ok() != None }}"#,
        r#"{% for u in users %}{% if u.name == user.name || u.id != user.id %}a{% endif %}{% if u.nick == user.nick %}b{% endif %}{% if let Some(nick) = u.nick %}{% if nick == "cy" %}c{% endif %}{% if nick.as_str() == t %}{% endif %}{% if *nick == s %}{% endif %}{% if nick == &s %}{% endif %}{{ util::or_none(Some(nick)) }}{% endif %}{% endfor %}"#,
        r#"{% for r in user.roles %}{% if *r == "dev" %}a{% endif %}{% if r == &"ops" %}b{% endif %}{% if r.to_string() == s %}{% endif %}{% match *r %}{% when "dev" %}d{% else %}o{% endmatch %}{{ user.greet(r) }}{{ user.roles.contains(r) }}{% endfor %}"#,
        r#"{% let m = Some(1) %}{% if let Some(v) = m %}{{ v + 1 }}{% endif %}{% let e = Level::High %}{% if e == level %}{% endif %}{% let v = vec!["a", "b"] %}{% for z in v %}{{ z }}{% endfor %}{% let arr = [("a", 1), ("b", 2)] %}{% for (l, k) in arr %}{{ l }}{{ *k + 1 }}{% if *l == t %}{% endif %}{% endfor %}{{ arr.len() }}{{ arr[0].0 }}"#,
        r#"{% for z in ["a", "b"] %}{% if *z == t %}{% endif %}{% if z == &"a" %}y{% endif %}{{ user.greet(z) }}{{ user.roles.contains(z) }}{{ map.get(**z).is_some() }}{{ z.len() }}{% endfor %}{% for k in [1, 2] %}{{ numbers[*k] }}{{ k.clone() + 1 }}{% if *k == at %}={% endif %}{% endfor %}"#,
        r#"{% let first = users[0] %}{{ first.name }}{{ first.greet(first.name) }}{% let k = numbers[0] %}{{ **k + 1 }}{% let nm = users[0].name %}{{ nm.len() }}{% if **nm == s %}{% endif %}{% if numbers[0].clone() > &2 %}g{% endif %}{% match events[1] %}{% when Event::Move(a, _) %}{{ a }}{% else %}{% endmatch %}"#,
        r#"{% let pct = (n as f64 / 9.0 * 100.0).round() %}{{ pct }}{% let w = (n * 100) / 9 %}{{ w }}{% let g = (n + 1) %}{{ *g + 1 }}{% let idx = at as i64 %}{{ *idx - 2 }}{{ "{:.1}%"|format(x * 100.0) }}{{ x.max(1.0).powi(2) }}{{ (i.abs() as u32).pow(2) }}{{ n % 2 == 0 }}{{ std::cmp::min(*n, 3) }}{{ std::cmp::max(n, &3) }}{{ u64::from(*n) }}"#,
        r#"{% for k in numbers.iter().copied().rev().skip(1).take(at + 1) %}{{ k }}{% endfor %}{% for k in &numbers %}{{ k }}{% endfor %}{% for k in self.numbers %}{{ k }}{% endfor %}{% for k in numbers.clone() %}{{ k + 1 }}{% endfor %}{% for k in (n - 1)..(n + 1) %}{{ k }}{% endfor %}{% for k in 1..numbers.len() %}{{ numbers[k - 1] }}{% endfor %}{% for k in (0..n).step_by(3) %}{{ k }}{% endfor %}{% for v in map.values() %}{{ v }}{% endfor %}"#,
        r#"{% if let Some(v) = map.get("a") %}{% if **v > 0 %}p{% endif %}{% if v > &&0 %}q{% endif %}{{ *v + 1 }}{% endif %}{% if let Ok(v) = t.parse::<u8>() %}{{ v }}{% else if let Err(e) = user.number() %}{{ e }}{% endif %}{% if let Some((a, b)) = s.split_once(' ') %}{{ a }}{{ user.greet(b) }}{% endif %}{% if let Level::Low = level %}l{% endif %}{% if let (Some(a), true) = (some, yes) %}{{ a }}{% endif %}"#,
        r#"{% for k in numbers %}{% let odd = loop.index % 2 == 1 %}{% let no = loop.index %}{% if odd %}{{ no }}{% endif %}{% if loop.index0 == at %}!{% endif %}{{ numbers[loop.index0] }}{{ util::show(loop.index) }}{{ numbers.get(*loop.index).is_some() }}{{ loop.index as i32 - 1 }}{% if loop.index != numbers.len() %},{% endif %}{% endfor %}"#,
        r#"{% macro m(a, list, o) %}{% if a > 1 %}{{ a - 1 }}{% endif %}{% for k in list %}{{ k }}{% endfor %}{% match o %}{% when Some(v) %}{{ v }}{% when None %}-{% endmatch %}{% endmacro %}{{ m(n, numbers, word) }}{{ m(2, user.roles, some) }}{{ m(users.len(), [1, 2], None::<u8>) }}{{ m(user.id, 0..2, Some(t)) }}{{ m(4u8, t.chars(), users.first()) }}"#,
    ]
}
