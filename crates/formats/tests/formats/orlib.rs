//! OR-Library p-median files.

use equiloc_formats::ReadOptions;

use crate::support::{assert_mentions, assert_refused, describe, edit, fixture, load};

#[test]
fn a_repeated_pair_takes_its_last_cost() {
    let loaded = load(fixture("pmed.txt"), &ReadOptions::default());
    let expected = "0,1 | 1:1,1 2:1,1 3:1,1 4:1,1 | 1-2:35 2-3:46 3-4:1 4-1:28";
    assert_eq!(describe(&loaded.instance), expected);
    assert_mentions(&loaded.notices[0], &["1 repeated edge"]);
}

#[test]
fn the_header_is_held_against_the_rest() {
    let refused = |old, new, parts: &[&str]| {
        assert_refused(edit(&fixture("pmed.txt"), old, new), &ReadOptions::default(), parts);
    };
    refused("2 1 35\n", "", &["line 5", "declares 5 edges", "after 4"]);
    refused("4 5 1", "4 4 1", &["line 6", "more follow"]);
    refused("3 4 1", "3 5 1", &["line 4", "\"j\" is \"5\"", "1 to 4"]);
    refused("3 4 1", "0 4 1", &["line 4", "\"i\" is \"0\""]);
    refused("46", "4b", &["line 3", "\"cost\" is \"4b\""]);
    refused("4 5 1", "5 5 1", &["2 pieces", "--largest-component"]);
}
