<plant>
  <tank id="cold-east"/>
  <tank id="hot-east"/>
  <tank id="cold-west"/>
  <pump ref="hot-east"/>
  <pump ref="hot-east"/>
</plant>
