//! `xsd:float` and `xsd:double`, as consecutive integers.
//!
//! A value's *rank* is 0 for +0 and -1 for -0, and grows by one from each value to the next. The one
//! NaN comes after INF.

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Precision {
    Single,
    Double,
}

impl Precision {
    /// The rank of INF. That of -INF is its bitwise complement.
    pub fn infinity(self) -> i64 {
        self.rank(f64::INFINITY)
    }

    pub fn nan(self) -> i64 {
        self.infinity() + 1
    }

    /// The rank of the nearest value.
    pub fn rank(self, number: f64) -> i64 {
        let magnitude = match self {
            _ if number.is_nan() => return self.nan(),
            Precision::Single => i64::from((number.abs() as f32).to_bits()),
            Precision::Double => number.abs().to_bits() as i64,
        };
        if number.is_sign_negative() { !magnitude } else { magnitude }
    }

    /// The value that has this rank.
    pub fn number(self, rank: i64) -> f64 {
        let (sign, magnitude) = if rank < 0 { (-1.0, !rank) } else { (1.0, rank) };
        sign * match self {
            Precision::Single => f32::from_bits(magnitude as u32).into(),
            Precision::Double => f64::from_bits(magnitude as u64),
        }
    }

    pub fn parse(self, text: &str) -> Option<i64> {
        let is_numeral = text.bytes().all(|byte| byte.is_ascii_digit() || b"+-.eE".contains(&byte));
        if !is_numeral && !matches!(text, "INF" | "+INF" | "-INF" | "NaN") {
            return None;
        }
        Some(self.rank(match self {
            Precision::Single => text.parse::<f32>().ok()?.into(),
            Precision::Double => text.parse().ok()?,
        }))
    }

    pub fn canonical(self, rank: i64) -> String {
        let (sign, magnitude) = if rank < 0 { ("-", !rank) } else { ("", rank) };
        let digits = match self {
            _ if rank == self.nan() => return "NaN".into(),
            _ if magnitude == self.infinity() => return format!("{sign}INF"),
            Precision::Single => format!("{sign}{:E}", f32::from_bits(magnitude as u32)),
            Precision::Double => format!("{sign}{:E}", f64::from_bits(magnitude as u64)),
        };
        if digits.contains('.') { digits } else { digits.replace('E', ".0E") }
    }
}
