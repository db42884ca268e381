//! Random axioms of every kind of OWL 2, in the functional syntax with whole IRIs.

/// Each `%` and letter stands for one of that letter's forms. The first two forms of a letter are
/// names, or lead to names at once.
fn forms(letter: char) -> &'static [&'static str] {
    match letter {
        'X' => &[
            "SubClassOf(%@%C %C)",
            "SubClassOf(%@%c %C)",
            "EquivalentClasses(%@%c %C)",
            "DisjointClasses(%@%c %C)",
            "DisjointClasses(%@%c %C %C)",
            "DisjointUnion(%@%c %C %C)",
            "SubObjectPropertyOf(%@%R %R)",
            "SubObjectPropertyOf(%@ObjectPropertyChain(%R %R) %r)",
            "EquivalentObjectProperties(%@%r %R)",
            "DisjointObjectProperties(%@%r %R %R)",
            "InverseObjectProperties(%@%r %r)",
            "ObjectPropertyDomain(%@%R %C)",
            "ObjectPropertyRange(%@%R %C)",
            "FunctionalObjectProperty(%@%R)",
            "InverseFunctionalObjectProperty(%@%r)",
            "ReflexiveObjectProperty(%@%r)",
            "IrreflexiveObjectProperty(%@%r)",
            "SymmetricObjectProperty(%@%r)",
            "AsymmetricObjectProperty(%@%r)",
            "TransitiveObjectProperty(%@%r)",
            "SubDataPropertyOf(%@%d %d)",
            "EquivalentDataProperties(%@%d %d)",
            "DisjointDataProperties(%@%d %d)",
            "DataPropertyDomain(%@%d %C)",
            "DataPropertyRange(%@%d %D)",
            "FunctionalDataProperty(%@%d)",
            "DatatypeDefinition(%@<http://example.org/Size> %D)",
            "HasKey(%@%c (%r) (%d))",
            "SameIndividual(%@%i %i)",
            "DifferentIndividuals(%@%i %i)",
            "DifferentIndividuals(%@<http://example.org/x> <http://example.org/y> %i)",
            "ClassAssertion(%@%C %I)",
            "ObjectPropertyAssertion(%@%r %I %I)",
            "NegativeObjectPropertyAssertion(%@%r %i %i)",
            "DataPropertyAssertion(%@%d %I %L)",
            "NegativeDataPropertyAssertion(%@%d %i %L)",
            "AnnotationAssertion(%@%a %c %L)",
            "AnnotationAssertion(%@%a %r <http://example.org/page?a=1&b=2>)",
            "SubAnnotationPropertyOf(%@<http://example.org/note> %a)",
            "AnnotationPropertyDomain(%@<http://example.org/note> %c)",
            "AnnotationPropertyRange(%@<http://example.org/note> %c)",
            "DLSafeRule(%@Body(ClassAtom(%c %V) ObjectPropertyAtom(%r %V %i)) Head(ClassAtom(%c %V)))",
            "DLSafeRule(%@Body(DataPropertyAtom(%d %V %L) BuiltInAtom(<urn:test> %L %V)) Head(SameIndividualAtom(%V %i)))",
        ],
        '@' => &["", "", "", "Annotation(%a %L) ", "Annotation(Annotation(%a %L) %a %c) "],
        'C' => &[
            "%c",
            "%c",
            "%c",
            "ObjectIntersectionOf(%C %C)",
            "ObjectUnionOf(%C %C %C)",
            "ObjectComplementOf(%C)",
            "ObjectOneOf(%i %i)",
            "ObjectSomeValuesFrom(%R %C)",
            "ObjectAllValuesFrom(%R %C)",
            "ObjectHasValue(%R %i)",
            "ObjectHasSelf(%R)",
            "ObjectMinCardinality(2 %R %C)",
            "ObjectMaxCardinality(1 %R)",
            "ObjectExactCardinality(3 %R %C)",
            "DataSomeValuesFrom(%d %D)",
            "DataAllValuesFrom(%d %D)",
            "DataHasValue(%d %L)",
            "DataMinCardinality(1 %d)",
            "DataMaxCardinality(2 %d %D)",
            "DataExactCardinality(1 %d %D)",
        ],
        'D' => &[
            "xsd:string",
            "xsd:integer",
            "DataIntersectionOf(%D %D)",
            "DataUnionOf(%D %D)",
            "DataComplementOf(%D)",
            "DataOneOf(%L %L)",
            "DatatypeRestriction(xsd:integer xsd:minInclusive \"1\"^^xsd:integer xsd:maxExclusive \"9\"^^xsd:integer)",
        ],
        'L' => &[
            "\"plain\"",
            "\"07\"^^xsd:integer",
            "\"\"",
            "\" Grüße 🎻 \"@de-AT",
            r#""a \"quoted\" \\ <b>&amp;</b> ]]>""#,
            "\"two\r\n\tlines\"",
        ],
        'R' => &["%r", "%r", "ObjectInverseOf(%r)"],
        'I' => &["%i", "%i", "_:b"],
        'V' => &["Variable(<urn:x>)", "Variable(<urn:y>)"],
        'c' => &[
            "<http://example.org/A>",
            "<http://example.org/Bé>",
            "<http://example.org/c(1).>",
            "<urn:class:7>",
        ],
        'r' => {
            &["<http://example.org/r>", "<http://example.org/s-1.x>", "<http://other.example/a#2t>"]
        }
        'd' => &["<http://example.org/d>", "<http://other.example/e>"],
        'a' => &["rdfs:label", "<http://example.org/note>"],
        _ => &["<http://example.org/i>", "<http://example.org/9>", "<http://example.org/a/b#>"],
    }
}

pub struct Generator(pub u64);

impl Generator {
    pub fn axiom(&mut self) -> String {
        self.expand("%X", 0)
    }

    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    fn expand(&mut self, template: &str, depth: usize) -> String {
        let mut parts = template.split('%');
        let mut text = parts.next().unwrap().to_owned();
        for part in parts {
            let forms = forms(part.chars().next().unwrap());
            let form = forms[self.below(if depth > 3 { 2 } else { forms.len() })];
            text += &(self.expand(form, depth + 1) + &part[1..]);
        }
        text
    }
}
