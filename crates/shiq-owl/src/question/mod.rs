//! Questions: class expressions and conclusions, translated exactly or refused.

mod data;
mod entailment;
mod lookup;
mod obligation;
mod roll_up;
mod shape;
mod values;

use rustc_hash::FxHashMap;
use shiq_core::{Concept, Concepts, Individual, Reasoner, Role};

use self::lookup::Lookup;
pub use self::shape::Shape;
use crate::model::{Sort, Term, Terms};
use crate::syntax::Fault;
use crate::syntax::manchester::Parser;
use crate::translate::{Beyond, Scope, Signature};
use crate::{Error, Excerpt, Ontology, Reason, omission};

/// Translates a question. A name that the ontology does not have gets a fresh id.
struct Question<'a> {
    terms: &'a Terms,
    signature: &'a Signature,
    reasoner: &'a mut Reasoner,
    classes: FxHashMap<Term, Concept>,
    roles: FxHashMap<Term, Role>,
    memo: FxHashMap<Term, Concept>,
    /// Why the question cannot be answered exactly.
    reasons: Vec<Reason>,
}

impl<'a> Question<'a> {
    fn new(terms: &'a Terms, signature: &'a Signature, reasoner: &'a mut Reasoner) -> Self {
        let (classes, roles, memo) = Default::default();
        Question { terms, signature, reasoner, classes, roles, memo, reasons: Vec::new() }
    }

    /// The reasons noted since the last call.
    fn take_reasons(&mut self) -> Vec<Reason> {
        self.memo.clear();
        self.reasons.sort_unstable();
        self.reasons.dedup();
        std::mem::take(&mut self.reasons)
    }
}

impl<'a> Scope<'a> for Question<'a> {
    fn terms(&self) -> &'a Terms {
        self.terms
    }

    fn concepts(&mut self) -> &mut Concepts {
        self.reasoner.concepts()
    }

    fn memo(&mut self) -> &mut FxHashMap<Term, Concept> {
        &mut self.memo
    }

    fn named_class(&mut self, iri: Term) -> Concept {
        let concepts = self.reasoner.concepts();
        match self.signature.class(iri) {
            Some(class) => concepts.class(class),
            None => *self.classes.entry(iri).or_insert_with(|| concepts.fresh_name()),
        }
    }

    fn named_role(&mut self, iri: Term) -> Role {
        let known = self.signature.roles.get(&iri).copied();
        known.unwrap_or_else(|| {
            *self.roles.entry(iri).or_insert_with(|| self.reasoner.concepts().fresh_role())
        })
    }

    fn is_simple(&self, role: Role) -> bool {
        self.signature.is_simple(role)
    }

    fn set_aside(&mut self, reason: Reason) {
        self.reasons.push(reason);
    }

    /// Never used: the question is refused.
    fn stand_in(&mut self, _: Beyond<'a>) -> Concept {
        Concept::TOP
    }
}

impl Ontology {
    /// The concept of a class expression in Manchester syntax, such as
    /// `Student and (takesCourse some Course)`.
    ///
    /// A name is `<IRI>`, `prefix:local`, a bare local name or a `'quoted label'`, and must be in
    /// the ontology. Labels work only if they were loaded.
    pub fn class_expression(&mut self, text: &str) -> Result<Concept, Error> {
        let mut parser = Parser::new(text, Lookup::new(self));
        let parsed = parser.class_expression();
        let parsed = parsed.and_then(|term| parser.end("`and`, `or` or the end").map(|()| term));
        let expression = parsed.map_err(|fault| {
            if text.contains(' ') && self.labels().any(|(_, label)| label.text == text) {
                let cause =
                    format!("a label with spaces needs single quotes of its own: \"'{text}'\"");
                return Error::Expression { cause };
            }
            misread(text, &fault)
        })?;
        let mut question = Question::new(&self.terms, &self.signature, &mut self.reasoner);
        let concept = question.concept(expression);
        let reasons = question.take_reasons();
        if reasons.is_empty() {
            return Ok(concept);
        }
        let describe =
            |()| Excerpt { file: "the class expression".to_owned(), text: text.to_owned() };
        Err(Error::UnsupportedQuestion(omission::group(
            reasons.into_iter().map(|r| (r, ())),
            1,
            describe,
        )))
    }

    /// The individual that has this name, written as in [`Ontology::class_expression`].
    pub fn individual(&mut self, name: &str) -> Result<Individual, Error> {
        let mut parser = Parser::new(name, Lookup::new(self));
        let iri = parser.entity(Sort::Individual).map_err(|fault| misread(name, &fault))?;
        parser.end("one name").map_err(|fault| misread(name, &fault))?;
        Ok(self.signature.individual(iri).expect("only the ontology's individuals are found"))
    }
}

fn misread(text: &str, fault: &Fault) -> Error {
    if fault.is_limit() {
        return Error::limit("the class expression", fault.cause());
    }
    let quoted = format!("`{text:.200}`");
    let cause = match fault.cause() {
        cause if cause.contains(&quoted) => cause.to_owned(),
        cause => format!("in {quoted}: {cause}"),
    };
    Error::Expression { cause }
}
