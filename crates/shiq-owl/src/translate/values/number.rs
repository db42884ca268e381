//! The value space that `owl:real` and all the decimal and integer datatypes share.

use crate::model::{Term, vocabulary as v};

/// A number in its one canonical form.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Number {
    Integer(i128),
    /// Any other number with finitely many digits, with no leading or trailing zero.
    Decimal {
        is_negative: bool,
        whole: String,
        fraction: String,
    },
    /// In lowest terms.
    Fraction(i128, i128),
}

impl Number {
    pub fn decimal(text: &str) -> Option<Number> {
        let is_negative = text.starts_with('-');
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let mut digits = whole.bytes().chain(fraction.bytes());
        if whole.len() + fraction.len() == 0 || !digits.all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let (whole, fraction) = (whole.trim_start_matches('0'), fraction.trim_end_matches('0'));
        let magnitude = if whole.is_empty() { Ok(0) } else { whole.parse::<i128>() };
        Some(match magnitude {
            Ok(n) if fraction.is_empty() => Number::Integer(if is_negative { -n } else { n }),
            _ => Number::Decimal { is_negative, whole: whole.into(), fraction: fraction.into() },
        })
    }

    /// Reads `numerator/denominator`, if each has at most 36 digits.
    pub fn rational(text: &str) -> Option<Number> {
        let part = |text: &str| {
            text.trim().parse::<i128>().ok().filter(|n| n.unsigned_abs() < 10u128.pow(36))
        };
        let (numerator, denominator) = text.split_once('/')?;
        let (numerator, denominator) = (part(numerator)?, part(denominator).filter(|&d| d > 0)?);
        let mut digits =
            format!("{}{}.", if numerator < 0 { "-" } else { "" }, numerator.abs() / denominator);
        let mut remainder = numerator.abs() % denominator;
        // A finite expansion has no more digits than the denominator has bits.
        for _ in 0..i128::BITS {
            if remainder == 0 {
                return Number::decimal(&digits);
            }
            digits.push(char::from(b'0' + (remainder * 10 / denominator) as u8));
            remainder = remainder * 10 % denominator;
        }
        let (mut divisor, mut rest) = (denominator, numerator.abs());
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        Some(Number::Fraction(numerator / divisor, denominator / divisor))
    }

    pub fn is_in(&self, datatype: Term) -> bool {
        let n = match (self, datatype) {
            (_, v::OWL_REAL | v::OWL_RATIONAL) => return true,
            (Number::Fraction(..), _) => return false,
            (_, v::XSD_DECIMAL) => return true,
            (Number::Integer(n), _) => *n,
            (Number::Decimal { fraction, .. }, _) if !fraction.is_empty() => return false,
            (Number::Decimal { is_negative: true, .. }, _) => i128::MIN,
            (Number::Decimal { .. }, _) => i128::MAX,
        };
        match datatype {
            v::XSD_INTEGER => true,
            v::XSD_NON_NEGATIVE_INTEGER => n >= 0,
            v::XSD_NON_POSITIVE_INTEGER => n <= 0,
            v::XSD_POSITIVE_INTEGER => n > 0,
            v::XSD_NEGATIVE_INTEGER => n < 0,
            v::XSD_LONG => i64::try_from(n).is_ok(),
            v::XSD_INT => i32::try_from(n).is_ok(),
            v::XSD_SHORT => i16::try_from(n).is_ok(),
            v::XSD_BYTE => i8::try_from(n).is_ok(),
            v::XSD_UNSIGNED_LONG => u64::try_from(n).is_ok(),
            v::XSD_UNSIGNED_INT => u32::try_from(n).is_ok(),
            v::XSD_UNSIGNED_SHORT => u16::try_from(n).is_ok(),
            v::XSD_UNSIGNED_BYTE => u8::try_from(n).is_ok(),
            _ => false,
        }
    }
}
