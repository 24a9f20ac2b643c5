<r>
  <note><p>Type for the ticket machine</p></note>
  <body><list><item ref="a"><note><p>Parts for the ticket machine</p></note></item></list></body>
</r>
