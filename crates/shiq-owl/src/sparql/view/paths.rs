//! Property paths over the entailed triples. As in SPARQL, sequences and alternatives count each
//! way of getting there, and repetitions do not.

use rustc_hash::FxHashSet;

use super::View;
use crate::Error;
use crate::sparql::cells::Cell;
use crate::sparql::plan::Path;

impl View<'_> {
    pub fn path_pairs(
        &mut self,
        path: &Path,
        ends: [Option<Cell>; 2],
    ) -> Result<Vec<[Cell; 2]>, Error> {
        let mut pairs = Vec::new();
        match (path, ends) {
            (&Path::Property(property), _) => {
                pairs = self.pairs(&self.relations(self.constants[property])?, ends)?;
            }
            (Path::AnyBut(excluded), _) => {
                for predicate in self.predicates() {
                    if excluded.iter().all(|&other| self.constants[other] != predicate) {
                        pairs.extend(self.pairs(&self.relations(predicate)?, ends)?);
                    }
                }
            }
            (Path::Inverse(path), [s, o]) => {
                pairs = self.path_pairs(path, [o, s])?;
                pairs.iter_mut().for_each(|pair| pair.reverse());
            }
            (Path::Alternative(paths), _) => {
                for path in paths {
                    pairs.extend(self.path_pairs(path, ends)?);
                }
            }
            (Path::Sequence(paths), _) => pairs = self.sequence(paths, ends)?,
            (&Path::Repeat { ref path, zero, many }, [None, Some(o)]) => {
                pairs.extend(self.reach(path, o, 0, zero, many)?.into_iter().map(|s| [s, o]));
            }
            (&Path::Repeat { ref path, zero, many }, [s, wanted]) => {
                let wanted_value = wanted.map(|o| self.cells.value(o));
                for s in s.map_or_else(|| self.starts(path, zero), |s| Ok(vec![s]))? {
                    let reached = self.reach(path, s, 1, zero, many)?;
                    let has_wanted =
                        reached.iter().any(|&o| Some(self.cells.value(o)) == wanted_value);
                    match wanted {
                        Some(o) => pairs.extend(has_wanted.then_some([s, o])),
                        None => pairs.extend(reached.into_iter().map(|o| [s, o])),
                    }
                }
            }
        }
        Ok(pairs)
    }

    /// Walks from the end that is given, and otherwise from the start.
    fn sequence(
        &mut self,
        paths: &[Path],
        ends: [Option<Cell>; 2],
    ) -> Result<Vec<[Cell; 2]>, Error> {
        let far = usize::from(ends[0].is_some() || ends[1].is_none());
        let nth = |n: usize| &paths[if far == 1 { n } else { paths.len() - 1 - n }];
        let mut pairs = self.path_pairs(nth(0), oriented(ends[1 - far], None, far))?;
        for n in 1..paths.len() {
            let goal = ends[far].filter(|_| n + 1 == paths.len());
            for mut pair in std::mem::take(&mut pairs) {
                for step in self.path_pairs(nth(n), oriented(Some(pair[far]), goal, far))? {
                    pair[far] = step[far];
                    pairs.push(pair);
                }
            }
        }
        Ok(pairs)
    }

    /// Where repeating the path leads, towards its end number `far`.
    fn reach(
        &mut self,
        path: &Path,
        from: Cell,
        far: usize,
        zero: bool,
        many: bool,
    ) -> Result<Vec<Cell>, Error> {
        let mut reached = Vec::from_iter(zero.then_some(from));
        let (mut seen, mut pending) = (FxHashSet::from_iter(reached.clone()), vec![from]);
        while let Some(at) = pending.pop() {
            for step in self.path_pairs(path, oriented(Some(at), None, far))? {
                if seen.insert(step[far]) {
                    reached.push(step[far]);
                    pending.extend(many.then_some(step[far]));
                }
            }
        }
        Ok(reached)
    }

    /// Where the repeated path can start. With no step at all, that is every term.
    fn starts(&mut self, path: &Path, zero: bool) -> Result<Vec<Cell>, Error> {
        let mut starts: Vec<_> =
            self.path_pairs(path, [None, None])?.iter().map(|pair| pair[0]).collect();
        if zero {
            starts.extend(self.stated.ends().map(|term| self.cells.stored(term)));
            let mut given =
                Vec::from_iter(self.stated.data_properties.iter().filter_map(|p| p.name()));
            given.retain(|&property| self.names.signature.data.is_restricted(property));
            let compared = starts.iter().filter(|_| !given.is_empty());
            let stated = FxHashSet::from_iter(compared.map(|&cell| self.cells.value(cell)));
            for individual in Vec::from_iter(self.names.individuals().filter(|_| !given.is_empty()))
            {
                for &property in &given {
                    let values = self.entailed_values(property, individual)?.into_iter();
                    starts.extend(values.filter(|&cell| !stated.contains(&self.cells.value(cell))));
                }
            }
            starts.extend(self.names.individuals().chain(self.names.all_classes()));
            starts.extend(self.names.roles().chain(self.stated.data_properties.iter().copied()));
        }
        starts.sort_unstable();
        starts.dedup();
        Ok(starts)
    }
}

fn oriented(near: Option<Cell>, other: Option<Cell>, far: usize) -> [Option<Cell>; 2] {
    if far == 1 { [near, other] } else { [other, near] }
}
