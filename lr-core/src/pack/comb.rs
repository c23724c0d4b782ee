//! Row displacement (Tarjan and Yao): sparse rows laid over each other so that no entries collide.
//!
//! The entry of a row in column `c` sits at `base + c`, with `c` beside it as a check. Rows that
//! differ have different bases, so a check that matches belongs to the row that asked.

use std::cmp::Reverse;
use std::collections::HashMap;

/// A row's columns and values, by ascending column.
pub(super) type Row = Vec<[u32; 2]>;

/// How far behind the end a row looks for gaps. A full search is quadratic, and saves little.
const LOOK_BACK: usize = 256;

pub(super) struct Comb {
    /// By row.
    pub(super) bases: Vec<u32>,
    /// A slot that is free holds the number of columns, which matches none.
    pub(super) checks: Vec<u32>,
    pub(super) values: Vec<u32>,
}

impl Comb {
    pub(super) fn new(rows: &[Row], columns: usize) -> Self {
        let free = columns as u32;
        let (mut checks, mut values) = (Vec::new(), Vec::new());
        let mut base_taken = Vec::new();
        let mut bases = vec![0; rows.len()];
        let mut placed = HashMap::new();
        let mut last_base = 0_usize;

        // Long rows go first, so that short ones can fill their gaps.
        let mut order: Vec<_> = (0..rows.len()).collect();
        order.sort_by_key(|&row| Reverse(rows[row].len()));
        for index in order {
            let row = &rows[index];
            bases[index] = *placed.entry(row.as_flattened()).or_insert_with(|| {
                // A base past every row so far always fits.
                let room = last_base + 2 * columns + 1;
                checks.resize(room, free);
                values.resize(room, 0);
                base_taken.resize(room, false);

                let base =
                    first_fit(row, last_base.saturating_sub(LOOK_BACK), &checks, free, &base_taken);
                for &[column, value] in row {
                    checks[base + column as usize] = column;
                    values[base + column as usize] = value;
                }
                base_taken[base] = true;
                last_base = last_base.max(base);
                base as u32
            });
        }

        checks.truncate(last_base + columns);
        values.truncate(last_base + columns);
        Self { bases, checks, values }
    }
}

fn first_fit(row: &[[u32; 2]], from: usize, checks: &[u32], free: u32, taken: &[bool]) -> usize {
    let mut base = from;
    loop {
        let mut fitting = 0;
        if !taken[base] {
            while fitting < row.len() && checks[base + row[fitting][0] as usize] == free {
                fitting += 1;
            }
            if fitting == row.len() {
                return base;
            }
        }
        base += 1;
    }
}
