//! Solves `Ax ≤ b` in the natural numbers, exactly.
//!
//! The dual simplex method pivots without fractions (Bareiss), so every entry is an integer over one
//! common denominator. A few Chvátal–Gomory cuts settle parity, which branching alone would take
//! time in proportion to the numbers to see. Branch and bound does the rest.

use crate::Unfinished;

const CUTS: usize = 12;

/// The columns that this row counts sum to at most, or at least, `number`.
pub struct Row {
    pub at_most: bool,
    pub number: i128,
}

/// `coefficients · x ≤ bound`.
#[derive(Clone)]
struct Inequality {
    coefficients: Vec<i128>,
    bound: i128,
}

/// A number for each column that satisfies every row, if there are such numbers.
pub fn solve(
    rows: &[Row],
    columns: &[Vec<bool>],
    stop: &mut dyn FnMut() -> bool,
) -> Result<Option<Vec<u64>>, Unfinished> {
    let inequality = |(at, row): (usize, &Row)| {
        let sign = if row.at_most { 1 } else { -1 };
        let coefficients = columns.iter().map(|column| sign * i128::from(column[at])).collect();
        Inequality { coefficients, bound: sign * row.number }
    };
    let mut problems = vec![rows.iter().enumerate().map(inequality).collect::<Vec<_>>()];
    let mut cuts = 0;
    while let Some(mut problem) = problems.pop() {
        let mut simplex = Simplex::new(&problem, columns.len());
        if !simplex.optimise(stop)? {
            continue;
        }
        let Some(row) = simplex.fractional_row() else { return Ok(Some(simplex.solution())) };
        if cuts < CUTS {
            cuts += 1;
            problem.push(simplex.cut(row, &problem)?);
            problems.push(problem);
            continue;
        }
        let (column, floor) =
            (simplex.basis[row], simplex.value(row).div_euclid(simplex.denominator));
        for (sign, bound) in [(1, floor), (-1, -floor - 1)] {
            let coefficients: Vec<_> =
                (0..columns.len()).map(|at| sign * i128::from(at == column)).collect();
            let mut branch = problem.clone();
            branch.retain(|weaker| weaker.coefficients != coefficients);
            branch.push(Inequality { coefficients, bound });
            problems.push(branch);
        }
    }
    Ok(None)
}

/// Minimises the sum of the variables. Each row holds the variables, the slacks, then the value.
struct Simplex {
    /// The last row is the objective.
    rows: Vec<Vec<i128>>,
    basis: Vec<usize>,
    /// Positive.
    denominator: i128,
    variables: usize,
}

impl Simplex {
    fn new(problem: &[Inequality], variables: usize) -> Self {
        let width = variables + problem.len() + 1;
        let row = |(at, inequality): (usize, &Inequality)| {
            let mut row = inequality.coefficients.clone();
            row.resize(width, 0);
            (row[variables + at], row[width - 1]) = (1, inequality.bound);
            row
        };
        let mut rows: Vec<_> = problem.iter().enumerate().map(row).collect();
        rows.push((0..width).map(|at| i128::from(at < variables)).collect());
        Simplex { rows, basis: (variables..width - 1).collect(), denominator: 1, variables }
    }

    fn value(&self, row: usize) -> i128 {
        self.rows[row][self.variables + self.basis.len()]
    }

    /// Returns whether there is a rational solution. Bland's rule rules out cycling.
    fn optimise(&mut self, stop: &mut dyn FnMut() -> bool) -> Result<bool, Unfinished> {
        let height = self.basis.len();
        while let Some(row) =
            (0..height).filter(|&r| self.value(r) < 0).min_by_key(|&r| self.basis[r])
        {
            if stop() {
                return Err(Unfinished::Stopped);
            }
            let (entries, costs) = (&self.rows[row], &self.rows[height]);
            let mut entering: Option<usize> = None;
            for column in (0..self.variables + height).filter(|&column| entries[column] < 0) {
                let is_cheaper = match entering {
                    Some(best) => {
                        times(costs[column], entries[best])? > times(costs[best], entries[column])?
                    }
                    None => true,
                };
                entering = if is_cheaper { Some(column) } else { entering };
            }
            let Some(column) = entering else { return Ok(false) };
            self.pivot(row, column)?;
        }
        Ok(true)
    }

