use super::*;
use crate::BigRational;
use crate::compile::tests::{Case, whole};
use crate::testing::{all_states, any_distribution, for_seeds};

#[test]
fn every_kind_of_system_loses_all_members_with_their_event() {
    let budget = Budget::default();
    for_seeds(600, |rng| {
        let case = Case::random(rng, 3);
        let mut components = case.system.components().to_vec();
        // Each group is of binary components with the values of its first.
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for first in (0..components.len()).filter(|&at| case.tops[at] == 1).take(2) {
            let mut event = components[first].renamed("event".to_owned());
            event.set_distribution(any_distribution(rng, 1));
            let event = Arc::new(event);
            let may_join = |it: &Component| {
                it.top_state() == 1 && it.values == event.values && it.common_cause.is_none()
            };
            let joins = |&at: &usize| may_join(&components[at]) && (at == first || rng.bool());
            let members: Vec<usize> = (first..components.len()).filter(joins).collect();
            for &member in &members {
                components[member].common_cause = Some(event.clone());
            }
            groups.extend(Some(members).filter(|members| !members.is_empty()));
        }
        groups.sort();
        let structure = case.system.structure().clone();
        let system = System::with_common_causes(components, structure, &budget).unwrap();
        let events = &system.components()[case.tops.len()..];
        assert_eq!(events.len(), groups.len());

        for row in system.performance::<BigRational>(&budget).unwrap().levels {
            let given = |outcomes: Vec<u32>| {
                let reaches = |states: &[u32], _| {
                    let mut states = states.to_vec();
                    for (members, &outcome) in groups.iter().zip(&outcomes) {
                        members.iter().for_each(|&member| states[member] *= outcome);
                    }
                    case.table.iter().find(|it| it.0 == states).unwrap().1 >= whole(&row.level)
                };
                let chance = |(event, &outcome): (&Component, &u32)| {
                    event.distribution().unwrap().probabilities()[outcome as usize].clone()
                };
                case.chance(reaches)
                    * events.iter().zip(&outcomes).map(chance).product::<BigRational>()
            };
            let expected = all_states(&vec![1; events.len()]).into_iter().map(given).sum();
            assert_eq!(row.reliability, expected);
        }
    });
}
