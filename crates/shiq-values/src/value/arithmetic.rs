//! XPath's comparisons and arithmetic.
//!
//! Exact numbers stay exact. One that meets a float or a double is first rounded to that type.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Pow, Signed, ToPrimitive, Zero};

use super::floating::Precision;
use super::number::Number;
use super::{Kind, Value};
use crate::NoResult;
use crate::limits::COMPUTED_DIGITS;

/// A quotient of decimals that does not end is cut after this many places.
const PLACES: u32 = 18;

/// No number of [`COMPUTED_DIGITS`] has more bits.
const BITS: u64 = COMPUTED_DIGITS * 3322 / 1000 + 1;

pub(super) type Computed = Result<Value, NoResult>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    /// The quotient, cut towards zero to an integer.
    Quotient,
    /// It has the sign of the dividend.
    Remainder,
    Power,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    Floor,
    Ceiling,
    HalfUp,
    HalfToEven,
}

enum Promoted<'a> {
    Exact(&'a Number, &'a Number),
    Floating(Precision, f64, f64),
}

pub(super) fn limited(number: Number) -> Result<Number, NoResult> {
    if number.bits() > BITS { Err(NoResult::TooLarge) } else { Ok(number) }
}

fn exact(number: impl Into<Number>) -> Computed {
    Ok(Value(Kind::Number(limited(number.into())?)))
}

/// A double has over twice a float's digits, so one operation on it rounds to the right float.
fn floating(precision: Precision, number: f64) -> Value {
    Value(match precision {
        Precision::Single => Kind::Float(precision.rank(number)),
        Precision::Double => Kind::Double(precision.rank(number)),
    })
}

impl Rounding {
    pub(super) fn apply(self, ratio: &BigRational) -> BigInt {
        let raised = || ratio + BigRational::new_raw(1.into(), 2.into());
        match self {
            Rounding::Floor => ratio.floor().to_integer(),
            Rounding::Ceiling => ratio.ceil().to_integer(),
            Rounding::HalfToEven if raised().is_integer() => raised().to_integer() >> 1 << 1,
            Rounding::HalfUp | Rounding::HalfToEven => raised().floor().to_integer(),
        }
    }
}

impl Value {
    /// The nearest double to a number of any type.
    pub fn to_f64(&self) -> Option<f64> {
        match &self.0 {
            Kind::Number(number) => Some(number.to_f64()),
            Kind::Float(rank) => Some(Precision::Single.number(*rank)),
            Kind::Double(rank) => Some(Precision::Double.number(*rank)),
            _ => None,
        }
    }

    /// The exact value of a finite number of any type. A float has the digits that it is shown with.
    pub(super) fn to_exact(&self) -> Result<Number, NoResult> {
        let number = match &self.0 {
            Kind::Number(number) => Some(number.clone()),
            Kind::Float(rank) => {
                Number::decimal(&(Precision::Single.number(*rank) as f32).to_string())
            }
            _ => self.to_f64().and_then(|number| Number::decimal(&number.to_string())),
        };
        limited(number.ok_or(NoResult::Undefined)?)
    }

    /// A number of any type that is a whole one.
    pub fn to_integer(&self) -> Result<i64, NoResult> {
        match self.to_exact()? {
            Number::Small(integer, 1) => Ok(integer),
            number if number.is_integer() => Err(NoResult::TooLarge),
            _ => Err(NoResult::Undefined),
        }
    }

    fn precision(&self) -> Option<Precision> {
        match self.0 {
            Kind::Float(_) => Some(Precision::Single),
            Kind::Double(_) => Some(Precision::Double),
            _ => None,
        }
    }

    #[inline]
    fn promoted<'a>(&'a self, other: &'a Value) -> Option<Promoted<'a>> {
        if let (Kind::Number(a), Kind::Number(b)) = (&self.0, &other.0) {
            return Some(Promoted::Exact(a, b));
        }
        let (a, b) = (self.to_f64()?, other.to_f64()?);
        Some(if [self, other].iter().any(|value| matches!(value.0, Kind::Double(_))) {
            Promoted::Floating(Precision::Double, a, b)
        } else {
            Promoted::Floating(Precision::Single, (a as f32).into(), (b as f32).into())
        })
    }

    /// `None` for NaN, for values of different kinds, and for kinds that have no order. A time with
    /// no zone is in UTC.
    #[inline]
    pub fn compare(&self, other: &Value) -> Option<Ordering> {
        match (&self.0, &other.0) {
            (Kind::Text(a) | Kind::Uri(a), Kind::Text(b) | Kind::Uri(b)) => Some(str::cmp(a, b)),
            (Kind::Tagged(a), Kind::Tagged(b)) => (a.1 == b.1).then(|| a.0.cmp(&b.0)),
            (Kind::Boolean(a), Kind::Boolean(b)) => Some(a.cmp(b)),
            (Kind::DateTime(a), Kind::DateTime(b))
            | (Kind::Date(a), Kind::Date(b))
            | (Kind::Time(a), Kind::Time(b)) => Some(a.instant.cmp(&b.instant)),
            (Kind::Duration(a), Kind::Duration(b)) => a.compare(b),
            _ => match self.promoted(other)? {
                Promoted::Exact(a, b) => Some(a.cmp(b)),
                Promoted::Floating(_, a, b) => a.partial_cmp(&b),
            },
        }
    }

