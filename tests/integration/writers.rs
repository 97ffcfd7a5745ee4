//! What is written means the same to its own program, whatever the variables are called.

use assert_cmd::Command;
use depolarize::formats::{Format, IdealFile, parse_ideal};
use depolarize::{Budget, MonomialIdeal, Result};

use crate::support::*;

/// Names that some format or program has another use for.
const AWKWARD: [&[&str]; 12] = [
    &["G", "H", "I", "J"],
    &["R", "R0", "I", "I0"],
    &["R_0", "R_1", "I_1", "x"],
    &["x", "x2", "y", "xy"],
    &["x_1", "x_1x_2", "x_2", "x_(1,2)"],
    &["lp", "L", "dummy", "Q"],
    &["size", "ring", "x", "y"],
    &["ideal", "matrix", "end", "vars"],
    &["Ideal", "Names", "Use", "time"],
    &["QQ", "ZZ", "o1", "oo"],
    &["basering", "noVars", "res", "Top"],
    &["a b", "x'", "π", "-- \"#"],
];

/// The edges of a square, with `exponent` on one of its corners.
fn square(names: &[&str], exponent: u32) -> IdealFile {
    let rows = [[exponent, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 1], [1, 0, 0, 1]];
    let names: Vec<_> = names.iter().map(|&name| name.to_owned()).collect();
    MonomialIdeal::from_exponents(names, rows, &Budget::default()).unwrap().into()
}

fn written(file: &IdealFile, format: Format) -> Result<String> {
    let mut text = Vec::new();
    file.write(&mut text, format, &Budget::default())?;
    Ok(String::from_utf8(text).unwrap())
}

fn sorted(rows: impl Iterator<Item = Vec<u32>>) -> Vec<Vec<u32>> {
    let mut rows: Vec<_> = rows.collect();
    rows.sort();
    rows
}

/// The numbers on the lines that begin with `row`.
fn printed_rows(output: &str) -> Vec<Vec<u32>> {
    let numbers = |line: &str| {
        line.split(|mark: char| !mark.is_ascii_digit()).filter_map(|it| it.parse().ok()).collect()
    };
    sorted(output.lines().filter_map(|line| line.strip_prefix("row")).map(numbers))
}

#[track_caller]
fn assert_singular_reads(file: &IdealFile) {
    let text = written(file, Format::Singular).unwrap();
    let name = text.split("\nideal ").nth(1).unwrap().split(' ').next().unwrap();
    let script = format!(
        "{text} for (int @k = 1; @k <= size({name}); @k++) {{ \"row\", leadexp({name}[@k]); }}\n\
         \"characteristic\", char(basering);"
    );
    let output = Outcome::of(Command::new("Singular").arg("-q").write_stdin(script)).text();
    assert_eq!(printed_rows(&output), sorted(file.ideal.exponents()), "{text}{output}");
    assert!(output.contains(&format!("characteristic {}\n", file.characteristic)), "{output}");
}

#[test]
fn our_reader_reads_back_what_every_writer_writes() {
    for format in ["m2", "json", "4ti2", "singular", "cocoa4", "monos", "newmonos"] {
        let mut count = 0;
        for (names, exponent) in AWKWARD.into_iter().zip([2, 100_000].into_iter().cycle()) {
            let file = square(names, exponent);
            let Ok(text) = written(&file, format.parse().unwrap()) else { continue };
            let again = parse_ideal(&text, &Budget::default())
                .unwrap_or_else(|error| panic!("{text}{error}"));
            assert!(again.ideal.exponents().eq(file.ideal.exponents()), "{text}");
            count += 1;
        }
        assert!(count >= if format == "singular" { 7 } else { AWKWARD.len() - 1 }, "{format}");
    }
}

#[test]
fn singular_reads_the_same_ideal_or_we_refuse() {
    let (plain, reserved) = AWKWARD.split_at(6);
    for names in plain {
        for exponent in [1, 32_767, 32_768, i32::MAX as u32] {
            assert_singular_reads(&square(names, exponent));
        }
    }
    let refusal = |file: &IdealFile| written(file, Format::Singular).unwrap_err().to_string();
    assert!(refusal(&square(reserved[0], 1)).contains("`size`"));
    assert!(refusal(&square(plain[0], 1 << 31)).contains("an exponent above"));
    let read = |text: &str| parse_ideal(text, &Budget::default()).unwrap();
    for text in ["ZZ/2147483647[x]; ideal x^2147483647", "x^524287*y, z", "x^524288*y, z"] {
        assert_singular_reads(&read(text));
    }
    assert!(refusal(&read("ZZ/2147483659[x]; ideal x")).contains("a characteristic above"));
    assert!(refusal(&read("QQ[x_0..x_32767]; ideal x_0")).contains("variables above"));
    let script = "string(reservedNameList()) + \",\" + string(names(Top));";
    let own = Outcome::of(Command::new("Singular").arg("-q").write_stdin(script)).text();
    for name in own.trim().split(',') {
        assert!(refusal(&square(&[name, "x", "y", "z"], 1)).contains(name));
    }
}

#[test]
fn macaulay2_reads_the_same_ideal() {
    let files = AWKWARD.map(|names| square(names, 3));
    let script = |file| {
        let text = written(file, Format::Macaulay2).unwrap();
        let name = text.split(" = monomialIdeal").next().unwrap().lines().last().unwrap();
        format!("{text}scan({name}_*, m -> print(\"row\" | toString exponents m));\n")
    };
    let output = session(&files.iter().map(script).collect::<String>()).text();
    let expected = sorted(files.iter().flat_map(|file| file.ideal.exponents()));
    assert_eq!(printed_rows(&output), expected, "{output}");
}

#[test]
fn frobby_reads_the_same_ideal() {
    for format in ["4ti2", "cocoa4", "monos", "newmonos"] {
        for names in &AWKWARD[..AWKWARD.len() - 1] {
            let file = square(names, 100_000);
            let text = written(&file, format.parse().unwrap()).unwrap();
            let mut frobby = Command::new("frobby");
            frobby.args(["transform", "-iformat", format, "-oformat", "4ti2"]);
            let matrix = Outcome::of(frobby.write_stdin(text.clone())).text();
            let again = parse_ideal(&matrix, &Budget::default()).unwrap();
            assert_eq!(sorted(again.ideal.exponents()), sorted(file.ideal.exponents()), "{text}");
        }
    }
}
