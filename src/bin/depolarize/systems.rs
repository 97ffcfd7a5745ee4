//! Commands on systems: reliability, bounds, paths, cuts, importance, signature and plot.

use std::io::Write;

use clap::Args;
use depolarize::reliability::{OneSided, Side};
use depolarize::system::{Component, Requirement, System};
use depolarize::{BigRational, Budget, Result, formats};
use serde_json::{Map, Value, json};

use crate::ideals::polynomial_json;
use crate::input::SystemInput;
use crate::output::{Output, check_listable, one_line, usage};
use crate::resolutions::Kind;
use crate::table::{Shown, level_json, text, write_csv, write_table};

#[derive(Args)]
pub struct Reliability {
    /// In exact rationals
    #[arg(long)]
    exact: bool,
    /// As polynomials in p, where each component reaches state a with chance p^a
    #[arg(long, conflicts_with_all = ["exact", "csv"])]
    polynomial: bool,
    /// Print CSV
    #[arg(long)]
    csv: bool,
    #[command(flatten)]
    input: SystemInput,
}

impl Reliability {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        if self.polynomial {
            return self.write_polynomials(&self.input.structure(budget)?, out, budget);
        }
        let system = self.input.system(true, budget)?;
        let (rows, expected) = if self.exact {
            self.rows::<BigRational>(&system, budget)
        } else {
            self.rows::<f64>(&system, budget)
        }?;
        match expected {
            _ if self.csv => write_csv(out, &rows),
            Some(expected) if out.is_json => {
                out.json(&json!({ "levels": rows, "expected_level": expected }))
            }
            None if out.is_json => out.json(&json!({ "levels": rows })),
            Some(expected) if rows.len() > 1 => write_table(out, &rows)
                .and_then(|()| Ok(writeln!(out, "expected level: {}", text(&expected))?)),
            _ => write_table(out, &rows),
        }
    }

    /// A row for each level, and the expected level. One level alone is compiled alone.
    fn rows<T: Shown>(
        &self,
        system: &System,
        budget: &Budget,
    ) -> Result<(Vec<Value>, Option<Value>)> {
        if self.input.input.level.is_some() {
            let level = self.input.level(system, budget)?;
            let chance = level.chance::<T>(budget)?;
            let row = json!({
                "level": level_json(level.value()),
                "reliability": chance.reliability.json(),
                "unreliability": chance.unreliability.json(),
            });
            return Ok((vec![row], None));
        }
        let performance = system.performance::<T>(budget)?;
        let rows = performance.levels.iter().map(|row| {
            let [reliability, unreliability, probability] =
                [&row.reliability, &row.unreliability, &row.probability].map(T::json);
            json!({
                "level": level_json(&row.level),
                "reliability": reliability,
                "unreliability": unreliability,
                "probability": probability,
            })
        });
        Ok((rows.collect(), Some(performance.expected_level.json())))
    }

    fn write_polynomials(&self, system: &System, out: &mut Output, budget: &Budget) -> Result<()> {
        let levels = self.input.levels(system, budget)?;
        let mut polynomials = levels.into_iter().map(|level| {
            Ok::<_, depolarize::Error>((level_json(level.value()), level.polynomial(budget)?))
        });
        if !out.is_json {
            writeln!(out, "use ZZ[p];")?;
            return polynomials.try_for_each(|next| {
                next.and_then(|(level, polynomial)| {
                    Ok(writeln!(out, "{polynomial} -- level {level}")?)
                })
            });
        }
        let rows = polynomials.map(|next| {
            next.map(|(level, polynomial)| {
                json!({
                    "level": level,
                    "polynomial": polynomial_json(&polynomial),
                })
            })
        });
        out.json(&json!({ "levels": rows.collect::<Result<Vec<_>>>()? }))
    }
}

#[derive(Args)]
pub struct Bounds {
    /// The resolution to truncate
    #[arg(long, value_name = "KIND", default_value = "minimal")]
    resolution: Kind,
    /// The last truncation to compute [default: all]
    #[arg(long, value_name = "D")]
    depth: Option<usize>,
    /// In exact rationals
    #[arg(long)]
    exact: bool,
    #[command(flatten)]
    input: SystemInput,
}

