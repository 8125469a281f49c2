//! Times contenders in turn, so that they all meet the same machine.

use std::hint::black_box;
use std::time::{Duration, Instant};

const SAMPLE: Duration = Duration::from_micros(300);
const RACE: Duration = Duration::from_millis(1500);
const MIN_ROUNDS: usize = 10;

/// The seconds that one of `runs` calls takes, dropping the result included.
pub fn sample(render: &(impl Fn() -> String + ?Sized), runs: u32) -> f64 {
    let start = Instant::now();
    for _ in 0..runs {
        black_box(render());
    }
    start.elapsed().as_secs_f64() / f64::from(runs)
}

/// The seconds per render of each contender: the best of many short samples, as noise only ever adds time.
pub fn race<const N: usize>(contenders: [&dyn Fn() -> String; N]) -> [f64; N] {
    race_after(contenders, |_| {})
}

/// Like [`race`], calling `prepare` with a contender's position before each of its samples.
pub fn race_after<const N: usize>(contenders: [&dyn Fn() -> String; N], prepare: impl Fn(usize)) -> [f64; N] {
    let mut best = [f64::INFINITY; N];
    let (start, mut rounds) = (Instant::now(), 0);
    while rounds < MIN_ROUNDS || start.elapsed() < RACE {
        for (position, (render, best)) in contenders.iter().zip(&mut best).enumerate() {
            prepare(position);
            // Contenders may share a template, and with it the size that it has learnt.
            sample(render, 2);
            // Holding some results moves the next one. A small page that straddles two pages of memory is slower.
            let _held: Vec<_> = (0..rounds % 3).map(|_| render()).collect();
            *best = best.min(sample(render, (SAMPLE.as_secs_f64() / *best) as u32 + 1));
        }
        rounds += 1;
    }
    best
}
