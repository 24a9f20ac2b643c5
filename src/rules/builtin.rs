//! The rules that need no set-up, in the same format as a user's.

macro_rules! embedded {
    ($($name:literal),* $(,)?) => { &[$(include_str!(concat!("builtin/", $name, ".toml"))),*] };
}

/// Applies to every document.
pub const COMMON: &str = include_str!("builtin/common.toml");

pub const DIALECTS: &[&str] = embedded![
    "android",
    "bpmn",
    "dita",
    "docbook",
    "dotnet",
    "drawio",
    "jetbrains",
    "jmeter",
    "maven",
    "msbuild",
    "mybatis",
    "plist",
    "qt",
    "resx",
    "salesforce",
    "storyboard",
    "svg",
    "tei",
    "tiled",
    "xaml",
    "xcode",
    "xhtml",
    "xliff",
    "xsd",
    "xslt",
];

#[cfg(test)]
mod tests {
    use super::super::RulesFile;

    #[test]
    fn every_built_in_file_is_valid() {
        for text in super::DIALECTS.iter().chain([&super::COMMON]) {
            let file = RulesFile::parse(text).unwrap_or_else(|error| panic!("{error}\n{text}"));
            assert!(file.dialects.iter().all(|dialect| !dialect.name.is_empty()));
        }
    }
}
