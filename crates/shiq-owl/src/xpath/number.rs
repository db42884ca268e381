//! The four numeric types, their casts and their arithmetic.
//!
//! A decimal result is cut after 18 places. Any other exact number that does not fit is
//! [`Fault::PastLimit`], and never a wrong or a missing value.

use std::cmp::Ordering;
use std::fmt;

use oxsdatatypes::{Decimal, Double, Float};

use super::Fault;

const PLACES: usize = 18;

/// A decimal is a whole number of this many parts of 1.
const PARTS: i128 = 10_i128.pow(PLACES as u32);

#[derive(Clone, Copy, Debug)]
pub enum Number {
    Integer(i64),
    /// In [`PARTS`].
    Decimal(i128),
    Float(f32),
    Double(f64),
}

/// In the order of promotion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum NumericType {
    Integer,
    Decimal,
    Float,
    Double,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

#[derive(Clone, Copy, Debug)]
pub enum Rounding {
    Floor,
    Ceiling,
    HalfUp,
}

fn past_limit(number: impl fmt::Display) -> Fault {
    Fault::PastLimit(format!(
        "{number} is past the limit of expressions (64-bit integers; decimals with 20 \
         digits before the point and 18 after it); compute with xsd:double(STR(…))"
    ))
}

impl Number {
    /// Reads XML Schema's form of the type, which may have white space around it.
    pub fn parse(text: &str, as_type: NumericType) -> Result<Number, Fault> {
        let text = text.trim_ascii();
        let others: &[u8] = match as_type {
            NumericType::Integer => b"+-",
            NumericType::Decimal => b"+-.",
            _ if matches!(text, "INF" | "+INF" | "-INF" | "NaN") => b"+-INFa",
            _ => b"+-.eE",
        };
        let is_numeral = text.bytes().all(|byte| byte.is_ascii_digit() || others.contains(&byte));
        let double = text.parse().ok().filter(|_| is_numeral).ok_or(Fault::Undefined)?;
        let number = match as_type {
            NumericType::Integer => text.parse().ok().map(Number::Integer),
            NumericType::Decimal => text.parse().ok().map(|decimal: Decimal| {
                Number::Decimal(i128::from_be_bytes(decimal.to_be_bytes()))
            }),
            NumericType::Float => text.parse().ok().map(Number::Float),
            NumericType::Double => Some(Number::Double(double)),
        };
        number.ok_or_else(|| past_limit(format_args!("the number {text:.60}")))
    }

    pub fn numeric_type(self) -> NumericType {
        match self {
            Number::Integer(_) => NumericType::Integer,
            Number::Decimal(_) => NumericType::Decimal,
            Number::Float(_) => NumericType::Float,
            Number::Double(_) => NumericType::Double,
        }
    }

    /// The nearest double.
    pub fn to_f64(self) -> f64 {
        match self {
            Number::Integer(n) => n as f64,
            Number::Decimal(_) => self.to_string().parse().expect("a decimal reads as a double"),
            Number::Float(x) => x.into(),
            Number::Double(x) => x,
        }
    }

    /// Whether it is neither zero nor NaN.
    pub fn is_true(self) -> bool {
        self.to_f64().abs() > 0.0
    }

    pub fn cast(self, to: NumericType) -> Result<Number, Fault> {
        Ok(match (self, to) {
            _ if self.numeric_type() == to => self,
            (_, NumericType::Double) => Number::Double(self.to_f64()),
            (Number::Double(x), NumericType::Float) => Number::Float(x as f32),
            (_, NumericType::Float) => return Number::parse(&self.to_string(), to),
            (Number::Integer(n), _) => Number::Decimal(i128::from(n) * PARTS),
            (Number::Decimal(parts), _) => return Number::parse(&(parts / PARTS).to_string(), to),
            // A fraction keeps the fewest digits that tell it from its neighbours: 0.1 stays 0.1.
            (_, NumericType::Decimal) if let Some(point) = self.to_string().find('.') => {
                return Number::parse(&format!("{:.*}", point + 1 + PLACES, self.to_string()), to);
            }
            _ => return Number::parse(&format!("{:.0}", self.to_f64().trunc()), to),
        })
    }

    /// The cast to `xs:string`, which gives very large and very small floats an exponent.
    pub fn cast_to_string(self) -> String {
        let (is_plain, scientific) = match self {
            Number::Float(x) => ((1e-6..1e6).contains(&x.abs()), format!("{x:E}")),
            Number::Double(x) => ((1e-6..1e6).contains(&x.abs()), format!("{x:E}")),
            _ => return self.to_string(),
        };
        match scientific.split_once('E') {
            Some((digits, exponent)) if !is_plain && self.is_true() => {
                format!("{digits}{}E{exponent}", if digits.contains('.') { "" } else { ".0" })
            }
            _ => self.to_string(),
        }
    }

