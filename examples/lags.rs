//! A statistical test aimed at the weak point of `fast8`. `docs/quality.md` has the results.
//!
//! Its residues at n, n − 5 and n − 8 obey a linear relation, so the test looks for dependence among
//! the words at those lags. It takes six adjacent bits from each of the three words, counts the
//! 2^18 patterns, and finds the bias of every parity of those bits with a Walsh–Hadamard transform.
//!
//! ```text
//! cargo run --release --no-default-features --example lags -- WORD LOG2_WORDS
//! ```

use anosov::{Cpu, Recurrence, State, Stream, U32};
use statrs::function::erf::erfc;

const USAGE: &str =
    "usage: lags WORD LOG2_WORDS, where LOG2_WORDS is from 24 to 44, and WORD is one of
  fast8    the word of fast8
  k8       the word of k8, on the residues of fast8
  product  the residue times 0x9E3779B9
  residue  the residue, shifted left by one";

const BITS: usize = 6;
/// The lowest bit of each window. Together the windows cover a word.
const WINDOWS: [u32; 6] = [0, 5, 10, 16, 21, 26];
/// The highest bits of a word have the fewest terms, so every triple is also counted there.
const HIGHEST: [u32; 3] = [26; 3];
const BLOCK: usize = 1 << 16;
const LONGEST_LAG: usize = 8;

/// Overwrites a block with the next words of trajectory 0 of seed 42.
type Source = Box<dyn FnMut(&mut [u32])>;

fn source(word: &str) -> Option<Source> {
    const SCRAMBLER: u32 = 0x9E37_79B9;
    let mut stream = Stream::from_recurrence(&Recurrence::fast8(), 42).with_trajectory(0);
    let weaker: fn(&[u32]) -> u32 = match word {
        "fast8" => {
            return Some(Box::new(move |block| Cpu::new().fill(&mut stream, U32, block).unwrap()));
        }
        "k8" => |s| s[7].wrapping_mul(SCRAMBLER) ^ s[6] ^ (s[5] << 1),
        "product" => |s| s[7].wrapping_mul(SCRAMBLER),
        "residue" => |s| s[7] << 1,
        _ => return None,
    };
    let mut state: State = stream.state(0);
    Some(Box::new(move |block| {
        block.fill_with(|| {
            state.word();
            weaker(state.residues())
        });
    }))
}

/// How often each pattern of bits occurs in one choice of three windows.
struct Tally {
    shifts: [u32; 3],
    /// These stay in the cache, and are added to `counts` before they can overflow.
    recent: Vec<u32>,
    counts: Vec<i64>,
}

impl Tally {
    fn new(shifts: [u32; 3]) -> Self {
        Self { shifts, recent: vec![0; 1 << (3 * BITS)], counts: vec![0; 1 << (3 * BITS)] }
    }

    fn add(&mut self, words: &[u32], patterns: &mut [u32]) {
        let window = |word: u32, lag: usize| (word >> self.shifts[lag]) % (1 << BITS);
        let triples = words[LONGEST_LAG..].iter().zip(&words[LONGEST_LAG - 5..]).zip(words);
        for (pattern, ((&a, &b), &c)) in patterns.iter_mut().zip(triples) {
            *pattern = (window(a, 0) << (2 * BITS)) | (window(b, 1) << BITS) | window(c, 2);
        }
        patterns.iter().for_each(|&pattern| self.recent[pattern as usize] += 1);
    }

    fn flush(&mut self) {
        for (count, recent) in self.counts.iter_mut().zip(&mut self.recent) {
            *count += i64::from(std::mem::take(recent));
        }
    }

    fn largest_bias(mut self) -> Bias {
        self.flush();
        for half in (0..3 * BITS).map(|bit| 1 << bit) {
            for block in self.counts.chunks_mut(2 * half) {
                let (even, odd) = block.split_at_mut(half);
                even.iter_mut().zip(odd).for_each(|(a, b)| (*a, *b) = (*a + *b, *a - *b));
            }
        }
        let (mask, sum) = (0..).zip(&self.counts).skip(1).max_by_key(|(_, sum)| sum.abs()).unwrap();
        let masks =
            [0, 1, 2].map(|lag| ((mask >> (BITS * (2 - lag))) % (1 << BITS)) << self.shifts[lag]);
        Bias { deviations: sum.abs() as f64 / (self.counts[0] as f64).sqrt(), masks }
    }
}

/// The most biased parity: its distance from zero in standard deviations, and its bits in each word.
struct Bias {
    deviations: f64,
    masks: [u32; 3],
}

impl Bias {
    /// The probability that one of so many independent parities is this far from zero by chance.
    fn p_value(&self, tallies: usize) -> f64 {
        let parities = (tallies * ((1 << (3 * BITS)) - 1)) as f64;
        -(parities * (-erfc(self.deviations / 2f64.sqrt())).ln_1p()).exp_m1()
    }
}

/// Every choice of three windows gets an equal share of at least `words` words. Returns the largest
/// bias in the highest bits and in any choice, each with its p-value.
fn test(mut source: Source, words: u64) -> [(Bias, f64); 2] {
    let choices = WINDOWS.len().pow(3);
    let (mut block, mut patterns) = (vec![0; LONGEST_LAG + BLOCK], vec![0; BLOCK]);
    source(&mut block[BLOCK..]);
    let mut highest = Tally::new(HIGHEST);
    let biases = (0..choices).map(|choice| {
        let mut tally = Tally::new([36, 6, 1].map(|place| WINDOWS[choice / place % 6]));
        for _ in 0..words.div_ceil((choices * BLOCK) as u64) {
            block.copy_within(BLOCK.., 0);
            source(&mut block[LONGEST_LAG..]);
            tally.add(&block, &mut patterns);
            highest.add(&block, &mut patterns);
        }
        highest.flush();
        tally.largest_bias()
    });
    let any = biases.max_by(|a, b| a.deviations.total_cmp(&b.deviations)).unwrap();
    [(highest.largest_bias(), 1), (any, choices)].map(|(bias, tallies)| {
        let p = bias.p_value(tallies);
        (bias, p)
    })
}

fn main() {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let parsed = match &arguments[..] {
        [word, bits] => source(word).zip(bits.parse().ok().filter(|bits| (24..=44).contains(bits))),
        _ => None,
    };
    let Some((source, bits)): Option<(_, u32)> = parsed else {
        eprintln!("{USAGE}");
        std::process::exit(2);
    };
    for (name, (bias, p)) in
        ["highest bits", "any windows"].into_iter().zip(test(source, 1 << bits))
    {
        let Bias { deviations, masks } = bias;
        println!("{name}: {deviations:.2} standard deviations, p = {p:.2e}, masks {masks:08x?}");
    }
}

#[test]
fn the_word_of_fast8_passes_and_the_plain_residue_fails() {
    let [strong, weak] = ["fast8", "residue"].map(|word| test(source(word).unwrap(), 1 << 24));
    assert!(strong.iter().all(|&(_, p)| p > 1e-3));
    assert!(weak[1].1 < 1e-12);
}
