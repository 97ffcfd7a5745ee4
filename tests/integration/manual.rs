//! Runs the examples in the README, the manual and `--help`.

use std::path::PathBuf;

use crate::support::*;

/// An example over all graphs on 8 vertices is run on 6, where it shows the same.
const SMALLER: [[&str; 2]; 2] = [["geng -q 8", "geng -q 6"], ["x_1..x_8", "x_1..x_6"]];

/// The code blocks of one language, from every page.
fn blocks(language: &str) -> Vec<String> {
    let pages = std::fs::read_dir("docs")
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([PathBuf::from("README.md")]);
    let texts = pages
        .filter(|path| path.extension().is_some_and(|extension| extension == "md"))
        .map(|path| std::fs::read_to_string(path).unwrap())
        .map(|text| SMALLER.iter().fold(text, |text, [large, small]| text.replace(large, small)));
    let of_page = |text: String| {
        text.split("```")
            .skip(1)
            .step_by(2)
            .filter_map(|block| Some(block.strip_prefix(language)?.strip_prefix('\n')?.to_owned()))
            .collect::<Vec<_>>()
    };
    let blocks: Vec<String> = texts.flat_map(of_page).collect();
    assert!(!blocks.is_empty());
    blocks
}

/// A directory that has the examples, and takes what the commands write.
fn workspace() -> tempfile::TempDir {
    let directory = tempfile::tempdir().unwrap();
    std::os::unix::fs::symlink(format!("{ROOT}/examples"), directory.path().join("examples"))
        .unwrap();
    directory
}

#[test]
fn shell_examples_print_what_they_show() {
    let directory = workspace();
    for example in blocks("console").iter().flat_map(|block| block[2..].split("\n$ ")) {
        let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
        assert_eq!(
            Outcome::of(&mut shell(directory.path(), &format!("({command}) 2>&1"))).out.trim_end(),
            shown.trim_end(),
            "{command}"
        );
    }
}

#[test]
fn macaulay2_examples_print_what_they_show() {
    let words = |text: &str| {
        let untimed = text.lines().filter(|line| !line.ends_with(" elapsed"));
        untimed.flat_map(str::split_whitespace).map(str::to_owned).collect::<Vec<_>>()
    };
    for shown in blocks("macaulay2") {
        let inputs = shown
            .lines()
            .filter(|line| line.starts_with('i'))
            .filter_map(|line| Some(format!("{}\n", line.split_once(" : ")?.1)));
        let printed = session(&inputs.collect::<String>()).text();
        assert_eq!(words(printed.rsplit_once("\ni").unwrap().0), words(&shown));
    }
}

#[test]
fn system_files_in_the_manual_are_read() {
    for text in blocks("toml") {
        assert!(json("reliability -", text)["levels"][0]["reliability"].is_f64());
    }
}

#[test]
fn the_question_that_the_architecture_shows_is_the_real_one() {
    let files = ["src/questions/systems/mttf.rs", "src/questions/list.rs", "m2/Depolarize/Time.m2"];
    let source = files.map(|file| std::fs::read_to_string(file).unwrap()).concat();
    for block in [blocks("rust"), blocks("m2")].concat() {
        assert!(source.contains(&block), "{block}");
    }
}

#[test]
fn the_c_example_in_the_manual_is_the_one_that_is_tested() {
    let tested = std::fs::read_to_string("ffi/examples/reliability.c").unwrap();
    assert!(blocks("c").iter().all(|block| tested.contains(block)));
}

/// The commands that `--help` lists under its headings.
pub fn commands() -> Vec<String> {
    let overview = run("--help", "").text();
    let groups = overview.split_once("Options:").unwrap().0;
    let rows = groups.lines().filter(|line| line.starts_with("  "));
    let names: Vec<_> = rows.map(|row| row.split_whitespace().next().unwrap().to_owned()).collect();
    assert!(names.len() > 20, "{overview}");
    names
}

#[test]
fn every_command_has_an_example_that_runs_and_a_place_in_the_manual() {
    let manual = std::fs::read_to_string("docs/command.md").unwrap();
    let directory = workspace();
    for name in commands() {
        let help = run(&format!("{name} --help"), "").text();
        let example = help.split_once("Example:\n").unwrap().1.trim();
        assert!(
            example.starts_with(&format!("depolarize {name} "))
                && manual.contains(&format!("`{name}")),
            "{name}"
        );
        Outcome::of(&mut shell(directory.path(), example)).text();
    }
    assert!(run("completions zsh", "").text().contains("--max-order"));
}
