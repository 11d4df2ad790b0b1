//! Shows a user's text or a long number in a message.

/// The value on one line, without its middle if it is long.
pub(crate) fn brief(value: impl ToString) -> String {
    const MAX_CHARS: usize = 72;
    const KEPT_AT_EACH_END: usize = 30;
    let mut text = value.to_string();
    if text.chars().nth(MAX_CHARS).is_some() {
        let head = text.char_indices().nth(KEPT_AT_EACH_END).map_or(0, |(i, _)| i);
        let tail = text.char_indices().nth_back(KEPT_AT_EACH_END - 1).map_or(0, |(i, _)| i);
        text.replace_range(head..tail, "…");
    }
    text.replace(char::is_control, " ")
}

/// The [`brief`] text in backticks.
pub(crate) fn quoted(text: &str) -> String {
    format!("`{}`", brief(text))
}
