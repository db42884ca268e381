//! From the text of a query to its plan.

mod expressions;
mod patterns;
mod repair;
mod scan;
mod steps;
mod template;

use rustc_hash::{FxHashMap, FxHashSet};
use spargebra::{Query, SparqlParser, SparqlSyntaxError};

use super::construct::Construction;
use super::plan::{Binds, Constant, Plan, Step, Variable};
use super::request::Request;
use super::stack::on_large_stack;
use crate::input::Source;
use crate::model::vocabulary::STANDARD_PREFIXES;
use crate::{Error, Place};

/// How many characters of its line a syntax error shows.
const EXCERPT: usize = 100;

/// IRIs for the prefixed names whose prefixes the query does not declare.
pub type Expansions<'a> = FxHashMap<&'a str, String>;

/// A query as it was written.
pub struct Text {
    pub file: String,
    text: String,
    url: String,
}

impl Text {
    pub fn new(source: Source) -> Result<Text, Error> {
        let source = source.decoded()?;
        let file = source.name().to_owned();
        let text = source.text().map_err(|_| Error::unreadable(&file, "the file is not text"))?;
        Ok(Text { text: text.to_string(), url: source.url().to_string(), file })
    }

    /// The prefixed names that need an expansion, each with its line.
    pub fn undeclared_names(&self) -> Result<Vec<(&str, u64)>, Error> {
        Ok(scan::scan(&self.file, &self.text, &Expansions::default())?.undeclared)
    }

    /// Checks the syntax alone.
    pub fn check(&self, expansions: &Expansions) -> Result<(), Error> {
        let scanned = scan::scan(&self.file, &self.text, expansions)?;
        on_large_stack(&self.file, || self.parse(&scanned).map(drop))
    }

    pub fn request(&self, expansions: &Expansions) -> Result<Request, Error> {
        let scanned = scan::scan(&self.file, &self.text, expansions)?;
        let plan = Plan {
            file: self.file.clone(),
            base: None,
            variables: Vec::new(),
            constants: Vec::new(),
            steps: Vec::new(),
            selected: None,
            uses: Vec::new(),
            has_open_property: false,
        };
        on_large_stack(&self.file, || {
            let query = self.parse(&scanned)?;
            let (variables, constants, mentions, used_blanks) = Default::default();
            Planner { plan, variables, constants, mentions, used_blanks, labels: &scanned.labels }
                .request(query, &scanned.prefixes)
        })
    }

    /// It needs a large stack.
    fn parse(&self, scanned: &scan::Scanned) -> Result<Query, Error> {
        let Text { file, text, url } = self;
        let mut parser = SparqlParser::new();
        parser = parser.clone().with_base_iri(url).unwrap_or(parser);
        for (prefix, namespace) in STANDARD_PREFIXES {
            parser = parser.with_prefix(prefix, namespace).expect("the namespaces are IRIs");
        }
        parser.clone().parse_query(&scanned.tagged).map_err(|tagged| {
            match (
                parser.clone().parse_update(&scanned.repaired),
                parser.parse_query(&scanned.repaired),
            ) {
                (Ok(update), _) if !update.operations.is_empty() => Error::UnsupportedQuery {
                    file: file.clone(),
                    cause: "this is an update; only queries are answered".to_owned(),
                },
                (Ok(_), _) => Error::unreadable(file, "there is no query in the file"),
                (_, Err(error)) => syntax_error(file, text, &error),
                (_, Ok(_)) => syntax_error(file, &scanned.tagged, &tagged),
            }
        })
    }
}

