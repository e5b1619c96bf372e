//! The native half of the Python package. `python/hurma` gives it its Python shape.

mod chunk;
mod fork;
mod learn;
mod parser;
mod reader;
mod results;
mod search;
mod threads;
mod token;

use std::borrow::Cow;
use std::path::PathBuf;

use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;

use crate::threads::patiently;
use crate::token::round;

pyo3::create_exception!(hurma, HurmaError, PyValueError, "Bad input, with its file, line and cause.");

fn raise(error: hurma::Error) -> PyErr {
    match error {
        // With its number, Python picks the subclass, such as FileNotFoundError.
        hurma::Error::Io { file, source, .. } => {
            PyOSError::new_err((source.raw_os_error(), source.to_string(), file))
        }
        other => HurmaError::new_err(other.to_string()),
    }
}

/// Passes the library's warnings on to the `hurma` logger.
struct Logger;

impl log::Log for Logger {
    fn enabled(&self, metadata: &log::Metadata<'_>) -> bool {
        metadata.target().starts_with("hurma")
    }

    fn log(&self, record: &log::Record<'_>) {
        if self.enabled(record.metadata()) {
            let warn = |py: Python<'_>| {
                py.import("logging")?
                    .call_method1("getLogger", ("hurma",))?
                    .call_method1("warning", ("%s", record.args().to_string()))
                    .map(drop)
            };
            // Interrupted work may outlast the interpreter.
            let _ = fork::outside(|| Python::try_attach(warn));
        }
    }

    fn flush(&self) {}
}

#[pyfunction]
fn read_model(py: Python<'_>, path: PathBuf) -> PyResult<Cow<'static, [u8]>> {
    patiently(py, || hurma::Model::from_file(path).map(|model| model.to_bytes().into()))?.map_err(raise)
}

#[pyfunction]
fn read_lexcomb(py: Python<'_>, path: PathBuf) -> PyResult<Cow<'static, [u8]>> {
    patiently(py, || hurma::Lexcomb::from_file(path).map(|table| table.to_bytes().into()))?.map_err(raise)
}

type Collocation = (String, String, Option<String>, String);

#[pyfunction]
fn write_counts(py: Python<'_>, counts: Vec<(Collocation, u64)>, path: PathBuf) -> PyResult<()> {
    let counts = counts.into_iter().map(|((head, relation, preposition, dependent), count)| {
        (hurma::Collocation::new(&head, &relation, preposition.as_deref(), &dependent), count)
    });
    patiently(py, || hurma::write_counts(counts.inspect(|_| hurma::Interrupt::check()), path))?.map_err(raise)
}

/// pyo3 makes the names and types of a conversion at its first use, under a lock that it holds while it waits
/// for the GIL. A fork at that moment would leave the lock held, so the import runs each conversion once.
#[pyfunction]
fn rehearse(
    py: Python<'_>,
    _switches: parser::Switches,
    _pin: learn::Pinned,
    _texts: reader::Texts,
) -> PyResult<learn::Training> {
    token::rehearse(py)?;
    let nothing = py.None().into_bound(py);
    drop((nothing.extract::<parser::GrammarSource>(), nothing.extract::<reader::FileOptions>()));
    Ok(learn::Training::default())
}

#[pymodule]
fn _hurma(module: &Bound<'_, PyModule>) -> PyResult<()> {
    if log::set_logger(&Logger).is_ok() {
        log::set_max_level(log::LevelFilter::Warn);
    }
    // Not at the first warning, since an import is one more lock that a fork could leave held.
    module.py().import("logging")?;
    fork::register(module.py())?;
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add("LEAST_PROBABILITY", hurma::ParserBuilder::LEAST_PROBABILITY)?;
    module.add("MIN_CONFIDENCE", round(hurma::Finding::MIN_CONFIDENCE))?;
    module.add("HurmaError", module.py().get_type::<HurmaError>())?;
    module.add_class::<parser::Parser>()?;
    module.add_class::<results::Parse>()?;
    module.add_class::<token::Token>()?;
    module.add_class::<token::Tree>()?;
    module.add_class::<reader::Reader>()?;
    module.add_class::<search::Search>()?;
    module.add_class::<chunk::Chunker>()?;
    module.add_function(wrap_pyfunction!(learn::learn, module)?)?;
    module.add_function(wrap_pyfunction!(learn::train, module)?)?;
    module.add_function(wrap_pyfunction!(learn::parse_pinned, module)?)?;
    module.add_function(wrap_pyfunction!(rehearse, module)?)?;
    module.add_function(wrap_pyfunction!(read_model, module)?)?;
    module.add_function(wrap_pyfunction!(read_lexcomb, module)?)?;
    module.add_function(wrap_pyfunction!(write_counts, module)?)
}
