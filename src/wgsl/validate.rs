//! Checks WGSL with naga.

use naga::valid::{Capabilities, ValidationFlags, Validator};

use super::module::module;
use crate::generator::Recurrence;
use crate::{Error, ErrorKind, Result};

/// Returns your `source` followed by the [module], after naga has validated both together.
///
/// Your source comes first, so its directives stay at the top. Errors have your own line numbers,
/// both here and in a later compiler.
///
/// ```
/// let source = "
///     @fragment fn noise(@builtin(position) at: vec4<f32>) -> @location(0) vec4<f32> {
///         var state = anosov_keyed(vec2(42u, 0u), u32(at.x), u32(at.y));
///         return anosov_uniforms(&state);
///     }";
/// let shader = anosov::wgsl::join(&anosov::Recurrence::k8(), source)?;
/// assert!(shader.starts_with(source));
/// # Ok::<(), anosov::Error>(())
/// ```
///
/// # Errors
///
/// If the result does not parse or validate. This does not check that a device has the features
/// that your source uses.
pub fn join(recurrence: &Recurrence, source: &str) -> Result<String> {
    let source = source.strip_prefix('\u{feff}').unwrap_or(source);
    let joined = format!("{source}\n{}", module(recurrence));
    let Err(fault) = check(&joined) else { return Ok(joined) };
    // An unclosed brace or comment swallows the module, and the error then points to lines that the
    // user did not write. Checking the source alone gives the user's own line.
    let fault = match fault.offset {
        Some(offset) if offset < source.len() => fault,
        _ => check(source).err().unwrap_or(fault),
    };
    Err(fault.into())
}

/// Checks one of the crate's own kernels.
#[cfg(feature = "gpu")]
pub(crate) fn validate(source: &str) -> Result<()> {
    Ok(check(source)?)
}

struct Fault {
    report: String,
    /// The first byte that the report points to.
    offset: Option<usize>,
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        let report = fault.report.trim_end();
        Self::new(ErrorKind::Shader, report.strip_prefix("error: ").unwrap_or(report))
    }
}

fn check(source: &str) -> Result<(), Fault> {
    let first = |spans: &mut dyn Iterator<Item = naga::Span>| {
        spans.filter_map(|span| Some(span.to_range()?.start)).min()
    };
    let module = naga::front::wgsl::parse_str(source).map_err(|error| Fault {
        report: error.emit_to_string(source),
        offset: first(&mut error.labels().map(|(span, _)| span)),
    })?;
    let mut validator = Validator::new(ValidationFlags::all(), Capabilities::all());
    validator.validate(&module).map(drop).map_err(|error| Fault {
        report: error.emit_to_string(source),
        offset: first(&mut error.spans().map(|&(span, _)| span)),
    })
}