/// The parser gives its place only as text: `error at LINE:COLUMN: expected …`.
fn syntax_error(file: &str, text: &str, error: &SparqlSyntaxError) -> Error {
    let message = error.to_string();
    let parts = message.strip_prefix("error at ").and_then(|rest| {
        let mut parts = rest.splitn(3, ':');
        Some((parts.next()?.parse().ok()?, parts.next()?.parse().ok()?, parts.next()?))
    });
    let Some((line, column, expected)): Option<(usize, usize, &str)> = parts else {
        return Error::unreadable(file, message);
    };
    let own_line = text.split('\n').nth(line - 1).unwrap_or("");
    let start =
        if own_line.chars().count() > EXCERPT { column.saturating_sub(EXCERPT / 2) } else { 0 };
    let near: String = own_line.chars().skip(start).take(EXCERPT).collect();
    // Among the tokens that it expected, the parser lists the faults that it can name.
    let is_sentence = |part: &&str| part.starts_with(char::is_uppercase) && part.contains(' ');
    let expected = expected.trim_start().trim_start_matches("expected ");
    let mut faults = expected.trim_start_matches("one of ").split(", ").filter(is_sentence);
    let cause = match faults.find(|fault| !fault.contains("SPARQL 1.2")) {
        Some("Prefix not found") => {
            "a prefix is not declared by a `PREFIX` line of the query".to_owned()
        }
        Some(fault) => format!("not valid SPARQL ({fault})"),
        None => "not valid SPARQL".to_owned(),
    };
    let cause = match near.trim() {
        "" if text.matches('{').count() == text.matches('}').count() => format!(
            "{cause}: it ends too soon, or SELECT has aggregates and a variable that is not a key \
             of GROUP BY"
        ),
        "" => format!("{cause}: the query ends too soon"),
        near => format!("{cause}, near `{near}`"),
    };
    Error::Unreadable { place: Place::new(file, Some(line as u64)), cause }
}

struct Planner<'a> {
    plan: Plan,
    /// By name, which for a blank node starts with `_:`.
    variables: FxHashMap<String, Variable>,
    constants: FxHashMap<oxrdf::Term, Constant>,
    /// Every occurrence of a variable so far.
    mentions: Vec<Variable>,
    /// Those of the basic graph patterns that are finished.
    used_blanks: FxHashSet<Variable>,
    /// The labels of the blank nodes in the text.
    labels: &'a FxHashSet<&'a str>,
}

impl Planner<'_> {
    fn request(mut self, query: Query, prefixes: &[(&str, &str)]) -> Result<Request, Error> {
        if query.dataset().is_some() {
            return Err(self.plan.refusal("FROM is not supported: name the files to be read"));
        }
        let is_ask = matches!(query, Query::Ask { .. });
        let (pattern, base, triples) = match query {
            Query::Select { pattern, base_iri, .. } | Query::Ask { pattern, base_iri, .. } => {
                (pattern, base_iri, None)
            }
            Query::Construct { pattern, base_iri, template, .. } => {
                (pattern, base_iri, Some(template))
            }
            Query::Describe { .. } => return Err(self.plan.refusal("DESCRIBE is not supported")),
        };
        let mut steps = self.selection(pattern)?;
        let template = triples.map(|triples| {
            let (template, columns) = self.template(triples);
            steps.push(Step::Project(columns));
            template
        });
        let selected = steps.iter().rev().find_map(|step| match step {
            Step::Project(variables) if !is_ask => Some(variables.clone()),
            _ => None,
        });
        self.plan.uses.sort_unstable();
        self.plan.uses.dedup();
        let query = super::Query { plan: Plan { steps, selected, base, ..self.plan } };
        let Some(template) = template else { return Ok(Request::Solutions(query)) };
        let absolute = prefixes.iter().filter(|own| oxiri::Iri::parse(own.1).is_ok());
        let prefixes = absolute.map(|&(prefix, iri)| (prefix.to_owned(), iri.to_owned())).collect();
        Ok(Request::Triples(Construction { query, template, prefixes }))
    }

    fn variable(&mut self, variable: &oxrdf::Variable) -> Variable {
        self.number(variable.as_str().to_owned(), Binds::Name)
    }

    fn variable_list(&mut self, variables: &[oxrdf::Variable]) -> Vec<Variable> {
        variables.iter().map(|variable| self.variable(variable)).collect()
    }

    fn number(&mut self, name: String, binds: Binds) -> Variable {
        let variable = *self.variables.entry(name).or_insert_with_key(|name| {
            self.plan.variables.push((name.clone(), binds));
            self.plan.variables.len() - 1
        });
        self.mentions.push(variable);
        variable
    }

    fn constant(&mut self, term: impl Into<oxrdf::Term>) -> Constant {
        *self.constants.entry(term.into()).or_insert_with_key(|term| {
            self.plan.constants.push(term.clone());
            self.plan.constants.len() - 1
        })
    }
}
