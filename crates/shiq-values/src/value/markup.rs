//! `rdf:XMLLiteral` in the form of Exclusive XML Canonicalization, with comments.

use roxmltree::{Document, Node, NodeType};

/// `None` unless the text is well-balanced XML that declares its prefixes.
pub(super) fn canonical(text: &str) -> Option<String> {
    let source = format!("<literal>{text}</literal>");
    let document = Document::parse(&source).ok()?;
    let mut writer = Writer { source: &source, out: String::new(), open: vec![], declared: vec![] };
    for node in document.root_element().descendants().skip(1) {
        writer.close_up_to(node.parent());
        match node.node_type() {
            NodeType::Element => writer.start(node),
            NodeType::Text => escape(node.text()?, "&<>\r", &mut writer.out),
            NodeType::Comment => writer.out.extend(["<!--", node.text()?, "-->"]),
            NodeType::PI | NodeType::Root => {
                let instruction = node.pi()?;
                writer.out.extend(["<?", instruction.target]);
                writer.out.extend(instruction.value.into_iter().flat_map(|value| [" ", value]));
                writer.out.push_str("?>");
            }
        }
    }
    writer.close_up_to(None);
    Some(writer.out)
}

struct Writer<'a> {
    source: &'a str,
    out: String,
    /// Each open element, its name, and the length of `declared` outside it.
    open: Vec<(Node<'a, 'a>, &'a str, usize)>,
    /// The prefixes and namespaces that the open elements were written with.
    declared: Vec<(&'a str, &'a str)>,
}

impl<'a> Writer<'a> {
    fn close_up_to(&mut self, parent: Option<Node<'a, 'a>>) {
        while let Some((_, name, outside)) = self.open.pop_if(|open| Some(open.0) != parent) {
            self.out.extend(["</", name, ">"]);
            self.declared.truncate(outside);
        }
    }

    /// Declares only the prefixes that the tag uses, and that no open element has declared alike.
    fn start(&mut self, element: Node<'a, 'a>) {
        let source = self.source;
        let name_at = |start: usize| {
            let ends_name = |c: char| c.is_ascii_whitespace() || "/>=".contains(c);
            source[start..].split(ends_name).next().unwrap_or_default()
        };
        let prefix = |name: &'a str| name.split_once(':').map_or("", |(prefix, _)| prefix);
        let name = name_at(element.range().start + 1);
        let mut attributes: Vec<_> = element
            .attributes()
            .map(|a| (a.namespace().unwrap_or(""), a.name(), name_at(a.range().start), a.value()))
            .collect();
        attributes.sort_unstable();
        let mut used = vec![(prefix(name), element.tag_name().namespace().unwrap_or(""))];
        used.extend(attributes.iter().filter(|a| !a.0.is_empty()).map(|a| (prefix(a.2), a.0)));
        used.sort_unstable();
        self.open.push((element, name, self.declared.len()));
        self.out.extend(["<", name]);
        for (prefix, namespace) in used {
            let outer = self.declared.iter().rfind(|declared| declared.0 == prefix);
            if prefix != "xml" && outer.map_or("", |outer| outer.1) != namespace {
                self.declared.push((prefix, namespace));
                self.attribute(
                    [if prefix.is_empty() { "xmlns" } else { "xmlns:" }, prefix],
                    namespace,
                );
            }
        }
        for (_, _, name, value) in attributes {
            self.attribute(["", name], value);
        }
        self.out.push('>');
    }

    fn attribute(&mut self, name: [&str; 2], value: &str) {
        self.out.extend([" ", name[0], name[1], "=\""]);
        escape(value, "&<\"\t\n\r", &mut self.out);
        self.out.push('"');
    }
}

fn escape(text: &str, special: &str, out: &mut String) {
    for c in text.chars() {
        match c {
            _ if !special.contains(c) => out.push(c),
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' => out.push_str("&quot;"),
            _ => out.push_str(&format!("&#x{:X};", u32::from(c))),
        }
    }
}
