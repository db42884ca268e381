//! Each built-in, on examples that follow from XPath's definitions.

use shiq_core::{BuiltIn, Undecided};
use shiq_values::{Datatype, Value};

use crate::built_ins::Call;
use crate::model::vocabulary as v;

/// `?` is unknown. A value is a number, a boolean, `'text'`, or `text^datatype`.
fn value(word: &str) -> Option<Value> {
    let (text, datatype) = match word.rsplit_once('^') {
        _ if word == "?" => return None,
        _ if word.starts_with('\'') => (word.trim_matches('\''), Datatype::String),
        Some((text, name)) => (text, Datatype::from_iri(&format!("{}{name}", v::XSD)).unwrap()),
        None if matches!(word, "true" | "false") => (word, Datatype::Boolean),
        None if word.contains('/') => (word, Datatype::Rational),
        None if word.contains(['e', 'N']) => (word, Datatype::Double),
        None if word.contains('P') => (word, Datatype::Duration),
        None if word.contains('T') => (word, Datatype::DateTime),
        None if word.matches('-').count() > 1 => (word, Datatype::Date),
        None if word.contains(':') => (word, Datatype::Time),
        None => (word, Datatype::Decimal),
    };
    Some(Value::parse(text, datatype, None).unwrap())
}

fn solutions(call: &str) -> Result<Vec<Vec<Value>>, Undecided> {
    let (name, arguments) = call.strip_suffix(')').unwrap().split_once('(').unwrap();
    let arguments = Vec::from_iter(arguments.split(", ").map(value));
    let arguments = Vec::from_iter(arguments.iter().map(Option::as_ref));
    let built_in = Call::new(name, &arguments, &Default::default()).unwrap().unwrap();
    assert!(built_in.can_compute(&Vec::from_iter(arguments.iter().map(Option::is_some))), "{call}");
    let mut all = Vec::new();
    built_in.compute(&arguments, &mut |found| all.push(found.to_vec())).map(|()| all)
}

/// Each line is a call, and then `yes`, `no`, or its solutions with `;` between them.
#[track_caller]
fn check(examples: &str) {
    for line in examples.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let (call, answer) = line.split_once(" => ").unwrap();
        let expected: Vec<Vec<Value>> = match answer {
            "yes" => vec![vec![]],
            "no" => vec![],
            _ => answer.split("; ").map(|all| all.split(", ").flat_map(value).collect()).collect(),
        };
        assert_eq!(solutions(call), Ok(expected.clone()), "{call}");
        // A result that is given passes as a test.
        for found in expected.iter().filter(|found| !found.is_empty()).zip(answer.split("; ")) {
            let given = found.1.split(", ").fold(call.to_owned(), |c, w| c.replacen('?', w, 1));
            let passes = usize::from(!found.1.contains("NaN"));
            assert_eq!(solutions(&given).map(|all| all.len()), Ok(passes), "{given}");
        }
    }
}

#[test]
fn comparisons_promote_numbers_and_fail_across_kinds() {
    check(
        "equal(1, 1.0e0) => yes
        equal(0.1, 0.1^float) => yes
        equal(0.1e0, 0.1^float) => no
        equal(0e0, -0e0) => yes
        equal(NaN, NaN) => no
        equal(?, 'a') => 'a'
        equal(1, '1') => no
        equal(0F^hexBinary, 0f^hexBinary) => yes
        equal(2001-01-01T12:00:00Z, 2001-01-01T13:00:00+01:00) => yes
        equal(PT24H, P1D) => yes
        notEqual(NaN, NaN) => yes
        notEqual(1, '1') => yes
        notEqual(2, 2.0) => no
        lessThan(1/3, 0.34) => yes
        lessThan(100000000000000000000, 100000000000000000001) => yes
        lessThan('Z', 'a') => yes
        lessThan('a string that is longer than twenty-four bytes', 'b') => yes
        lessThan(false, true) => yes
        lessThan(1, '2') => no
        lessThan(2001-01-01, 2002-01-01T00:00:00) => no
        lessThanOrEqual(NaN, NaN) => no
        greaterThan(2001-01-01T00:00:01, 2001-01-01T00:00:00Z) => yes
        greaterThan(23:00:00-02:00, 23:30:00Z) => yes
        greaterThan(P1M, P27D) => yes
        greaterThanOrEqual(P1M, P30D) => no
        lessThan(P1M, P30D) => no
        greaterThanOrEqual(-INF^double, -INF^float) => yes
        booleanNot(?, true) => false
        booleanNot(true, ?) => false
        booleanNot(?, 1) => no",
    );
}

