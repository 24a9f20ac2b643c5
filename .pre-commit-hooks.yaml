- id: xmldelta-check
  name: xmldelta check
  description: Refuse XML and office files that hold merge conflicts or cannot be read.
  entry: xmldelta check --
  language: rust
  # The extensions of gitattributes.example. A test keeps the two lists the same.
  files: &extensions |
    (?x)\.(
    xml|xsd|xsl|xslt|rng|sch|wsdl|xhtml|svg|dita|ditamap|dbk|tei|odd|opf|ncx|bpmn|odt|ods|odp
    |odg|ott|ots|otp|otg|fodt|fods|fodp|fodg|docx|docm|dotx|dotm|xlsx|xlsm|xltx|xltm|pptx|pptm
    |potx|potm|ppsx|ppsm|epub|xlf|xliff|tmx|resx|resw|csproj|vbproj|fsproj|vcxproj|props
    |targets|nuspec|wxs|xaml|axaml|plist|entitlements|storyboard|xib|ui|qrc
    )$

- id: xmldelta-check-installed
  name: xmldelta check
  description: The same check with the xmldelta that is on the PATH, so that nothing is compiled.
  entry: xmldelta check --
  language: system
  files: *extensions
