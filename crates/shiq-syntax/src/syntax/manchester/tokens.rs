//! Keywords, names and literals.

use std::borrow::Cow;

use super::keywords::heading;
use crate::model::{Sort, Term, Terms, vocabulary as v};
use crate::syntax::cursor::ByteSet;
use crate::syntax::{Cursor, Fault, Warnings};

/// In a document a `#` starts a comment, even straight after a name.
const WORD: ByteSet = ByteSet::word(b"_-.:%/+~&!$*;=@\\");
/// A question may have an IRI with no brackets.
const WORD_IN_QUESTION: ByteSet = ByteSet::word(b"_-.:%/+~&!$*;=@\\#");

/// A name as it was written.
#[derive(Clone, Debug)]
pub enum Name<'a> {
    /// The text of `<…>`.
    Iri(&'a str),
    /// `prefix:local`, `_:label`, or a bare name.
    Word(&'a str),
    /// The text of `'…'`.
    Quoted(Cow<'a, str>),
}

/// Says what names mean.
pub trait Resolver {
    fn terms(&mut self) -> &mut Terms;

    /// What the name, found at `at`, stands for. [`Sort::Path`] asks for any logical property.
    fn resolve(&mut self, name: &Name, sort: Sort, at: usize) -> Result<Term, Fault>;

    /// The same for a name that a sentence declares, which may be new.
    fn declare(&mut self, name: &Name, sort: Sort, at: usize) -> Result<Term, Fault> {
        self.resolve(name, sort, at)
    }

    /// Whether the property is a data property, if it is known to be of one kind only.
    fn is_data_property(&self, property: Term) -> Option<bool>;

    /// Whether a frame has made the name a datatype.
    fn is_datatype(&self, _name: Term) -> bool {
        false
    }

    /// Whether a frame has made a word with a built-in meaning a name; nothing outside a document.
    fn is_claimed(&self, _word: &str) -> Option<bool> {
        None
    }

    /// Where a document's warnings go.
    fn warnings(&mut self) -> Option<&mut Warnings> {
        None
    }

    /// Hears that a property has been taken for an object property.
    fn assume_object_property(&mut self, _property: Term) {}
}

/// Between calls the cursor is at a token or at the end.
pub struct Parser<'a, R> {
    pub(super) cursor: Cursor<'a>,
    pub(super) resolver: R,
    pub(super) depth: usize,
    word: &'static ByteSet,
}

impl<'a, R: Resolver> Parser<'a, R> {
    /// A parser for the text of a question.
    pub fn new(text: &'a str, resolver: R) -> Self {
        let mut cursor = Cursor::new(text);
        cursor.skip_layout();
        Parser { cursor, resolver, depth: 0, word: &WORD_IN_QUESTION }
    }

    pub(super) fn of_document(text: &'a str, resolver: R) -> Self {
        Parser { word: &WORD, ..Parser::new(text, resolver) }
    }

    /// Fails unless the text has been read to its end.
    pub fn end(&self, expected: &str) -> Result<(), Fault> {
        if self.cursor.is_at_end() { Ok(()) } else { Err(self.cursor.unexpected(expected)) }
    }

    pub(super) fn peek_word(&self) -> &'a str {
        let mut ahead = self.cursor;
        while ahead.take_while(self.word).ends_with('\\') && ahead.eat(b'#') {}
        &ahead.text[self.cursor.at..ahead.at]
    }

    /// The keyword that is next, if it opens a frame or a section.
    pub(super) fn peek_heading(&self) -> Option<&'a str> {
        heading(self.peek_word())
    }

    pub(super) fn word(&mut self) -> &'a str {
        let word = self.cursor.take(self.peek_word().len());
        if self.cursor.peek() == Some(b'#')
            && let Some(warnings) = self.resolver.warnings()
        {
            warnings.add(self.cursor.at, format!("the `#` after `{word:.60}` starts a comment"));
        }
        self.cursor.skip_layout();
        word
    }

    /// Steps over the keyword if it is next. Like Protégé, it ignores case, but a document may
    /// have a class called `Not`.
    pub(super) fn keyword(&mut self, keyword: &str) -> bool {
        let next = self.cursor.rest().get(..keyword.len());
        if !next.is_some_and(|next| next.eq_ignore_ascii_case(keyword.as_bytes())) {
            return false;
        }
        let word = self.peek_word();
        word.len() == keyword.len()
            && (word == keyword || self.resolver.is_claimed(word) != Some(true))
            && !self.word().is_empty()
    }

    pub(super) fn symbol(&mut self, symbol: &str) -> bool {
        let found = self.cursor.eat_str(symbol);
        self.cursor.skip_layout();
        found
    }

    pub(super) fn expect(&mut self, symbol: &str) -> Result<(), Fault> {
        if self.symbol(symbol) {
            Ok(())
        } else {
            Err(self.cursor.unexpected(&format!("`{symbol}`")))
        }
    }

    pub(super) fn name(&mut self, expected: &str) -> Result<Name<'a>, Fault> {
        let name = match self.cursor.peek() {
            Some(b'<') => Name::Iri(self.cursor.bracketed_iri()?),
            Some(b'\'') => Name::Quoted(self.cursor.quoted(b'\'')?),
            _ => match self.peek_word() {
                "" | "and" | "or" | "some" | "only" => {
                    return Err(self.cursor.unexpected(expected));
                }
                word if heading(word).is_some() => {
                    return Err(self.cursor.unexpected(expected));
                }
                _ => Name::Word(self.word()),
            },
        };
        self.cursor.skip_layout();
        Ok(name)
    }

    /// Reads a name of the given sort.
    pub fn entity(&mut self, sort: Sort) -> Result<Term, Fault> {
        let at = self.cursor.at;
        let name = self.name(sort.description())?;
        match name {
            Name::Word(bare @ ("integer" | "decimal" | "float" | "string"))
                if sort == Sort::DataRange =>
            {
                Ok(self.resolver.terms().joined_iri(v::XSD, bare))
            }
            _ => self.resolver.resolve(&name, sort, at),
        }
    }

    /// The text and datatype of the number or boolean that is next.
    fn bare_literal(&self) -> Option<(&'a str, Term)> {
        let word = self.peek_word();
        let is_number = |text: &str| {
            text.bytes().all(|b| b.is_ascii_digit() || b"+-.eE".contains(&b))
                && text.parse::<f64>().is_ok()
        };
        Some(match word.strip_suffix(['f', 'F']) {
            Some(float) if is_number(float) || matches!(float, "INF" | "-INF" | "NaN") => {
                (float, v::XSD_FLOAT)
            }
            _ if matches!(word, "true" | "false") => (word, v::XSD_BOOLEAN),
            _ if !is_number(word) => return None,
            _ if word.contains(['e', 'E']) => (word, v::XSD_DOUBLE),
            _ if word.contains('.') => (word, v::XSD_DECIMAL),
            _ => (word, v::XSD_INTEGER),
        })
    }

    pub(super) fn is_at_literal(&self) -> bool {
        self.cursor.peek() == Some(b'"') || self.bare_literal().is_some()
    }

    pub(super) fn literal(&mut self) -> Result<Term, Fault> {
        if let Some((text, datatype)) = self.bare_literal() {
            self.word();
            return Ok(self.resolver.terms().typed_literal(text, datatype));
        } else if self.cursor.peek() != Some(b'"') {
            return Err(self.cursor.unexpected("a literal"));
        }
        let text = self.cursor.quoted(b'"')?;
        let language = self.cursor.language_tag()?;
        self.cursor.skip_layout();
        if language.is_empty() && self.symbol("^^") {
            let datatype = self.entity(Sort::DataRange)?;
            return Ok(self.resolver.terms().typed_literal(&text, datatype));
        }
        Ok(self.resolver.terms().string_literal(&text, language))
    }

    /// Reads items with commas between them.
    pub(super) fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T, Fault>,
    ) -> Result<Vec<T>, Fault> {
        let mut items = vec![item(self)?];
        while self.symbol(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Runs `read` one level deeper.
    pub(super) fn nested<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        if self.depth >= crate::limits::NESTING {
            return Err(Fault::too_deep(self.cursor.at));
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }
}
