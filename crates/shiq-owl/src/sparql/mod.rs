//! SPARQL under the ontology: certain answers, and containment.
//!
//! `parse` turns the text into a `plan`. `algebra` runs the plan on tables, and gets each basic
//! graph pattern's certain answers from `matching`, which reads entailed triples from `view`.
//! `expression` computes filters and bindings.

mod algebra;
mod answers;
mod cells;
mod construct;
mod containment;
mod expression;
mod matching;
mod parse;
mod plan;
mod request;
mod stack;
mod table;
mod view;

use std::path::Path;

pub use self::answers::{Answers, Binding, ResultsFormat};
pub use self::construct::{Construction, Graph};
pub use self::containment::Containment;
use self::parse::Text;
use self::plan::Plan;
pub use self::request::{Draft, OpenQuery, Request};
use crate::input::Source;
use crate::{Error, Ontology};

/// A SPARQL 1.1 `SELECT` or `ASK` query, which can be put to any ontology.
#[derive(Debug)]
pub struct Query {
    plan: Plan,
}

impl Query {
    /// Reads a query file, in any encoding that ontologies may have. The path `-` is standard input.
    pub fn read(path: impl AsRef<Path>) -> Result<Query, Error> {
        Query::new(Source::new(path.as_ref())?)
    }

    /// Parses a query. Messages call it `name`.
    pub fn parse(name: &str, text: &str) -> Result<Query, Error> {
        Query::new(Source::from_memory(name, text.into())?)
    }

    fn new(source: Source) -> Result<Query, Error> {
        Text::new(source)?.request(&Default::default())?.into_query()
    }
}

impl Ontology {
    /// Answers a query. Each basic graph pattern gets its certain answers, and SPARQL's algebra
    /// runs on those. A variable binds a name or a literal, and a blank node is existential.
    ///
    /// The query sees the annotations that were loaded: only labels, unless the loader was given
    /// [`Annotations::All`](crate::Annotations::All).
    ///
    /// ```
    /// use shiq_owl::{Binding, Loader, Query};
    ///
    /// let mut ontology = Loader::new().load_bytes("band.ofn", "Prefix(:=<urn:band:>) Ontology(
    ///     SubClassOf(:Oboist ObjectSomeValuesFrom(:plays :Reed)) ClassAssertion(:Oboist :ann))")?;
    /// let query = "PREFIX : <urn:band:> SELECT ?who { ?who :plays [ a :Reed ] }";
    /// let answers = ontology.query(&Query::parse("reeds.rq", query)?)?;
    /// let found: Vec<_> = answers.rows().flatten().collect();
    /// assert_eq!(found, [Some(Binding::Iri("urn:band:ann"))]);
    /// # Ok::<(), shiq_owl::Error>(())
    /// ```
    pub fn query(&mut self, query: &Query) -> Result<Answers, Error> {
        let is_complete = self.is_complete();
        let mut view = view::View::new(self, &query.plan)?;
        let table = algebra::evaluate(&mut view)?;
        Ok(Answers::new(&query.plan, &table, &view.cells, is_complete))
    }
}
