//! Loading, and each method of [`SharedOntology`] in types that Python has.

use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use shiq_owl::oxrdf::Triple;
use shiq_owl::{
    Annotations, Error, Inference, Input, Loader, Logic, Materializer, Property, Query,
    SharedOntology,
};

use crate::calls::call;
use crate::terms::{self, Term, Terms};

type Groups = Vec<Vec<String>>;

/// The Manchester and the functional text, the file, and the bindings of a rule.
type Premise = (String, String, String, Vec<Vec<(String, String)>>);

/// The code, the description, the count, and the file and text of each example.
type Omission = (&'static str, String, usize, Vec<(String, String)>);

/// The answer to `ASK`, or else the variables and the rows.
type Answers = (Option<bool>, Vec<String>, Vec<Vec<Option<Term>>>);

#[derive(FromPyObject)]
pub enum Source {
    Bytes(String, PyBackedBytes),
    Triples(String, Vec<Terms>),
    File(PathBuf),
}

/// A source that needs no interpreter.
enum Owned {
    Bytes(String, Vec<u8>),
    Triples(String, Vec<Triple>),
    File(PathBuf),
}

#[pyclass(frozen, module = "shiq._native")]
pub struct Ontology {
    shared: SharedOntology,
    timeout: Mutex<Option<f64>>,
}

#[pyfunction]
pub fn load(
    py: Python,
    sources: Vec<Source>,
    logic: &str,
    approximate: bool,
    catalog: Option<PathBuf>,
    timeout: Option<f64>,
) -> PyResult<Ontology> {
    let logic = match logic {
        "dl" => Logic::Dl,
        "shiq" => Logic::Shiq,
        _ => return Err(PyValueError::new_err("the logic must be \"dl\" or \"shiq\"")),
    };
    let own = |source| {
        Ok(match source {
            Source::Bytes(name, bytes) => Owned::Bytes(name, bytes.to_vec()),
            Source::Triples(name, all) => {
                Owned::Triples(name, all.into_iter().map(terms::triple).collect::<PyResult<_>>()?)
            }
            Source::File(path) => Owned::File(path),
        })
    };
    let mut sources = sources.into_iter().map(own).collect::<PyResult<Vec<_>>>()?;
    let loader = Loader::new().logic(logic).approximate(approximate).annotations(Annotations::All);
    let loader = catalog.into_iter().fold(loader, Loader::catalog);
    let shared = call(py, timeout, move |monitor| {
        let inputs = sources.iter_mut().map(|source| match source {
            Owned::Bytes(name, bytes) => Input::bytes(name, std::mem::take(bytes)),
            Owned::Triples(name, triples) => Input::triples(name, &*triples),
            Owned::File(path) => Input::file(path),
        });
        loader.monitor(monitor).load_inputs(inputs).map(SharedOntology::new)
    })?;
    Ok(Ontology { shared, timeout: Mutex::new(timeout) })
}

fn inference(name: &str) -> PyResult<Inference> {
    Ok(match name {
        "subclasses" => Inference::Subclasses,
        "equivalences" => Inference::Equivalences,
        "types" => Inference::Types,
        "property-hierarchy" => Inference::PropertyHierarchy,
        "property-assertions" => Inference::PropertyAssertions,
        "same-individuals" => Inference::SameIndividuals,
        _ => return Err(PyValueError::new_err(format!("no kind of inference is called `{name}`"))),
    })
}

/// The IRIs of the properties that are no inverses.
fn named(group: Vec<Property>) -> Vec<String> {
    let named = group.into_iter().filter(|property| matches!(property, Property::Named(_)));
    named.map(|property| property.to_string()).collect()
}

fn all_named(groups: Vec<Vec<Property>>) -> Groups {
    groups.into_iter().map(named).collect()
}

impl Ontology {
    fn ask<T: Send + 'static>(
        &self,
        py: Python,
        question: impl FnOnce(SharedOntology) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let shared = self.shared.clone();
        call(py, self.timeout(), move |monitor| question(shared.with_monitor(monitor)))
    }
}

#[pymethods]
impl Ontology {
    #[getter]
    fn timeout(&self) -> Option<f64> {
        *self.timeout.lock().unwrap_or_else(PoisonError::into_inner)
    }

    #[setter]
    fn set_timeout(&self, seconds: Option<f64>) {
        *self.timeout.lock().unwrap_or_else(PoisonError::into_inner) = seconds;
    }

    fn is_consistent(&self, py: Python) -> PyResult<bool> {
        self.ask(py, move |shared| shared.is_consistent())
    }

    fn classes(&self, py: Python) -> PyResult<Vec<String>> {
        self.ask(py, move |shared| shared.classes())
    }

    fn individuals(&self, py: Python) -> PyResult<Vec<String>> {
        self.ask(py, move |shared| shared.individuals())
    }

    fn object_properties(&self, py: Python) -> PyResult<Vec<String>> {
        self.ask(py, move |shared| shared.object_properties())
    }

    fn data_properties(&self, py: Python) -> PyResult<Vec<String>> {
        self.ask(py, move |shared| shared.data_properties())
    }

    fn is_satisfiable(&self, py: Python, expression: String) -> PyResult<bool> {
        self.ask(py, move |shared| shared.is_satisfiable(&expression))
    }

