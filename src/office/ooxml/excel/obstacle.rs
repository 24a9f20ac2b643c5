//! Why a workbook cannot be read, or three cannot be merged.

use crate::office::error::{OfficeError, Refusal};

#[derive(Debug, thiserror::Error)]
pub enum Obstacle {
    #[error("a sheet has rows or cells that are out of order, or outside the sheet")]
    CellsOutOfOrder,
    #[error("a cell uses a shared formula that its sheet lacks")]
    SharedFormulaLost,
    #[error("the shared formulas of a sheet are past the limit of {limit} bytes")]
    TooManySharedFormulas { limit: usize },
}

impl From<Obstacle> for OfficeError {
    fn from(obstacle: Obstacle) -> OfficeError {
        Refusal::Application(obstacle.into()).into()
    }
}
