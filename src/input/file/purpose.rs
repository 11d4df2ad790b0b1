//! What a table is read for. That sets its limit, and rules out some readings.

use crate::input::limits::{MAX_DIMENSION, MAX_VALUES};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Matrix,
    /// Starts or factors.
    Integers,
    /// Real numbers in one row or one column, with no column named by the user.
    List,
    /// Real numbers in several columns, or in a column that the user names.
    Columns,
}

impl Purpose {
    pub(super) fn is_real(self) -> bool {
        matches!(self, Self::List | Self::Columns)
    }

    /// The most numbers in the table. For reals it is the most in any one row or column.
    pub(super) fn max_numbers(self) -> usize {
        match self {
            // A matrix may have a header of numbers.
            Self::Matrix => (MAX_DIMENSION + 1) * MAX_DIMENSION,
            _ => MAX_VALUES,
        }
    }

    /// The most cells in a row, with room for labels and for all of a spreadsheet's empty columns.
    pub(super) fn max_cells(self) -> usize {
        self.max_numbers() + (1 << 14)
    }

    pub(super) fn past_limit(self) -> String {
        match self {
            Self::Matrix => {
                format!("the matrix is past the limit of {MAX_DIMENSION} × {MAX_DIMENSION} entries")
            }
            _ => format!("there are more than 2^{} values", MAX_VALUES.ilog2()),
        }
    }
}