#[test]
fn arithmetic_is_exact_until_it_meets_a_float() {
    check(
        "add(?, 0.1, 0.2) => 0.3
        add(?, 9223372036854775807, 1, 1) => 9223372036854775809
        add(?, 1, 0.5^float) => 1.5^float
        add(?, 1^float, 0.5e0) => 1.5e0
        add(?, 'a') => no
        add(3e0, 1, 2) => yes
        subtract(?, 1, 1/3) => 2/3
        multiply(?, 1.5, -4, 2) => -12
        divide(?, 1, 8) => 0.125
        divide(?, -2, 3) => -0.666666666666666666
        divide(?, 1/3, 2) => 1/6
        divide(?, 1, 0) => no
        divide(?, -1, 0e0) => -INF^double
        integerDivide(?, -7, 2) => -3
        integerDivide(?, -9223372036854775808, -1) => 9223372036854775808
        integerDivide(?, 7.5e0, 2) => 3
        integerDivide(?, 1e0, 0) => no
        mod(?, -7, 2) => -1
        mod(?, 4.5, 1.2) => 0.9
        mod(?, 1, 0) => no
        pow(?, 2, 70) => 1180591620717411303424
        pow(?, 2, -2) => 0.25
        pow(?, -1, 100000000000000000001) => -1
        pow(?, 0, -1) => no
        pow(?, 9, 0.5) => 3e0
        unaryPlus(?, 2) => 2
        unaryMinus(?, 0e0) => -0e0
        abs(?, -2.5) => 2.5
        abs(?, -0e0) => 0e0
        ceiling(?, -0.5e0) => -0e0
        floor(?, -1.5) => -2
        round(?, -2.5) => -2
        round(?, 2.5^float) => 3^float
        round(?, NaN) => NaN
        roundHalfToEven(?, 2.5) => 2
        roundHalfToEven(?, -1.5) => -2
        roundHalfToEven(?, -2.5) => -2
        roundHalfToEven(?, 3.567812e3, 2) => 3567.81e0
        roundHalfToEven(?, 35612.25, -2) => 35600
        sin(?, 0) => 0e0
        cos(?, 0) => 1e0
        tan(?, 0) => 0e0",
    );
}

#[test]
fn strings_count_in_characters() {
    check(
        "stringEqualIgnoreCase('Straße', 'STRASSE') => yes
        stringConcat(?, 'No. ', 7, '/', 1.5e0, true) => 'No. 7/1.5true'
        substring(?, 'éclair', 2, 3) => 'cla'
        substring(?, 'éclair', 5) => 'ir'
        stringLength(?, 'éclair') => 6
        stringLength(?, 7) => no
        normalizeSpace(?, ' a  b ') => 'a b'
        upperCase(?, 'aé') => 'AÉ'
        lowerCase(?, 'AÉ') => 'aé'
        translate(?, '--aba--', 'aab-', 'XYZ') => 'XZX'
        contains('abc', '') => yes
        contains('abc', 'B') => no
        containsIgnoreCase('abc', 'B') => yes
        startsWith('abc', 'ab') => yes
        endsWith('abc', 'ab') => no
        substringBefore(?, 'tattoo', 'tt') => 'ta'
        substringBefore(?, 'tattoo', 'x') => ''
        substringAfter(?, 'tattoo', 't') => 'attoo'
        matches('abracadabra', '^a.*a$') => yes
        matches('ABC', 'b') => no
        matches('ABC', 'b', 'i') => yes
        replace(?, 'abab', '(a)b', '$1-') => 'a-a-'
        tokenize(?, 'b;a;;b', ';') => ''; 'a'; 'b'
        tokenize(?, '', ';') => no",
    );
}

#[test]
fn dates_and_durations_are_made_and_taken_apart() {
    check(
        "yearMonthDuration(?, 1, 14) => P2Y2M
        yearMonthDuration(-P14M, ?, ?) => -1, -2
        dayTimeDuration(?, 1, 0, 90, 0.5) => P1DT1H30M0.5S
        dayTimeDuration(-PT90061.5S, ?, ?, ?, ?) => -1, -1, -1, -1.5
        dayTimeDuration(P1M, ?, ?, ?, ?) => no
        dateTime(?, 2024, 2, 29, 23, 59, 1.5, '-05:00') => 2024-02-29T23:59:01.5-05:00
        dateTime(1969-12-31T23:59:59.25Z, ?, ?, ?, ?, ?, ?, ?) => 1969, 12, 31, 23, 59, 59.25, 'Z'
        dateTime(?, 2023, 2, 29, 0, 0, 0) => no
        date(2024-03-01+14:00, ?, 3, ?) => 2024, 1
        date(2024-03-01, ?, 4, ?, ?) => no
        date(?, 2024, 3, 1, '') => 2024-03-01
        date(?, 2024, 3, 1, 'CET') => no
        time(?, 0, 30, 0, '+01:00') => 00:30:00+01:00
        time(24:00:00, ?, ?, ?, ?) => 0, 0, 0, ''
        time(?, 24, 0, 0) => no",
    );
}

