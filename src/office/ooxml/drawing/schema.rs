//! The places that the children of an element have, in the order of the ECMA-376 schemas.
//!
//! A *slot* is one such place. It lists the local names that exclude each other there, as the kinds of fill do.

use super::markup::DrawingElement;
use crate::office::tree::Element;

pub type Slot = &'static str;

const FILL: Slot = "noFill solidFill gradFill blipFill pattFill grpFill";
const EFFECTS: Slot = "effectLst effectDag";
const EXTENSIONS: Slot = "extLst";
const LEVELS: &[Slot] = &[
    "defPPr", "lvl1pPr", "lvl2pPr", "lvl3pPr", "lvl4pPr", "lvl5pPr", "lvl6pPr", "lvl7pPr", "lvl8pPr",
    "lvl9pPr", EXTENSIONS,
];

/// `None` for an element that is one value, whose parts must not be mixed.
pub fn slots_of(element: &Element) -> Option<&'static [Slot]> {
    let name = element.local();
    of_shapes(name).or_else(|| of_text(name)).or_else(|| of_tables(name)).or_else(|| of_presentations(name))
}

/// The index of the slot in which the child stands.
pub fn position_of(child: &Element, slots: &[Slot]) -> Option<usize> {
    let name = child.choice().local();
    slots.iter().position(|slot| slot.split(' ').any(|own| own == name))
}

/// Adds a child in its place. It goes last if the place is not known.
pub fn insert(parent: &mut Element, child: Element) {
    let slots = slots_of(parent).unwrap_or_default();
    let own = position_of(&child, slots).unwrap_or(slots.len());
    let is_later = |sibling: &Element| position_of(sibling, slots).is_some_and(|position| position > own);
    let index = parent.children.iter().position(|node| node.element().is_some_and(is_later));
    parent.children.insert(index.unwrap_or(parent.children.len()), child.into());
}

fn of_shapes(name: &str) -> Option<&'static [Slot]> {
    Some(match name {
        "sp" => &["nvSpPr", "spPr", "style", "txBody", EXTENSIONS],
        "cxnSp" => &["nvCxnSpPr", "spPr", "style", EXTENSIONS],
        "pic" => &["nvPicPr", "blipFill", "spPr", "style", EXTENSIONS],
        "graphicFrame" => &["nvGraphicFramePr", "xfrm", "graphic", EXTENSIONS],
        // The shapes in these are taken out, and merged apart.
        "grpSp" | "spTree" => &["nvGrpSpPr", "grpSpPr", EXTENSIONS],
        "nvSpPr" | "nvCxnSpPr" | "nvPicPr" | "nvGraphicFramePr" | "nvGrpSpPr" => {
            &["cNvPr", "cNvSpPr cNvCxnSpPr cNvPicPr cNvGraphicFramePr cNvGrpSpPr", "nvPr"]
        }
        "cNvPr" => &["hlinkClick", "hlinkHover", EXTENSIONS],
        "cNvCxnSpPr" => &["cxnSpLocks", "stCxn", "endCxn", EXTENSIONS],
        "cNvSpPr" | "cNvPicPr" | "cNvGraphicFramePr" | "cNvGrpSpPr" => {
            &["spLocks picLocks graphicFrameLocks grpSpLocks", EXTENSIONS]
        }
        "nvPr" => {
            &["ph", "audioCd wavAudioFile audioFile videoFile quickTimeFile", "custDataLst", EXTENSIONS]
        }
        "spPr" => &["xfrm", "custGeom prstGeom", FILL, "ln", EFFECTS, "scene3d", "sp3d", EXTENSIONS],
        "grpSpPr" => &["xfrm", FILL, EFFECTS, "scene3d", EXTENSIONS],
        "xfrm" => &["off", "ext", "chOff", "chExt"],
        "ln" | "lnL" | "lnR" | "lnT" | "lnB" => {
            &[FILL, "prstDash custDash", "round bevel miter", "headEnd", "tailEnd", EXTENSIONS]
        }
        "graphic" => &["graphicData"],
        "graphicData" => &["tbl"],
        "spLocks" | "picLocks" | "cxnSpLocks" | "graphicFrameLocks" | "grpSpLocks" => &[EXTENSIONS],
        _ => return None,
    })
}

fn of_text(name: &str) -> Option<&'static [Slot]> {
    Some(match name {
        "txBody" => &["bodyPr", "lstStyle", "p"],
        "bodyPr" => &["prstTxWarp", "noAutofit normAutofit spAutoFit", "scene3d", "sp3d flatTx", EXTENSIONS],
        "lstStyle" | "titleStyle" | "bodyStyle" | "otherStyle" | "notesStyle" | "defaultTextStyle" => LEVELS,
        _ if name == "pPr" || (name != EXTENSIONS && LEVELS.contains(&name)) => &[
            "lnSpc",
            "spcBef",
            "spcAft",
            "buClrTx buClr",
            "buSzTx buSzPct buSzPts",
            "buFontTx buFont",
            "buNone buAutoNum buChar buBlip",
            "tabLst",
            "defRPr",
            EXTENSIONS,
        ],
        "rPr" | "endParaRPr" | "defRPr" => &[
            "ln",
            FILL,
            EFFECTS,
            "highlight",
            "uLnTx uLn",
            "uFillTx uFill",
            "latin",
            "ea",
            "cs",
            "sym",
            "hlinkClick",
            "hlinkMouseOver",
            "rtl",
            EXTENSIONS,
        ],
        _ => return None,
    })
}

fn of_tables(name: &str) -> Option<&'static [Slot]> {
    Some(match name {
        "tblPr" => &[FILL, EFFECTS, "tableStyle tableStyleId", EXTENSIONS],
        // The cells of a row are taken out, and merged apart.
        "tr" | "gridCol" => &[EXTENSIONS],
        "tc" => &["txBody", "tcPr", EXTENSIONS],
        "tcPr" => {
            &["lnL", "lnR", "lnT", "lnB", "lnTlToBr", "lnBlToTr", "cell3D", FILL, "headers", EXTENSIONS]
        }
        _ => return None,
    })
}

fn of_presentations(name: &str) -> Option<&'static [Slot]> {
    Some(match name {
        "sld" | "sldLayout" | "notes" => &["cSld", "clrMapOvr", "transition", "timing", "hf", EXTENSIONS],
        "sldMaster" | "notesMaster" | "handoutMaster" => &[
            "cSld",
            "clrMap",
            "sldLayoutIdLst",
            "transition",
            "timing",
            "hf",
            "txStyles notesStyle",
            EXTENSIONS,
        ],
        "cSld" => &["bg", "spTree", "custDataLst", "controls", EXTENSIONS],
        "txStyles" => &["titleStyle", "bodyStyle", "otherStyle", EXTENSIONS],
        "cm" => {
            &["sldMkLst deMkLst txMkLst tcMkLst unknownAnchor", "pos", "replyLst", "text txBody", EXTENSIONS]
        }
        "reply" => &["txBody", EXTENSIONS],
        "hf" => &[EXTENSIONS],
        "custShow" => &["sldLst", EXTENSIONS],
        "presentation" => &[
            "sldMasterIdLst",
            "notesMasterIdLst",
            "handoutMasterIdLst",
            "sldIdLst",
            "sldSz",
            "notesSz",
            "smartTags",
            "embeddedFontLst",
            "custShowLst",
            "photoAlbum",
            "custDataLst",
            "kinsoku",
            "defaultTextStyle",
            "modifyVerifier",
            EXTENSIONS,
        ],
        _ => return None,
    })
}
