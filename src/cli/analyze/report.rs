//! The findings, for people. Long numbers and lists are shortened here, but not in the JSON.

use std::f64::consts::LN_10;

use super::findings::{Eigenvalue, Factor, Findings, Start, Subspace};

/// The most characters of a number, a polynomial or a state.
const WIDTH: usize = 76;
/// The most lines of a list.
const LINES: usize = 17;

#[derive(Default)]
struct Report(String);

impl Report {
    fn heading(&mut self, title: &str) {
        self.0 += &format!("\n{title}\n");
    }

    fn row(&mut self, label: &str, value: impl AsRef<str>) {
        self.0 += &format!("  {label:<18}{}\n", value.as_ref());
    }

    /// The label goes on the first line only, and the middle of a long list is left out.
    fn rows(&mut self, mut label: &str, mut lines: Vec<String>) {
        if lines.len() > LINES {
            let cut = LINES / 2..lines.len() - LINES / 2;
            lines.splice(cut.clone(), [format!("… {} more lines", cut.len())]);
        }
        for line in lines {
            self.row(std::mem::take(&mut label), line);
        }
    }
}

pub fn text(f: &Findings) -> String {
    let mut report =
        Report(format!("{}: dimension {}, modulus {}\n", short(&f.system), f.dimension, f.modulus));
    torus(&mut report, f);
    lattice(&mut report, f);
    if let Some(found) = &f.start {
        start(&mut report, found);
    }
    if let Some(figures) = &f.spectral {
        report.heading("Spectral test");
        report.row("t", format!("{:<12}ν²", "merit"));
        for figure in figures {
            report.row(
                &figure.t.to_string(),
                format!("{:<12}{}", real(figure.merit, 4), figure.nu_squared),
            );
        }
    }
    report.0
}

fn torus(report: &mut Report, f: &Findings) {
    report.heading("On the torus");
    report.row("polynomial", short(&f.characteristic_polynomial));
    report.row("determinant", number(&f.determinant));
    let keeps_volume = matches!(&*f.determinant, "1" | "-1");
    let verdict = match (f.k_system, f.hyperbolic) {
        (true, _) => "yes: the determinant is ±1, and no eigenvalue has modulus 1",
        (_, true) => "no: it is hyperbolic, but the determinant is not ±1",
        _ if keeps_volume => "no: an eigenvalue has modulus 1",
        _ => "no: the determinant is not ±1, and an eigenvalue has modulus 1",
    };
    report.row("K-system", verdict);
    report.row("entropy", format!("{:.10}", f.entropy));
    report.rows(
        "eigenvalues",
        f.eigenvalues.iter().filter(|z| z.im >= 0.0).map(eigenvalue).collect(),
    );

    let orbits = &f.orbits;
    let mut lines = vec![match &orbits.count {
        Some(count) => format!("{} of period up to {}", number(count), orbits.max_period),
        None => orbits.count_reason.clone().unwrap_or_default(),
    }];
    lines.extend(
        orbits.ln_estimate.map(|ln| format!("{} by the paper's estimate", exponential(ln))),
    );
    report.rows("periodic orbits", lines);
}

fn lattice(report: &mut Report, f: &Findings) {
    report.heading(&format!("On the lattice mod {}", f.modulus));
    report.rows("factors", f.factors.iter().flat_map(|each| factor(each, &f.modulus)).collect());
    let field = match f.case {
        "i" => "every eigenvalue lies in GF(p)",
        "ii" => "an eigenvalue lies in the quadratic extension of GF(p)",
        _ => "an eigenvalue lies in a higher extension of GF(p)",
    };
    report.row("case", format!("{}: {field}", f.case));
    let period = f.period.as_deref().map(|period| format!("{}, proven", number(period)));
    let lines = [period, f.period_reason.clone(), f.period_help.clone()];
    report.rows("period", lines.into_iter().flatten().collect());

    let lines = match &f.dangerous_starts {
        Some(list) if list.is_empty() => vec!["only zero".into()],
        Some(list) => list.iter().flat_map(subspace).collect(),
        None if f.dangerous_starts_reason == f.period_reason => {
            vec!["not listed, for the same reason".into()]
        }
        None => vec![format!(
            "not listed: {}",
            f.dangerous_starts_reason.as_deref().unwrap_or_default()
        )],
    };
    report.rows("dangerous starts", lines);

    let lines = match f.factors.iter().rfind(|factor| factor.discrepancy.is_some()) {
        Some(Factor { prime, degree, .. }) => vec![
            format!("D/τ = 1/(τ + 1) = 1/{prime}^{degree}"),
            format!(
                "for the starts that the primitive factor of degree {degree} annihilates mod {prime}"
            ),
        ],
        None => vec!["Niederreiter's result needs a factor that is proven primitive".into()],
    };
    report.rows("discrepancy", lines);
}