impl Bounds {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let system = self.input.system(true, budget)?;
        let rows = if self.exact {
            self.rows::<BigRational>(&system, budget)
        } else {
            self.rows::<f64>(&system, budget)
        }?;
        if out.is_json {
            return out.json(&json!({ "levels": rows }));
        }
        for row in rows {
            writeln!(
                out,
                "level {}: from {} to {}",
                row["level"],
                text(&row["lower"]),
                text(&row["upper"])
            )?;
            for (side, prefix, [best, product]) in
                [("path", "", ["lower", "upper"]), ("cut", "cut_", ["upper", "lower"])]
            {
                let [values, sides] =
                    ["truncations", "sides"].map(|key| row[format!("{prefix}{key}")].as_array());
                let (Some(values), Some(sides)) = (values, sides) else {
                    writeln!(out, "  the {side}s are out of reach")?;
                    continue;
                };
                let depths = (1..).zip(values.iter().zip(sides)).map(|(depth, (value, kind))| {
                    (format!("{side}s, depth {depth}"), text(kind), value)
                });
                let classical = [
                    (format!("best {side}"), best.to_owned(), &row[format!("best_{side}")]),
                    (
                        format!("product over {side}s"),
                        product.to_owned(),
                        &row[format!("{side}_product")],
                    ),
                ];
                depths.chain(classical).try_for_each(|(label, kind, value)| {
                    writeln!(out, "  {label:19} {kind:6} {}", text(value))
                })?;
            }
        }
        Ok(())
    }

    fn rows<T: Shown>(&self, system: &System, budget: &Budget) -> Result<Vec<Value>> {
        let fields = |side: &Option<OneSided<T>>| {
            side.as_ref().map_or_else(Default::default, |side| {
                let name = |side: Side| json!(format!("{side:?}").to_lowercase());
                let (values, sides): (Vec<Value>, Vec<Value>) = side
                    .truncations
                    .iter()
                    .map(|truncation| (truncation.value.json(), name(truncation.side)))
                    .unzip();
                [values.into(), sides.into(), side.best.json(), side.product.json()]
            })
        };
        let row = |level: depolarize::system::Level| {
            let bounds = level.bounds::<T>(
                self.resolution.method(level.characteristic()),
                self.depth,
                budget,
            )?;
            let (paths, cuts): ([Value; 4], [Value; 4]) =
                (fields(&bounds.paths), fields(&bounds.cuts));
            Ok(json!({
                "level": level_json(level.value()), "lower": bounds.lower.json(), "upper": bounds.upper.json(),
                "truncations": paths[0], "sides": paths[1], "best_path": paths[2], "path_product": paths[3],
                "cut_truncations": cuts[0], "cut_sides": cuts[1], "best_cut": cuts[2], "cut_product": cuts[3],
            }))
        };
        self.input.levels(system, budget)?.into_iter().map(row).collect()
    }
}

#[derive(Args)]
pub struct Sets {
    /// Only how many there are
    #[arg(long)]
    count: bool,
    /// Only those with at most this many components
    #[arg(long, value_name = "N")]
    max_order: Option<usize>,
    /// At most this many, those with the fewest components first
    #[arg(long, value_name = "N", conflicts_with = "count")]
    limit: Option<u64>,
    #[command(flatten)]
    input: SystemInput,
}

