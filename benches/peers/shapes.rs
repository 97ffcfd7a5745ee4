//! A map of shapes: how well the method is chosen, and the lead over the peers, between the rows of
//! the other tables.

use std::fmt::Write;
use std::time::Duration;

use depolarize::crosscheck::time_methods;
use depolarize::{Budget, MonomialIdeal};
use fastrand::Rng;

use crate::catalogue::row_of_degree;
use crate::families::Family;
use crate::run::{Ending, Time, duration, rounded, scratch};
use crate::{duals, header, hilbert, ours, tables, write};

const VARIABLES: [usize; 6] = [3, 6, 12, 25, 50, 200];
const GENERATORS: [usize; 8] = [10, 18, 30, 100, 300, 1000, 10_000, 100_000];
/// The chosen method has this long for a cell.
const LIMIT: Duration = Duration::from_secs(3);
/// Shorter times count as this, which is half of what starting the command takes.
const SHORTEST: f64 = 1e-3;
/// A peer is stopped at this many times our time, and this many seconds more.
const PATIENCE: f64 = 3.0;
const GRACE: f64 = 0.02;
/// A cell in which both we and the peer take fewer seconds than this shows only how programs start.
const START: f64 = 0.01;
/// A larger dual is counted, and not written beside a peer.
const MAX_LISTED: u32 = 2_000_000;

/// The file with a line for each cell.
const LISTING: &str = "shapes.tsv";

/// A name, and what draws a generator in so many variables.
type Kind = (&'static str, fn(&mut Rng, usize) -> Vec<u32>);

const KINDS: [Kind; 5] = [
    ("edges", |rng, variables| squarefree(rng, variables, 2)),
    ("squarefree", |rng, variables| squarefree(rng, variables, 2 + variables / 3)),
    ("exponents of 1", |rng, variables| row_of_degree(rng, variables, variables as u32)),
    ("exponents of 8", |rng, variables| row_of_degree(rng, variables, 8 * variables as u32)),
    ("exponents of 10^6", |rng, variables| {
        row_of_degree(rng, variables, 1_000_000 * variables as u32)
    }),
];

fn squarefree(rng: &mut Rng, variables: usize, degree: usize) -> Vec<u32> {
    let mut row: Vec<u32> = (0..variables).map(|place| u32::from(place < degree)).collect();
    rng.shuffle(&mut row);
    row
}

struct Cell {
    shape: String,
    /// The chosen method's time over the best forced one's, whose name follows.
    ratio: f64,
    best: &'static str,
    seconds: Option<f64>,
    /// The fastest peer's time over ours, in the place of seconds.
    lead: Option<Time>,
}

pub fn table() {
    header(&["question", "generators", "cells", "worst choice", "at", "least lead", "at"]);
    let mut listing = String::new();
    for question in ["hilbert", "dual", "betti"] {
        for (kind, draw) in KINDS {
            let cells: Vec<Cell> =
                VARIABLES.iter().flat_map(|&it| row(question, draw, it)).collect();
            let worst = cells.iter().max_by(|a, b| a.ratio.total_cmp(&b.ratio)).expect("a cell");
            let leads = cells.iter().filter_map(|cell| Some((cell.lead?, &cell.shape)));
            let least = leads.min_by(|a, b| a.0.seconds.total_cmp(&b.0.seconds));
            let least = least
                .map_or_else(|| "|".to_owned(), |(lead, at)| format!("{} | {at}", lead.over(1.0)));
            let ratio = rounded(worst.ratio);
            println!(
                "| `{question}` | {kind} | {} | {ratio} | {} | {least} |",
                cells.len(),
                worst.shape
            );
            for Cell { shape, ratio, best, seconds, lead } in cells {
                let time = seconds.map_or_else(|| "stopped".to_owned(), duration);
                let lead = lead.map_or_else(String::new, |lead| lead.over(1.0));
                let ratio = rounded(ratio);
                _ = writeln!(
                    listing,
                    "{question}\t{kind}\t{shape}\t{time}\t{ratio}\t{best}\t{lead}"
                );
            }
            write(LISTING, &listing);
        }
    }
    eprintln!("(every cell is in {})", scratch(LISTING).display());
}

/// The cells with more and more generators, as long as there are that many and a method finishes.
fn row(question: &str, draw: fn(&mut Rng, usize) -> Vec<u32>, variables: usize) -> Vec<Cell> {
    let mut cells = Vec::new();
    for count in GENERATORS {
        let mut rng = Rng::with_seed(0);
        let rows = std::iter::repeat_with(|| draw(&mut rng, variables)).take(count);
        let names = (1..=variables).map(|number| format!("x{number}"));
        let ideal =
            MonomialIdeal::from_exponents(names, rows, &Budget::default()).expect("an ideal");
        if 2 * ideal.generators().len() < count {
            break;
        }
        let Some(cell) = measure(question, &ideal) else { break };
        cells.push(cell);
    }
    cells
}

/// `None` if no method finishes.
fn measure(question: &str, ideal: &MonomialIdeal) -> Option<Cell> {
    let timings = time_methods(question, ideal, LIMIT).expect("the methods agree");
    let seconds = timings[0].1.map(|time| time.as_secs_f64());
    let finished = timings.iter().filter_map(|&(name, time)| Some((time?, name)));
    let (least, best) = finished.min()?;
    let ratio =
        seconds.unwrap_or(LIMIT.as_secs_f64()).max(SHORTEST) / least.as_secs_f64().max(SHORTEST);
    let shape = format!("{} by {}", ideal.variables().len(), ideal.generators().len());
    let lead = seconds.and_then(|seconds| lead(question, ideal, seconds));
    Some(Cell { shape, ratio, best, seconds, lead })
}

/// Frobby and Singular are held against our whole process, and Macaulay2's computation against ours.
fn lead(question: &str, ideal: &MonomialIdeal, computation: f64) -> Option<Time> {
    let family = Family(ideal.exponents().collect());
    let path = write("shape.m2", &family.text());
    let limit = |seconds: f64| PATIENCE * seconds + GRACE;
    let (seconds, peers) = match question {
        "hilbert" => {
            let found = ours(&["hilbert", &path]);
            let peers = hilbert::processes_of_peers(&family, &path, &found, limit(found.seconds()));
            (found.seconds(), peers)
        }
        "dual" => {
            if ideal.dual_count(&Budget::default()).expect("a count") > MAX_LISTED.into() {
                return None;
            }
            let found = ours(&["dual", &path]);
            (found.seconds(), vec![duals::frobby(&path, &found, limit(found.seconds())).process])
        }
        _ => (computation, vec![tables::in_macaulay2(&path, limit(computation)).computation]),
    };
    let known =
        peers.into_iter().filter(|it| matches!(it.ending, Ending::Answered | Ending::Stopped));
    let fastest = known.min_by(|a, b| a.seconds.total_cmp(&b.seconds))?;
    let lead = Time { seconds: fastest.seconds / seconds, ..fastest };
    (seconds.max(fastest.seconds) >= START).then_some(lead)
}
