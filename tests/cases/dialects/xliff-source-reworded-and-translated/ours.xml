<xliff>
  <file original="a">
    <body>
      <trans-unit id="1">
        <source>Delete the file</source>
        <target>Sichern</target>
      </trans-unit>
    </body>
  </file>
</xliff>
