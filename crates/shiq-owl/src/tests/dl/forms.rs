//! Random axioms of OWL 2 DL, from forms in the functional syntax.
//!
//! `$` and a letter stand for a part: `C` a class expression, `c` a class, `R` any object property,
//! `S` a simple one, `i` an individual, `p` a data property, `v` a literal, `d` a data range and `n`
//! a number. Only `:t` has chains below it, so the global restrictions hold.

use crate::tests::generator::Random;

pub const DECLARATIONS: &str =
    "Declaration(Class(:A)) Declaration(Class(:B)) Declaration(Class(:C))
    Declaration(ObjectProperty(:r)) Declaration(ObjectProperty(:s)) Declaration(ObjectProperty(:t))
    Declaration(DataProperty(:p)) Declaration(DataProperty(:q)) Declaration(NamedIndividual(:a))
    Declaration(NamedIndividual(:b)) Declaration(NamedIndividual(:c))";

/// That of the datatype which the ranges may mention.
pub const DEFINITION: &str =
    "DatatypeDefinition(:small DatatypeRestriction(xsd:positiveInteger xsd:maxInclusive #2))";

/// One value from each part of the data domain that the ranges tell apart.
pub const SAMPLES: [&str; 4] = ["#1", "#2", "#7", "\"text\""];

const RANGES: [&str; 6] = [
    "rdfs:Literal",
    "xsd:positiveInteger",
    ":small",
    "DataOneOf(#1 #2)",
    "DatatypeRestriction(xsd:integer xsd:minExclusive #1)",
    "DataComplementOf(DataOneOf(#2))",
];

const CLASSES: [&str; 16] = [
    "ObjectIntersectionOf($C $C)",
    "ObjectUnionOf($C $C)",
    "ObjectComplementOf($C)",
    "ObjectSomeValuesFrom($R $C)",
    "ObjectAllValuesFrom($R $C)",
    "ObjectMinCardinality(2 $S $C)",
    "ObjectMaxCardinality(1 $S $C)",
    "ObjectOneOf($i)",
    "ObjectOneOf($i $i)",
    "ObjectHasValue($R $i)",
    "ObjectHasSelf($S)",
    "DataSomeValuesFrom($p $d)",
    "DataAllValuesFrom($p $d)",
    "DataHasValue($p $v)",
    "DataMinCardinality($n $p $d)",
    "DataMaxCardinality($n $p $d)",
];

const AXIOMS: [&str; 36] = [
    "SubClassOf($c $C)",
    "SubClassOf($c $C)",
    "SubClassOf($C $C)",
    "EquivalentClasses($c $C)",
    "SubClassOf($c ObjectSomeValuesFrom($R $C))",
    "SubObjectPropertyOf(:r :s)",
    "SubObjectPropertyOf($S :t)",
    "SubObjectPropertyOf(ObjectPropertyChain($S $S) :t)",
    "SubObjectPropertyOf(ObjectPropertyChain(:t $S) :t)",
    "TransitiveObjectProperty(:t)",
    "ObjectPropertyRange($R $c)",
    "FunctionalObjectProperty($S)",
    "ReflexiveObjectProperty($R)",
    "IrreflexiveObjectProperty($S)",
    "AsymmetricObjectProperty($S)",
    "DisjointObjectProperties(:r $S)",
    "SubDataPropertyOf($p $p)",
    "DisjointDataProperties(:p :q)",
    "DataPropertyDomain($p $C)",
    "DataPropertyRange($p $d)",
    "FunctionalDataProperty($p)",
    "HasKey($c () ($p))",
    "HasKey(owl:Thing ($R) ())",
    "HasKey($c ($S) ($p))",
    "DifferentIndividuals(:a :b)",
    "DifferentIndividuals(:b :c)",
    "ClassAssertion($C $i)",
    "ClassAssertion($C $i)",
    "ClassAssertion($c $i)",
    "ClassAssertion($c $i)",
    "ObjectPropertyAssertion($S $i $i)",
    "ObjectPropertyAssertion($R $i $i)",
    "NegativeObjectPropertyAssertion($R $i $i)",
    "DataPropertyAssertion($p $i $v)",
    "DataPropertyAssertion($p $i $v)",
    "NegativeDataPropertyAssertion($p $i $v)",
];

/// The part that a letter stands for.
pub fn part(letter: char, random: &mut Random, depth: usize) -> String {
    let form = match letter {
        'C' if depth > 0 && random.below(4) > 0 => {
            return expand(random.pick(&CLASSES), random, depth - 1);
        }
        'C' | 'c' => random.pick(&[":A", ":B", ":C"]),
        'R' if random.below(20) == 0 => {
            random.pick(&["owl:topObjectProperty", "owl:bottomObjectProperty"])
        }
        'R' => random.pick(&[":t", ":t", "ObjectInverseOf(:t)", "$S", "$S"]),
        'S' => random.pick(&[":r", ":r", ":s", ":s", "ObjectInverseOf(:r)", "ObjectInverseOf(:s)"]),
        'i' => random.pick(&[":a", ":b", ":c"]),
        'p' => random.pick(&[":p", ":p", ":q"]),
        'v' => random.pick(&SAMPLES[..2]),
        'd' => random.pick(&RANGES),
        _ => random.pick(&["1", "2"]),
    };
    expand(form, random, depth)
}

fn expand(form: &str, random: &mut Random, depth: usize) -> String {
    let mut pieces = form.split('$');
    let mut text = pieces.next().unwrap().to_owned();
    for piece in pieces {
        text += &(part(piece.chars().next().unwrap(), random, depth) + &piece[1..]);
    }
    with_integers(&text)
}

/// Spells out `#1` and the like.
pub fn with_integers(text: &str) -> String {
    let spell = |text: String, n| text.replace(&format!("#{n}"), &format!("\"{n}\"^^xsd:integer"));
    [1, 2, 7].into_iter().fold(text.to_owned(), spell)
}

/// [`DEFINITION`] and so many more axioms, one a line.
pub fn axioms(random: &mut Random, count: usize) -> String {
    let axioms = (0..count).map(|_| {
        let depth = 1 + random.below(4) / 3;
        expand(random.pick(&AXIOMS), random, depth) + "\n"
    });
    with_integers(DEFINITION) + "\n" + &axioms.collect::<String>()
}
