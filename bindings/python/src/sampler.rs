//! Finds a distribution through the crate's parser, and remembers the ones used last.

use std::fmt::Write;
use std::sync::{Arc, Mutex};

use anosov::{AnySampler, SampleType};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::error::{Error, Result, accept, warn};
use crate::lock;
use crate::parameter::Parameter;

/// Some distributions take milliseconds to build a table, and a loop asks for them again and again.
/// The one used last comes first.
static RECENT: Mutex<Vec<Arc<Entry>>> = Mutex::new(Vec::new());
const MAX_RECENT: usize = 32;

/// No distribution has more parameters, unless they are in its name or in a table.
type Parameters = [Option<Parameter>; 4];

struct Entry {
    name: String,
    parameters: Parameters,
    wanted: Option<SampleType>,
    sampler: AnySampler,
    warning: Option<String>,
}

impl Entry {
    fn new(
        name: &str,
        parameters: Parameters,
        wanted: Option<SampleType>,
        sampler: AnySampler,
    ) -> Self {
        let warning = sampler.check_resolution().err().map(|warning| match warning.help() {
            Some(help) => format!("{warning}; {}", help.replace("--dtype f", "dtype=numpy.float")),
            None => warning.to_string(),
        });
        Self { name: name.into(), parameters, wanted, sampler, warning }
    }
}

/// A distribution with its parameters and its sample type.
#[pyclass(frozen, module = "anosov._core")]
pub struct Sampler(Arc<Entry>);

impl Sampler {
    pub fn any(&self) -> &AnySampler {
        &self.0.sampler
    }

    fn checked(py: Python, entry: Arc<Entry>) -> Result<Self> {
        entry.warning.iter().try_for_each(|warning| warn(py, warning))?;
        Ok(Self(entry))
    }
}

#[pymethods]
impl Sampler {
    /// The distribution `name`, or `name:a,b,…` if there are parameters.
    #[new]
    pub fn new(name: &str, parameters: &Bound<PyTuple>, sample_type: Option<&str>) -> Result<Self> {
        let (py, wanted) = (parameters.py(), sample_type.map(str::parse).transpose()?);
        let mut numbers = Parameters::default();
        for (number, value) in numbers.iter_mut().zip(parameters.iter_borrowed()) {
            *number = Some(Parameter::new(&value)?);
        }
        Self::checked(py, find(name, numbers, wanted)?)
    }

    /// The distribution `name:@`, whose numbers come from `read(path, columns)` as `f64` bytes.
    #[staticmethod]
    fn with_table(text: &str, read: &Bound<PyAny>, sample_type: Option<&str>) -> Result<Self> {
        let wanted = sample_type.map(str::parse).transpose()?;
        let sampler = AnySampler::parse_with::<Error>(text, wanted, |path, columns| {
            let bytes = read.call1((path, columns))?;
            Ok(bytemuck::pod_collect_to_vec(bytes.extract::<&[u8]>().map_err(PyErr::from)?))
        })?;
        let entry = Entry::new(text, Parameters::default(), wanted, sampler);
        Self::checked(read.py(), Arc::new(entry))
    }

    /// The distributions that `with_table` takes.
    #[staticmethod]
    fn names_with_table() -> Vec<String> {
        let usages = AnySampler::usages();
        usages.iter().filter_map(|(usage, _)| Some(usage.split_once(":@")?.0.into())).collect()
    }

    /// The length of a permutation, or `None` for any other distribution.
    #[getter]
    fn natural_count(&self) -> Option<u64> {
        self.any().natural_count()
    }

    /// The name of its type, as in `--dtype`.
    #[getter]
    fn sample_type(&self) -> String {
        self.any().sample_type().to_string()
    }
}

/// The numbers of a file with this many columns, as `f64` bytes.
#[pyfunction]
pub fn read_table(py: Python, contents: &[u8], columns: usize) -> Result<Vec<u8>> {
    let numbers = accept(py, py.detach(|| anosov::input::read_reals(contents, columns, None))?)?;
    Ok(bytemuck::cast_slice(&numbers).to_vec())
}

fn find(name: &str, parameters: Parameters, wanted: Option<SampleType>) -> Result<Arc<Entry>> {
    let mut recent = lock(&RECENT);
    let is_same = |entry: &Arc<Entry>| {
        entry.parameters == parameters && entry.name == name && entry.wanted == wanted
    };
    if let Some(index) = recent.iter().position(is_same) {
        recent[..=index].rotate_right(1);
    } else {
        let mut text = name.to_owned();
        for (index, parameter) in parameters.iter().flatten().enumerate() {
            let _ = write!(text, "{}{parameter}", if index == 0 { ':' } else { ',' });
        }
        let entry = Entry::new(name, parameters, wanted, AnySampler::parse(&text, wanted)?);
        recent.truncate(MAX_RECENT - 1);
        recent.insert(0, Arc::new(entry));
    }
    Ok(recent[0].clone())
}
