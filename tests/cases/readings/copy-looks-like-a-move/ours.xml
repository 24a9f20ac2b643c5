<r>
  <body><list><item ref="z"><note><p>Parts for the ticket machine</p></note></item></list></body>
  <body><list><item ref="a"><note><p>Parts for the ticket machine</p></note></item></list></body>
</r>
