//! Rendering time.

use std::hint::black_box;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;
use std::{array, env, fs, thread};

use report::assert_same;
use report::table::{Table, ratio, size, time};
use template_benches::data::Data;
use template_benches::pages::{self, PLAIN, Page, Render};
use template_runtime::__private::escape::Simd;

use crate::timing::{Contender, Record, laps, race, race_after, sample};
use crate::{Section, chart, root};

fn geometric_mean(ratios: impl ExactSizeIterator<Item = f64>) -> String {
    let count = ratios.len() as f64;
    ratio(ratios.product::<f64>().powf(count.recip()))
}

/// The pages that the variable `PAGES` names, for a profile, or else all.
fn chosen_pages(sets: &[Data]) -> Vec<Page<'_>> {
    let names = env::var("PAGES").unwrap_or_default();
    pages::pages(sets).into_iter().filter(|page| names.is_empty() || names.contains(page.name)).collect()
}

fn assert_all_same(what: &str, ours: Contender<'_>, theirs: Contender<'_>, sets: usize) {
    (0..sets).for_each(|set| assert_same(what, &ours(set), &theirs(set)));
}

/// Against the compiled peers, and against copying the finished page.
pub fn peers() -> Section {
    let sets = Data::sets(1);
    let mut table = Table::new(&["Page", "Size", "Ours", "Sailfish", "Askama", "Copy", "vs Sailfish", "vs Askama"]);
    let mut results = Vec::new();
    for Page { name, ours, sailfish, askama, .. } in chosen_pages(&sets) {
        assert_all_same("Sailfish", &ours, &sailfish, sets.len());
        assert_all_same("Askama", &ours, &askama, sets.len());
        let finished: Vec<_> = (0..sets.len()).map(&ours).collect();
        let times = race([&ours, &sailfish, &askama, &|set| black_box(&finished[set]).clone()], sets.len());
        let leads = [1, 2].map(|peer| ratio(times[peer] / times[0]));
        let len = finished.iter().map(String::len).sum::<usize>() / sets.len();
        table.row(name, [size(len)].into_iter().chain(times.map(time)).chain(leads));
        results.push((name, [times[0], times[1], times[2]]));
    }
    let (plain, everyday) = results.split_at(PLAIN.min(results.len()));
    if everyday.len() == PLAIN {
        for (name, group) in [("first five", plain), ("last five", everyday), ("all ten", &results)] {
            let means = [1, 2].map(|peer| geometric_mean(group.iter().map(|(_, times)| times[peer] / times[0])));
            table.row(&format!("mean, {name}"), vec![String::new(); 5].into_iter().chain(means));
        }
    }
    Section { text: table.to_string(), chart: Some(chart::draw(&results)) }
}

