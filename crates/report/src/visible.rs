//! Keeps a user's text from steering the terminal that shows it.

/// A control character, or one that turns the direction of all that follows.
pub(crate) fn steers(c: char) -> bool {
    c.is_control() || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// The text with each such character as its escape, but for those that are `kept`.
pub(crate) fn visible(text: &str, kept: &[char]) -> String {
    let escaped = |c: char| steers(c) && !kept.contains(&c);
    text.chars()
        .map(|c| if escaped(c) { c.escape_default().collect() } else { String::from(c) })
        .collect()
}

/// The same JSON, with escapes for those characters that JSON lets stand in a string.
/// Hidden and unstable: it serves the fronts of this workspace.
#[doc(hidden)]
pub fn visible_json(json: String) -> String {
    let is_left = |c: char| c > ' ' && steers(c);
    if !json.contains(is_left) {
        return json;
    }
    json.chars()
        .map(|c| if is_left(c) { format!("\\u{:04x}", c as u32) } else { c.into() })
        .collect()
}
