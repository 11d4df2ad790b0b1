//! Finds the inverse CDF of a density by numerical integration, so that no distribution needs
//! special functions of its own.

use crate::dist::math::elementary::exp;

/// A probability, counted from the nearer end so that it keeps its precision.
#[derive(Clone, Copy)]
pub(super) enum Tail {
    Lower(f64),
    Upper(f64),
}

/// About the most that the logarithm of the density changes from one node to the next. The relative
/// error of a tail's probability is then near 10^-9.
const CHANGE: f64 = 1.0 / 64.0;
/// The nodes end where the logarithm of the density is this far below its peak. The last word needs
/// about −23.
const FLOOR: f64 = -34.0;

#[derive(Clone, Copy)]
struct Node {
    y: f64,
    density: f64,
    /// The integral of the density between the previous node and this one.
    mass: f64,
}

/// The inverse CDF of a variable y whose density is smooth, and has one peak at y = 0.
pub(super) struct Inverse {
    /// From the lowest y to the highest.
    nodes: Vec<Node>,
    /// The mass below each node, and the mass above it.
    below: Vec<f64>,
    above: Vec<f64>,
}

impl Inverse {
    /// The logarithm of the density must be concave, and 0 at the peak. `width` is the distance from
    /// the peak over which it changes by about 1. The bounds of y may be infinite.
    pub(super) fn new(log_density: impl Fn(f64) -> f64, width: f64, bounds: [f64; 2]) -> Self {
        let longest = width.min(4.0) * CHANGE;
        let [(lower, lowest), (upper, highest)] =
            bounds.map(|bound| walk(&log_density, longest, bound));
        let masses = Vec::from_iter(lower.iter().rev().chain(&upper).map(|node| node.mass));
        let below = running_sums(lowest, masses.iter());
        let mut above = running_sums(highest, masses.iter().rev());
        above.reverse();
        let peak = Node { y: 0.0, density: 1.0, mass: 0.0 };
        Self { nodes: lower.into_iter().rev().chain([peak]).chain(upper).collect(), below, above }
    }

    /// The y that cuts off this tail, by Hermite's interpolation between two nodes.
    pub(super) fn quantile(&self, tail: Tail) -> f64 {
        let total = self.below[0] + self.above[0];
        let (outer, inner, masses, mass) = match tail {
            Tail::Lower(probability) => {
                let inner = self.below.partition_point(|&mass| mass < probability * total);
                (inner - 1, inner, &self.below, probability * total)
            }
            Tail::Upper(probability) => {
                let outer = self.above.partition_point(|&mass| mass >= probability * total);
                (outer, outer - 1, &self.above, probability * total)
            }
        };
        let (start, end) = (self.nodes[outer], self.nodes[inner]);
        let (rise, span) = (end.y - start.y, masses[inner] - masses[outer]);
        let s = (mass - masses[outer]) / span;
        let excess = |node: Node| (span / node.density).copysign(rise) - rise;
        start.y + s * (rise + (1.0 - s) * ((1.0 - s) * excess(start) - s * excess(end)))
    }
}

/// The nodes from the peak toward `bound`, and the mass beyond the last of them.
fn walk(log_density: impl Fn(f64) -> f64, longest: f64, bound: f64) -> (Vec<Node>, f64) {
    let (mut nodes, mut y, mut level, mut density, mut slope) = (Vec::new(), 0.0, 0.0, 1.0, 0.0);
    while y != bound {
        if level < FLOOR {
            // So far out, the density is close to an exponential one.
            return (nodes, density / slope);
        }
        let step = longest.min(CHANGE / slope);
        let next = if step < (bound - y).abs() { y + step.copysign(bound) } else { bound };
        let (length, next_level) = ((next - y).abs(), log_density(next));
        let (middle, next_density) = (exp(log_density((y + next) / 2.0)), exp(next_level));
        // Simpson's rule.
        let mass = length * (density + 4.0 * middle + next_density) / 6.0;
        nodes.push(Node { y: next, density: next_density, mass });
        slope = (level - next_level).abs() / length;
        (y, level, density) = (next, next_level, next_density);
    }
    (nodes, 0.0)
}

fn running_sums<'a>(first: f64, terms: impl Iterator<Item = &'a f64>) -> Vec<f64> {
    let sums = terms.scan(first, |sum, term| {
        *sum += term;
        Some(*sum)
    });
    [first].into_iter().chain(sums).collect()
}
