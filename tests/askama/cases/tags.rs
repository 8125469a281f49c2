pub fn conditions() -> Vec<Page> {
    text![
        "{% if no %}a{% elif n > 9 %}b{% else if yes %}c{% else %}d{% endif %}{% if !(no || !yes) %}e{% endif %}{% if true %}f{% endif %}",
        "{% if q is defined %}{{ q }}{% else %}a{% endif %}{% if q is defined && q > 1 %}b{% endif %}{% if q is not defined || q %}c{% endif %}",
        "{% if let Some(some) = some %}{{ some }}{% endif %}{% if let Some(w) = none %}{{ w }}{% else if let Ok(r) = result %}{{ r }}{% endif %}{% if let None = none %}!{% endif %}",
        r#"{% if let Some(a) = some && *a == 0 && let Some(b) = word %}{{ a }}{{ b }}{% endif %}{% if yes && let Some(0) = some %}z{% endif %}{% if let Some("hi") = word.as_deref() %}h{% endif %}"#,
        "{% if let [first, rest @ ..] = numbers.as_slice() %}{{ first }}{{ rest.len() }}{% endif %}{% if let (9, name) = pair %}{{ name }}{% endif %}{% if let Some(u) = users.iter().last() %}{{ u.name }}{% endif %}",
        "{% for e in events %}{% match e %} {# a #} {% when Event::Start %}s{% when Event::Move with (a, b) %}{{ a + b }}{% when Event::Say { text, loud: true } %}{{ text }}{% when Event::Say with { .. } %}q{% endmatch %}{% endfor %}",
        "{% for k in numbers %}{% match k.clone() %}{% when 1 | 3 %}o{% when 4 or 5 %}f{% endwhen %} {# a #} {% when other %}{{ other }}{% endmatch %}{% endfor %}",
        r#"{% match t %}{% when "a" %}a{% when "über all" %}b{% else %}c{% endmatch %}{% match c %}{% when '<' %}l{% when _ %}{% endmatch %}{% match yes %}{% when true %}y{% when false %}n{% endmatch %}"#,
        "{% match (some, word.as_ref()) %}{% when (Some(0), Some(w)) %}{{ w }}{% when (_, _) %}-{% endmatch %}{% match result %}{% when Ok(v) %}{{ v }}{% when Err(e) %}{{ e }}{% endmatch %}",
        "{% match user.type %}{% when Level::Low %}l{% when self::Level::High %}h{% endmatch %}{% match user %}{% when User { id: 1, name, .. } %}{{ name }}{% else %}{% endmatch %}",
    ]
}

pub fn loops() -> Vec<Page> {
    text![
        r#"{% for k in numbers %}{{ loop.index }}{{ loop.index0 }}{{ loop.first }}{{ loop.last }}{{ loop.cycle(["a", "b"]) }}{{ k }} {% endfor %}"#,
        "{% for row in grid %}{% for cell in row %}{{ loop.index }}:{{ cell }} {% endfor %}{{ loop.index }}{% if !loop.last %};{% endif %}{% endfor %}",
        "{% for k in numbers if **k > 1 %}{{ loop.index }}={{ k }}{% if loop.last %}.{% endif %}{% else %}none{% endfor %} {% for u in users if u.id > 9 %}x{% else %}none{% endfor %}",
        "{% for k in numbers %}{% if *k == 1 %}{% continue %}{% endif %}{% if *k == 6 %}{% break %}{% endif %}{{ k }}{{ loop.last }}{% endfor %}",
        "{% for (key, value) in map %}{{ key }}{{ value }}{% endfor %} {% for key in map.keys() %}{{ key }}{% endfor %} {% for w in word %}{{ w }}{% endfor %} {% for z in SIZES %}{{ z }}{% endfor %}",
        "{% for k in 0..n %}{{ k * 2 }}{% endfor %} {% for k in (0..=at).rev() %}{{ numbers[k] }}{% endfor %} {% for k in 1.. %}{{ k }}{% if k > 2 %}{% break %}{% endif %}{% endfor %} {% for l in 'a'..='c' %}{{ l }}{% endfor %}",
        "{% for (k, User { name, .. }) in users.iter().enumerate() %}{{ k + 1 }}{{ name }}{% endfor %} {% for (a, b) in numbers.iter().zip(words.iter()) %}{{ a }}{{ b }}{% endfor %} {% for l in user.letters() %}{{ l }}{% endfor %}",
        r#"{% for (a, b) in [(1, "x"), (2, "y")] %}{{ a }}{{ b }}{% endfor %} {% for part in numbers.chunks(2) %}{% for k in part %}{{ k }}{% endfor %},{% endfor %} {% for line in poem.lines() %}{{ line.len() }}{% endfor %}"#,
        "{% let letters = user.letters() %}{% for l in letters %}{{ l }}{% endfor %} {% let all = users.clone() %}{{ all.len() }}{% for u in all %}{{ u }}{% endfor %} {% let list = numbers %}{% for a in list %}{% for b in list %}{{ a * b }}{% endfor %}{% endfor %}",
        "{% for a in 0..2 %}{% for b in 0..0 %}{% else %}{{ loop.index }}{% endfor %}{% for n in 0..a + 1 %}{{ n }}{% endfor %}{{ n }}{% endfor %}",
    ]
}

