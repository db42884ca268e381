//! Shapes of schema: wide, deep, and with large numbers.

use std::io::{Result, Write};

use crate::shape::{Answer, and, count, declare, scatter, some};

/// A tree of primitive classes, a third of which have an existential that points anywhere in it.
/// A tenth of all classes are defined, each so as to subsume at least one of those.
pub fn hierarchy(size: u64, out: &mut impl Write) -> Result<Answer> {
    const PROPERTIES: u64 = 8;
    let (defined, primitive) = (size / 10, size - size / 10);
    let parent = |i: u64| i.saturating_sub(1) / 4;
    declare(":C0", ":r :flag", out)?;
    for k in 0..PROPERTIES {
        writeln!(out, ":r{k} a owl:ObjectProperty ; rdfs:subPropertyOf :r .")?;
    }
    writeln!(out, ":Goal owl:equivalentClass {} .", and(&[":C0", &some(":flag", ":C0")]))?;
    let mut flagged = 0;
    for i in 1..primitive {
        write!(out, ":C{i} a owl:Class ; rdfs:subClassOf :C{}", parent(i))?;
        let filler = format!(":C{}", scatter(i, primitive));
        if i % 3 == 0 {
            write!(out, ", {}", some(&format!(":r{}", i % PROPERTIES), &filler))?;
        }
        // These are leaves, so each is directly under the goal.
        if i % 100 == 0 && i > primitive / 2 {
            write!(out, ", {}", some(":flag", &filler))?;
            flagged += 1;
        }
        writeln!(out, " .")?;
    }
    for d in 0..defined {
        let i = 9 * d + 3;
        let property = if d % 2 == 0 { format!(":r{}", i % PROPERTIES) } else { ":r".into() };
        let differentia = some(&property, &format!(":C{}", parent(scatter(i, primitive))));
        let definition = and(&[&format!(":C{}", parent(i)), &differentia]);
        writeln!(out, ":D{d} a owl:Class ; owl:equivalentClass {definition} .")?;
    }
    Ok(Answer::UnderGoal(flagged))
}

/// The class at the bottom meets a definition through an existential at the top.
pub fn deep(size: u64, out: &mut impl Write) -> Result<Answer> {
    declare(":C0 :Mark :Special", ":r", out)?;
    let marked = some(":r", ":Mark");
    writeln!(out, ":C0 rdfs:subClassOf {marked} .")?;
    writeln!(out, ":Goal owl:equivalentClass {} .", and(&[":Special", &marked]))?;
    (1..size)
        .try_for_each(|i| writeln!(out, ":C{i} a owl:Class ; rdfs:subClassOf :C{} .", i - 1))?;
    writeln!(out, ":C{} rdfs:subClassOf :Special .", size - 1)?;
    Ok(Answer::UnderGoal(1))
}

/// A mentor teaches `size` keen people and advises `size` able ones. Knowing few enough people
/// forces half of them to be both, and so favourites; knowing one more does not.
pub fn counting(size: u64, out: &mut impl Write) -> Result<Answer> {
    let classes = ":Mentor :Close :Distant :Keen :Able :Favourite";
    declare(classes, ":knows :knownBy :teaches :advises", out)?;
    writeln!(out, ":teaches rdfs:subPropertyOf :knows .\n:advises rdfs:subPropertyOf :knows .")?;
    writeln!(out, ":knownBy owl:inverseOf :knows .")?;
    for (property, filler) in [(":teaches", ":Keen"), (":advises", ":Able")] {
        writeln!(out, ":Mentor rdfs:subClassOf {} .", count("min", size, property, filler))?;
    }
    let overlap = size / 2;
    for (class, most) in [(":Close", 2 * size - overlap), (":Distant", 2 * size - overlap + 1)] {
        let few = count("max", most, ":knows", "owl:Thing");
        writeln!(out, "{class} rdfs:subClassOf :Mentor, {few} .")?;
    }
    let both = and(&[":Keen", ":Able", &some(":knownBy", ":Mentor")]);
    writeln!(out, "{both} rdfs:subClassOf :Favourite .")?;
    writeln!(out, ":Goal owl:equivalentClass {} .", count("min", overlap, ":knows", ":Favourite"))?;
    Ok(Answer::UnderGoal(1))
}
