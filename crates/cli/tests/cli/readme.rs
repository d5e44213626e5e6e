//! Runs the commands of the README and the manual. In the output that they show, `…` stands for all the rest.

use std::fs;

use crate::support::{command, root};

#[test]
fn the_manual_shows_what_its_commands_print() {
    let pages = ["README.md", "docs/commands.md", "docs/travel.md", "docs/plans.md"];
    let readme = pages.map(|page| fs::read_to_string(root().join(page)).unwrap()).concat();
    let folder = tempfile::tempdir().unwrap();
    let run = |line: &str| {
        let in_checkout = |word: &str| match word {
            _ if word.starts_with("fixtures/") => root().join(word).into_os_string(),
            _ => word.into(),
        };
        let arguments = line.split(' ').map(in_checkout);
        let output = command(&[]).args(arguments).current_dir(&folder).output().unwrap();
        assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    let first = readme.lines().find_map(|line| line.strip_prefix("cargo run --release -- "));
    assert!(run(first.unwrap()).contains("Minmax regret"));

    let blocks = readme.split("```").filter_map(|block| block.strip_prefix("console\n"));
    let examples: Vec<&str> = blocks.flat_map(|block| block.split("$ equiloc ").skip(1)).collect();
    assert!(examples.len() >= 5);
    for example in examples {
        let (line, shown) = example.split_once('\n').unwrap();
        let printed = run(line);
        match shown.split_once('…') {
            Some((start, _)) => assert!(printed.starts_with(start), "{line}: {printed}"),
            None => assert_eq!(printed, shown, "{line}"),
        }
    }
}
