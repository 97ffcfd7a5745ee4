//! Parts lists.

use std::sync::Arc;

use super::*;
use crate::formats::sheets::parts::Roster;
use crate::formats::sheets::parts::list::read as read_list;
use crate::formats::{Snapshot, Source};

fn read(text: &str) -> (Vec<Component>, String) {
    let mut roster = Roster::default();
    let notes = read_list(text, &mut roster, &Budget::default());
    (roster.components, notes.unwrap_or_else(|error| panic!("{text}\n{error}")).join("\n"))
}

#[test]
fn each_way_to_write_a_row_is_read() {
    let three = vec![0.1, 0.2, 0.7];
    let cases = [
        ("name,rate\na,0.002", exponential()),
        ("Plant, 2nd stage\n\n,Part,Failure Rate,\n,,,\n,a,2E-03,\n", exponential()),
        ("NAME;RATE\na;2,0E-03", exponential()),
        ("name;mttf;mttr\na;0,5E3;n/a", exponential()),
        ("name\trate\na\t0,2 %", exponential()),
        ("name,rate [FIT]\na,2000000", exponential()),
        ("name,Failure rate (per 10^6 h)\na,2000", exponential()),
        ("name,MTBF (h),Repair Rate (1/h)\na,500,\"0,008\"", repaired()),
        ("name|rate per year|mttr_years\na|1/500|125", repaired()),
        ("name,shape,scale\na,2.000,1000", weibull()),
        ("name;weibull.scale;Weibull_Shape\na;1000;2,0", weibull()),
        ("name,weibull\na,\"{shape = 2, scale = 1_000}\"", weibull()),
        ("name;weibull\na;scale=1000,0,shape=2,0", weibull()),
        ("name,weibull\na,\"{\"\"shape\"\":2,\"\"scale\"\":1e3}\"", weibull()),
        ("name,transitions\na,2->1: 0.002; 1 > 0 0.001", chain()),
        ("name;transitions\na;2→1: 0,002, 1→0: 0,001", chain()),
        ("name;transitions\na;[{from=2,to=1,rate=2e-3},{to = 0, from = 1, rate = 1e-3}]", chain()),
        ("Part,Failure rate (f/yr),Repair rate (occ/yr)\na,0.002,0.008", repaired()),
        ("name,rate,mttr,mass\n,[FIT],h,kg\na,2000000,125,3", repaired()),
        ("name;MTBF (h);probability\nUnits;hours;%\na;;95", works(0.95)),
        ("| name | rate |\n|---|--:|\n| a | 0.002 |", exponential()),
        ("\"name\",\"rate\"\n\"1\",\"a\",0.002", exponential()),
        ("name,Availability (%)\na,95", works(0.95)),
        ("name,unavailability\na,5%", works(0.95)),
        ("name;Failure probability\na;5,0E-02", works(0.95)),
        ("name,reliability,failure_probability\na,0.95,0.05", works(0.95)),
        ("name,mtbf,mttr,availability\na,500,125,0.8", repaired()),
        ("name,probability\na,95%", works(0.95)),
        ("name;Reliability (%)\na;99,999", works(0.99999)),
        ("name;probability\na;1,000", works(1.0)),
        ("name,probabilities,values\na,0.1 0.2 0.7,0 40 100", three.clone()),
        ("name,probabilities,values\na,\"[0.1, 0.2, 0.7]\",\"0,40,100\"", three.clone()),
        ("name;probabilities\na;0.1,0.2,0.7", three.clone()),
        ("name;probabilities\na;\"0,1; 0,2; 0,7\"", three.clone()),
        ("name;probabilities;states\na;10 % 20 % 70 %;3", three),
    ];
    for (text, expected) in cases {
        let (components, _) = read(text);
        assert_eq!(components.iter().map(Component::name).collect::<Vec<_>>(), ["a"], "{text}");
        assert_states(&components[0], &expected);
    }
}

#[test]
fn counts_and_equal_rows_share_a_law() {
    let (components, notes) = read("name,qty,type,rate\npump,2,A,1\n#3,,,1");
    let names: Vec<_> = components.iter().map(Component::name).collect();
    assert_eq!(names, ["pump1", "pump2", "#3"]);
    assert_eq!(components[1].class.as_deref(), Some("A"));
    let law = |index: usize| components[index].law.as_ref().unwrap();
    assert!(Arc::ptr_eq(law(0), law(2)));
    assert_eq!(notes, "");
}

#[test]
fn what_is_passed_over_or_assumed_gets_a_note() {
    let cases = [
        ("name,rate,Description,Unit cost\na,1,4 kW,70", "`Description`, the column `Unit cost`"),
        ("name,rate,Subsystem\na,1,cooling", "not used: the column `Subsystem`"),
        (",name,rate\n0,a,1", "column 1, which has no heading"),
        ("name,rate\n# b,2\na,1", "row 2 begins with `#`"),
        ("name,mtbf (years),mttr\na,1,2", "`mttr` has no unit, and was taken to go by years"),
        ("name,rate,availability\na,1,0.9", "`availability` is not used beside"),
        ("name,rate (FIT)\na,1", "all times are in hours"),
    ];
    for (text, expected) in cases {
        let (components, notes) = read(text);
        assert!(components.len() == 1 && notes.contains(expected), "{text}: {notes}");
    }
    assert_eq!(read("name,rate,# mtr\na,1,2").1, "");
}

