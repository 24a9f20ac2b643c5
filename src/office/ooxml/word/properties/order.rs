//! The order in which the schema wants the children of an element that holds properties or definitions.

/// Names are written without the prefix `w:`. Those joined by `|` may stand in any order, and `*` is the place of
/// all that are not listed. Without a `*` those go last.
const ORDERS: [(&str, &str); 36] = [
    ("p", "pPr"),
    ("tbl", "tblPr tblGrid"),
    ("tr", "tblPrEx trPr"),
    ("tc", "tcPr"),
    ("sdt", "sdtPr sdtEndPr"),
    ("document", "background"),
    (
        "rPr",
        "ins del moveFrom moveTo rStyle rFonts b bCs i iCs caps smallCaps strike dstrike outline shadow emboss \
         imprint noProof snapToGrid vanish webHidden color spacing w kern position sz szCs highlight u effect bdr \
         shd fitText vertAlign rtl cs em lang eastAsianLayout specVanish oMath w14:glow w14:shadow w14:reflection \
         w14:textOutline w14:textFill w14:scene3d w14:props3d w14:ligatures w14:numForm w14:numSpacing \
         w14:stylisticSets w14:cntxtAlts * rPrChange",
    ),
    (
        "pPr",
        "pStyle keepNext keepLines pageBreakBefore framePr widowControl numPr suppressLineNumbers pBdr shd tabs \
         suppressAutoHyphens kinsoku wordWrap overflowPunct topLinePunct autoSpaceDE autoSpaceDN bidi \
         adjustRightInd snapToGrid spacing ind contextualSpacing mirrorIndents suppressOverlap jc textDirection \
         textAlignment textboxTightWrap outlineLvl divId cnfStyle * rPr sectPr pPrChange",
    ),
    ("numPr", "ilvl numId numberingChange ins"),
    ("tabs", "tab"),
    ("pBdr", "top left bottom right between bar"),
    (
        "sectPr",
        "headerReference|footerReference footnotePr endnotePr type pgSz pgMar paperSrc pgBorders lnNumType \
         pgNumType cols formProt vAlign noEndnote titlePg textDirection bidi rtlGutter docGrid printerSettings * \
         sectPrChange",
    ),
    ("tblPr", TABLE_PROPERTIES),
    ("tblPrEx", TABLE_PROPERTIES),
    ("tblBorders", EDGES),
    ("tcBorders", EDGES),
    ("tblCellMar", EDGES),
    ("tcMar", EDGES),
    ("trPr", "* ins del trPrChange"),
    (
        "tcPr",
        "cnfStyle tcW gridSpan hMerge vMerge tcBorders shd noWrap tcMar textDirection tcFitText vAlign hideMark \
         headers * cellIns cellDel cellMerge tcPrChange",
    ),
    ("sdtPr", "rPr alias tag id lock placeholder temporary showingPlcHdr dataBinding label tabIndex"),
    ("styles", "docDefaults latentStyles style"),
    ("docDefaults", "rPrDefault pPrDefault"),
    ("rPrDefault", "rPr"),
    ("pPrDefault", "pPr"),
    (
        "style",
        "name aliases basedOn next link autoRedefine hidden uiPriority semiHidden unhideWhenUsed qFormat locked \
         personal personalCompose personalReply rsid pPr rPr tblPr trPr tcPr tblStylePr",
    ),
    ("tblStylePr", "pPr rPr tblPr trPr tcPr"),
    ("numbering", "numPicBullet abstractNum num numIdMacAtCleanup"),
    ("abstractNum", "nsid multiLevelType tmpl name styleLink numStyleLink lvl"),
    ("lvl", "start numFmt lvlRestart pStyle isLgl suff lvlText lvlPicBulletId legacy lvlJc pPr rPr"),
    ("num", "abstractNumId lvlOverride"),
    ("settings", SETTINGS),
    ("docVars", "docVar"),
    (
        "webSettings",
        "frameset divs encoding optimizeForBrowser relyOnVML allowPNG doNotRelyOnCSS doNotSaveAsSingleFile \
         doNotOrganizeInFolder doNotUseLongFileNames pixelsPerInch targetScreenSz saveSmartTagsAsXml",
    ),
    ("divs", "div"),
    ("footnotePr", "pos numFmt numStart numRestart footnote"),
];

const TABLE_PROPERTIES: &str = "tblStyle tblpPr tblOverlap bidiVisual tblStyleRowBandSize tblStyleColBandSize \
    tblW jc tblCellSpacing tblInd tblBorders shd tblLayout tblCellMar tblLook tblCaption tblDescription * \
    tblPrChange tblPrExChange";
const EDGES: &str = "top start left bottom end right insideH insideV tl2br tr2bl";
const SETTINGS: &str = "writeProtection view zoom removePersonalInformation removeDateAndTime \
    doNotDisplayPageBoundaries displayBackgroundShape printPostScriptOverText printFractionalCharacterWidth \
    printFormsData embedTrueTypeFonts embedSystemFonts saveSubsetFonts saveFormsData mirrorMargins \
    alignBordersAndEdges bordersDoNotSurroundHeader bordersDoNotSurroundFooter gutterAtTop hideSpellingErrors \
    hideGrammaticalErrors activeWritingStyle proofState formsDesign attachedTemplate linkStyles \
    stylePaneFormatFilter stylePaneSortMethod documentType mailMerge revisionView trackRevisions doNotTrackMoves \
    doNotTrackFormatting documentProtection autoFormatOverride styleLockTheme styleLockQFSet defaultTabStop \
    autoHyphenation consecutiveHyphenLimit hyphenationZone doNotHyphenateCaps showEnvelope summaryLength \
    clickAndTypeStyle defaultTableStyle evenAndOddHeaders bookFoldRevPrinting bookFoldPrinting \
    bookFoldPrintingSheets drawingGridHorizontalSpacing drawingGridVerticalSpacing \
    displayHorizontalDrawingGridEvery displayVerticalDrawingGridEvery doNotUseMarginsForDrawingGridOrigin \
    drawingGridHorizontalOrigin drawingGridVerticalOrigin doNotShadeFormData noPunctuationKerning \
    characterSpacingControl printTwoOnOne strictFirstAndLastChars noLineBreaksAfter noLineBreaksBefore \
    savePreviewPicture doNotValidateAgainstSchema saveInvalidXml ignoreMixedContent alwaysShowPlaceholderText \
    doNotDemarcateInvalidXml saveXmlDataOnly useXSLTWhenSaving saveThroughXslt showXMLTags \
    alwaysMergeEmptyNamespace updateFields hdrShapeDefaults footnotePr endnotePr compat docVars rsids m:mathPr \
    attachedSchema themeFontLang clrSchemeMapping doNotIncludeSubdocsInStats doNotAutoCompressPictures \
    forceUpgrade captions readModeInkLockDown smartTagType sl:schemaLibrary shapeDefaults doNotEmbedSmartTags \
    decimalSymbol listSeparator";

fn short(name: &str) -> &str {
    name.strip_prefix("w:").unwrap_or(name)
}

#[derive(Clone, Copy)]
pub struct Order(&'static str);

impl Order {
    /// `None` unless the children of such an element can be merged one by one.
    pub fn within(parent: &str) -> Option<Order> {
        ORDERS.iter().find(|(name, _)| *name == short(parent)).map(|(_, order)| Order(order))
    }

    pub fn rank(self, child: &str) -> usize {
        let place =
            |name: &str| self.0.split(' ').position(|names| names.split('|').any(|known| known == name));
        place(short(child)).or_else(|| place("*")).unwrap_or(usize::MAX)
    }
}