#[test]
fn dates_and_durations_add_as_in_xpath() {
    check(
        "addYearMonthDurations(?, P2Y11M, P3Y3M, -P1M) => P6Y1M
        addYearMonthDurations(?, P1Y, P1D) => no
        subtractYearMonthDurations(?, P2Y11M, P3Y3M) => -P4M
        multiplyYearMonthDuration(?, P2Y11M, 2.3) => P6Y9M
        divideYearMonthDuration(?, P2Y11M, 1.5) => P1Y11M
        divideYearMonthDurations(?, P3Y4M, -P1Y4M) => -2.5
        addDayTimeDurations(?, P2DT12H5M, P5DT12H) => P8DT5M
        subtractDayTimeDurations(?, P2DT12H, P1DT10H30M) => P1DT1H30M
        multiplyDayTimeDuration(?, PT2H10M, 2.1e0) => PT4H33M
        divideDayTimeDuration(?, P1DT2H30M10.5S, 1.5) => PT17H40M7S
        divideDayTimeDuration(?, P3D, PT12H) => 6
        divideDayTimeDuration(?, P3D, 0) => no
        subtractDates(?, 2000-10-30, 1999-11-28) => P337D
        subtractDates(?, 2000-10-15-05:00, 2000-10-10+02:00) => P5DT7H
        subtractTimes(?, 17:00:00-06:00, 08:00:00+09:00) => P1D
        subtractDateTimesYieldingDayTimeDuration(?, 2000-10-30T06:12:00-05:00, 1999-11-28T09:00:00Z) => P337DT2H12M
        subtractDateTimesYieldingYearMonthDuration(?, 2024-03-14T00:00:00, 2000-03-15T00:00:00) => P23Y11M
        subtractDateTimesYieldingYearMonthDuration(?, 2000-03-15T00:00:00, 2024-03-15T00:00:00) => -P24Y
        addYearMonthDurationToDateTime(?, 2000-10-30T11:12:00, P1Y2M) => 2001-12-30T11:12:00
        addDayTimeDurationToDateTime(?, 2000-10-30T11:12:00, P3DT1H15M) => 2000-11-02T12:27:00
        subtractYearMonthDurationFromDateTime(?, 2000-10-30T11:12:00, P1Y2M) => 1999-08-30T11:12:00
        subtractDayTimeDurationFromDateTime(?, 2000-10-30T11:12:00, P3DT1H15M) => 2000-10-27T09:57:00
        addYearMonthDurationToDate(?, 2000-01-31, P1M) => 2000-02-29
        addDayTimeDurationToDate(?, 2004-10-30Z, P2DT2H30M) => 2004-11-01Z
        subtractYearMonthDurationFromDate(?, 2000-10-31-05:00, P1Y1M) => 1999-09-30-05:00
        subtractDayTimeDurationFromDate(?, 2000-10-30, P3DT1H15M) => 2000-10-26
        addDayTimeDurationToTime(?, 23:12:00+03:00, P1DT3H15M) => 02:27:00+03:00
        subtractDayTimeDurationFromTime(?, 08:20:00-05:00, P23DT10H10M) => 22:10:00-05:00",
    );
}

#[test]
fn a_result_past_a_limit_is_undecided() {
    let long = "a".repeat(15_000);
    for call in [
        "pow(?, 10, 1001)",
        "pow(?, 2, 100000000000000000000)",
        "roundHalfToEven(?, 1, 5000)",
        "addYearMonthDurations(?, P9223372036854775807M, P1M)",
        "addYearMonthDurationToDate(?, 9223372036854775807-12-01, P1M)",
        &format!("stringConcat(?, '{long}', '{long}')"),
        &format!("replace(?, '{long}', 'a', '{long}')"),
    ] {
        assert!(solutions(call).unwrap_err().0.contains("past the limit"), "{call:.80}");
    }
}

#[test]
fn a_duration_has_one_canonical_text_and_a_strict_grammar() {
    let canonical = |text| Some(Value::parse(text, Datatype::Duration, None).ok()?.literal().text);
    for (text, expected) in [("P0Y", "PT0S"), ("-P13MT25H0.50S", "-P1Y1M1DT1H0.5S")] {
        assert_eq!(canonical(text).as_deref(), Some(expected));
    }
    for text in ["P", "PT", "P1DT", "1D", "P1M1Y", "P-1D", "P1.5D", "PT1D", "P1H"] {
        assert_eq!(canonical(text), None, "{text}");
    }
}
