<Scheme LastUpgradeVersion="1500">
  <Testables>
  <TestableReference skipped="NO"><BuildableReference BlueprintIdentifier="A1" ReferencedContainer="app"/></TestableReference>
  <TestableReference skipped="NO"><BuildableReference BlueprintIdentifier="B2" ReferencedContainer="app"/></TestableReference>
  </Testables>
</Scheme>
