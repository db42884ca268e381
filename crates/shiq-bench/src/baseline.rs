//! The cost of only reading a file, which reasoning over large data is measured against.

use std::io::BufRead;

use rio_api::parser::TriplesParser;
use rio_turtle::{TurtleError, TurtleParser};

pub fn count_triples(turtle: impl BufRead) -> Result<u64, TurtleError> {
    let mut triples = 0;
    TurtleParser::new(turtle, None).parse_all(&mut |_| {
        triples += 1;
        Ok::<(), TurtleError>(())
    })?;
    Ok(triples)
}
