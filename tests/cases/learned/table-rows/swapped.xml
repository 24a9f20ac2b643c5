<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE topic PUBLIC "-//OASIS//DTD DITA Topic//EN" "topic.dtd">
<topic id="t">
  <title>Kettle</title>
  <body>
    <table><tgroup cols="4">
      <tbody>
        <row><entry>Small</entry><entry>Yes</entry><entry>No</entry><entry>No</entry></row>
        <row><entry>Large</entry><entry>Yes</entry><entry>Yes</entry><entry>Optional</entry></row>
        <row><entry>Medium</entry><entry>Yes</entry><entry>Yes</entry><entry>Optional</entry></row>
      </tbody>
    </tgroup></table>
  </body>
</topic>
