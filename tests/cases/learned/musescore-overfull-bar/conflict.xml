<?xml version="1.0" encoding="UTF-8"?>
<museScore version="4.20">
  <Score>
    <Staff id="1">
      <Measure>
        <voice>
          <Chord>
            <durationType>whole</durationType>
            <Note>
              <pitch>60</pitch>
              </Note>
            </Chord>
          </voice>
        </Measure>
      <Measure>
        <voice>
          <Chord>
            <durationType>half</durationType>
            <Note>
              <pitch>62</pitch>
              </Note>
            </Chord>
          <Chord>
            <durationType>quarter</durationType>
            <Note>
              <pitch>64</pitch>
              </Note>
            </Chord>
          <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="11">
<xd:ours did='added `Chord` "quarter"'><Chord>
            <durationType>quarter</durationType>
            <Note>
              <pitch>65</pitch>
              </Note>
            </Chord></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently'><Chord>
            <durationType>quarter</durationType>
            <Note>
              <pitch>71</pitch>
              </Note>
            </Chord></xd:theirs>
</xd:conflict>
          </voice>
        </Measure>
      </Staff>
    </Score>
  </museScore>
