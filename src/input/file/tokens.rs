//! The tokens of a table in brackets.

use super::cell;
use super::separator::{continues_number, unquote};

pub(super) const OPENING: [char; 3] = ['[', '(', '{'];
pub(super) const CLOSING: [char; 3] = [']', ')', '}'];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Token<'a> {
    Open,
    Close,
    Comma,
    Semicolon,
    /// PARI/GP's `~`.
    Transpose,
    /// The text before a colon, without its quotes.
    Key(&'a str),
    Cell(&'a str),
}

pub(super) fn tokens(mut text: &str) -> impl Iterator<Item = Token<'_>> {
    std::iter::from_fn(move || {
        // NumPy prints each array of a list with its type.
        text = text.trim_start();
        text = text.strip_prefix("array").filter(|rest| rest.starts_with("([")).unwrap_or(text);
        let (token, len) = match text.bytes().next()? {
            b'[' | b'(' | b'{' => (Token::Open, 1),
            b']' | b')' | b'}' => (Token::Close, 1),
            b',' => (Token::Comma, 1),
            b';' => (Token::Semicolon, 1),
            b'~' => (Token::Transpose, 1),
            _ => word(text),
        };
        text = &text[len..];
        Some(token)
    })
}

/// The key or the cell at the start of `text`, and its length in bytes.
fn word(text: &str) -> (Token<'_>, usize) {
    let len = quoted_len(text).unwrap_or_else(|| bare_len(text));
    let (word, rest) = text.split_at(len);
    match rest.trim_ascii_start().as_bytes() {
        [b':', after @ ..] => (Token::Key(unquote(word)), text.len() - after.len()),
        _ => (Token::Cell(unquote(word)), len),
    }
}

fn quoted_len(text: &str) -> Option<usize> {
    let quote = text.bytes().next().filter(|byte| matches!(byte, b'"' | b'\''))?;
    let mut is_escaped = false;
    let closes = |byte: u8| {
        let closes = byte == quote && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        closes
    };
    text.bytes().skip(1).position(closes).map(|inside| inside + 2)
}

fn bare_len(text: &str) -> usize {
    for (i, c) in text.char_indices() {
        match c {
            '(' => {
                let call = text[i..].find(')').map(|end| &text[..=i + end]);
                return call.filter(|call| cell::call(call).is_some()).map_or(i, str::len);
            }
            // Without a space after it, a colon is a range such as MATLAB's 1:5, and not a key.
            ':' if text[i + 1..].starts_with(' ') => return i,
            ',' | ';' | '[' | ']' | ')' | '{' | '}' => return i,
            _ if c.is_whitespace() && !continues_number(&text[..i], &text[i..]) => return i,
            _ => {}
        }
    }
    text.len()
}
