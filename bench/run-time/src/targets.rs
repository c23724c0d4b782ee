//! The ratios that the project holds itself to. One whose workloads did not run is left out.

use crate::footprint::Size;
use crate::growth::{ONE_LARGE, TEN_SMALL};
use crate::race::{
    HAND_WRITTEN, LALRPOP, LALRPOP_LOGOS, LOGOS, POMELO_LOGOS, RIGHTMOST, Standings,
};

const GENERATORS: &[&str] = &[LALRPOP_LOGOS, LALRPOP, POMELO_LOGOS];

enum Target {
    AtMost(f64),
    AtLeast(f64),
}

pub fn print(results: &[Standings], size: Option<Size>) {
    // An entrant's time over that of the fastest of its rivals, on each workload of a family.
    let ratios = |family: &str, entrant: &str, rivals: &[&str]| -> Vec<f64> {
        let results = results.iter().filter(|result| result.workload.starts_with(family));
        let ratios = results.filter_map(|result| {
            let fastest = rivals.iter().filter_map(|rival| result.seconds(rival)).reduce(f64::min);
            Some(result.seconds(entrant)? / fastest?)
        });
        ratios.collect()
    };
    let mean = |family, rivals| geometric_mean(&ratios(family, RIGHTMOST, rivals));
    // JSON counts as much as expressions, however many files it has.
    let both = |rivals| geometric_mean(&[mean("json", rivals)?, mean("expression", rivals)?]);
    let worst = |rivals| {
        let each = ["json", "expression"].map(|family| ratios(family, RIGHTMOST, rivals));
        each.concat().into_iter().reduce(f64::max)
    };
    let speed = |time: Option<f64>| time.map(f64::recip);
    let growth = ratios("growth", ONE_LARGE, &[TEN_SMALL]).into_iter().reduce(f64::max);

    use Target::{AtLeast, AtMost};
    let rows = [
        ("time against hand-written, mean", both(&[HAND_WRITTEN]), AtMost(1.1)),
        ("time against hand-written, worst", worst(&[HAND_WRITTEN]), AtMost(1.3)),
        ("speed against LALRPOP + logos, worst", speed(worst(&[LALRPOP_LOGOS])), AtLeast(1.5)),
        ("speed against the fastest generator, mean", speed(both(GENERATORS)), AtLeast(2.0)),
        ("speed against the fastest generator, worst", speed(worst(GENERATORS)), AtLeast(1.0)),
        ("speed against it on short inputs", speed(mean("short", GENERATORS)), AtLeast(1.0)),
        ("lexer's speed against logos, mean", speed(mean("lexer", &[LOGOS])), AtLeast(1.0)),
        ("time for ten times the input, worst", growth.map(|ratio| ratio * 10.0), AtMost(11.0)),
        ("KiB added by the JSON parser", size.map(|size| size.in_all), AtMost(60.0)),
        ("the same, less std's parser of floats", size.map(|size| size.own), AtMost(60.0)),
    ];
    println!("targets (means are geometric)");
    for (measure, value, target) in rows {
        let Some(value) = value else { continue };
        let (is_met, sign, bound) = match target {
            AtMost(bound) => (value <= bound, '≤', bound),
            AtLeast(bound) => (value >= bound, '≥', bound),
        };
        let verdict = if is_met { "met" } else { "MISSED" };
        println!("  {measure:<44}{value:>7.2}  {sign} {bound:<5}{verdict}");
    }
}

fn geometric_mean(values: &[f64]) -> Option<f64> {
    let product = values.iter().copied().reduce(|product, value| product * value)?;
    Some(product.powf(1.0 / values.len() as f64))
}
