//! Decides a group exactly, as a system of inequalities.
//!
//! Values of one block that have the same properties are counted by the same restrictions. So there
//! is an unknown for each block and set of properties, a row for each restriction, and a row for
//! each block that could run out. Blocks that offer the same columns are pooled.

use rustc_hash::FxHashMap;

use super::groups::Group;
use super::property_sets::{self, Candidate};
use super::simplify::System;
use super::{Filler, Fillers, Problem};
use crate::integer::{self, Row};
use crate::partition::{Values, blocks};
use crate::{Size, Stop, Unfinished, limits};

/// The rows that count a value, in order: the needs, and then the limits above 0.
type Column = Vec<usize>;

struct Pool {
    columns: Vec<Column>,
    values: Values,
}

pub(super) fn solve(group: &Group, fillers: Fillers, stop: Stop) -> Result<bool, Unfinished> {
    let system = System::new(group);
    let pools = system.pools(stop)?;
    let Some(numbers) = system.numbers(&pools, stop)? else { return Ok(false) };
    if let Some(fillers) = fillers {
        system.fill(&pools, &numbers, fillers)?;
    }
    Ok(true)
}

impl System<'_> {
    fn pools(&self, stop: Stop) -> Result<Vec<Pool>, Unfinished> {
        let limited = self.limits.iter().map(|&limit| self.problem.counts[limit].range);
        let ranges: Vec<_> = self.needs.iter().map(|need| &need.range).chain(limited).collect();
        let (mut pools, mut positions) = (Vec::<Pool>::new(), FxHashMap::default());
        for block in blocks(&ranges, &|id| self.assumed(id), stop)? {
            let mut columns = Vec::new();
            for signature in &block.signatures {
                columns.extend(self.columns(signature, stop)?);
            }
            columns.sort_unstable();
            columns.dedup();
            if !columns.is_empty() {
                let at = *positions.entry(columns.clone()).or_insert(pools.len());
                match pools.get_mut(at) {
                    Some(pool) => pool.values.absorb(block.values),
                    None => pools.push(Pool { columns, values: block.values }),
                }
            }
        }
        Ok(pools)
    }

    /// The columns that are worth having for a value that is in the ranges of these rows.
    fn columns(&self, signature: &[usize], stop: Stop) -> Result<Vec<Column>, Unfinished> {
        let Problem { counts, properties, slots: all_slots, .. } = self.problem;
        let (needs, limits) =
            signature.split_at(signature.partition_point(|&row| row < self.needs.len()));
        let limit = |row: usize| self.limits[row - self.needs.len()];
        let costs = |slot: usize| {
            let applying = &all_slots[slot].limits;
            limits.iter().copied().filter(|&row| applying.binary_search(&limit(row)).is_ok())
        };
        let mut slots: Vec<_> = needs.iter().map(|&row| self.needs[row].slot).collect();
        slots.sort_unstable();
        slots.dedup();
        slots.retain(|&slot| costs(slot).all(|row| counts[limit(row)].number > 0));
        let candidate = |&slot: &usize| {
            let is_rival = |&at: &usize| {
                properties.disjoint(all_slots[slot].property, all_slots[slots[at]].property)
            };
            Candidate {
                costs: costs(slot).collect(),
                rivals: (0..slots.len()).filter(is_rival).collect(),
            }
        };
        let candidates: Vec<_> = slots.iter().map(candidate).collect();
        let column = |set: Vec<bool>| {
            let has =
                |row: &usize| slots.binary_search(&self.needs[*row].slot).is_ok_and(|at| set[at]);
            let members = candidates.iter().zip(&set).filter(|entry| *entry.1);
            let costs = members.flat_map(|entry| entry.0.costs.iter().copied());
            let mut column: Column = needs.iter().copied().filter(has).chain(costs).collect();
            column.sort_unstable();
            column.dedup();
            column
        };
        Ok(property_sets::best(&candidates, stop)?.into_iter().map(column).collect())
    }

    /// How many values each column of each pool has, if there is a solution.
    fn numbers(&self, pools: &[Pool], stop: Stop) -> Result<Option<Vec<u64>>, Unfinished> {
        let needed =
            self.needs.iter().map(|need| Row { at_most: false, number: need.number.into() });
        let limits = self.limits.iter().map(|&limit| self.problem.counts[limit].number);
        let limits =
            limits.filter(|&number| number > 0).map(|n| Row { at_most: true, number: n.into() });
        let mut rows: Vec<_> = needed.chain(limits).collect();
        let total: u128 = self.needs.iter().map(|need| u128::from(need.number)).sum();
        let mut capacities = Vec::new();
        for pool in pools {
            capacities.push(match pool.values.size {
                Size::Finite(size) if size < total => {
                    rows.push(Row { at_most: true, number: size as i128 });
                    Some(rows.len() - 1)
                }
                _ => None,
            });
        }
        let width: usize = pools.iter().map(|pool| pool.columns.len()).sum();
        if rows.len().saturating_mul(width + rows.len()) > limits::SYSTEM_ENTRIES {
            return Err(Unfinished::Arithmetic);
        }
        let mut columns = Vec::new();
        for (pool, capacity) in pools.iter().zip(capacities) {
            for column in &pool.columns {
                let mut dense = vec![false; rows.len()];
                column.iter().chain(&capacity).for_each(|&row| dense[row] = true);
                columns.push(dense);
            }
        }
        integer::solve(&rows, &columns, stop)
    }

    /// Each need picks just its number of values, so the limits that are not live hold too, and no
    /// pool without a row runs out.
    fn fill(
        &self,
        pools: &[Pool],
        numbers: &[u64],
        fillers: &mut Vec<Filler>,
    ) -> Result<(), Unfinished> {
        let mut missing: Vec<u64> = self.needs.iter().map(|need| need.number).collect();
        let mut numbers = numbers.iter();
        for pool in pools {
            // The properties of one listed value, and how many values it stands for.
            let mut listed: Vec<(Vec<u32>, u64)> = Vec::new();
            for (column, &number) in pool.columns.iter().zip(&mut numbers) {
                let mut left = number;
                loop {
                    let rows = column.iter().copied();
                    let rows: Vec<_> =
                        rows.filter(|&row| missing.get(row).is_some_and(|&n| n > 0)).collect();
                    let alike = rows.iter().map(|&row| missing[row]).min().unwrap_or(0).min(left);
                    if alike == 0 {
                        break;
                    }
                    rows.iter().for_each(|&row| missing[row] -= alike);
                    left -= alike;
                    let property = |&row: &usize| self.problem.slots[self.needs[row].slot].property;
                    let properties: Vec<_> = rows.iter().map(property).collect();
                    let named = pool.values.named().max(limits::LISTED_FILLERS);
                    let shown = alike.min(named as u64);
                    listed.extend((1..shown).map(|_| (properties.clone(), 1)));
                    listed.push((properties, alike - shown + 1));
                }
            }
            let values = pool.values.list(listed.len());
            if values.len() < listed.len() {
                return Err(Unfinished::LongValue);
            }
            for ((properties, how_many), value) in listed.into_iter().zip(values) {
                let filler = |property| Filler { property, value: value.clone(), how_many };
                fillers.extend(properties.into_iter().map(filler));
            }
        }
        Ok(())
    }
}