    /// The entry is negative, so its row is negated to keep the denominator positive.
    fn pivot(&mut self, row: usize, column: usize) -> Result<(), Unfinished> {
        let pivot_row: Vec<_> = self.rows[row].iter().map(|entry| -entry).collect();
        let pivot = pivot_row[column];
        for (_, other) in self.rows.iter_mut().enumerate().filter(|(at, _)| *at != row) {
            let factor = other[column];
            for (entry, &above) in other.iter_mut().zip(&pivot_row) {
                let scaled = times(*entry, pivot)?.checked_sub(times(factor, above)?);
                let scaled = scaled.ok_or(Unfinished::Arithmetic)?;
                *entry = if self.denominator == 1 { scaled } else { scaled / self.denominator };
            }
        }
        (self.rows[row], self.basis[row], self.denominator) = (pivot_row, column, pivot);
        Ok(())
    }

    fn fractional_row(&self) -> Option<usize> {
        let is_fractional = |&row: &usize| self.value(row) % self.denominator != 0;
        (0..self.basis.len()).filter(|&row| self.basis[row] < self.variables).find(is_fractional)
    }

    fn solution(&self) -> Vec<u64> {
        let mut solution = vec![0; self.variables];
        for (row, &column) in self.basis.iter().enumerate().filter(|(_, c)| **c < self.variables) {
            solution[column] = (self.value(row) / self.denominator) as u64;
        }
        solution
    }

    /// The inequalities, weighted by the fractional parts of the row's slack entries and rounded down.
    fn cut(&self, row: usize, problem: &[Inequality]) -> Result<Inequality, Unfinished> {
        let weights =
            self.rows[row][self.variables..].iter().map(|w| w.rem_euclid(self.denominator));
        let combine = |entry: &dyn Fn(&Inequality) -> i128| {
            let mut terms = weights.clone().zip(problem);
            let sum = terms.try_fold(0i128, |sum, (weight, inequality)| {
                sum.checked_add(times(weight, entry(inequality))?).ok_or(Unfinished::Arithmetic)
            })?;
            Ok(sum.div_euclid(self.denominator))
        };
        let coefficients = (0..self.variables).map(|at| combine(&|i| i.coefficients[at]));
        let coefficients = coefficients.collect::<Result<_, Unfinished>>()?;
        Ok(Inequality { coefficients, bound: combine(&|inequality| inequality.bound)? })
    }
}

fn times(a: i128, b: i128) -> Result<i128, Unfinished> {
    match (i64::try_from(a), i64::try_from(b)) {
        (Ok(a), Ok(b)) => Ok(i128::from(a) * i128::from(b)),
        _ => a.checked_mul(b).ok_or(Unfinished::Arithmetic),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn solved(rows: &[Row], columns: &[Vec<bool>]) -> Option<Vec<u64>> {
        solve(rows, columns, &mut || false).unwrap()
    }

    fn satisfies(rows: &[Row], columns: &[Vec<bool>], numbers: &[u64]) -> bool {
        rows.iter().enumerate().all(|(at, row)| {
            let counted = columns.iter().zip(numbers).filter(|(column, _)| column[at]);
            let sum: i128 = counted.map(|(_, &number)| i128::from(number)).sum();
            if row.at_most { sum <= row.number } else { sum >= row.number }
        })
    }

    #[test]
    fn three_overlapping_pairs_cannot_have_an_odd_total() {
        let columns: Vec<Vec<bool>> =
            (0..6).map(|skip| (0..6).map(|row| row / 2 != skip % 3).collect()).collect();
        let exactly =
            |number| (0..6).map(|at| Row { at_most: at % 2 == 0, number }).collect::<Vec<_>>();
        assert!(solved(&exactly(1_000_000_001), &columns).is_none());
        let numbers = solved(&exactly(1_000_000_000), &columns).unwrap();
        assert!(satisfies(&exactly(1_000_000_000), &columns, &numbers));
    }

    #[test]
    fn agrees_with_trying_all_small_numbers() {
        let mut state = 7u64;
        let mut below = |bound: u64| {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            (state >> 33) % bound
        };
        for _ in 0..2000 {
            let (height, width) = (2 + below(3) as usize, 1 + below(4) as u32);
            let mut rows = Vec::new();
            for _ in 0..height {
                let number = i128::from(below(4));
                rows.push(Row { at_most: false, number });
                rows.push(Row { at_most: true, number: number + i128::from(below(3) / 2) });
            }
            let mut column = || (0..height).flat_map(|_| [below(2) == 0; 2]).collect::<Vec<_>>();
            let columns: Vec<_> = (0..width).map(|_| column()).collect();
            let digits =
                |code: u64| (0..width).map(|at| code / 5u64.pow(at) % 5).collect::<Vec<_>>();
            let expected =
                (0..5u64.pow(width)).any(|code| satisfies(&rows, &columns, &digits(code)));
            let found = solved(&rows, &columns);
            assert_eq!(found.is_some(), expected);
            assert!(found.is_none_or(|numbers| satisfies(&rows, &columns, &numbers)));
        }
    }
}
