<plant>
  <tank tag="T1"/>
  <tank tag="T2"/>
  <pump tag="P1" feeds="T1"/>
  <pump tag="P2" feeds="T2"/>
</plant>
