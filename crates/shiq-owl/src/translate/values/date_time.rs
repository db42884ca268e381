//! `xsd:dateTime`. In OWL 2 one instant in two time zones is two values.

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DateTime<'a> {
    date: (i64, u8, u8),
    time: [u8; 3],
    /// The digits of the fraction of a second, with no trailing zero.
    fraction: &'a str,
    /// Minutes ahead of UTC.
    zone: Option<i16>,
}

/// Fields of two digits each.
fn fields<const N: usize>(text: &str, separator: char) -> Option<[u8; N]> {
    let field =
        |part: &str| (part.len() == 2 && !part.starts_with('+')).then(|| part.parse().ok())?;
    text.split(separator).map(field).collect::<Option<Vec<u8>>>()?.try_into().ok()
}

fn days_in(year: i64, month: u8) -> u8 {
    match month {
        2 => 28 + u8::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

impl<'a> DateTime<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let (date, time) = text.split_once('T')?;
        let (year, rest) = date.split_at_checked(date.len().checked_sub(6)?)?;
        let year: i64 = year.parse().ok().filter(|_| year.trim_start_matches('-').len() >= 4)?;
        let [month, day] = fields(rest.strip_prefix('-')?, '-')?;
        let (time, zone) = time.split_at(time.find(['Z', '+', '-']).unwrap_or(time.len()));
        let zone = match zone {
            "" => None,
            "Z" => Some(0),
            _ => {
                let [hours, minutes] = fields(zone.strip_prefix(['+', '-'])?, ':')?.map(i16::from);
                let offset =
                    Some(hours * 60 + minutes).filter(|&m| m <= 14 * 60 && minutes < 60)?;
                Some(if zone.starts_with('-') { -offset } else { offset })
            }
        };
        let (time, fraction) = time.split_once('.').unwrap_or((time, "0"));
        let is_date = (1..=12).contains(&month) && (1..=days_in(year, month)).contains(&day);
        if !is_date || fraction.is_empty() || !fraction.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let fraction = fraction.trim_end_matches('0');
        let (date, time) = match fields(time, ':')? {
            time @ [0..24, 0..60, 0..60] => ((year, month, day), time),
            [24, 0, 0] if !fraction.is_empty() => return None,
            [24, 0, 0] if day < days_in(year, month) => ((year, month, day + 1), [0; 3]),
            [24, 0, 0] if month < 12 => ((year, month + 1, 1), [0; 3]),
            [24, 0, 0] => ((year.checked_add(1)?, 1, 1), [0; 3]),
            _ => return None,
        };
        Some(DateTime { date, time, fraction, zone })
    }

    pub fn has_zone(&self) -> bool {
        self.zone.is_some()
    }
}
