//! The picture of a system: its eigenvalues against the unit circle, and pairs of successive values.

use std::ops::Range;

use anosov::system::{Spectrum, System};
use anosov::{Cpu, Trace};
use plotters::coord::Shift;
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;

use crate::cli::failure::{Failure, Result};

type Point = (f64, f64);
type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Chart<'a, 'b> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<RangedCoordf64, RangedCoordf64>>;
type Drawn<T> = std::result::Result<T, DrawingAreaErrorKind<std::io::Error>>;

const PAIRS: usize = 700;
/// Beyond this modulus, a linear scale would shrink the unit circle to a dot.
const LINEAR: f64 = 4.0;
const FONT: &str = "sans-serif";
const INK: RGBColor = RGBColor(0x1f, 0x5f, 0xa8);
const GREY: RGBColor = RGBColor(0x70, 0x70, 0x70);

pub fn svg(name: &str, system: &System, spectrum: &Spectrum, start: Vec<u64>) -> Result<String> {
    let trace = Trace::unchecked(system, [start], PAIRS as u64 + 1)?;
    let mut values = vec![0; (PAIRS + 1).next_multiple_of(trace.width())];
    Cpu::new().trace(&trace, 0, &mut values)?;
    let pair = |pair: &[u64]| (trace.to_unit(pair[0]), trace.to_unit(pair[1]));
    let mut pairs: Vec<Point> = values.windows(2).take(PAIRS).map(pair).collect();
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
    pairs.dedup();

    // The back end escapes markup. XML cannot represent the two characters that are dropped here.
    let name: String =
        name.chars().filter(|c| !matches!(c, '\u{fffe}' | '\u{ffff}')).take(60).collect();
    let title = format!("{name} mod {}, entropy {:.4}", system.modulus(), spectrum.entropy());
    let mut svg = String::new();
    draw(SVGBackend::with_string(&mut svg, (820, 450)), &title, spectrum, &pairs)
        .map_err(Failure::failed)?;
    Ok(svg)
}

fn draw(backend: SVGBackend, title: &str, spectrum: &Spectrum, pairs: &[Point]) -> Drawn<()> {
    let page = backend.into_drawing_area();
    page.fill(&WHITE)?;
    let (left, right) = page.margin(12, 0, 0, 0).titled(title, (FONT, 22))?.split_horizontally(410);
    eigenvalues(&left, spectrum)?;
    let radius = if pairs.len() < PAIRS / 4 { 3 } else { 1 };
    let dots = pairs.iter().map(|&pair| Circle::new(pair, radius, INK.filled()));
    chart(&right, "Pairs of successive values", 0.0..1.0)?.draw_series(dots)?;
    page.present()
}

fn eigenvalues(area: &Area, spectrum: &Spectrum) -> Drawn<()> {
    let largest = spectrum.eigenvalues()[0].ln_modulus.exp();
    let (caption, scale): (_, fn(f64) -> f64) = match largest <= LINEAR {
        true => ("Eigenvalues and the unit circle", |r| r),
        // This keeps the unit circle where it is.
        false => {
            ("Eigenvalues at radius log₂(1 + |λ|), and the unit circle", |r| (1.0 + r).log2())
        }
    };
    let reach = 1.1 * scale(largest).max(1.0);
    let mut chart = chart(area, caption, -reach..reach)?;
    let polar = |radius: f64, angle: f64| (radius * angle.cos(), radius * angle.sin());

    let pixels = chart.backend_coord(&(1.0, 0.0)).0 - chart.backend_coord(&(0.0, 0.0)).0;
    chart.draw_series([Circle::new((0.0, 0.0), pixels, GREY)])?;
    let points =
        spectrum.eigenvalues().iter().map(|z| polar(scale(z.ln_modulus.exp()), z.im.atan2(z.re)));
    chart.draw_series(points.map(|point| Circle::new(point, 3, INK.filled())))?;
    Ok(())
}

/// Square axes under a caption.
fn chart<'a, 'b>(area: &'a Area<'b>, caption: &str, range: Range<f64>) -> Drawn<Chart<'a, 'b>> {
    area.titled(caption, (FONT, 16))?;
    // Sizes in pixels, so that the plot is square whatever the font.
    let (width, height) = area.dim_in_pixel();
    let (side, labels) = (340, 40);
    let mut chart = ChartBuilder::on(area)
        .margin_top(height - side - labels)
        .margin_left(10)
        .margin_right(width - side - labels - 10)
        .set_left_and_bottom_label_area_size(labels)
        .build_cartesian_2d(range.clone(), range)?;
    let mut mesh = chart.configure_mesh();
    mesh.disable_mesh().x_labels(6).y_labels(6).axis_style(GREY).label_style((FONT, 14)).draw()?;
    Ok(chart)
}
