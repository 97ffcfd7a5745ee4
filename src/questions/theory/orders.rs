//! All depolarization orders of some kind, and their number.

use super::depolarize::Depolarized;
use crate::depolarization::{Selection, SupportPoset};
use crate::questions::ideals::Count;
use crate::questions::prelude::*;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct OrderCount {
    pub selection: Selection,
}

impl Question<IdealFile> for OrderCount {
    type Answer = Count;

    fn answer(&self, file: &IdealFile, budget: &Budget) -> Result<Count> {
        SupportPoset::new(&file.ideal, budget)?.count(self.selection, budget).map(Count::of)
    }
}

/// A stretch of the list of orders.
#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Orders {
    pub selection: Selection,
    pub skipped: usize,
    pub limit: Option<usize>,
}

/// The list may be too long to hold, so it is made on demand and is not serialized.
#[derive(Serialize)]
pub(crate) struct OrdersAnswer {
    /// How many orders the listing goes through, if it has no limit and they can be counted.
    #[serde(skip)]
    pub visited: Option<BigUint>,
    #[serde(skip)]
    pub poset: SupportPoset,
    #[serde(skip)]
    request: Orders,
    #[serde(skip)]
    characteristic: u64,
}

impl Question<IdealFile> for Orders {
    type Answer = OrdersAnswer;

    fn answer(&self, file: &IdealFile, budget: &Budget) -> Result<OrdersAnswer> {
        let poset = SupportPoset::new(&file.ideal, budget)?;
        // The distinct ones are found by going through all the orders.
        let count = || poset.count(Selection { distinct: false, ..self.selection }, budget);
        let visited = (self.limit.is_none() && !self.selection.maximal).then(count).transpose()?;
        Ok(OrdersAnswer { visited, poset, request: *self, characteristic: file.characteristic })
    }
}

impl OrdersAnswer {
    pub fn for_each(
        &self,
        budget: &Budget,
        mut visit: impl FnMut(Depolarized) -> Result<()>,
    ) -> Result<()> {
        let Orders { selection, skipped, limit } = self.request;
        let end = skipped.saturating_add(limit.unwrap_or(usize::MAX));
        for (index, found) in (0..end).zip(self.poset.depolarizations(selection, budget)?) {
            let depolarization = found?;
            if index >= skipped {
                visit(Depolarized { depolarization, characteristic: self.characteristic })?;
            }
        }
        Ok(())
    }
}

impl Report for OrdersAnswer {
    fn write_text(&self, out: &mut Exchange) -> Result<()> {
        self.for_each(out.budget, |order| {
            order.write_text(out)?;
            Ok(writeln!(out)?)
        })
    }

    fn write_json(&self, out: &mut Exchange) -> Result<()> {
        let budget = out.budget;
        out.json_list(&json!({}), "depolarizations", |list| {
            self.for_each(budget, |order| list.push(&order.fields()?))
        })
    }
}