    /// XPath's `eq`, under which `1` is `1.0e0` and NaN is not itself.
    #[inline]
    pub fn equals(&self, other: &Value) -> bool {
        self.compare(other)
            .map_or_else(|| self == other && self.to_f64().is_none(), Ordering::is_eq)
    }

    pub fn apply(&self, operation: Operation, other: &Value) -> Computed {
        let (precision, a, b) = match self.promoted(other).ok_or(NoResult::Undefined)? {
            Promoted::Exact(a, b) => return apply_exactly(a, operation, b),
            Promoted::Floating(precision, a, b) => (precision, a, b),
        };
        let result = match operation {
            Operation::Add => a + b,
            Operation::Subtract => a - b,
            Operation::Multiply => a * b,
            Operation::Divide | Operation::Quotient => a / b,
            Operation::Remainder => a % b,
            Operation::Power => a.powf(b),
        };
        let result = floating(precision, result);
        if operation != Operation::Quotient {
            return Ok(result);
        }
        let ratio = result.to_f64().and_then(BigRational::from_float);
        exact(ratio.ok_or(NoResult::Undefined)?.trunc())
    }

    /// Rounds to so many places after the point, or before it if they are negative.
    pub fn round(&self, rounding: Rounding, places: i64) -> Computed {
        let number = self.to_f64().ok_or(NoResult::Undefined)?;
        let ratio = match (&self.0, BigRational::from_float(number)) {
            (Kind::Number(exact), _) => limited(exact.clone())?.ratio(),
            (_, Some(ratio)) => ratio,
            (_, None) => return Ok(self.clone()),
        };
        if places.unsigned_abs() > COMPUTED_DIGITS {
            return Err(NoResult::TooLarge);
        }
        let scale = Pow::pow(BigRational::from_integer(10.into()), places);
        let rounded = BigRational::from(rounding.apply(&(ratio * &scale))) / scale;
        match self.precision() {
            Some(own) => Ok(floating(own, Number::from(rounded).to_f64().copysign(number))),
            None => exact(rounded),
        }
    }
}

/// An `xsd:double`.
impl From<f64> for Value {
    fn from(number: f64) -> Self {
        floating(Precision::Double, number)
    }
}

fn apply_exactly(a: &Number, operation: Operation, b: &Number) -> Computed {
    use Operation::*;
    if let (&Number::Small(a, 1), &Number::Small(b, 1)) = (a, b)
        && let Some(result) = match operation {
            Add => a.checked_add(b),
            Subtract => a.checked_sub(b),
            Multiply => a.checked_mul(b),
            Quotient => a.checked_div(b),
            Remainder => a.checked_rem(b),
            Divide | Power => None,
        }
    {
        return Ok(result.into());
    }
    let (x, y) = (limited(a.clone())?.ratio(), limited(b.clone())?.ratio());
    match operation {
        Add => exact(x + y),
        Subtract => exact(x - y),
        Multiply => exact(x * y),
        Power if !y.is_integer() => Ok(a.to_f64().powf(b.to_f64()).into()),
        Power => power(a, y.to_integer()),
        _ if y.is_zero() => Err(NoResult::Undefined),
        Divide => exact(divide(a, b)),
        Quotient => exact((x / y).trunc()),
        Remainder => exact(x % y),
    }
}

/// The divisor is not zero. Decimals give a decimal.
pub(super) fn divide(a: &Number, b: &Number) -> Number {
    let quotient = Number::from(a.ratio() / b.ratio());
    if [a, b].iter().any(|number| number.places().is_none()) { quotient } else { cut(quotient) }
}

/// The number itself if it is a decimal, and otherwise its first places.
pub(super) fn cut(number: Number) -> Number {
    if number.places().is_some() {
        return number;
    }
    let scale = BigInt::from(10u64.pow(PLACES));
    Number::fraction((number.ratio() * &scale).to_integer(), &scale)
}

fn power(base: &Number, exponent: BigInt) -> Computed {
    let (ratio, times) = (base.ratio(), exponent.magnitude());
    let stays_small = ratio.is_zero() || ratio.abs().is_one();
    if !stays_small && times.to_u64().is_none_or(|n| n.saturating_mul(base.bits() - 1) > BITS) {
        return Err(NoResult::TooLarge);
    }
    let result = Number::from(Pow::pow(ratio, times));
    if exponent.is_negative() {
        apply_exactly(&1.into(), Operation::Divide, &result)
    } else {
        exact(result)
    }
}
