//! Laws in edge lists and GraphML.

use super::*;
use crate::formats::{Source, Terminals};
use crate::system::System;
use crate::{Distribution, Result};

fn read(text: &str) -> Result<System> {
    Source::from_text(text).with_terminals(Terminals::All).system(&Budget::default())
}

/// Edges without a probability or a law get 1/4.
#[track_caller]
fn assert_components(text: &str, expected: &[Vec<f64>]) {
    let default = Distribution::parse(["1/4"]).unwrap();
    let system = read(text).unwrap().with_default_distribution(&default).unwrap();
    assert_eq!(system.components().len(), expected.len());
    for (component, expected) in system.components().iter().zip(expected) {
        assert_states(component, expected);
    }
}

#[test]
fn an_edge_has_a_law_a_probability_or_the_default() {
    let text = "from;to;Probability;MTBF (h);Repair Rate (1/h);shape;scale (h)\n\
                a;b;;500;0,008\nb;c;;;;2;1000\nc;d;90%\nd;a";
    assert_components(text, &[repaired(), weibull(), works(0.9), works(0.25)]);
    assert_eq!(read(text).unwrap().notes(), [""; 0]);
    let dictionaries = "a b {'rate': 0.002}\nb c {'weibull': {'shape': 2, 'scale': 1000}}";
    assert_components(dictionaries, &[exponential(), weibull()]);
}

#[test]
fn an_edge_has_the_chances_and_the_units_of_a_parts_list() {
    for text in [
        "from,to,availability\na,b,0.95",
        "from,to,Unavailability (%)\na,b,5",
        "from,to,length,failure probability\n,,km,%\na,b,3,5",
        "from,to,probability,availability\na,b,0.95,0.99",
        "from,to,probability\nnode,node,%\na,b,95",
        "from,to,length,probability\n-,-,km,-\na,b,3,0.95",
        "a b {'failure_probability': 0.05}",
        "<graphml><key id='unavailability' for='edge'/><graph><node id='a'/>\
         <edge source='a' target='a'><data key='unavailability'>0.05</data></edge></graph></graphml>",
    ] {
        assert_components(text, &[works(0.95)]);
    }
    assert_components("from,to,rate,repair rate\n,,f/yr,occ/yr\na,b,0.002,0.008", &[repaired()]);
}

#[test]
fn a_shape_alone_and_a_rate_of_data_are_no_laws() {
    let system = read("from,to,shape,rate (Mbit/s)\na,b,round,100").unwrap();
    assert!(system.components()[0].lacks_probabilities());
    assert!(system.notes()[0].contains("the column `rate (Mbit/s)`, the column `shape`"));
}

#[test]
fn an_availability_in_words_is_no_chance() {
    let text = "from,to,availability\na,b,public";
    assert_components(text, &[works(0.25)]);
    assert!(read(text).unwrap().notes()[0].contains("`availability` is not used"));
}

#[test]
fn a_wrong_law_of_an_edge_is_refused_at_its_line() {
    let cases = [
        ("from,to,probability,rate\na,b,0.9,1", "row 2, column `rate`: there are two laws"),
        ("from,to,mttr\na,b,1", "row 2, column `mttr`: `mttr` needs"),
        ("from,to,transitions\na,b,2>1:1", "only the states 0 and 1"),
        ("from,to,mttf\na,b,10,000", "this cell has no heading"),
        ("from\tto\tmttf\na\tb\t10.000", "thousands mark"),
        ("from,to,mttf (a),mttr (h)\na,b,1,1", "line 1, column 18: `mttf (a)` goes by years"),
        ("a b {'mttf_years': 1}\nb c {'mttf_days': 1}", "goes by years"),
    ];
    for (text, expected) in cases {
        let error = read(text).err().unwrap().to_string();
        assert!(error.contains(expected), "{text}: {error}");
    }
}

#[test]
fn graphml_has_laws_for_edges_and_nodes_with_defaults() {
    let text = "<graphml>
        <key id='r' for='edge' attr.name='failure rate'><default>0.002</default></key>
        <key id='m' for='edge' attr.name='MTTR'/>
        <key id='p' for='edge' attr.name='probability'/>
        <key id='shape' for='node'/><key id='scale' for='node'/>
        <graph edgedefault='undirected'>
        <node id='a'/><node id='b'><data key='shape'>2</data><data key='scale'>1e3</data></node>
        <edge source='a' target='b'/>
        <edge source='a' target='b'><data key='m'>125</data></edge>
        <edge source='a' target='b'><data key='r'>0</data></edge>
        <edge source='a' target='b'><data key='p'>0.9</data></edge>
        </graph></graphml>";
    assert_components(text, &[exponential(), repaired(), works(1.0), works(0.9), weibull()]);
    let error = read(&text.replace(">125<", ">0<")).err().unwrap().to_string();
    assert!(error.starts_with("line 9,") && error.contains("must be above 0"), "{error}");
}
