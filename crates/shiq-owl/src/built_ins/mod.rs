//! SWRL's built-ins, as relations among values.
//!
//! Arguments of the wrong type satisfy nothing. A literal of an unknown datatype may have any
//! value, so what depends on it is [`Undecided`], and so is a result past a limit.

mod ranges;
mod strings;
mod table;

use std::sync::{Arc, OnceLock};

use shiq_core::{BuiltIn, Undecided};
use shiq_values::limits::COMPUTED_DIGITS;
use shiq_values::{Datatype, NoResult, Range, Value};

pub use self::ranges::{InRange, Test};
use self::strings::{Patterns, Search, text};
use crate::xpath::Fault;

/// What is known of the opaque literals. It is filled in once all of them have been met.
pub type Opaque = Arc<OnceLock<crate::translate::Tokens>>;

type Computed = Result<Value, Fault>;

#[derive(Clone, Copy, Debug)]
enum Function {
    /// Either side gives the other.
    Equal,
    NotEqual,
    Order(fn(std::cmp::Ordering) -> bool),
    /// Either side gives the other.
    Not,
    /// A relation between two strings.
    Texts(fn(&str, &str) -> bool),
    /// The first argument is this function of the others.
    Result(fn(&[&Value]) -> Computed),
    /// The same, where the operands must be of these datatypes, the last of which may repeat.
    Temporal(&'static [Datatype], fn(&[&Value]) -> Computed),
    Search(Search),
    /// The first argument is made of the others, and gives them.
    Fields(Datatype),
}

/// One use of a built-in in a rule.
#[derive(Debug)]
pub struct Call {
    name: String,
    function: Function,
    patterns: Patterns,
    opaque: Opaque,
}

impl From<NoResult> for Fault {
    fn from(reason: NoResult) -> Fault {
        match reason {
            NoResult::Undefined => Fault::Undefined,
            NoResult::TooLarge => Fault::PastLimit(format!(
                "a number is past the limit of {COMPUTED_DIGITS} digits, or of 64 bits for a part of a date"
            )),
        }
    }
}

impl Call {
    /// `None` if no built-in has this local name. An error says what is wrong with the arguments,
    /// of which the constants are given.
    pub fn new(
        name: &str,
        arguments: &[Option<&Value>],
        opaque: &Opaque,
    ) -> Option<Result<Call, String>> {
        let (function, arity) = table::find(name)?;
        let (name, patterns) = (format!("swrlb:{name}"), Patterns::default());
        if !arity.contains(&arguments.len()) {
            let wanted = match arity.into_inner() {
                (least, usize::MAX) => format!("at least {least}"),
                (least, most) if least == most => least.to_string(),
                (least, most) => format!("{least} or {most}"),
            };
            return Some(Err(format!("{name} takes {wanted} arguments, not {}", arguments.len())));
        } else if let Function::Search(search) = function
            && let Err(Fault::Malformed(cause)) = search.check(arguments, &patterns)
        {
            return Some(Err(format!("in {name}, {cause}")));
        }
        Some(Ok(Call { name, function, patterns, opaque: opaque.clone() }))
    }

    /// Whether it can compute a time or a duration.
    pub fn is_temporal(&self) -> bool {
        matches!(self.function, Function::Temporal(..) | Function::Fields(_))
    }

