//! A page is passed on to others, so it does not say where its files were.

use std::borrow::Cow;
use std::path::Path;

/// A relative path as it was given, and only the last part of an absolute one.
pub fn shown_path(path: &str) -> &str {
    let whole = Path::new(path);
    let name = whole.file_name().and_then(|name| name.to_str());
    name.filter(|_| whole.has_root()).unwrap_or(path)
}

/// The text with `…` for the folders of each `file:` IRI. Such IRIs arise in a file with no base.
pub fn without_folders(text: &str) -> Cow<'_, str> {
    const SCHEME: &str = "file:/";
    if !text.contains(SCHEME) {
        return text.into();
    }
    let (mut shown, mut rest) = (String::new(), text);
    while let Some((before, path)) = rest.split_once(SCHEME) {
        shown += before;
        if before.ends_with(char::is_alphabetic) {
            (shown, rest) = (shown + SCHEME, path);
            continue;
        }
        let end = path.find(|c: char| c.is_ascii_whitespace() || "\"#<>?".contains(c));
        let name = path[..end.unwrap_or(path.len())].rfind('/').map_or(0, |slash| slash + 1);
        (shown, rest) = (shown + "file:…/", &path[name..]);
    }
    (shown + rest).into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_folders_of_file_iris_are_left_out() {
        for (text, shown) in [
            ("<file:///a/b/c.ttl#x/y> <file:/C:/d'e/f>", "<file:…/c.ttl#x/y> <file:…/f>"),
            ("file:///a/b/ and c/d", "file:…/ and c/d"),
            ("profile:/a/b http://example.org/a/b", "profile:/a/b http://example.org/a/b"),
        ] {
            assert_eq!(without_folders(text), shown);
        }
    }
}