    fn superclasses(&self, py: Python, expression: String, direct: bool) -> PyResult<Groups> {
        self.ask(py, move |shared| shared.superclasses(&expression, direct))
    }

    fn subclasses(&self, py: Python, expression: String, direct: bool) -> PyResult<Groups> {
        self.ask(py, move |shared| shared.subclasses(&expression, direct))
    }

    fn equivalent_classes(&self, py: Python, expression: String) -> PyResult<Vec<String>> {
        self.ask(py, move |shared| shared.equivalent_classes(&expression))
    }

    fn disjoint_classes(&self, py: Python, expression: String) -> PyResult<Groups> {
        self.ask(py, move |shared| shared.disjoint_classes(&expression))
    }

    fn instances(&self, py: Python, expression: String, direct: bool) -> PyResult<Vec<String>> {
        self.ask(py, move |shared| shared.instances(&expression, direct))
    }

    fn types(&self, py: Python, individual: String, direct: bool) -> PyResult<Groups> {
        self.ask(py, move |shared| shared.types(&individual, direct))
    }

    fn same_individuals(&self, py: Python, individual: String) -> PyResult<Vec<String>> {
        self.ask(py, move |shared| shared.same_individuals(&individual))
    }

    fn different_individuals(&self, py: Python, individual: String) -> PyResult<Vec<String>> {
        self.ask(py, move |shared| shared.different_individuals(&individual))
    }

    fn object_values(
        &self,
        py: Python,
        individual: String,
        property: String,
    ) -> PyResult<Vec<String>> {
        self.ask(py, move |shared| shared.object_values(&individual, &property))
    }

    fn superproperties(&self, py: Python, property: String, direct: bool) -> PyResult<Groups> {
        self.ask(py, move |shared| shared.superproperties(&property, direct).map(all_named))
    }

    fn subproperties(&self, py: Python, property: String, direct: bool) -> PyResult<Groups> {
        self.ask(py, move |shared| shared.subproperties(&property, direct).map(all_named))
    }

    fn equivalent_properties(&self, py: Python, property: String) -> PyResult<Vec<String>> {
        self.ask(py, move |shared| shared.equivalent_properties(&property).map(named))
    }

    fn inverse_properties(&self, py: Python, property: String) -> PyResult<Vec<String>> {
        self.ask(py, move |shared| shared.inverse_properties(&property).map(named))
    }

    fn disjoint_properties(&self, py: Python, property: String) -> PyResult<Groups> {
        self.ask(py, move |shared| shared.disjoint_properties(&property).map(all_named))
    }

    fn domains(&self, py: Python, property: String, direct: bool) -> PyResult<Groups> {
        self.ask(py, move |shared| shared.domains(&property, direct))
    }

    fn ranges(&self, py: Python, property: String, direct: bool) -> PyResult<Groups> {
        self.ask(py, move |shared| shared.ranges(&property, direct))
    }

    fn entails(&self, py: Python, axioms: String) -> PyResult<bool> {
        self.ask(py, move |shared| shared.entails(&axioms))
    }

    fn add(&self, py: Python, axioms: String) -> PyResult<()> {
        self.ask(py, move |shared| shared.add(&axioms))
    }

    fn remove(&self, py: Python, axioms: String) -> PyResult<()> {
        self.ask(py, move |shared| shared.remove(&axioms))
    }

    fn data_values(&self, py: Python, individual: String, property: String) -> PyResult<Vec<Term>> {
        let literals = self.ask(py, move |shared| shared.data_values(&individual, &property))?;
        Ok(literals
            .into_iter()
            .map(|literal| shiq_owl::oxrdf::Term::from(literal).into())
            .collect())
    }

    fn explain(&self, py: Python, axiom: String, most: usize) -> PyResult<Vec<Vec<Premise>>> {
        let found = self.ask(py, move |shared| shared.explain(&axiom, most))?;
        let premise = |p: shiq_owl::Premise| (p.manchester, p.functional, p.file, p.bindings);
        Ok(found.into_iter().map(|why| why.premises.into_iter().map(premise).collect()).collect())
    }

    fn omissions(&self, py: Python, examples: usize) -> PyResult<Vec<Omission>> {
        let omission = |shiq_owl::Omission { reason, count, examples, .. }| {
            let examples = examples.into_iter().map(|example| (example.file, example.text));
            (reason.code(), reason.to_string(), count, examples.collect())
        };
        Ok(self
            .ask(py, move |shared| shared.omissions(examples))?
            .into_iter()
            .map(omission)
            .collect())
    }

    fn query(&self, py: Python, sparql: String) -> PyResult<Answers> {
        self.ask(py, move |shared| {
            let answers = shared.query(&Query::parse("the query", &sparql)?)?;
            let rows = answers.rows().map(|row| row.map(|b| Term::of_binding(b?)).collect());
            Ok((answers.as_bool(), answers.variables().map(Into::into).collect(), rows.collect()))
        })
    }

    fn inferences(&self, py: Python, kinds: Vec<String>, direct: bool) -> PyResult<Vec<Terms>> {
        let kinds = kinds.iter().map(|kind| inference(kind)).collect::<PyResult<Vec<_>>>()?;
        let materializer = Materializer::new().kinds(kinds).all(!direct).new_only(true);
        self.ask(py, move |shared| {
            Ok(shared.inferences(&materializer)?.into_iter().map(terms::terms).collect())
        })
    }
}
