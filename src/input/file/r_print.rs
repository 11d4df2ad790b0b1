//! Vectors and matrices as R prints them, with `[1]` or `[1,]` at the start of each line.

use super::cell::{Kind, kind};
use super::lines::{Line, about, lines};
use super::separator::Separator;
use super::sink::Sink;
use crate::Result;

pub(super) struct RPrint<'a> {
    text: &'a str,
    first_line: usize,
    is_matrix: bool,
}

impl<'a> RPrint<'a> {
    pub(super) fn find(text: &'a str, sample: &[Line]) -> Option<Self> {
        sample.iter().find_map(|line| {
            let (label, values) = line.head().split_once(' ')?;
            let has_value = kind(Separator::Spaces.split(values).next()?) != Kind::Word
                && !values.trim_start().starts_with(['[', ',', ';']);
            let is_matrix = label == "[1,]";
            (has_value && (is_matrix || label == "[1]")).then_some(Self {
                text,
                first_line: line.number,
                is_matrix,
            })
        })
    }

    /// A vector is one row, however many lines it takes. Each label must count what came before.
    pub(super) fn read(&self, sink: &mut impl Sink) -> Result<()> {
        let (mut rows, mut values) = (0, 0);
        for line in lines(self.text).skip_while(|line| line.number < self.first_line) {
            let mut cells = Separator::Spaces.split(line.text);
            let Some(label) = cells.next() else { continue };
            let expected = match self.is_matrix {
                true => format!("[{},]", rows + 1),
                false => format!("[{}]", values + 1),
            };
            if label != expected {
                return Err(about(line.number, label, &format!("is where R prints {expected}"))
                    .with_help("save the table with write.csv"));
            }
            for cell in cells {
                sink.cell(line.number, cell)?;
                values += 1;
            }
            if self.is_matrix {
                sink.end_row()?;
                rows += 1;
            }
        }
        sink.end_row()
    }
}
