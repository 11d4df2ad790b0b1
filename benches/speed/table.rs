//! Timing by turns, and the table of ratios.

use std::time::{Duration, Instant};

/// Rounds go on until both of these are reached, so that quick work gets many.
const LEAST_ROUNDS: usize = 5;
const LEAST_TIME: Duration = Duration::from_secs(2);

/// The best time of each contender. They take turns, so that a slow spell of the machine meets all
/// alike, after a first round that compiles and warms them.
pub fn race<const N: usize>(mut contenders: [&mut dyn FnMut(); N]) -> [Duration; N] {
    contenders.iter_mut().for_each(|run| run());
    let (mut best, mut rounds, started) = ([Duration::MAX; N], 0, Instant::now());
    while rounds < LEAST_ROUNDS || started.elapsed() < LEAST_TIME * N as u32 {
        for (run, best) in contenders.iter_mut().zip(&mut best) {
            let start = Instant::now();
            run();
            *best = start.elapsed().min(*best);
        }
        rounds += 1;
    }
    best
}

pub fn header() {
    println!("| work | against | ours | theirs | ratio | target | |");
    println!("|---|---|--:|--:|--:|--:|---|");
}

/// The ratio is our speed over theirs.
pub fn row(work: &str, against: &str, [ours, theirs]: [Duration; 2], target: Option<f64>) {
    let ratio = theirs.div_duration_f64(ours);
    let verdict = if target.is_some_and(|target| ratio < target) { "missed" } else { "" };
    let target = target.map_or_else(String::new, |target| target.to_string());
    println!(
        "| {work} | {against} | {ours:.1?} | {theirs:.1?} | {ratio:.2} | {target} | {verdict} |"
    );
}

/// The row against the fastest of several, which it names.
pub fn row_against_fastest(work: &str, ours: Duration, peers: [(&str, Duration); 3], target: f64) {
    let mut peers = peers;
    peers.sort_by_key(|&(_, time)| time);
    let [(name, theirs), (second, _), (third, _)] = peers;
    row(work, &format!("{name}, ahead of {second} and {third}"), [ours, theirs], Some(target));
}
