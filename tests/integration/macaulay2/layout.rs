//! The width of the package's lines, which no formatter keeps, and of the bridge's.

use std::path::{Path, PathBuf};

use crate::support::ROOT;

const LONGEST_LINE: usize = 100;

fn files_under(directory: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in std::fs::read_dir(directory).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            files.extend(files_under(&path));
        } else if path.extension().is_some_and(|ending| ending == "m2" || ending == "rs") {
            files.push(path);
        }
    }
    files
}

#[test]
fn no_line_is_longer_than_the_limit() {
    let mut too_long = Vec::new();
    for directory in ["m2", "src/bridge"] {
        let files = files_under(&Path::new(ROOT).join(directory));
        assert!(!files.is_empty(), "{directory} has no sources");
        for file in files {
            let text = std::fs::read_to_string(&file).unwrap();
            for (number, line) in (1..).zip(text.lines()) {
                if line.chars().count() > LONGEST_LINE {
                    too_long.push(format!("{}:{number}", file.display()));
                }
            }
        }
    }
    assert!(too_long.is_empty(), "{too_long:#?}");
}
