use equiloc_audit::Answers;
use equiloc_formats::{Input, ReadOptions, read_bytes};
use equiloc_solve::Instance;

/// The paper's Example 2. Both optima lie at 20/13 on edge 1, with the values 12/13 and 11/26.
pub(crate) fn path() -> Instance {
    parse(
        r#"{"interval": [1, 4], "vertices": [{"id": "v1", "alpha": 1, "beta": 2},
            {"id": "v2", "alpha": 2, "beta": -1}, {"id": "v3", "alpha": -1, "beta": 5}],
            "edges": [{"from": "v1", "to": "v2", "length": 2}, {"from": "v2", "to": "v3", "length": 4}]}"#,
    )
}

/// Two equal clients, joined by edges of lengths 2 and 6, with a loop of length 10 at the second.
pub(crate) fn ring() -> Instance {
    parse(
        r#"{"interval": [0, 1], "vertices": [{"id": "1", "beta": 1}, {"id": "2", "beta": 1}],
            "edges": [{"from": "1", "to": "2", "length": 2}, {"from": "2", "to": "1", "length": 6},
                      {"from": "2", "to": "2", "length": 10}]}"#,
    )
}

pub(crate) fn parse(json: &str) -> Instance {
    read_bytes("test.json", json.as_bytes(), &ReadOptions::default()).unwrap().instance
}

pub(crate) fn answers(instance: &Instance, table: impl Into<Vec<u8>>) -> Answers {
    Answers::read(&Input::bytes("answers.csv", table), instance, None).unwrap()
}
