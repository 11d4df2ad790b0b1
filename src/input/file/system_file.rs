//! Recognises a system file, and checks its size before it is parsed.

use toml_parser::lexer::TokenKind;

use super::lines::at;
use super::purpose::Purpose;
use crate::Result;
use crate::input::limits::{MAX_DIMENSION, MAX_TEXT_BYTES, check_size};

/// Enough for the largest matrix with each entry on its own line, and for any list of factors.
const MAX_TOKENS: usize = 5 * MAX_DIMENSION * MAX_DIMENSION;
const MAX_FACTORS: usize = 1 << 16;

/// Whether the text has a key that only a system file has.
pub(crate) fn is_system_file(text: &str) -> bool {
    ["version", "last_row", "factors"].iter().any(|key| {
        text.match_indices(key).any(|(i, _)| {
            let before = text[..i].trim_end_matches([' ', '\t']);
            let after = text[i + key.len()..].trim_start_matches([' ', '\t']);
            (before.is_empty() || before.ends_with('\n')) && after.starts_with('=')
        })
    })
}

/// Refuses a file that is past a limit, in constant memory. Parsing takes about 150 bytes a value.
pub(crate) fn check_limits(text: &str) -> Result<()> {
    check_size(text.len(), MAX_TEXT_BYTES)?;
    // The items so far of the outer array and of the inner one.
    let mut items = [0; 2];
    let (mut depth, mut key) = (0usize, "");
    for (count, token) in toml_parser::Source::new(text).lex().enumerate() {
        let span = token.span();
        let kind = token.kind();
        let opens = kind == TokenKind::LeftSquareBracket;
        let is_word =
            matches!(kind, TokenKind::Atom | TokenKind::BasicString | TokenKind::LiteralString);
        if (opens || is_word) && depth > 0 {
            items[depth.min(2) - 1] += 1;
        } else if is_word {
            key = text[span.start()..span.end()].trim_matches(['"', '\'']);
        }
        if opens {
            depth += 1;
            items[depth.min(2) - 1..].fill(0);
        }
        depth = depth.saturating_sub(usize::from(kind == TokenKind::RightSquareBracket));

        let cause = match items[0].max(items[1]) {
            len if key == "factors" && len > MAX_FACTORS => {
                format!("there are more than {MAX_FACTORS} factors")
            }
            len if key != "factors" && len > MAX_DIMENSION && depth > 0 => {
                Purpose::Matrix.past_limit()
            }
            _ if count > MAX_TOKENS => {
                "the file holds far more than the largest system needs".into()
            }
            _ => continue,
        };
        return Err(at(text[..span.start()].matches('\n').count() + 1, &cause));
    }
    Ok(())
}
