<Scheme LastUpgradeVersion="1400">
  <Testables>
  <TestableReference skipped="NO"><BuildableReference BlueprintIdentifier="A1" ReferencedContainer="app"/></TestableReference>
  </Testables>
</Scheme>
