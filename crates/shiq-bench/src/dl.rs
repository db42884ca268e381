//! Shapes of data that need OWL 2 DL beyond SHIQ. In each, some individuals narrowly miss `:Goal`.

use std::io::{Result, Write};

use crate::shape::{Answer, and, declare, scatter, some};

/// `∃property.{individual}`, in Turtle.
fn has_value(property: &str, individual: &str) -> String {
    format!("[ a owl:Restriction ; owl:onProperty {property} ; owl:hasValue {individual} ]")
}

/// The integers from `least` and below `end`, in Turtle.
fn between(least: u64, end: u64) -> String {
    format!(
        "[ a rdfs:Datatype ; owl:onDatatype xsd:integer ; owl:withRestrictions \
         ( [ xsd:minInclusive {least} ] [ xsd:maxExclusive {end} ] ) ]"
    )
}

/// A third of the people are said to live in the capital, and a third do so by their class. The
/// goal needs that edge both ways: from the person, and back from what the capital is.
pub fn nominal(size: u64, out: &mut impl Write) -> Result<Answer> {
    declare(":Adult :Courtier :Seat :Taxed", ":livesIn :houses", out)?;
    let in_capital = has_value(":livesIn", ":capital");
    writeln!(out, ":houses owl:inverseOf :livesIn .\n:capital a :Seat .")?;
    writeln!(out, ":Courtier rdfs:subClassOf {in_capital} .")?;
    let taxes = "[ a owl:Restriction ; owl:onProperty :houses ; owl:allValuesFrom :Taxed ]";
    writeln!(out, ":Seat rdfs:subClassOf {taxes} .")?;
    writeln!(out, ":Goal owl:equivalentClass {} .", and(&[":Adult", ":Taxed", &in_capital]))?;
    (0..size).try_for_each(|i| match i % 3 {
        0 => writeln!(out, ":x{i} a :Adult, :Taxed ; :livesIn :town{} .", scatter(i, size / 10)),
        1 => writeln!(out, ":x{i} a :Adult ; :livesIn :capital ."),
        _ => writeln!(out, ":x{i} a :Adult, :Courtier ."),
    })?;
    Ok(Answer::UnderGoal(size - size.div_ceil(3)))
}

/// Each item has a price of its own, in no order. The goals are where two ranges overlap.
pub fn facets(size: u64, out: &mut impl Write) -> Result<Answer> {
    const SPREAD: u64 = 1 << 10;
    declare(":Cheap :Dear", "", out)?;
    writeln!(out, ":price a owl:DatatypeProperty, owl:FunctionalProperty .")?;
    let (least, end) = (SPREAD / 4 * size, SPREAD / 4 * 3 * size);
    for (class, range) in [(":Cheap", between(0, end)), (":Dear", between(least, SPREAD * size))] {
        writeln!(out, "{class} owl:equivalentClass {} .", some(":price", &range))?;
    }
    writeln!(out, ":Goal owl:equivalentClass {} .", and(&[":Cheap", ":Dear"]))?;
    let prices = (0..size).map(|i| scatter(i, SPREAD) * size + i);
    prices.clone().zip(0..).try_for_each(|(price, i)| writeln!(out, ":x{i} :price {price} ."))?;
    Ok(Answer::UnderGoal(prices.filter(|price| (least..end).contains(price)).count() as u64))
}

/// Two records share each number, and each brings half of a definition. One pair in five is not
/// known to be of the key's class on both sides, and so stays apart.
pub fn key(size: u64, out: &mut impl Write) -> Result<Answer> {
    declare(":Record :Billed :Shipped", "", out)?;
    writeln!(out, ":number a owl:DatatypeProperty .\n:Record owl:hasKey ( :number ) .")?;
    writeln!(out, ":Goal owl:equivalentClass {} .", and(&[":Billed", ":Shipped"]))?;
    let pairs = size / 2;
    (0..pairs).try_for_each(|i| writeln!(out, ":x{i} a :Record, :Billed ; :number {i} ."))?;
    for i in (0..pairs).rev() {
        let classes = if i % 5 == 0 { ":Shipped" } else { ":Record, :Shipped" };
        writeln!(out, ":y{i} a {classes} ; :number {i} .")?;
    }
    Ok(Answer::UnderGoal(2 * (pairs - pairs.div_ceil(5))))
}

/// A thing lies in each of a row of nested places, and so in all that follow: the closure has
/// `size² / 8` edges. The things up to the middle are in the reserve.
pub fn composition(size: u64, out: &mut impl Write) -> Result<Answer> {
    declare(":Reserve", ":locatedIn :partOf", out)?;
    writeln!(out, ":locatedIn owl:propertyChainAxiom ( :locatedIn :partOf ) .")?;
    writeln!(out, ":Goal owl:equivalentClass {} .", some(":locatedIn", ":Reserve"))?;
    for i in 0..size / 2 {
        writeln!(out, ":x{i} :locatedIn :p{i} .\n:p{i} :partOf :p{} .", i + 1)?;
    }
    writeln!(out, ":p{} a :Reserve .", size / 4)?;
    Ok(Answer::UnderGoal(size / 4 + 1))
}

/// Each person has three facts: a class, a friend and an age. With the rule, the goals are the
/// members who have an adult friend. Without it the data is the same, and there are none.
pub fn rule(size: u64, has_rule: bool, out: &mut impl Write) -> Result<Answer> {
    declare(":Member :Guest", ":knows", out)?;
    writeln!(out, ":age a owl:DatatypeProperty .")?;
    if has_rule {
        out.write_all(RULE.as_bytes())?;
    }
    let people = size / 3;
    let (friend, age) = (|i| scatter(i, people), |i| scatter(people + i, 90));
    for i in 0..people {
        let class = if i % 4 == 0 { ":Guest" } else { ":Member" };
        writeln!(out, ":x{i} a {class} ; :knows :x{} ; :age {} .", friend(i), age(i))?;
    }
    let goals = (0..people).filter(|&i| has_rule && i % 4 != 0 && age(friend(i)) >= 18);
    Ok(Answer::UnderGoal(goals.count() as u64))
}

/// `Member(?x), knows(?x, ?y), age(?y, ?n), greaterThanOrEqual(?n, 18) -> Goal(?x)`.
const RULE: &str = "\
@prefix swrl: <http://www.w3.org/2003/11/swrl#> .
@prefix swrlb: <http://www.w3.org/2003/11/swrlb#> .
:x a swrl:Variable . :y a swrl:Variable . :n a swrl:Variable .
[] a swrl:Imp ; swrl:body (
  [ a swrl:ClassAtom ; swrl:classPredicate :Member ; swrl:argument1 :x ]
  [ a swrl:IndividualPropertyAtom ; swrl:propertyPredicate :knows ; swrl:argument1 :x ; swrl:argument2 :y ]
  [ a swrl:DatavaluedPropertyAtom ; swrl:propertyPredicate :age ; swrl:argument1 :y ; swrl:argument2 :n ]
  [ a swrl:BuiltinAtom ; swrl:builtin swrlb:greaterThanOrEqual ; swrl:arguments ( :n 18 ) ]
) ; swrl:head ( [ a swrl:ClassAtom ; swrl:classPredicate :Goal ; swrl:argument1 :x ] ) .
";
