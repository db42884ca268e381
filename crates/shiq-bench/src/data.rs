//! Shapes of data that tempt a reasoner into quadratic work. In each, who is a `:Goal` depends on
//! the shape itself.

use std::io::{Result, Write};

use crate::shape::{Answer, and, count, declare, scatter, some};

/// The last member makes the hub a club, and that types every member.
pub fn hub(size: u64, out: &mut impl Write) -> Result<Answer> {
    declare(":Club :Founder", ":member :memberOf", out)?;
    writeln!(out, ":memberOf a owl:FunctionalProperty ; owl:inverseOf :member .")?;
    writeln!(out, "{} rdfs:subClassOf :Club .", some(":member", ":Founder"))?;
    writeln!(out, ":Goal owl:equivalentClass {} .", some(":memberOf", ":Club"))?;
    (0..size).try_for_each(|i| writeln!(out, ":hub :member :x{i} ."))?;
    writeln!(out, ":x{} a :Founder .", size - 1)?;
    Ok(Answer::UnderGoal(size))
}

/// Every link is part of the whole at the far end.
pub fn chain(size: u64, out: &mut impl Write) -> Result<Answer> {
    declare(":Whole", ":partOf", out)?;
    writeln!(out, ":partOf a owl:TransitiveProperty .")?;
    writeln!(out, ":Goal owl:equivalentClass {} .", some(":partOf", ":Whole"))?;
    (0..size).try_for_each(|i| writeln!(out, ":x{i} :partOf :x{} .", i + 1))?;
    writeln!(out, ":x{size} a :Whole .")?;
    Ok(Answer::UnderGoal(size))
}

/// Each name has an edge of its own, and the two ends each bring half of a definition.
pub fn same(size: u64, out: &mut impl Write) -> Result<Answer> {
    declare(":First :Last", ":cites", out)?;
    let both = and(&[":First", ":Last"]);
    writeln!(out, ":Goal owl:equivalentClass {} .", some(":cites", &both))?;
    (0..size).try_for_each(|i| writeln!(out, ":y{i} :cites :x{i} ."))?;
    (1..size).try_for_each(|i| writeln!(out, ":x{} owl:sameAs :x{i} .", i - 1))?;
    writeln!(out, ":x0 a :First .\n:x{} a :Last .", size - 1)?;
    Ok(Answer::UnderGoal(size))
}

/// Owners of two names each, who are goals only if the names are known to differ.
fn owners_of_pairs(size: u64, out: &mut impl Write) -> Result<Answer> {
    declare("", ":owns", out)?;
    writeln!(out, ":Goal owl:equivalentClass {} .", count("min", 2, ":owns", "owl:Thing"))?;
    (0..size / 2).try_for_each(|i| writeln!(out, ":y{i} :owns :x{i}, :x{} .", size - 1 - i))?;
    writeln!(out, ":unsure :owns :x0, :stranger .")?;
    Ok(Answer::UnderGoal(size / 2))
}

pub fn different(size: u64, out: &mut impl Write) -> Result<Answer> {
    writeln!(out, "[] a owl:AllDifferent ; owl:distinctMembers (")?;
    (0..size).try_for_each(|i| writeln!(out, "  :x{i}"))?;
    writeln!(out, ") .")?;
    owners_of_pairs(size, out)
}

pub fn values(size: u64, out: &mut impl Write) -> Result<Answer> {
    writeln!(out, ":serial a owl:DatatypeProperty, owl:FunctionalProperty .")?;
    (0..size).try_for_each(|i| writeln!(out, ":x{i} :serial {i} ."))?;
    owners_of_pairs(size, out)
}

/// A random tree of edges, whose closure relates everyone to the one founder.
pub fn group(size: u64, out: &mut impl Write) -> Result<Answer> {
    declare(":Founder", ":relative", out)?;
    writeln!(out, ":relative a owl:SymmetricProperty, owl:TransitiveProperty .")?;
    writeln!(out, ":Goal owl:equivalentClass {} .", some(":relative", ":Founder"))?;
    (1..size).try_for_each(|i| writeln!(out, ":x{i} :relative :x{} .", scatter(i, i)))?;
    writeln!(out, ":x{} a :Founder .", size - 1)?;
    Ok(Answer::UnderGoal(size))
}

/// A queue of people. One case needs someone ahead and the other someone behind, so all but the
/// two ends are goals, and the schema alone does not say so.
pub fn disjunction(size: u64, out: &mut impl Write) -> Result<Answer> {
    declare(":Person :Adult :Child", ":follows :leads", out)?;
    writeln!(out, ":leads owl:inverseOf :follows .\n:Adult owl:disjointWith :Child .")?;
    writeln!(out, ":Person rdfs:subClassOf [ a owl:Class ; owl:unionOf ( :Adult :Child ) ] .")?;
    for (case, property) in [(":Adult", ":leads"), (":Child", ":follows")] {
        writeln!(out, "{} rdfs:subClassOf :Goal .", and(&[case, &some(property, ":Person")]))?;
    }
    writeln!(out, ":x0 a :Person .")?;
    (1..size).try_for_each(|i| writeln!(out, ":x{i} a :Person ; :follows :x{} .", i - 1))?;
    Ok(Answer::UnderGoal(size - 2))
}

/// Students, who all belong to one university and each take two courses.
pub fn campus(size: u64, out: &mut impl Write) -> Result<Answer> {
    let classes = ":Student :Undergraduate :Staff :Lecturer :Course :University";
    declare(classes, ":takes :teaches :taughtBy :memberOf", out)?;
    writeln!(out, ":Undergraduate rdfs:subClassOf :Student .\n:Lecturer rdfs:subClassOf :Staff .")?;
    writeln!(out, ":Student owl:disjointWith :Staff, :Course .\n:takes rdfs:range :Course .")?;
    writeln!(out, ":teaches rdfs:domain :Lecturer ; owl:inverseOf :taughtBy .")?;
    writeln!(out, ":memberOf rdfs:range :University .")?;
    let taught = some(":takes", &some(":taughtBy", ":Staff"));
    writeln!(out, ":Goal owl:equivalentClass {} .", and(&[":Student", &taught]))?;
    let (students, courses) = (size / 4, size.div_ceil(100));
    (0..courses).try_for_each(|i| writeln!(out, ":t{} :teaches :c{i} .", i / 3))?;
    for i in 0..students {
        let [c, d] = [2 * i, 2 * i + 1].map(|key| scatter(key, courses));
        writeln!(out, ":s{i} a :Undergraduate ; :memberOf :u ; :takes :c{c}, :c{d} .")?;
    }
    Ok(Answer::UnderGoal(students))
}

/// One student in the middle teaches, and so would be staff.
pub fn contradiction(size: u64, out: &mut impl Write) -> Result<Answer> {
    campus(size, out)?;
    writeln!(out, ":c0 :taughtBy :s{} .", size / 8)?;
    Ok(Answer::Inconsistent)
}
