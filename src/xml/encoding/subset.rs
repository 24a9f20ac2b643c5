//! Charsets that encoding_rs knows only as part of a larger one, their superset.
//!
//! Like a browser, encoding_rs takes the label `GB2312` to mean GBK. An XML parser does not, and refuses the
//! bytes that only GBK has. So a subset is converted through its superset, and this file says which of the
//! superset's characters it really has.

use encoding_rs::Encoding;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subset {
    Gb2312,
    Gbk,
    ShiftJis,
    EucJp,
    Iso2022Jp,
    EucKr,
    Big5,
    Big5Hkscs,
    Latin5,
    Tis620,
    Iso8859_11,
    Koi8U,
    /// A Windows code page without the bytes that it leaves undefined, which encoding_rs reads as control
    /// characters.
    CodePage(&'static CodePage),
}

#[derive(Debug, PartialEq, Eq)]
pub struct CodePage {
    name: &'static str,
    encoding: &'static Encoding,
}

static CODE_PAGES: [CodePage; 9] = [
    CodePage { name: "dos-874", encoding: encoding_rs::WINDOWS_874 },
    CodePage { name: "cp1250", encoding: encoding_rs::WINDOWS_1250 },
    CodePage { name: "cp1251", encoding: encoding_rs::WINDOWS_1251 },
    CodePage { name: "cp1252", encoding: encoding_rs::WINDOWS_1252 },
    CodePage { name: "cp1253", encoding: encoding_rs::WINDOWS_1253 },
    CodePage { name: "cp1254", encoding: encoding_rs::WINDOWS_1254 },
    CodePage { name: "cp1255", encoding: encoding_rs::WINDOWS_1255 },
    CodePage { name: "cp1257", encoding: encoding_rs::WINDOWS_1257 },
    CodePage { name: "cp1258", encoding: encoding_rs::WINDOWS_1258 },
];

/// Two characters that share the same bytes: the one that the superset reads, and the one that the subset's
/// own standard reads.
struct Variant {
    superset: char,
    standard: char,
}

const JIS_VARIANTS: &[Variant] = &[
    Variant { superset: '\u{ff5e}', standard: '\u{301c}' },
    Variant { superset: '\u{2225}', standard: '\u{2016}' },
    Variant { superset: '\u{ff0d}', standard: '\u{2212}' },
    Variant { superset: '\u{ffe0}', standard: '\u{a2}' },
    Variant { superset: '\u{ffe1}', standard: '\u{a3}' },
    Variant { superset: '\u{ffe2}', standard: '\u{ac}' },
];
const GB2312_VARIANTS: &[Variant] = &[
    Variant { superset: '\u{b7}', standard: '\u{30fb}' },
    Variant { superset: '\u{2014}', standard: '\u{2015}' },
];

impl Subset {
    /// For each superset, the subset that its labels mean unless [`Subset::labelled`] makes an exception.
    const USUAL: [Subset; 9] = [
        Subset::Gb2312,
        Subset::ShiftJis,
        Subset::EucJp,
        Subset::Iso2022Jp,
        Subset::EucKr,
        Subset::Big5,
        Subset::Latin5,
        Subset::Iso8859_11,
        Subset::Koi8U,
    ];

    /// The subset that a lower-case label names, or `None` if the label names the whole superset.
    pub fn labelled(label: &str) -> Option<Subset> {
        let found = Encoding::for_label(label.as_bytes())?;
        let code_page = || CODE_PAGES.iter().find(|page| page.encoding == found).map(Subset::CodePage);
        match label {
            "windows-31j" | "ms932" | "windows-949" | "ks_c_5601-1987" | "koi8-ru" => None,
            "gbk" | "x-gbk" => Some(Subset::Gbk),
            "big5-hkscs" => Some(Subset::Big5Hkscs),
            "tis-620" => Some(Subset::Tis620),
            _ if label.contains("1254") || label.contains("874") => code_page(),
            _ => Subset::USUAL.into_iter().find(|subset| subset.superset() == found).or_else(code_page),
        }
    }

    /// A label that differs from the superset's name, so that a stored delta tells the two apart.
    pub fn name(self) -> &'static str {
        match self {
            Subset::Gb2312 => "GB2312",
            Subset::Gbk => "x-gbk",
            Subset::ShiftJis => "SJIS",
            Subset::EucJp => "x-euc-jp",
            Subset::Iso2022Jp => "csISO2022JP",
            Subset::EucKr => "csEUCKR",
            Subset::Big5 => "csBig5",
            Subset::Big5Hkscs => "Big5-HKSCS",
            Subset::Latin5 => "ISO-8859-9",
            Subset::Tis620 => "TIS-620",
            Subset::Iso8859_11 => "ISO-8859-11",
            Subset::Koi8U => "koi8-u",
            Subset::CodePage(page) => page.name,
        }
    }

    pub fn superset(self) -> &'static Encoding {
        match self {
            Subset::Gb2312 | Subset::Gbk => encoding_rs::GBK,
            Subset::ShiftJis => encoding_rs::SHIFT_JIS,
            Subset::EucJp => encoding_rs::EUC_JP,
            Subset::Iso2022Jp => encoding_rs::ISO_2022_JP,
            Subset::EucKr => encoding_rs::EUC_KR,
            Subset::Big5 | Subset::Big5Hkscs => encoding_rs::BIG5,
            Subset::Latin5 => encoding_rs::WINDOWS_1254,
            Subset::Tis620 | Subset::Iso8859_11 => encoding_rs::WINDOWS_874,
            Subset::Koi8U => encoding_rs::KOI8_U,
            Subset::CodePage(page) => page.encoding,
        }
    }

    /// Whether the subset has the non-ASCII character that the superset writes as `bytes`.
    pub fn has(self, bytes: &[u8]) -> bool {
        match (self, bytes) {
            (Subset::Gb2312, &[lead, trail @ 0xA1..=0xFE]) => matches!(
                u16::from_be_bytes([lead, trail]),
                0xA1A1..=0xA1FE | 0xA2B1..=0xA2E2 | 0xA2E5..=0xA2EE | 0xA2F1..=0xA2FC | 0xA3A1..=0xA4F3
                    | 0xA5A1..=0xA5F6 | 0xA6A1..=0xA6B8 | 0xA6C1..=0xA6D8 | 0xA7A1..=0xA7C1 | 0xA7D1..=0xA7F1
                    | 0xA8A1..=0xA8BA | 0xA8C5..=0xA8E9 | 0xA9A4..=0xA9EF | 0xB0A1..=0xD7F9 | 0xD8A1..=0xF7FE
            ),
            // GBK lacks the areas for private use, and the characters that GB18030 added.
            (Subset::Gbk, &[lead, trail]) => {
                let is_added = matches!(
                    u16::from_be_bytes([lead, trail]),
                    0xA6D9..=0xA6DF | 0xA6EC..=0xA6ED | 0xA6F3 | 0xA8BC | 0xA8BF | 0xA989..=0xA995 | 0xFE50..
                );
                let is_private = |character| ('\u{e000}'..='\u{f8ff}').contains(&character);
                !is_added && !self.superset().decode_without_bom_handling(bytes).0.contains(is_private)
            }
            // The Japanese standards lack the rows that NEC and IBM added.
            (Subset::ShiftJis, [0xA1..=0xDF] | [0x81..=0x84 | 0x88..=0x9F | 0xE0..=0xEA, _]) => true,
            (Subset::EucJp, [0x8E | 0xA1..=0xA8 | 0xB0..=0xF4, _]) => true,
            (Subset::Iso2022Jp, [0x1B, b'(', b'J', ..]) => true,
            (Subset::Iso2022Jp, [0x1B, b'$', b'B', 0x21..=0x28 | 0x30..=0x74, ..]) => true,
            (Subset::EucKr, [0xA1..=0xFE, 0xA1..=0xFE]) => true,
            (Subset::Big5, &[lead, trail]) => {
                matches!(u16::from_be_bytes([lead, trail]), 0xA140..=0xA3BF | 0xA440..=0xC67E | 0xC940..=0xF9D5)
            }
            // Hong Kong's standard lacks these signs, or reads their bytes as other characters.
            (Subset::Big5Hkscs, &[lead, trail]) => !matches!(
                u16::from_be_bytes([lead, trail]),
                0xA145 | 0xA14E | 0xA15A | 0xA1C2 | 0xA1C3 | 0xA1C5 | 0xA1E3 | 0xA1F2 | 0xA1F3 | 0xA1FE
                    | 0xA240..=0xA242 | 0xA244 | 0xA246 | 0xA247 | 0xA3C0..=0xA3E1
            ),
            (Subset::Latin5 | Subset::Iso8859_11, [0xA0..=0xFF]) | (Subset::Tis620, [0xA1..=0xFF]) => true,
            // At these two bytes encoding_rs has Belarusian letters, which KOI8-U lacks.
            (Subset::Koi8U, [byte]) => !matches!(byte, 0xAE | 0xBE),
            (Subset::CodePage(page), [0xCA]) if page.encoding == encoding_rs::WINDOWS_1255 => false,
            (Subset::CodePage(page), _) => {
                !page.encoding.decode_without_bom_handling(bytes).0.contains(char::is_control)
            }
            _ => false,
        }
    }

    fn variants(self) -> &'static [Variant] {
        match self {
            Subset::ShiftJis | Subset::EucJp | Subset::Iso2022Jp => JIS_VARIANTS,
            Subset::Gb2312 => GB2312_VARIANTS,
            _ => &[],
        }
    }

    /// The character that the subset's standard reads from the bytes that the superset reads as `character`.
    pub fn standard_form(self, character: char) -> char {
        let variant = self.variants().iter().find(|variant| variant.superset == character);
        variant.map_or(character, |variant| variant.standard)
    }

    /// The inverse of [`Subset::standard_form`].
    pub fn superset_form(self, character: char) -> char {
        let variant = self.variants().iter().find(|variant| variant.standard == character);
        variant.map_or(character, |variant| variant.superset)
    }
}