impl Sets {
    pub fn run(&self, are_cuts: bool, out: &mut Output, budget: &Budget) -> Result<()> {
        let system = self.input.structure(budget)?;
        let (level, components) = (self.input.level(&system, budget)?, system.components());
        let (sets, key, relation) = if are_cuts {
            (level.cuts(budget)?, "cuts", "<=")
        } else {
            (level.paths(budget)?, "paths", ">=")
        };
        let count = sets.count_up_to(self.max_order, budget)?;
        if self.count {
            return out.count(&count);
        } else if self.limit.is_none() {
            check_listable(&count, &format!("minimal {key}"), "--count, --max-order or --limit")?;
        }
        if !out.is_json {
            let describe = |requirement: &Requirement| match &components[requirement.component] {
                component if component.top_state() == 1 => one_line(component.name()),
                component => {
                    format!("{} {relation} {}", one_line(component.name()), requirement.state)
                }
            };
            return sets.for_each(self.max_order, self.limit, budget, |set| {
                Ok(writeln!(
                    out,
                    "{{{}}}",
                    set.iter().map(describe).collect::<Vec<_>>().join(", ")
                )?)
            });
        }
        let names: Vec<&str> = components.iter().map(Component::name).collect();
        let mut list = out.json_list(
            &json!({ "level": level_json(level.value()), "count": count.to_string() }),
            key,
        )?;
        let entry = |requirement: &Requirement| {
            (names[requirement.component].to_owned(), json!(requirement.state))
        };
        sets.for_each(self.max_order, self.limit, budget, |set| {
            list.push(&set.iter().map(entry).collect::<Map<_, _>>())
        })?;
        list.end()
    }
}

#[derive(Args)]
pub struct Importance {
    /// Print CSV
    #[arg(long)]
    csv: bool,
    #[command(flatten)]
    input: SystemInput,
}

impl Importance {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let system = self.input.system(true, budget)?;
        let level = self.input.level(&system, budget)?;
        let rows = level.importance(budget)?.into_iter().map(|row| {
            json!({
                "component": system.components()[row.component].name(), "state": row.state, "birnbaum": row.birnbaum.json(),
                "criticality": row.criticality.json(), "diagnosis": row.diagnosis.json(), "fussell_vesely": row.fussell_vesely.json(),
                "risk_achievement_worth": row.risk_achievement_worth.json(), "risk_reduction_worth": row.risk_reduction_worth.json(),
            })
        });
        let rows: Vec<Value> = rows.collect();
        match (self.csv, out.is_json) {
            (true, _) => write_csv(out, &rows),
            (_, true) => {
                out.json(&json!({ "level": level_json(level.value()), "importance": rows }))
            }
            _ => write_table(out, &rows),
        }
    }
}

#[derive(Args)]
pub struct Signature {
    /// The survival signature, by type of component
    #[arg(long)]
    survival: bool,
    #[command(flatten)]
    input: SystemInput,
}

impl Signature {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        // Equal probabilities make components one type.
        let system = if self.survival {
            self.input.system(false, budget)?
        } else {
            self.input.structure(budget)?
        };
        let level = self.input.level(&system, budget)?;
        if !self.survival {
            let signature: Vec<Value> = level.signature(budget)?.iter().map(Shown::json).collect();
            let rows = || {
                (1..)
                    .zip(&signature)
                    .map(|(failure, chance)| json!({ "failure": failure, "probability": chance }))
                    .collect::<Vec<_>>()
            };
            return if out.is_json {
                out.json(&json!({ "signature": signature }))
            } else {
                write_table(out, &rows())
            };
        }
        let signature = level.survival_signature(budget)?;
        let (types, counts): (Vec<String>, Vec<usize>) = signature.types.into_iter().unzip();
        let mut rows = signature
            .survival
            .iter()
            .map(|(working, chance)| json!({ "working": working, "probability": chance.json() }));
        if !out.is_json {
            writeln!(out, "types: {}", one_line(&types.join(", ")))?;
            return write_table(out, &rows.collect::<Vec<_>>());
        }
        let mut list = out.json_list(&json!({ "types": types, "counts": counts }), "survival")?;
        rows.try_for_each(|row| list.push(&row))?;
        list.end()
    }
}

#[derive(Args)]
pub struct Plot {
    #[command(flatten)]
    input: SystemInput,
}

impl Plot {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        if self.input.input.level.is_some() {
            return Err(usage(
                "a plot shows every level; for one, convert it first and plot its ideal",
            ));
        } else if let Some(extension) =
            out.extension().filter(|extension| ["png", "pdf", "jpg"].contains(extension))
        {
            return Err(usage(format!("a plot is SVG, so its file cannot end in .{extension}")));
        }
        out.decline_json("SVG");
        let system = self.input.structure(budget)?;
        Ok(out.write_all(formats::plot(&system, budget)?.as_bytes())?)
    }
}
