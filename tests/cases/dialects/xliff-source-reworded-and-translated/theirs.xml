<xliff>
  <file original="a">
    <body>
      <trans-unit id="1">
        <source>Save the file</source>
        <target>Datei sichern</target>
      </trans-unit>
    </body>
  </file>
</xliff>
