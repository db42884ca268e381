//! Exact rational numbers.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::{BigRational, Ratio};
use num_traits::{Euclid, One, Pow, Signed, ToPrimitive, Zero};

/// A numerator and a positive denominator in lowest terms. It is `Small` whenever they fit.
///
/// `BigRational` itself compares and hashes by recursion, which long numbers would overflow.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Number {
    Small(i64, u32),
    Big(Arc<(BigInt, BigInt)>),
}

impl From<i64> for Number {
    fn from(integer: i64) -> Self {
        Number::Small(integer, 1)
    }
}

impl From<BigInt> for Number {
    fn from(integer: BigInt) -> Self {
        Number::reduced(integer, BigInt::one())
    }
}

impl From<BigRational> for Number {
    fn from(ratio: BigRational) -> Self {
        let (numerator, denominator) = ratio.into_raw();
        Number::reduced(numerator, denominator)
    }
}

impl Number {
    fn reduced(numerator: BigInt, denominator: BigInt) -> Number {
        match (numerator.to_i64(), denominator.to_u32()) {
            (Some(numerator), Some(denominator)) => Number::Small(numerator, denominator),
            _ => Number::Big(Arc::new((numerator, denominator))),
        }
    }

    /// The denominator is positive. Only the remainder is reduced, as that takes quadratic time.
    pub fn fraction(numerator: BigInt, denominator: &BigInt) -> Number {
        let (whole, remainder) = numerator.div_rem_euclid(denominator);
        let (numerator, denominator) = BigRational::new(remainder, denominator.clone()).into_raw();
        Number::reduced(numerator + whole * &denominator, denominator)
    }

    pub fn wide(integer: i128) -> Number {
        i64::try_from(integer).map_or_else(|_| BigInt::from(integer).into(), Number::from)
    }

    /// Reads digits with an optional sign and point.
    pub fn decimal(text: &str) -> Option<Number> {
        let sign = if text.starts_with('-') { -1 } else { 1 };
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
        if whole.len() + fraction.len() == 0 || !is_digits(whole) || !is_digits(fraction) {
            return None;
        }
        let fraction = fraction.trim_end_matches('0');
        let digits = whole.bytes().chain(fraction.bytes()).map(|byte| byte - b'0');
        if whole.len() + fraction.len() <= 18 && fraction.len() <= 9 {
            let numerator = sign * digits.fold(0, |sum, digit| sum * 10 + i64::from(digit));
            if fraction.is_empty() {
                return Some(numerator.into());
            }
            let ratio = Ratio::new(numerator, 10i64.pow(fraction.len() as u32));
            return Some(Number::Small(*ratio.numer(), *ratio.denom() as u32));
        }
        let digits: Vec<u8> = digits.collect();
        let mut numerator = BigInt::from_radix_be(num_bigint::Sign::Plus, &digits, 10)? * sign;
        // Only twos and fives can cancel, which is far quicker than finding a common divisor.
        let places = fraction.len() as u64;
        let twos = numerator.trailing_zeros().unwrap_or(0).min(places);
        let mut fives = places;
        while fives > 0 && (&numerator % 5u32).is_zero() {
            (numerator, fives) = (numerator / 5u32, fives - 1);
        }
        Some(Number::reduced(
            numerator >> twos,
            Pow::pow(BigInt::from(5), fives) << (places - twos),
        ))
    }

    /// Reads `numerator/denominator`.
    pub fn rational(text: &str) -> Option<Number> {
        let part = |text: &str| {
            Number::decimal(text.trim()).filter(|_| !text.contains('.')).map(|part| part.floor())
        };
        let (numerator, denominator) = text.split_once('/')?;
        let denominator = part(denominator).filter(BigInt::is_positive)?;
        Some(Number::fraction(part(numerator)?, &denominator))
    }

    fn parts(&self) -> (BigInt, BigInt) {
        match self {
            Number::Small(numerator, denominator) => ((*numerator).into(), (*denominator).into()),
            Number::Big(parts) => (**parts).clone(),
        }
    }

    pub fn ratio(&self) -> BigRational {
        let (numerator, denominator) = self.parts();
        BigRational::new_raw(numerator, denominator)
    }

    /// The nearest double.
    pub fn to_f64(&self) -> f64 {
        match *self {
            Number::Small(n, d) if d == 1 || n.unsigned_abs() < 1 << 53 => n as f64 / f64::from(d),
            _ => self.ratio().to_f64().unwrap_or(f64::NAN),
        }
    }

    /// Those of the numerator or the denominator, whichever has more.
    pub fn bits(&self) -> u64 {
        match self {
            Number::Small(n, d) => (n.unsigned_abs().max((*d).into()).ilog2() + 1).into(),
            Number::Big(parts) => parts.0.bits().max(parts.1.bits()),
        }
    }

    pub fn floor(&self) -> BigInt {
        match self {
            Number::Small(n, denominator) => i64::div_euclid(*n, i64::from(*denominator)).into(),
            Number::Big(_) => self.ratio().floor().to_integer(),
        }
    }

    /// Adding an integer keeps the terms lowest.
    pub fn plus(&self, integer: i128) -> Number {
        if let Number::Small(numerator, denominator) = *self
            && let Some(scaled) = integer.checked_mul(denominator.into())
            && let Some(Ok(sum)) = scaled.checked_add(numerator.into()).map(i64::try_from)
        {
            return Number::Small(sum, denominator);
        }
        let (numerator, denominator) = self.parts();
        Number::reduced(numerator + &denominator * integer, denominator)
    }

    pub fn sum(&self, other: &Number) -> Number {
        match *other {
            Number::Small(integer, 1) => self.plus(integer.into()),
            _ => (self.ratio() + other.ratio()).into(),
        }
    }

    pub fn is_integer(&self) -> bool {
        match self {
            Number::Small(_, denominator) => *denominator == 1,
            Number::Big(parts) => parts.1.is_one(),
        }
    }

    /// How many digits follow the point, if they end.
    pub fn places(&self) -> Option<u64> {
        match self {
            Number::Small(_, denominator) => {
                let twos = denominator.trailing_zeros();
                let fives = (denominator >> twos).ilog(5);
                (5u32.pow(fives) == denominator >> twos).then_some(twos.max(fives).into())
            }
            Number::Big(parts) => {
                let twos = parts.1.trailing_zeros()?;
                let odd = &parts.1 >> twos;
                // 5ⁿ has ⌊n log₂ 5⌋ + 1 bits, so only two exponents are near enough.
                let near = ((odd.bits() - 1) as f64 / 5f64.log2()) as u64;
                let fives = (near..=near + 1).find(|&n| Pow::pow(BigInt::from(5), n) == odd)?;
                Some(twos.max(fives))
            }
        }
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        if let (&Number::Small(a, b), &Number::Small(c, d)) = (self, other) {
            return (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b)));
        }
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        (a * d).cmp(&(c * b))
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// As an integer or a decimal if it is one, or else as a fraction.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (numerator, denominator) = self.parts();
        match self.places() {
            None => write!(f, "{numerator}/{denominator}"),
            Some(0) => write!(f, "{numerator}"),
            Some(places) => {
                let scaled = numerator.abs() * Pow::pow(BigInt::from(10), places) / denominator;
                let (digits, places) = (scaled.to_string(), places as usize);
                let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
                let (whole, fraction) = digits.split_at(digits.len() - places);
                write!(f, "{}{whole}.{fraction}", if numerator.is_negative() { "-" } else { "" })
            }
        }
    }
}
