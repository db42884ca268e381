//! The bytes that cross the boundary, as `Wire.java` describes them.

pub type Rows = Vec<Vec<String>>;

fn number(bytes: &mut &[u8]) -> Option<usize> {
    let digits = bytes.split_off(..4)?.try_into().ok()?;
    u32::from_be_bytes(digits).try_into().ok()
}

pub fn decode(mut bytes: &[u8]) -> Option<Vec<&str>> {
    let strings = (0..number(&mut bytes)?).map(|_| {
        let length = number(&mut bytes)?;
        str::from_utf8(bytes.split_off(..length)?).ok()
    });
    strings.collect()
}

pub fn encode(rows: &Rows) -> Vec<u8> {
    let number = |n: usize| i32::try_from(n).expect("the answer fits a Java array").to_be_bytes();
    let mut bytes = Vec::new();
    for row in rows {
        bytes.extend(number(row.len()));
        for string in row {
            bytes.extend(number(string.len()));
            bytes.extend(string.as_bytes());
        }
    }
    bytes
}