    fn promoted(self, other: Number, least: NumericType) -> [Number; 2] {
        let common = self.numeric_type().max(other.numeric_type()).max(least);
        [self, other].map(|number| number.cast(common).expect("a promotion cannot fail"))
    }

    /// None if either is NaN.
    pub fn compare(self, other: Number) -> Option<Ordering> {
        match self.promoted(other, NumericType::Decimal) {
            [Number::Decimal(a), Number::Decimal(b)] => Some(a.cmp(&b)),
            [a, b] => a.to_f64().partial_cmp(&b.to_f64()),
        }
    }

    pub fn apply(self, operator: Operator, other: Number) -> Result<Number, Fault> {
        use Operator::*;
        let least = if operator == Divide { NumericType::Decimal } else { NumericType::Integer };
        let result = match self.promoted(other, least) {
            [Number::Integer(a), Number::Integer(b)] => match operator {
                Add => a.checked_add(b),
                Subtract => a.checked_sub(b),
                _ => a.checked_mul(b),
            }
            .map(Number::Integer),
            [Number::Decimal(a), Number::Decimal(b)] => match operator {
                Add => a.checked_add(b),
                Subtract => a.checked_sub(b),
                Multiply => product(a, b),
                Divide if b == 0 => return Err(Fault::Undefined),
                Divide => quotient(a, b),
            }
            .map(Number::Decimal),
            [a, b] => Some(a.map_floating(|a| match operator {
                Add => a + b.to_f64(),
                Subtract => a - b.to_f64(),
                Multiply => a * b.to_f64(),
                Divide => a / b.to_f64(),
            })),
        };
        result.ok_or_else(|| past_limit("a result"))
    }

    /// A double has over twice a float's digits, so one operation on it rounds to the right float.
    fn map_floating(self, operation: impl FnOnce(f64) -> f64) -> Number {
        match self {
            Number::Float(x) => Number::Float(operation(x.into()) as f32),
            _ => Number::Double(operation(self.to_f64())),
        }
    }

    pub fn negate(self) -> Result<Number, Fault> {
        self.apply(Operator::Multiply, Number::Integer(-1))
    }

    pub fn abs(self) -> Result<Number, Fault> {
        if self.to_f64().is_sign_negative() { self.negate() } else { Ok(self) }
    }

    pub fn round(self, rounding: Rounding) -> Result<Number, Fault> {
        let (added, floating): (_, fn(f64) -> f64) = match rounding {
            Rounding::Floor => (0, f64::floor),
            Rounding::Ceiling => (PARTS - 1, f64::ceil),
            Rounding::HalfUp => (PARTS / 2, round_half_up),
        };
        match self {
            Number::Integer(_) => Ok(self),
            Number::Decimal(parts) => (parts.checked_add(added))
                .and_then(|parts| parts.checked_sub(parts.rem_euclid(PARTS)))
                .map(Number::Decimal)
                .ok_or_else(|| past_limit("a result")),
            _ => Ok(self.map_floating(floating)),
        }
    }
}

/// A form that [`Number::parse`] reads back, with no exponent.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Number::Integer(n) => n.fmt(f),
            Number::Decimal(parts) => Decimal::from_be_bytes(parts.to_be_bytes()).fmt(f),
            Number::Float(x) => Float::from(x).fmt(f),
            Number::Double(x) => Double::from(x).fmt(f),
        }
    }
}

/// `fn:round`: a half goes toward positive infinity, and a negative number keeps its sign.
pub(super) fn round_half_up(x: f64) -> f64 {
    if x.fract() == -0.5 { x.ceil() } else { x.round() }
}

fn product(a: i128, b: i128) -> Option<i128> {
    let (whole, fraction) = (a / PARTS, a % PARTS);
    let rest = fraction.checked_mul(b / PARTS)?.checked_add(fraction * (b % PARTS) / PARTS)?;
    whole.checked_mul(b)?.checked_add(rest)
}

fn quotient(a: i128, b: i128) -> Option<i128> {
    let (mut result, mut remainder) = (a.checked_div(b)?, a % b);
    for _ in 0..PLACES {
        remainder = remainder.checked_mul(10)?;
        result = result.checked_mul(10)?.checked_add(remainder / b)?;
        remainder %= b;
    }
    Some(result)
}
