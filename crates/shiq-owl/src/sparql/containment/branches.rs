//! A plan as a union of conjunctions of triples.

use crate::Error;
use crate::limits::QUERY_BRANCHES;
use crate::sparql::plan::{Constant, Expression, Path, Plan, Slot, Step, Variable, Verb};

#[derive(Clone, Default)]
pub struct Branch {
    pub head: Vec<Slot>,
    pub triples: Vec<(Slot, Constant, Slot)>,
}

pub fn branches(plan: &Plan) -> Result<Vec<Branch>, Error> {
    let (mut steps, mut head) = (&plan.steps[..], Vec::new());
    head.extend(plan.selected.iter().flatten().map(|&variable| Slot::Variable(variable)));
    // Answers are compared as sets, and `(?x AS ?y)` only repeats a column.
    while let [before @ .., last] = steps {
        match *last {
            Step::Distinct | Step::Project(_) | Step::Order(_) => {}
            Step::Bind(variable, Expression::Slot(slot)) => {
                let selected = head.iter_mut().filter(|own| **own == Slot::Variable(variable));
                selected.for_each(|own| *own = slot);
            }
            _ => break,
        }
        steps = before;
    }
    let mut branches = Expander { plan, spare: plan.variables.len() }.steps(steps)?;
    for branch in &mut branches {
        for &slot in &head {
            if let Slot::Variable(variable) = slot
                && branch.triples.iter().all(|triple| triple.0 != slot && triple.2 != slot)
            {
                let name = &plan.variables[variable].0;
                return Err(plan.refusal(format!("?{name} is selected, but may be left unbound")));
            }
        }
        branch.head = head.clone();
    }
    Ok(branches)
}

struct Expander<'a> {
    plan: &'a Plan,
    /// The first variable that is not in use.
    spare: Variable,
}

impl Expander<'_> {
    fn steps(&mut self, steps: &[Step]) -> Result<Vec<Branch>, Error> {
        let mut branches = vec![Branch::default()];
        for step in steps {
            match step {
                Step::Match(patterns) => {
                    for pattern in patterns {
                        let (s, o) = (pattern.subject, pattern.object);
                        let own = match pattern.verb {
                            Verb::Property(Slot::Constant(p)) => {
                                self.path(s, &Path::Property(p), o)?
                            }
                            Verb::Property(_) => return Err(self.refusal("a variable predicate")),
                            Verb::Path(ref path) => self.path(s, path, o)?,
                        };
                        self.conjoin(&mut branches, &own)?;
                    }
                }
                Step::Union(parts) => {
                    let mut own = Vec::new();
                    for part in parts {
                        own.extend(self.steps(part)?);
                        self.check_count(own.len())?;
                    }
                    self.conjoin(&mut branches, &own)?;
                }
                Step::Values(..) => return Err(self.refusal("VALUES")),
                Step::Subquery(_) => return Err(self.refusal("a sub-query")),
                Step::Optional(..) => return Err(self.refusal("OPTIONAL")),
                Step::Minus(_) => return Err(self.refusal("MINUS")),
                Step::Filter(_) => return Err(self.refusal("FILTER")),
                Step::Slice { .. } => return Err(self.refusal("LIMIT or OFFSET")),
                _ => return Err(self.refusal("BIND, an expression or an aggregate")),
            }
        }
        Ok(branches)
    }

    fn path(&mut self, subject: Slot, path: &Path, object: Slot) -> Result<Vec<Branch>, Error> {
        let mut branches = vec![Branch::default()];
        match path {
            &Path::Property(property) => branches[0].triples.push((subject, property, object)),
            Path::Inverse(path) => branches = self.path(object, path, subject)?,
            Path::Sequence(paths) => {
                let mut from = subject;
                for (position, path) in paths.iter().enumerate() {
                    let to = if position + 1 == paths.len() {
                        object
                    } else {
                        Slot::Variable(self.spare)
                    };
                    self.spare += 1;
                    let own = self.path(std::mem::replace(&mut from, to), path, to)?;
                    self.conjoin(&mut branches, &own)?;
                }
            }
            Path::Alternative(paths) => {
                branches.clear();
                for path in paths {
                    branches.extend(self.path(subject, path, object)?);
                    self.check_count(branches.len())?;
                }
            }
            _ => return Err(self.refusal("a path with *, +, ? or !")),
        }
        Ok(branches)
    }

    fn conjoin(&self, branches: &mut Vec<Branch>, others: &[Branch]) -> Result<(), Error> {
        self.check_count(branches.len() * others.len())?;
        if others.len() > 1 {
            let copies = branches.iter().flat_map(|branch| vec![branch.clone(); others.len()]);
            *branches = copies.collect();
        }
        let pairs = branches.iter_mut().zip(others.iter().cycle());
        pairs.for_each(|(branch, other)| branch.triples.extend(&other.triples));
        Ok(())
    }

    fn check_count(&self, branches: usize) -> Result<(), Error> {
        if branches > QUERY_BRANCHES {
            let cause = format!("its unions multiply out to more than {QUERY_BRANCHES} branches");
            return Err(Error::limit(&self.plan.file, cause));
        }
        Ok(())
    }

    fn refusal(&self, feature: &str) -> Error {
        self.plan.refusal(format!(
            "containment is decided for triple patterns and their unions, but this has {feature}"
        ))
    }
}
