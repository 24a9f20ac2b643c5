//! Why a conflict element cannot be read or resolved.

use crate::rules::Version;
use crate::xml::NodeId;
use crate::xml::lines::line_and_column;

#[derive(Debug, thiserror::Error)]
#[error("{line}: {fault}")]
pub struct ElementError {
    line: usize,
    fault: ElementFault,
}

#[derive(Debug, thiserror::Error)]
pub enum ElementFault {
    #[error("this conflict is in a newer format ({0}); upgrade xmldelta")]
    NewerFormat(String),
    #[error("this conflict has no <{0}> any more; finish it by hand")]
    MissingSide(&'static str),
    #[error("this conflict has a bad `{0}` attribute; finish it by hand")]
    BadAttribute(&'static str),
    #[error("what this conflict refers to outside the root element was edited; finish it by hand")]
    PlaceChanged,
    #[error("an element cannot have both {0}s; choose one side")]
    NotBoth(&'static str),
    #[error("that is not an XML name")]
    NoName,
}

impl ElementError {
    pub fn at(version: &Version, node: NodeId, fault: ElementFault) -> ElementError {
        ElementError { line: line_and_column(version.text(), version.span(node).start as usize).0, fault }
    }
}