/// Each escaping path against Sailfish, which uses AVX2 where there is one.
pub fn vectors() -> Section {
    let sets = Data::sets(1);
    let paths: Vec<_> = Simd::ALL.into_iter().filter(|simd| simd.select()).collect();
    let names: Vec<_> = paths.iter().map(|&path| path_name(path)).collect();
    let mut table = Table::new(&["Page"].into_iter().chain(names.iter().map(String::as_str)).collect::<Vec<_>>());
    let mut results = Vec::new();
    for Page { name, ours, sailfish, .. } in chosen_pages(&sets) {
        for path in &paths {
            path.select();
            assert_same(&path_name(*path), &ours(0), &sailfish(0));
        }
        let mut contenders: [Contender<'_>; Simd::ALL.len() + 1] = [&ours; _];
        contenders[paths.len()] = &sailfish;
        let times = race_after(contenders, sets.len(), |position| {
            paths.get(position).map(|path| path.select());
        });
        let leads: Vec<_> = times[..paths.len()].iter().map(|ours| times[paths.len()] / ours).collect();
        table.row(name, leads.iter().copied().map(ratio));
        results.push(leads);
    }
    table.row("mean", (0..paths.len()).map(|path| geometric_mean(results.iter().map(|leads| leads[path]))));
    paths[0].select();
    table.into()
}

fn path_name(path: Simd) -> String {
    match path {
        Simd::Avx512 => "AVX-512".into(),
        Simd::Portable => "portable".into(),
        _ => format!("{path:?}").to_uppercase(),
    }
}

/// Two pages in each syntax that can write them.
pub fn syntaxes() -> Section {
    fn times<const N: usize>(renders: [&Render<'_>; N], sets: usize) -> [String; N] {
        for render in renders {
            assert!((0..sets).all(|set| render(set) == renders[0](set)), "a syntax prints a different page");
        }
        let times = race(renders.map(|render| render as Contender<'_>), sets);
        times.map(|seconds| format!("{} ({})", time(seconds), ratio(seconds / times[0])))
    }
    let sets = Data::sets(1);
    let syntaxes = pages::syntaxes(&sets);
    let shop = times(syntaxes.each_ref().map(|(_, render)| render), sets.len());
    let mut stock = times(pages::built_ins(&sets).each_ref(), sets.len()).into_iter();
    let mut table = Table::new(&["Syntax", "shop", "stock"]);
    for ((name, _), shop) in syntaxes.iter().zip(shop) {
        table.row(name, [shop, stock.next().unwrap_or_default()]);
    }
    table.into()
}

/// Askama's own files, compiled by us.
pub fn moved() -> Section {
    let sets = Data::sets(1);
    let mut table = Table::new(&["Page", "XTemplate", "Askama's file", "Time / XTemplate's", "vs Askama"]);
    for Page { name, ours, askama, moved, .. } in chosen_pages(&sets) {
        assert_all_same("Askama's file", &moved, &askama, sets.len());
        let [ours, moved, askama] = race([&ours, &moved, &askama], sets.len());
        table.row(name, [time(ours), time(moved), ratio(moved / ours), ratio(askama / moved)]);
    }
    table.into()
}

/// The tags on which we are slowest, per tag.
pub fn tags() -> Section {
    let sets = Data::sets(1);
    let mut table = Table::new(&["Tag", "Ours", "Sailfish", "vs Sailfish"]);
    for (tag, [ours, sailfish]) in pages::slow_tags(&sets) {
        assert_all_same("Sailfish", &ours, &sailfish, sets.len());
        let [ours, sailfish] = race([&ours, &sailfish], sets.len()).map(|page| page / sets[0].people.len() as f64);
        table.row(tag, [time(ours), time(sailfish), ratio(sailfish / ours)]);
    }
    table.into()
}

/// JSON data against the interpreters, which get it in their own value types beforehand.
pub fn json() -> Section {
    let sets = Data::sets(1);
    let mut table = Table::new(&["Page", "Ours", "MiniJinja", "Tera", "vs MiniJinja", "vs Tera"]);
    for (typed, page) in pages::pages(&sets).into_iter().zip(pages::json_pages()) {
        let file = format!("{}.html", typed.name);
        let source = fs::read_to_string(root().join("templates/jinja").join(&file)).unwrap();
        let data: Vec<_> = sets.iter().map(page.data).collect();

        let environment = minijinja::Environment::new();
        let template = environment.template_from_named_str(&file, &source).unwrap();
        let values: Vec<_> = data.iter().map(|data| minijinja::Value::from(minijinja::value::Serde(data))).collect();
        let minijinja = |set: usize| template.render(values[set].clone()).unwrap();

        let mut engine = tera::Tera::new();
        engine.add_raw_template(&file, &source).unwrap();
        let contexts: Vec<_> = data.iter().map(|data| tera::Context::from_serialize(data).unwrap()).collect();
        let tera = |set: usize| engine.render(&file, &contexts[set]).unwrap();

        let ours = |set: usize| (page.ours)(black_box(&data[set]));
        assert_all_same("Our typed template", &ours, &typed.ours, sets.len());
        assert_all_same("MiniJinja", &ours, &minijinja, sets.len());
        assert_all_same("Tera", &ours, &tera, sets.len());
        let times = race([&ours, &minijinja, &tera], sets.len());
        table.row(typed.name, times.map(time).into_iter().chain([1, 2].map(|peer| ratio(times[peer] / times[0]))));
    }
    table.into()
}

/// Time per byte as pages grow, and throughput as threads share a template.
pub fn scaling() -> Section {
    let data = [1, 10, 100].map(Data::sets);
    let pages = data.each_ref().map(|sets| pages::pages(sets));
    let mut table = Table::new(&["Page", "ns/KB", "10× rows", "100× rows", "Two threads", "Sailfish's"]);
    for (position, page) in pages[0].iter().enumerate() {
        let times: [_; 3] = array::from_fn(|scale| {
            let (render, sets) = (&pages[scale][position].ours, data[scale].len());
            let len = (0..sets).map(|set| render(set).len()).sum::<usize>() / sets;
            let mut record = Record::new(render, sets);
            (0..20).for_each(|_| record.improve(render));
            (record.seconds(), format!("{:.0}", record.seconds() * 1e12 / len as f64))
        });

        // Sailfish's figure shows how much of a second core the machine really gives.
        let sets = data[0].len();
        let mut best = [[f64::INFINITY; 2]; 2];
        for _ in 0..100 {
            for (render, [one, two]) in [&page.ours, &page.sailfish].into_iter().zip(&mut best) {
                *one = one.min(together(render, 1, sets, laps(times[0].0, sets)));
                *two = two.min(together(render, 2, sets, laps(times[0].0, sets)));
            }
        }
        let per_kilobyte = times.map(|(_, text)| text);
        table.row(page.name, per_kilobyte.into_iter().chain(best.map(|[one, two]| ratio(2.0 * one / two))));
    }
    table.into()
}

/// The seconds from when `threads` threads start to render until the last has run its `laps`.
fn together(render: &Render<'_>, threads: usize, sets: usize, laps: usize) -> f64 {
    let ready = AtomicUsize::new(0);
    let work = || {
        // Spinning, where a barrier would sleep, lets the threads start at the same moment.
        ready.fetch_add(1, Ordering::Relaxed);
        while ready.load(Ordering::Relaxed) < threads {
            std::hint::spin_loop();
        }
        let start = Instant::now();
        sample(render, sets, laps);
        (start, Instant::now())
    };
    let spans: Vec<_> = thread::scope(|scope| {
        let workers: Vec<_> = (0..threads).map(|_| scope.spawn(work)).collect();
        workers.into_iter().map(|worker| worker.join().unwrap()).collect()
    });
    let (start, end) = spans.into_iter().reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap();
    (end - start).as_secs_f64()
}
