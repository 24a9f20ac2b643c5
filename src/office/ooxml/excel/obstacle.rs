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
    #[error("the workbook has no cell that could hold the note of a conflict")]
    NoCells,
    #[error("the workbook lists a sheet that it lacks")]
    SheetLost,
    #[error("one side added a pivot table, and the other changed or removed the data behind it")]
    PivotCacheContested,
    #[error("their slicers refer to sheets or tables by numbers that the merge must change")]
    SlicersRenumbered,
}

impl From<Obstacle> for OfficeError {
    fn from(obstacle: Obstacle) -> OfficeError {
        Refusal::Application(obstacle.into()).into()
    }
}
