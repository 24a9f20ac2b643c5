//! The built-in dialects. Each file in `builtin/` is an ordinary rules file that is compiled into the program.
//!
//! Git starts the program once for every file, so parsing all dialects would slow down every small merge.
//! Each file is therefore listed with hints, and is parsed only if the document shows one of them. The
//! `roots`, `namespaces` and `doctypes` in the file still decide whether a dialect applies. A test in
//! `select.rs` fails if the hints leave one of those out.
//!
//! To add a dialect, put its file in `builtin/` and list it in [`FILES`]. `docs/architecture.md` has all the steps.

use Hint::{Doctypes, Namespaces, RootAttributes, Roots};

pub struct BuiltIn {
    pub toml: &'static str,
    pub hints: &'static [Hint],
}

/// A quick sign that a document may be written in one of a file's dialects. One match in the list is enough.
pub enum Hint {
    /// The local name of the root element.
    Roots(&'static [&'static str]),
    /// The local name of an attribute of the root element.
    RootAttributes(&'static [&'static str]),
    /// The start of the root element's namespace.
    Namespaces(&'static [&'static str]),
    /// Text that occurs in the DOCTYPE.
    Doctypes(&'static [&'static str]),
}

/// The rules that apply to every document.
pub const COMMON: &str = include_str!("builtin/common.toml");

/// If several files apply to one document, a later file overrides an earlier one.
pub const FILES: &[BuiltIn] = &[
    BuiltIn {
        toml: include_str!("builtin/android.toml"),
        hints: &[
            Roots(&[
                "resources",
                "selector",
                "layer-list",
                "level-list",
                "animation-list",
                "manifest",
                "layout",
                "merge",
            ]),
            RootAttributes(&["layout_width"]),
        ],
    },
    BuiltIn {
        toml: include_str!("builtin/bpmn.toml"),
        hints: &[Namespaces(&["http://www.omg.org/spec/BPMN/20100524/MODEL"])],
    },
    BuiltIn {
        toml: include_str!("builtin/dita.toml"),
        hints: &[
            Roots(&[
                "topic",
                "concept",
                "task",
                "reference",
                "glossentry",
                "troubleshooting",
                "map",
                "bookmap",
                "dita",
            ]),
            Doctypes(&["//DTD DITA"]),
        ],
    },
    BuiltIn {
        toml: include_str!("builtin/docbook.toml"),
        hints: &[
            Roots(&["book", "article", "chapter", "section", "sect1", "refentry", "procedure"]),
            Namespaces(&["http://docbook.org/ns/docbook"]),
            Doctypes(&["DocBook"]),
        ],
    },
    BuiltIn {
        toml: include_str!("builtin/dotnet.toml"),
        hints: &[Roots(&["configuration", "packages", "doc"])],
    },
    BuiltIn { toml: include_str!("builtin/drawio.toml"), hints: &[Roots(&["mxfile", "mxGraphModel"])] },
    BuiltIn {
        toml: include_str!("builtin/jetbrains.toml"),
        hints: &[Roots(&["module", "project", "application", "component"])],
    },
    BuiltIn { toml: include_str!("builtin/jmeter.toml"), hints: &[Roots(&["jmeterTestPlan"])] },
    BuiltIn {
        toml: include_str!("builtin/maven.toml"),
        hints: &[Roots(&["project"]), Namespaces(&["http://maven.apache.org/POM/"])],
    },
    BuiltIn {
        toml: include_str!("builtin/msbuild.toml"),
        hints: &[Roots(&["Project"]), Namespaces(&["http://schemas.microsoft.com/developer/msbuild/"])],
    },
    BuiltIn {
        toml: include_str!("builtin/mybatis.toml"),
        hints: &[Roots(&["mapper"]), Doctypes(&["//DTD Mapper"])],
    },
    BuiltIn { toml: include_str!("builtin/plist.toml"), hints: &[Roots(&["plist"])] },
    BuiltIn { toml: include_str!("builtin/qt.toml"), hints: &[Roots(&["TS", "ui", "RCC"])] },
    BuiltIn { toml: include_str!("builtin/resx.toml"), hints: &[Roots(&["root"])] },
    BuiltIn {
        toml: include_str!("builtin/salesforce.toml"),
        hints: &[Namespaces(&["http://soap.sforce.com/2006/04/metadata"])],
    },
    BuiltIn { toml: include_str!("builtin/storyboard.toml"), hints: &[Roots(&["document"])] },
    BuiltIn {
        toml: include_str!("builtin/svg.toml"),
        hints: &[Roots(&["svg"]), Namespaces(&["http://www.w3.org/2000/svg"])],
    },
    BuiltIn {
        toml: include_str!("builtin/tei.toml"),
        hints: &[Roots(&["TEI", "TEI.2", "teiCorpus"]), Namespaces(&["http://www.tei-c.org/ns/1.0"])],
    },
    BuiltIn { toml: include_str!("builtin/tiled.toml"), hints: &[Roots(&["map", "tileset"])] },
    BuiltIn {
        toml: include_str!("builtin/xaml.toml"),
        hints: &[Namespaces(&[
            "http://schemas.microsoft.com/winfx/2006/xaml",
            "http://schemas.microsoft.com/dotnet/2021/maui",
            "http://xamarin.com/schemas/2014/forms",
            "https://github.com/avaloniaui",
        ])],
    },
    BuiltIn { toml: include_str!("builtin/xcode.toml"), hints: &[Roots(&["Scheme"])] },
    BuiltIn {
        toml: include_str!("builtin/xhtml.toml"),
        hints: &[Roots(&["html"]), Namespaces(&["http://www.w3.org/1999/xhtml"])],
    },
    BuiltIn { toml: include_str!("builtin/xliff.toml"), hints: &[Roots(&["xliff"])] },
    BuiltIn {
        toml: include_str!("builtin/xsd.toml"),
        hints: &[Namespaces(&["http://www.w3.org/2001/XMLSchema"])],
    },
    BuiltIn {
        toml: include_str!("builtin/xslt.toml"),
        hints: &[Namespaces(&["http://www.w3.org/1999/XSL/Transform"])],
    },
];

#[cfg(test)]
mod tests {
    use super::super::RulesFile;

    #[test]
    fn every_built_in_file_is_valid() {
        for text in super::FILES.iter().map(|file| file.toml).chain([super::COMMON]) {
            let file = RulesFile::parse(text).unwrap_or_else(|error| panic!("{error}\n{text}"));
            assert!(file.dialects.iter().all(|dialect| !dialect.name.is_empty()));
        }
    }
}
