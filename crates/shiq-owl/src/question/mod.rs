//! Questions: class expressions and conclusions, translated exactly or refused.

mod data;
mod entailment;
mod keys;
mod lookup;
mod markers;
mod obligation;
mod proof;
mod roll_up;
mod rules;
mod shape;
mod text;
mod values;

use rustc_hash::FxHashMap;
use shiq_core::{Attribute, AxiomId, Concept, Concepts, Individual, Reasoner, Role};
use shiq_values::Range;

use self::lookup::Lookup;
pub use self::lookup::{Finder, is_object_property};
pub use self::obligation::{attribute_below, role_below};
pub use self::proof::Proof;
pub use self::shape::Shape;
pub use self::text::Purpose;
use crate::model::{Kind, Met, Node, Sort, Term, Terms, Walk};
use crate::omission::Objection;
use crate::syntax::Fault;
use crate::syntax::manchester::Parser;
use crate::translate::{Beyond, Needs, Ranges, Scope, Signature};
use crate::{Error, Excerpt, Logic, Ontology, Reason, omission};

/// Translates a question. A name that the ontology does not have gets a fresh id.
///
/// The knowledge base must already have what the question [`Needs`].
struct Question<'a> {
    terms: &'a Terms,
    signature: &'a Signature,
    reasoner: &'a mut Reasoner,
    classes: FxHashMap<Term, Concept>,
    roles: FxHashMap<Term, Role>,
    memo: FxHashMap<Term, Concept>,
    ranges: Ranges<'a>,
    /// The individuals that only the question names.
    strangers: FxHashMap<Term, Individual>,
    markers: FxHashMap<Term, Concept>,
    /// Why the question cannot be answered exactly.
    objections: Vec<Objection>,
}

impl<'a> Question<'a> {
    fn new(terms: &'a Terms, signature: &'a Signature, reasoner: &'a mut Reasoner) -> Self {
        let (classes, roles, memo, strangers, markers, objections) = Default::default();
        let ranges = Ranges::new(terms);
        Question {
            terms,
            signature,
            reasoner,
            classes,
            roles,
            memo,
            ranges,
            strangers,
            markers,
            objections,
        }
    }

    fn individual(&self, iri: Term) -> Individual {
        self.signature.individual(iri).unwrap_or_else(|| self.strangers[&iri])
    }

    /// One for each reason that was noted since the last call.
    fn take_objections(&mut self) -> Vec<Objection> {
        self.memo.clear();
        self.objections.sort_by_key(|objection| objection.reason);
        self.objections.dedup_by_key(|objection| objection.reason);
        std::mem::take(&mut self.objections)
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

    fn logic(&self) -> Logic {
        self.signature.logic
    }

    fn use_built_in(&mut self, _: Term) {}

    fn nominal(&mut self, name: Term) -> Concept {
        if name.is_blank() {
            self.set_aside(Reason::AnonymousIndividuals);
            return Concept::TOP;
        }
        let individual = self.individual(name);
        self.concepts().nominal(individual)
    }

    fn attribute(&mut self, property: Term) -> Attribute {
        self.signature.data.attribute(property).expect("the question's needs are provided")
    }

    fn range(&mut self, range: Term) -> Range {
        let (range, objection) = self.ranges.build(range, &self.signature.datatypes);
        self.objections.extend(objection);
        range
    }

    fn marker(&self, expression: Term) -> Option<Concept> {
        self.markers.get(&expression).copied()
    }

    fn is_simple(&self, role: Role) -> bool {
        self.signature.is_simple(role)
    }

    fn set_aside(&mut self, objection: impl Into<Objection>) {
        self.objections.push(objection.into());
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
    ///
    /// Under [`Logic::Dl`] it may have `value`, `{a, b}`, `Self` and data restrictions. The first
    /// expression that looks at a data property's values makes the reasoner start afresh, so make
    /// all the concepts of a task first. Earlier ones stay valid.
    pub fn class_expression(&mut self, text: &str) -> Result<Concept, Error> {
        let expression = self.parse_expression(text)?;
        self.translate_expression(expression, &[], text)
    }

    /// Like [`Ontology::class_expression`], for a concept that serves only to ask which individuals
    /// are certainly in it. Under either logic it may have `value` and `{a, b}`, unless they are
    /// under `not`, `max` or `exactly`. Each call that has them makes the reasoner start afresh.
    ///
    /// ```
    /// let text = "Prefix(:=<urn:club:>) Ontology(ObjectPropertyAssertion(:memberOf :ann :choir))";
    /// let mut ontology = shiq_owl::Loader::new().load_bytes("club.ofn", text)?;
    /// let singers = ontology.membership_expression("memberOf value choir")?;
    /// let ann = ontology.individual("ann")?;
    /// assert_eq!(ontology.reasoner().instances(singers)?, [ann]);
    /// # Ok::<(), shiq_owl::Error>(())
    /// ```
    pub fn membership_expression(&mut self, text: &str) -> Result<Concept, Error> {
        let expression = self.parse_expression(text)?;
        self.translate_membership(expression, text)
    }

    pub(crate) fn translate_membership(
        &mut self,
        expression: Term,
        text: &str,
    ) -> Result<Concept, Error> {
        let marked = markers::markable(expression, &self.terms, self.logic());
        self.translate_expression(expression, &marked.unwrap_or_default(), text)
    }

    fn parse_expression(&mut self, text: &str) -> Result<Term, Error> {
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
        self.check_loops(expression).map(|()| expression)
    }

    fn check_loops(&self, expression: Term) -> Result<(), Error> {
        let Some(property) = self.looping_data_property(expression) else { return Ok(()) };
        let name = self.short_name(self.terms.text(property));
        let cause = format!("`Self` needs an object property, and {name} is a data property");
        Err(Error::Expression { cause })
    }

    /// The grammar allows `Self` after any property.
    fn looping_data_property(&self, expression: Term) -> Option<Term> {
        let whole = expression.is_compound().then(|| self.terms.node(expression))?;
        let mut found = None;
        Walk::new(&self.terms).visit(whole, &mut |met| {
            if let Met::Node(Node { kind: Kind::ObjectHasSelf, operands: &[property] }) = met
                && property.is_iri()
                && !is_object_property(self, property)
            {
                found = Some(property);
            }
        });
        found
    }

    pub(crate) fn translate_expression(
        &mut self,
        expression: Term,
        marked: &[Term],
        text: &str,
    ) -> Result<Concept, Error> {
        let mut needs = Needs::default();
        if expression.is_compound() {
            let terms = &self.terms;
            Walk::new(terms).visit(terms.node(expression), &mut |met| needs.note(&met, terms));
        }
        self.provide(needs)?;
        let mut question = Question::new(&self.terms, &self.signature, &mut self.reasoner);
        let assertions = question.mark(marked, &self.axioms);
        let concept = question.concept(expression);
        let objections = question.take_objections();
        if !objections.is_empty() {
            let describe = |cause| Excerpt {
                file: "the class expression".to_owned(),
                text: text.to_owned(),
                cause,
            };
            let items = objections.into_iter().map(|objection| (objection.reason, objection.cause));
            return Err(omission::refuse_question(omission::group(
                items,
                (self.logic(), 1),
                describe,
            )));
        } else if !assertions.is_empty() {
            self.reasoner = self.reasoner.extended(|kb| {
                let id = AxiomId::SUPPOSED;
                assertions.iter().for_each(|&(a, marker)| kb.assert_concept(a, marker, id));
            });
        }
        self.note_question(concept, expression);
        Ok(concept)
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