#[test]
fn a_wrong_list_is_refused_at_its_row() {
    let cases = [
        (
            "name,mttf\na,1\n\nb,",
            "row 4 (`b`): the time to failure, rate or probability is missing",
        ),
        ("name,mttf\na\nb,1", "row 2 (`a`): the time to failure"),
        ("name,shape,scale\na,2,", "row 2 (`a`), column `shape`: the Weibull life has a `shape`"),
        ("name,mttf,mttr\na,,5", "row 2 (`a`), column `mttr`: `mttr` needs `rate`"),
        ("name,rate\na,-1", "row 2 (`a`), column `rate`: `rate` is negative"),
        ("name,rate,mtbf\na,1,2", "row 2 (`a`), column `mtbf`: there are two laws"),
        ("name,probability,rate\na,0.9,2", "column `rate`: there are two laws"),
        ("name,probability\na,95", "95 is not between 0 and 1"),
        ("name,availability,unavailability\na,0.9,0.9", "do not sum to 1"),
        ("name,unavailability\na,0.1 0.9", "one number"),
        ("name,rate,mttr\n,f/yr,h\na,1,1", "goes by years"),
        ("name,rate,mttr\n,f/km/yr,h\na,1,1", "`f/km/yr` is no unit"),
        ("name,mttf (h)\n,years\na,1", "another unit"),
        ("name,rate\n,1", "row 2: the name is missing"),
        ("name,rate\na,1\na,2", "row 3 (`a`): two components are named"),
        ("name,rate\na,1\nTotal,1", "a total is no component"),
        ("a,1\nname,rate\nb,1", "above the header"),
        ("name,rate,notes\na,1,\"old\nb,2,", "this quote runs on"),
        ("name,rate,count\na,1,1.5", "not a whole number"),
        ("name,weibull\na,2 1000", "write a Weibull life as in"),
        ("name,transitions\na,2->1", "write transitions as in"),
        ("name,mttf\na,10 h", "`10 h` is not a number"),
        ("name,mttf,mtr\na,1,2", "did you mean `mttr`?"),
        ("name,mttf,unit\na,1,years", "the column `unit` is not understood"),
        ("name,mttf,duty\na,1,0.5", "the keys are name, count"),
        ("name,rate (per 1000 h)\na,1", "`per 1000 h` is no unit"),
        ("name,MTBF (years),MTTR (h)\na,1,2", "goes by years, but `MTTR (h)` by hours"),
        ("name,rate,Failure rate\na,1,", "are for the same thing"),
        ("label,rate\na,1", "no header with a column `name`"),
        ("name,rate\n,", "no components"),
    ];
    for (text, expected) in cases {
        let error = read_list(text, &mut Roster::default(), &Budget::default()).unwrap_err();
        assert!(error.to_string().contains(expected), "{text}: {error}");
    }
}

#[test]
fn a_thousands_mark_is_never_a_decimal_one() {
    let texts = [
        "name,mttf\na,\"10,000\"",
        "name,mttf\na,10,500",
        "name,mttf,notes\na,10,000",
        "name,mttf,mttr\na,10,500,",
        "name;mttf\na;10.000",
        "name;mttf\na;10 000",
        "name;mttf\na;10'000",
        "name;mttf\na;10.000,5",
        "name\tmttf\na\t10.000",
        "name,mttf,mttr\na,10.000,\"2,5\"",
        "name;rate\na;1/8.760",
        "name;weibull\na;shape = 2, scale = 8,000",
    ];
    for text in texts {
        assert!(read_list(text, &mut Roster::default(), &Budget::default()).is_err(), "{text}");
    }
}

#[test]
fn the_list_lies_beside_its_system_file_and_is_kept_with_it() {
    let budget = Budget::default();
    let directory = tempfile::tempdir().unwrap();
    let list = directory.path().join("parts.csv");
    let file = directory.path().join("plant");
    let utf16 = "\u{feff}name\tmttf\r\na\t500\r\n".encode_utf16().flat_map(u16::to_le_bytes);
    let utf16: Vec<u8> = utf16.collect();
    let texts = [
        format!("components = 'parts.csv'\n[[component]]\nname = 'b'\n{SUM}"),
        r#"{"components": "parts.csv", "component": [{"name": "b"}], "structure": {"kind": "sum"}}"#
            .to_owned(),
    ];
    for text in texts {
        std::fs::write(&file, text).unwrap();
        std::fs::write(&list, &utf16).unwrap();
        let source = Source::from_path(&file, &budget).unwrap();
        let snapshot = Snapshot::of_system(source.clone(), &budget).unwrap();
        std::fs::write(&list, "name,mttf\na,0").unwrap();
        let error = source.system(&budget).err().unwrap().to_string();
        assert!(error.contains("parts.csv: line 2, column 3: row 2"), "{error}");
        let system = snapshot.into_source().system(&budget).unwrap();
        assert_states(&system.components()[0], &exponential());
        assert_eq!(system.components()[1].name(), "b");
    }
}
