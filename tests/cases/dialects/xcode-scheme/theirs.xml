<Scheme LastUpgradeVersion="1430">
  <Testables>
  <TestableReference skipped="NO"><BuildableReference BlueprintIdentifier="A1" ReferencedContainer="app"/></TestableReference>
  <TestableReference skipped="NO"><BuildableReference BlueprintIdentifier="C3" ReferencedContainer="app"/></TestableReference>
  </Testables>
</Scheme>