pub fn variables() -> Vec<Page> {
    text![
        "{% let a = s %}{% let b = a %}{% set n = n + 1 %}{% let n = n * 2 %}{{ a }}{{ b }}{{ n }}{{ self.n }}{{ s }}",
        "{% if yes %}{% let n = 1 %}{{ n }}{% endif %}{{ n }}{% for k in 0..2 %}{% if yes %}{{ i }}{% endif %}{% let i = k %}{{ i }}{% endfor %}{{ i }}",
        r#"{% let name = user.greet("Yo") %}{% let short = name.trim() %}{% let first = t.split(' ').collect::<Vec<_>>()[0] %}{% let id = users.clone().remove(0).id %}{{ short }}{{ first }}{{ id }}{{ name }}"#,
        "{% let (a, b) = pair %}{% let [[c, _], ..] = grid %}{% let User { name, id: key, .. } = user %}{% let (d, e) = (n, 1) %}{% let _ = n %}{{ a }}{{ b }}{{ c }}{{ name }}{{ key }}{{ d + e }}",
        r#"{% let a: u8 = 200 %}{% let b: &str = s %}{% let all: Vec<_> = t.chars().collect() %}{% let z: u64 = "4".parse().unwrap() %}{{ a }}{{ b }}{{ all.len() }}{{ z }}"#,
        r#"{% decl a %}{% if no %}{% let a = "x" %}{% else if yes %}{% let a = s %}{{ a }}{% let a = 1 %}{{ a }}{% else %}{% let a = t %}{% endif %}{{ a }}"#,
        "{% decl a %}{% match word %}{% when Some(w) %}{% let a = w.to_uppercase() %}{% when None %}{% let a = String::new() %}{% endmatch %}{{ a }}{% decl b %}{% if yes %}{% let tmp = s.clone() %}{% let b = tmp %}{% else %}{% let b = empty.clone() %}{% endif %}{{ b }}",
        r#"{% let a %}x{{ i }}{% let n = 1 %}{{ n }}{% endlet %}{% set b %}{% endset %}{{ a }}{{ a.len() }}{{ b == "" }}{{ n }}{{ user.greet(a) }}"#,
        "{% let flag = !yes %}{% let big = n > 3 %}{% let k = -i %}{% let f = n as f64 %}{% if big && !flag %}{{ k }}{{ *f + 0.5 }}{% endif %}{% let f = util::double %}{{ f(2) }}",
    ]
}

pub fn macros() -> Vec<Page> {
    html![
        r#"{{ tag("a") }}{% macro tag(name, size = 2, label = name) %}<i>{{ name }}{{ size }}{{ label }}</i>{% endmacro tag %}{{ tag(s, 3) }}{{ tag(user.name, label = n + 1) }}{{ tag(size = x, name = t|upper) }}"#,
        "{% macro row %}{{ k }}{{ i }}{{ loop.index }}{% let n = 0 %}{{ n }}{% endmacro %}{% for k in numbers %}{{ row() }}{{ n }}{% endfor %}",
        "{% macro card(title) %}<div>{{ title }}{{ caller() }}{{ caller() }}</div>{% endmacro %}{% call card(s) %}<b>{{ title }}{{ n }}</b>{% endcall %}",
        "{% macro each(list) %}{% for item in list %}{{ caller(item, loop.index) }}{% endfor %}{% endmacro %}{% call(u, place) each(users) %}{{ place }}{{ u.name }}{% endcall %}",
        "{% macro maybe() %}{% if caller is defined %}({{ caller() }}){% else %}-{% endif %}{% endmacro %}{% macro deaf() %}d{% endmacro %}{{ maybe() }}{% call maybe() %}x{% endcall %}{% call deaf %}{{ nothing }}{% endcall %}",
        "{% macro inner() %}[{{ caller() }}]{% endmacro %}{% macro outer() %}{% set body = caller %}{% call inner() %}<b>{{ body() }}</b>{% endcall %}{% endmacro %}{% call outer() %}{{ s }}{% endcall %}",
        "{% macro loud() %}{% let said = caller() %}{{ said|upper }}{% endmacro %}{% call loud() %}{{ t }}{% endcall %}",
        r#"{% macro field(value, on) %}{% if let Some(v) = value %}{{ v }}{% endif %}{% if on %}!{% endif %}{% endmacro %}{{ field(word, yes) }}{{ field(user.nick, n == 1) }}{{ field(Some("z"), true) }}"#,
        r#"{% macro same(a, b) %}{% if a == b %}={% endif %}{{ a.len() }}{{ format!("{b}") }}{% endmacro %}{{ same(s, "x") }}{{ same(user.name, "Ann") }}{% macro shadow(a) %}{% let k = 2 %}{{ a }}{% endmacro %}{{ shadow(n * 2) }}"#,
    ]
}

pub fn blanks() -> Vec<Page> {
    let marked = text![
        " a \n {{- n -}} \n b \t{{+ n +}} c \n {{~ n ~}}  d \u{a0}{{- n }}\n",
        "{{ n -}} {{+ n }}|{{ n +}} {{- n }}|{{ n ~}}  {{ n }}|{{ n }}  {{~ n }}|{{ n ~}}  ",
        "a {#- b {# nested #} c -#} d {#~ e +#}  f {##} g",
        "a {% raw %} {{ n }} {% if %} {% endraw %} b {%- raw -%} {# c #} {%- endraw -%} d",
        "{% match yes -%} \n {%- when true -%} a {%~ when false %} b {%- endmatch ~%} \n c",
        "{% macro m() -%} a {%- endmacro -%} b {{- m() }} c {% call m() -%} d {%- endcall -%} e",
    ];
    let by_option = vec![
        case!(
            "suppress",
            false,
            ext = "txt",
            whitespace = "suppress",
            source = " a {{ n }} b {# c #} {{+ n +}} d \n{% if yes ~%} \n e {% endif %} f "
        ),
        case!(
            "minimize",
            false,
            ext = "txt",
            whitespace = "minimize",
            source = "  a  {{ n }} \n b  {{- n +}}  c  {{ n }}  "
        ),
    ];
    [marked, by_option].concat()
}
