//! Sets of axioms to remove.

use std::io::{self, Write};

use shiq_owl::unstable::Repairs;

use super::{aligned, counted, premise_json};
use crate::output::Out;

/// There is at least one repair. Up to `max` were asked for, within the `budget`.
pub fn text(out: &mut Out, repairs: &Repairs, max: usize, budget: u32) -> io::Result<()> {
    let Repairs { unsatisfiable, ref sets, at_least, is_exhaustive } = *repairs;
    let goal = if unsatisfiable == 0 {
        writeln!(out, "inconsistent")?;
        "the knowledge base consistent"
    } else {
        writeln!(out, "{} unsatisfiable.", counted(unsatisfiable, "class is", "classes are"))?;
        "every class satisfiable"
    };
    let size = counted(sets[0].len(), "axiom", "axioms");
    let is_smallest = at_least == sets[0].len();
    if is_smallest {
        writeln!(out, "Removing {size} makes {goal}, and no repair is smaller.")?;
    } else {
        writeln!(
            out,
            "Removing {size} makes {goal}. Each of them has to go, but a smaller repair may exist."
        )?;
        writeln!(
            out,
            "Within --budget {budget}, the search proved only that a repair needs at least {at_least}."
        )?;
    }
    for (number, set) in (1..).zip(sets) {
        writeln!(out, "\nRepair {number} removes:")?;
        let lines = aligned(set.iter().map(|statements| &statements[..]));
        lines.iter().try_for_each(|line| writeln!(out, "  {line}"))?;
    }
    let each = if sets.len() == 1 { "The repair" } else { "Each repair is enough alone, and" };
    writeln!(out, "\n{each} was checked by reasoning again without its axioms.")?;
    if is_exhaustive {
        writeln!(out, "No other repair is as small.")?;
    } else if sets.len() == max {
        writeln!(out, "There may be others that are as small; a higher --max looks for them.")?;
    } else {
        writeln!(out, "There may be others that are as small; a higher --budget looks for them.")?;
    }
    if unsatisfiable == 0 {
        writeln!(
            out,
            "Classes may still be unsatisfiable afterwards, so run `shiq explain` again."
        )?;
    }
    Ok(())
}

/// Adds the members `repairs`, `size`, `smallest`, `at_least` and `exhaustive`.
pub fn json(out: &mut Out, repairs: &Repairs) -> io::Result<()> {
    let Repairs { ref sets, at_least, is_exhaustive, .. } = *repairs;
    let lists = sets.iter().map(|set| set.iter().flatten().map(premise_json).collect());
    crate::render::json::list(out, "repairs", lists)?;
    let size = sets.first().map_or(0, Vec::len);
    write!(out, ",\"size\":{size},\"smallest\":{}", at_least == size)?;
    write!(out, ",\"at_least\":{at_least},\"exhaustive\":{is_exhaustive}")
}
