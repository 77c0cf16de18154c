//! The cost of large groups with long bases, in plain products of two random permutations of the same degree.
//!
//!     cargo bench --bench families -- [--large] [--once] [--orders] [NAME[=SIZE]...]
//!
//! With `--large` each family is built at about ten times the degree. Times are the thread's CPU time: the median
//! over three seeds, or one run with `--once`. `--orders` times nothing else. Every order is compared with its formula.

mod catalogue;
#[path = "../../tests/common/plain/mod.rs"]
mod plain;

use std::hint::black_box;

use catalogue::FAMILIES;
use permsift::{Certainty, Group};
use plain::*;

/// The number of points whose stabilizer is timed.
const FIXED_POINTS: u32 = 3;

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let has = |flag: &str| arguments.iter().any(|argument| argument == flag);
    let mut names: Vec<&str> =
        arguments.iter().map(String::as_str).filter(|name| !name.starts_with("--")).collect();
    if names.is_empty() {
        names = FAMILIES.iter().map(|family| family.name).collect();
    }
    println!(
        "| family | degree | generators | order, ms | order | member | random member | stabilizer of {FIXED_POINTS} |"
    );
    println!("| --- |{}", " ---: |".repeat(7));
    for name in names {
        let (name, size) =
            name.split_once('=').map_or((name, None), |(name, size)| (name, size.parse().ok()));
        let family = FAMILIES
            .iter()
            .find(|family| family.name == name)
            .unwrap_or_else(|| panic!("no family is called {name}"));
        let mut rng = Rng::new(1);
        let sample = (family.build)(size.unwrap_or(family.sizes[usize::from(has("--large"))]));
        let sample = if family.is_mixed { sample.regenerated(&mut rng) } else { sample }.relabelled(&mut rng);
        let unit = product_time(sample.degree, &mut rng);
        let seeds = 0..if has("--once") { 1 } else { 3 };
        let runs: Vec<[f64; 4]> =
            seeds.map(|seed| measure(&sample, seed, !has("--orders"), &mut rng)).collect();
        let times = [0, 1, 2, 3].map(|column| median(runs.iter().map(|run| run[column]).collect()));
        let costs = times.map(|time| format!("{:.0}", time / unit)).join(" | ");
        println!(
            "| {name} | {} | {} | {:.1} | {costs} |",
            sample.degree,
            sample.generators.len(),
            1e3 * times[0]
        );
    }
}

/// The times of the order, a test of a member, a random member and a stabilizer.
fn measure(sample: &Sample, seed: u64, asks_more: bool, rng: &mut Rng) -> [f64; 4] {
    let mut group = Group::new(sample.degree).unwrap();
    group.set_seed(seed);
    sample.generators.iter().for_each(|generator| group.add_generator(generator).unwrap());
    let (order, order_time) = timed(|| group.order().unwrap().factors().to_vec());
    assert_eq!(
        (order, group.proof().unwrap().certainty()),
        (sample.order.factors(), Certainty::Proved),
        "{}",
        sample.name
    );
    if !asks_more {
        return [order_time, 0.0, 0.0, 0.0];
    }

    let mut member = identity(sample.degree);
    let ((), random_time) = timed(|| group.random_elements(seed, 1, &mut member).unwrap());
    let (is_member, member_time) = timed(|| group.contains(&member).unwrap());
    assert!(is_member, "{}", sample.name);
    let points = rng.points(sample.degree, FIXED_POINTS);
    let (_, stabilizer_time) =
        timed(|| group.pointwise_stabilizer(&points).unwrap().order().map(drop).unwrap());
    [order_time, member_time, random_time, stabilizer_time]
}

/// The time of `out[i] = second[first[i]]` over all points.
fn product_time(degree: u32, rng: &mut Rng) -> f64 {
    let (first, second, mut out) = (rng.permutation(degree), rng.permutation(degree), identity(degree));
    let repeats = 1 + 2_000_000 / degree;
    let mut multiply = || {
        for _ in 0..repeats {
            out.iter_mut().zip(black_box(&first)).for_each(|(image, &point)| *image = second[point as usize]);
            black_box(&mut out);
        }
    };
    median((0..5).map(|_| timed(&mut multiply).1).collect()) / f64::from(repeats)
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let now = || {
        let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
        // SAFETY: the pointer is to a live `timespec`.
        unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time) };
        time.tv_sec as f64 + 1e-9 * time.tv_nsec as f64
    };
    let start = now();
    (work(), now() - start)
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
