//! The characters that keyboards and word processors put in place of ASCII.

/// The ASCII form of the minus sign, of the dashes that word processors use for it, and of the
/// full-width digits and signs of East Asian keyboards. Other characters are unchanged.
pub(super) fn ascii(c: char) -> char {
    match c {
        '\u{2212}' | '\u{2010}'..='\u{2013}' => '-',
        '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(c) - 0xfee0) as u8),
        c => c,
    }
}
