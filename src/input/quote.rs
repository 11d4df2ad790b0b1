//! Quotes a user's text in a message.

/// The text in backticks, without its middle if it is too long for a message.
pub(crate) fn quoted(text: &str) -> String {
    const KEPT: usize = 24;
    if text.chars().nth(2 * KEPT).is_none() {
        return format!("`{text}`");
    }
    let head = text.char_indices().nth(KEPT).map_or(0, |(i, _)| i);
    let tail = text.char_indices().nth_back(KEPT - 1).map_or(0, |(i, _)| i);
    format!("`{}…{}`", &text[..head], &text[tail..])
}
