<?xml version="1.0" encoding="UTF-8"?>
<jmeterTestPlan version="1.2" properties="5.0">
  <hashTree>
    <ThreadGroup guiclass="ThreadGroupGui" testclass="ThreadGroup" testname="Readers" enabled="true"/>
    <hashTree>
      <HTTPSamplerProxy guiclass="HttpTestSampleGui" testclass="HTTPSamplerProxy" testname="Home" enabled="true">
        <stringProp name="HTTPSampler.path">/home</stringProp>
        <stringProp name="HTTPSampler.method">GET</stringProp>
      </HTTPSamplerProxy>
      <hashTree/>
      <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="delete" lead="7">
<xd:ours did='deleted `HTTPSamplerProxy` "Search" and deleted `hashTree`' absent="true"/>
<xd:base><HTTPSamplerProxy guiclass="HttpTestSampleGui" testclass="HTTPSamplerProxy" testname="Search" enabled="true">
        <stringProp name="HTTPSampler.path">/search</stringProp>
        <stringProp name="HTTPSampler.method">GET</stringProp>
      </HTTPSamplerProxy>
      <hashTree/></xd:base>
=======
<xd:theirs did='added `DurationAssertion` "400" and added `hashTree`'><HTTPSamplerProxy guiclass="HttpTestSampleGui" testclass="HTTPSamplerProxy" testname="Search" enabled="true">
        <stringProp name="HTTPSampler.path">/search</stringProp>
        <stringProp name="HTTPSampler.method">GET</stringProp>
      </HTTPSamplerProxy>
      <hashTree>
        <DurationAssertion guiclass="DurationAssertionGui" testclass="DurationAssertion" testname="Fast enough" enabled="true">
          <stringProp name="DurationAssertion.duration">400</stringProp>
        </DurationAssertion>
        <hashTree/>
      </hashTree></xd:theirs>
</xd:conflict>
      <HTTPSamplerProxy guiclass="HttpTestSampleGui" testclass="HTTPSamplerProxy" testname="Borrow" enabled="true">
        <stringProp name="HTTPSampler.path">/borrow</stringProp>
        <stringProp name="HTTPSampler.method">GET</stringProp>
      </HTTPSamplerProxy>
      <hashTree/>
    </hashTree>
  </hashTree>
</jmeterTestPlan>
