//! The built-ins for strings. They ignore a language, and their results have none.

use std::borrow::Cow;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;
use shiq_values::{Datatype, Value};

use super::Computed;
use crate::limits::{COMPUTED_BYTES, KEPT_PATTERNS};
use crate::xpath::{self, Fault, Number, Pattern};

pub fn text(value: &Value) -> Result<&str, Fault> {
    value.as_text().ok_or(Fault::Undefined)
}

/// Applies a function to operands that must all be strings.
pub fn of_texts<const N: usize>(
    operands: &[&Value],
    function: fn([&str; N]) -> String,
) -> Computed {
    let mut texts = [""; N];
    for (slot, operand) in texts.iter_mut().zip(operands) {
        *slot = text(operand)?;
    }
    Ok(function(texts).as_str().into())
}

/// XPath's cast to a string.
fn spelling(value: &Value) -> Cow<'_, str> {
    if let Some(text) = value.as_text() {
        return text.into();
    }
    let literal = value.literal();
    Cow::Owned(match (literal.datatype, value.to_f64()) {
        (Datatype::Float, Some(number)) => Number::Float(number as f32).cast_to_string(),
        (Datatype::Double, Some(number)) => Number::Double(number).cast_to_string(),
        _ => literal.text,
    })
}

pub fn concat(operands: &[&Value]) -> Computed {
    let parts = Vec::from_iter(operands.iter().map(|operand| spelling(operand)));
    if parts.iter().map(|part| part.len()).sum::<usize>() > COMPUTED_BYTES {
        return Err(xpath::too_long(COMPUTED_BYTES));
    }
    Ok(parts.concat().as_str().into())
}

pub fn substring(operands: &[&Value]) -> Computed {
    let number = |value: &&Value| value.to_f64().ok_or(Fault::Undefined);
    let (start, length) = (number(&operands[1])?, operands.get(2).map(number).transpose()?);
    Ok(xpath::substring(text(operands[0])?, start, length).as_str().into())
}

/// The built-ins that take a regular expression, and flags for it as an optional last argument.
#[derive(Clone, Copy, Debug)]
pub enum Search {
    Matches,
    Replace,
    Tokenize,
}

impl Search {
    /// Compiles the pattern, if it and its flags are constants.
    pub fn check(self, arguments: &[Option<&Value>], patterns: &Patterns) -> Result<(), Fault> {
        let (pattern, flags) = match self {
            Search::Matches => (1, 2),
            Search::Replace => (2, 4),
            Search::Tokenize => (2, 3),
        };
        match (arguments[pattern], arguments.get(flags)) {
            (None, _) | (_, Some(None)) => Ok(()),
            (Some(pattern), flags) => patterns.get(pattern, flags.copied().flatten()).map(drop),
        }
    }

    /// What the first argument of `replace` or `tokenize` can be, given the others.
    pub fn results(self, operands: &[&Value], patterns: &Patterns) -> Result<Vec<Value>, Fault> {
        let input = text(operands[0])?;
        if let Search::Replace = self {
            let pattern = patterns.get(operands[1], operands.get(3).copied())?;
            let longest = COMPUTED_BYTES.max(input.len());
            return Ok(vec![pattern.replace(input, text(operands[2])?, longest)?.as_str().into()]);
        }
        let mut tokens = patterns.get(operands[1], operands.get(2).copied())?.tokenize(input)?;
        tokens.sort_unstable();
        tokens.dedup();
        Ok(tokens.into_iter().map(Value::from).collect())
    }
}

type Compiled = Result<Arc<Pattern>, Fault>;

/// The patterns that one atom has been given, each with its flags.
#[derive(Debug, Default)]
pub struct Patterns(Mutex<FxHashMap<(Value, Option<Value>), Compiled>>);

impl Patterns {
    pub fn get(&self, pattern: &Value, flags: Option<&Value>) -> Compiled {
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if kept.len() > KEPT_PATTERNS {
            kept.clear();
        }
        let compile = || Pattern::new(text(pattern)?, flags.map_or(Ok(""), text)?).map(Arc::new);
        kept.entry((pattern.clone(), flags.cloned())).or_insert_with(compile).clone()
    }
}
