//! The named sets of characters of XML Schema's regular expressions.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

/// XML 1.0's `Char`, of which there are 1,112,033.
pub(super) const XML_CHARACTERS: [(char, char); 5] = [
    ('\t', '\n'),
    ('\r', '\r'),
    (' ', '\u{d7ff}'),
    ('\u{e000}', '\u{fffd}'),
    ('\u{10000}', char::MAX),
];

#[rustfmt::skip]
const NAME_START: [(char, char); 16] = [
    (':', ':'), ('A', 'Z'), ('_', '_'), ('a', 'z'), ('\u{c0}', '\u{d6}'), ('\u{d8}', '\u{f6}'),
    ('\u{f8}', '\u{2ff}'), ('\u{370}', '\u{37d}'), ('\u{37f}', '\u{1fff}'), ('\u{200c}', '\u{200d}'),
    ('\u{2070}', '\u{218f}'), ('\u{2c00}', '\u{2fef}'), ('\u{3001}', '\u{d7ff}'),
    ('\u{f900}', '\u{fdcf}'), ('\u{fdf0}', '\u{fffd}'), ('\u{10000}', '\u{effff}'),
];

const NAME_REST: [(char, char); 5] = [
    ('-', '.'),
    ('0', '9'),
    ('\u{b7}', '\u{b7}'),
    ('\u{300}', '\u{36f}'),
    ('\u{203f}', '\u{2040}'),
];

pub(crate) fn is_xml_character(c: char) -> bool {
    XML_CHARACTERS.iter().any(|&(first, last)| (first..=last).contains(&c))
}

pub(super) fn between(ranges: &[(char, char)]) -> ClassUnicode {
    ClassUnicode::new(ranges.iter().map(|&(first, last)| ClassUnicodeRange::new(first, last)))
}

pub(super) fn complement(mut class: ClassUnicode) -> ClassUnicode {
    class.negate();
    class
}

/// The set that `\s`, `\D` and the like stand for.
pub(super) fn escaped(letter: char) -> Option<ClassUnicode> {
    let class = match letter.to_ascii_lowercase() {
        's' => between(&[('\t', '\n'), ('\r', '\r'), (' ', ' ')]),
        'i' => between(&NAME_START),
        'c' => between(&[&NAME_START[..], &NAME_REST].concat()),
        'd' => unicode(r"\p{Nd}")?,
        'w' => unicode(r"[^\p{P}\p{Z}\p{C}]")?,
        _ => return None,
    };
    Some(if letter.is_ascii_uppercase() { complement(class) } else { class })
}

/// The set that `\p{name}` stands for: a general category, or `Is` and a block.
pub(super) fn property(name: &str) -> Option<ClassUnicode> {
    match (name.strip_prefix("Is"), name.as_bytes()) {
        (Some(name), _) => block(name),
        (_, [b'A'..=b'Z'] | [b'A'..=b'Z', b'a'..=b'z']) => unicode(&format!(r"\p{{gc={name}}}")),
        _ => None,
    }
}

fn unicode(class: &str) -> Option<ClassUnicode> {
    match regex_syntax::parse(class).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class),
        HirKind::Literal(only) => {
            str::from_utf8(&only.0).ok()?.chars().next().map(|c| between(&[(c, c)]))
        }
        _ => None,
    }
}

fn block(name: &str) -> Option<ClassUnicode> {
    // XML Schema keeps three names that Unicode has since changed.
    let name = match name {
        "Greek" => "GreekandCoptic",
        "CombiningMarksforSymbols" => "CombiningDiacriticalMarksforSymbols",
        "PrivateUse" => {
            return Some(between(&[('\u{e000}', '\u{f8ff}'), ('\u{f0000}', char::MAX)]));
        }
        name => name,
    };
    let starts = (0..=u32::from(char::MAX)).step_by(16).filter_map(char::from_u32);
    let mut blocks = starts.filter_map(unicode_blocks::find_unicode_block);
    let block = blocks.find(|block| block.name().chars().filter(|&c| c != ' ').eq(name.chars()))?;
    Some(between(&[(char::from_u32(block.start())?, char::from_u32(block.end())?)]))
}
