//! Building checked compounds from the nested constructors of the functional syntax and OWL/XML.

use super::{Content, Context, Fault};
use crate::limits;
use crate::model::{Kind, Mark, Sort, Term, Terms};

/// The open constructors of one statement, and the operands that they have so far.
#[derive(Clone, Debug, Default)]
pub struct Builder {
    open: Vec<(Kind, usize)>,
    operands: Vec<(Term, Sort)>,
}

impl Builder {
    pub fn clear(&mut self) {
        self.open.clear();
        self.operands.clear();
    }

    pub fn innermost(&self) -> Option<Kind> {
        self.open.last().map(|&(kind, _)| kind)
    }

    #[inline]
    pub fn open(&mut self, kind: Kind, at: usize) -> Result<(), Fault> {
        if self.open.len() >= limits::NESTING {
            return Err(Fault::too_deep(at));
        }
        self.open.push((kind, self.operands.len()));
        Ok(())
    }

    #[inline]
    pub fn push(&mut self, term: Term, sort: Sort) {
        self.operands.push((term, sort));
    }

    /// Puts the properties of the open key into two lists. OWL/XML has no brackets for them.
    pub fn group_key(&mut self, terms: &mut Terms) {
        let start = self.open.last().map_or(0, |&(_, start)| start);
        for sort in [Sort::ObjectProperty, Sort::DataProperty] {
            let members = self.operands.extract_if(start.., |operand| operand.1 == sort);
            let list = terms.compound_of(Kind::List, members.map(|(term, _)| term));
            self.push(list, Sort::Part);
        }
    }

    /// Ends the innermost constructor, which becomes an operand of the one around it.
    pub fn close(&mut self, context: Context, at: usize, terms: &mut Terms) -> Result<(), Fault> {
        let (kind, start) = self.open.pop().expect("a constructor is open");
        let sort = kind.signature().result;
        let all = &mut self.operands[start..];
        let annotated = match sort {
            Sort::Axiom | Sort::Annotation => {
                all.iter().take_while(|o| o.1 == Sort::Annotation).count()
            }
            _ => 0,
        };
        let (annotations, operands) = all.split_at_mut(annotated);
        // Some writers put a rule's name before its body.
        let skipped = usize::from(kind == Kind::DLSafeRule && operands.len() == 3);
        let operands = &mut operands[skipped..];
        check(kind, operands).map_err(|cause| Fault::syntax(at, cause))?;
        let mut term = match (kind, &*operands) {
            (Kind::Declaration, &[(iri, sort)]) => match Kind::entity(sort) {
                Some(entity) if iri.is_iri() => terms.compound(entity, &[iri]),
                _ => return Err(Fault::syntax(at, "Declaration takes an entity, as in Class(:A)")),
            },
            (_, &[(iri, _)]) if kind.is_entity() => iri,
            _ => terms.compound_of(kind, operands.iter().map(|operand| operand.0)),
        };
        if !annotations.is_empty() && context.keeps_all() {
            let parts = std::iter::once(term).chain(annotations.iter().map(|operand| operand.0));
            term = terms.compound_of(Kind::Annotated, parts);
        }
        self.operands.truncate(start);
        self.push(term, sort);
        Ok(())
    }

    /// Adds the finished statement, which began at `mark`, unless it is an unwanted annotation.
    pub fn finish(
        &mut self,
        context: Context,
        mark: Mark,
        at: usize,
        content: &mut Content,
    ) -> Result<(), Fault> {
        let (term, sort) = self.operands.pop().expect("a statement was closed");
        let (list, wanted) = match sort {
            Sort::Header => (&mut content.header, true),
            Sort::Annotation => (&mut content.header, context.keeps_all()),
            Sort::Axiom => {
                let node = content.terms.node(term);
                let wanted = match node.kind {
                    Kind::AnnotationAssertion => context.keeps(node.operands[0]),
                    kind => !kind.is_annotation_axiom() || context.keeps_all(),
                };
                (&mut content.axioms, wanted)
            }
            _ => {
                return Err(Fault::syntax(
                    at,
                    format!("expected an axiom, found {}", sort.description()),
                ));
            }
        };
        if wanted {
            list.push(term);
        } else {
            content.terms.rewind(mark);
        }
        Ok(())
    }
}

#[inline]
fn check(kind: Kind, operands: &[(Term, Sort)]) -> Result<(), String> {
    let (signature, name) = (kind.signature(), || kind.name());
    let required = signature.required.len();
    if operands.len() < required {
        return Err(format!(
            "{} lacks {}",
            name(),
            signature.operand(operands.len()).description()
        ));
    }
    if operands.len() - required > signature.most {
        return Err(format!("{} has too many operands", name()));
    }
    for (position, &(_, given)) in operands.iter().enumerate() {
        let expected = signature.operand(position);
        if !expected.accepts(given) {
            let (expected, given) = (expected.description(), given.description());
            return Err(format!(
                "operand {} of {} must be {expected}, not {given}",
                position + 1,
                name()
            ));
        }
    }
    Ok(())
}