    /// All but the comparison of two known values, which is too frequent to allocate for.
    fn solve(
        &self,
        arguments: &[Option<&Value>],
        found: &mut dyn FnMut(&[Value]),
    ) -> Result<(), Fault> {
        let known = Vec::from_iter(arguments[1..].iter().flatten().copied());
        let mut give = |result: Value| match arguments[0] {
            None => found(&[result]),
            Some(given) if given.equals(&result) => found(&[]),
            Some(_) => {}
        };
        let not = |value: &Value| value.as_boolean().map(|b| (!b).into()).ok_or(Fault::Undefined);
        match (self.function, arguments[0], &known[..]) {
            (Function::Equal, Some(value), []) | (Function::Equal, None, &[value]) => {
                found(std::slice::from_ref(value))
            }
            (Function::Not, Some(value), []) => found(&[not(value)?]),
            (Function::Not, _, [value]) => give(not(value)?),
            (Function::Texts(holds), Some(a), [b]) if holds(text(a)?, text(b)?) => found(&[]),
            (Function::Result(function), ..) => give(function(&known)?),
            (Function::Temporal(datatypes, function), ..) if fit(&known, datatypes) => {
                give(function(&known)?)
            }
            (Function::Search(Search::Matches), Some(input), _) => {
                let pattern = self.patterns.get(known[0], known.get(1).copied())?;
                if pattern.matches(text(input)?)? {
                    found(&[])
                }
            }
            (Function::Search(search), ..) => {
                search.results(&known, &self.patterns)?.into_iter().for_each(give)
            }
            (Function::Fields(datatype), None, _) => give(Value::from_fields(datatype, &known)?),
            (Function::Fields(datatype), Some(whole), _) => {
                take_apart(whole, datatype, &arguments[1..], found)?
            }
            _ => {}
        }
        Ok(())
    }
}

fn fit(values: &[&Value], datatypes: &[Datatype]) -> bool {
    values.iter().enumerate().all(|(at, value)| match datatypes[at.min(datatypes.len() - 1)] {
        Datatype::Literal => true,
        datatype => value.is_temporal(datatype),
    })
}

fn take_apart(
    whole: &Value,
    datatype: Datatype,
    parts: &[Option<&Value>],
    found: &mut dyn FnMut(&[Value]),
) -> Result<(), Fault> {
    let fields = whole.fields(datatype).ok_or(Fault::Undefined)?;
    let pairs = || parts.iter().zip(&fields);
    if pairs().all(|(part, field)| part.is_none_or(|given| given.equals(field))) {
        found(&Vec::from_iter(pairs().filter(|pair| pair.0.is_none()).map(|pair| pair.1.clone())));
    } else if let Some(all) = parts.iter().copied().collect::<Option<Vec<_>>>()
        // As when a duration is given as 90 minutes, or a zone as +00:00.
        && Value::from_fields(datatype, &all)? == *whole
    {
        found(&[]);
    }
    Ok(())
}

impl BuiltIn for Call {
    fn can_compute(&self, is_known: &[bool]) -> bool {
        let has_operands = is_known[1..].iter().all(|&is_known| is_known);
        match self.function {
            Function::Equal | Function::Not | Function::Fields(_) => is_known[0] || has_operands,
            Function::NotEqual
            | Function::Order(_)
            | Function::Texts(_)
            | Function::Search(Search::Matches) => is_known[0] && has_operands,
            Function::Result(_) | Function::Temporal(..) | Function::Search(_) => has_operands,
        }
    }

    fn compute(
        &self,
        arguments: &[Option<&Value>],
        found: &mut dyn FnMut(&[Value]),
    ) -> Result<(), Undecided> {
        if let Some(token) = arguments.iter().flatten().find(|value| value.as_outside().is_some()) {
            let is_alone = arguments.iter().flatten().all(|other| other == token);
            if !is_alone || !matches!(self.function, Function::Equal | Function::NotEqual) {
                return Err(unknown(&self.name, token, &self.opaque));
            }
        }
        let holds = match (self.function, arguments) {
            (Function::Order(holds), [Some(a), Some(b)]) => a.compare(b).is_some_and(holds),
            (Function::Equal, [Some(a), Some(b)]) => a.equals(b),
            (Function::NotEqual, [Some(a), Some(b)]) => !a.equals(b),
            _ => match self.solve(arguments, found) {
                Ok(()) | Err(Fault::Undefined) => false,
                Err(Fault::Malformed(cause) | Fault::PastLimit(cause)) => {
                    return Err(Undecided(format!("in {}, {cause}", self.name)));
                }
            },
        };
        if holds {
            found(&[]);
        }
        Ok(())
    }
}

fn class_of<'a>(token: &Value, opaque: &'a Opaque) -> Option<&'a (String, Range)> {
    opaque.get()?.class_of(token)
}

fn unknown(user: &str, token: &Value, opaque: &Opaque) -> Undecided {
    let datatype = class_of(token, opaque).map_or("", |class| &class.0);
    Undecided(format!("{user} is given a literal of <{datatype:.200}>, whose value is not known"))
}