fn start(report: &mut Report, found: &Start) {
    report.heading(&format!("The start {}", state(&found.start)));
    let period = found.start_period.as_deref().map(|period| format!("{}, proven", number(period)));
    report.row("period", period.or_else(|| found.start_period_reason.clone()).unwrap_or_default());
    let verdict = match found.dangerous {
        Some(true) => "yes".into(),
        Some(false) => "no".into(),
        None => format!("undecided: {}", found.dangerous_reason.as_deref().unwrap_or_default()),
    };
    report.row("dangerous", verdict);
}

/// A pair of conjugates takes one line.
fn eigenvalue(z: &Eigenvalue) -> String {
    let value = match z.im == 0.0 {
        true => real(z.re, 10),
        false => format!("{} ± {}i", real(z.re, 10), real(z.im, 10)),
    };
    format!("{value:<38} modulus {}", exponential(z.ln_modulus))
}

fn factor(factor: &Factor, modulus: &str) -> [String; 2] {
    let mut name = short(&factor.polynomial);
    if factor.multiplicity != "1" {
        name = format!("({name})^{}", factor.multiplicity);
    }
    if factor.prime != modulus {
        name += &format!(" mod {}", factor.prime);
    }
    let order = match (&factor.order, factor.primitive) {
        (_, Some(true)) => format!("primitive: order {}^{} − 1", factor.prime, factor.degree),
        (Some(order), _) => format!("order {}", number(order)),
        (None, _) if factor.polynomial == "x" => "no order".into(),
        (None, _) => "order unproven".into(),
    };
    [name, format!("  degree {}, case {}, {order}", factor.degree, factor.case)]
}

fn subspace(starts: &Subspace) -> [String; 2] {
    let (example, period) = (state(&starts.example), number(&starts.period));
    match starts.dimension {
        1 => [format!("the multiples of {example}"), format!("  period {period}")],
        n => [
            format!("the kernel of {}, with A for x", short(&starts.polynomial)),
            format!("  dimension {n}, periods up to {period}"),
        ],
    }
}

fn state(coordinates: &[String]) -> String {
    short(&format!("({})", coordinates.join(", ")))
}

/// Whole words from both ends of a long text.
fn short(text: &str) -> String {
    let chars: Vec<char> = text.chars().collect();
    if chars.len() <= WIDTH {
        return text.into();
    }
    let head = String::from_iter(&chars[..WIDTH / 2]);
    let tail = String::from_iter(&chars[chars.len() - WIDTH / 2..]);
    let head = head.rsplit_once(' ').map_or(&*head, |(words, _)| words);
    let tail = tail.split_once(' ').map_or(&*tail, |(_, words)| words);
    format!("{head} … {tail}")
}

fn number(decimal: &str) -> String {
    if decimal.len() <= WIDTH {
        return decimal.into();
    }
    let digits = decimal.trim_start_matches('-').len();
    format!("{}…{} ({digits} digits)", &decimal[..20], &decimal[decimal.len() - 20..])
}

/// `x` with this many significant digits.
fn real(x: f64, digits: i32) -> String {
    let rounded = format!("{x:.*e}", digits as usize - 1);
    match rounded.rsplit('e').next().and_then(|exponent| exponent.parse().ok()) {
        _ if x == 0.0 => "0".into(),
        Some(exponent @ -3..=6) => format!("{x:.*}", (digits - 1 - exponent).max(0) as usize),
        _ => rounded,
    }
}

/// e^`ln`, which may be too large or too small for an f64.
fn exponential(ln: f64) -> String {
    if ln.abs() < 700.0 || ln.is_infinite() {
        return real(ln.exp(), 7);
    }
    let exponent = (ln / LN_10).floor();
    format!("{:.5}e{exponent}", (ln - exponent * LN_10).exp())
}
