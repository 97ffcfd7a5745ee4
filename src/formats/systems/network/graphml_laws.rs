//! The keys of a GraphML file that are about laws, and their defaults.

use rustc_hash::FxHashMap;

use super::laws::Failure;
use crate::formats::sheets::parts::{
    Cell, CellReader, Column, Heading, Place, check_units, is_blank,
};
use crate::formats::text::xml::{Node, NodeId};
use crate::{Budget, Distribution, Error, Result};

impl Place for Node<'_> {
    fn blame(self, error: Error) -> Error {
        Node::blame(self, error)
    }
}

pub(super) type LawData<'a> = Cell<Node<'a>>;

struct LawDefault<'a> {
    domain: &'a str,
    cell: LawData<'a>,
}

#[derive(Default)]
pub(super) struct Laws<'a> {
    /// By the `key` element.
    headings: FxHashMap<NodeId, Heading>,
    defaults: Vec<LawDefault<'a>>,
    reader: CellReader,
}

impl<'a> Laws<'a> {
    /// From all the `key` elements.
    pub fn new(keys: &[Node<'a>], notes: &mut Vec<String>) -> Result<Self> {
        let id = |key: Node<'a>| key.attribute("id").unwrap_or("");
        let name = |&key: &Node<'a>| key.attribute("attr.name").unwrap_or(id(key));
        let names: Vec<&str> = keys.iter().map(name).collect();
        let mut laws = Self::default();
        let mut columns = Vec::new();
        for (index, heading) in Heading::of_laws(&names).into_iter().enumerate() {
            let Some(heading) = heading else { continue };
            laws.headings.insert(keys[index].id(), heading);
            columns.push(Column { heading, text: names[index], place: keys[index] });
        }
        notes.extend(check_units(&columns)?);
        Ok(laws)
    }

    pub fn heading(&self, key: Node) -> Option<Heading> {
        self.headings.get(&key.id()).copied()
    }

    pub fn add_default(&mut self, domain: &'a str, cell: LawData<'a>) -> Result<()> {
        let is_same = |it: &LawDefault| it.domain == domain && it.cell.heading == cell.heading;
        if self.defaults.iter().any(|it| is_same(it) && it.cell.text != cell.text) {
            return cell.place.refuse("this is a second default for the same thing");
        }
        self.defaults.push(LawDefault { domain, cell });
        Ok(())
    }

    /// How `owner` fails, by its own `distribution` and `cells`, and then by the defaults. A
    /// default law yields to its own probability, and a default probability to its own law.
    pub fn failure(
        &mut self,
        owner: Node<'a>,
        distribution: Option<Distribution>,
        mut cells: Vec<LawData<'a>>,
        default: Option<&Distribution>,
        budget: &Budget,
    ) -> Result<Option<Failure>> {
        let has_own_law = cells.iter().any(|cell| !is_blank(&cell.text));
        for LawDefault { domain, cell } in &self.defaults {
            let applies = distribution.is_none() && ["all", owner.tag()].contains(domain);
            if applies && !cells.iter().any(|own| own.heading == cell.heading) {
                cells.push(Cell { heading: cell.heading, text: cell.text.clone(), place: owner });
            }
        }
        cells.retain(|cell| !is_blank(&cell.text));
        let distribution = distribution.or_else(|| default.filter(|_| !has_own_law).cloned());
        Failure::of(distribution, &cells, &mut self.reader, budget)
    }
}
