<r><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity">
<xd:ours did='added `dir` "a1 a2 a3 a4 a5 a6 a7 a8 a9 a10 a11 a12 a13 a14 a15", added `dir` "b1 b2 b3 b4 b5 b6 b7 b8 b9 b10 b11 b12 b13 b14 b15", and made 2 more changes'>
    <dir path="a">a1 a2 a3 a4 a5 a6 a7 a8 a9 a10 a11 a12 a13 a14 a15</dir>
    <dir path="b">b1 b2 b3 b4 b5 b6 b7 b8 b9 b10 b11 b12 b13 b14 b15</dir>
    <dir path="c">c1 c2 c3 c4 c5 c6 c7 c8 c9 c10 c11 c12 c13 c14 c15</dir>
  <set name="app">
    <dir path="a">a1 a2 a3 a4 a5 a6 a7 a8 a9 a10 a11 a12 a13 a14 a15</dir>
    <dir path="b">b1 b2 b3 b4 b5 b6 b7 b8 b9 b10 b11 b12 b13 b14 b15</dir>
    <dir path="c">c1 c2 c3 c4 c5 c6 c7 c8 c9 c10 c11 c12 c13 c14 c15</dir>
  </set></xd:ours>
<xd:base>
  <set name="www">
    <dir path="a">a1 a2 a3 a4 a5 a6 a7 a8 a9 a10 a11 a12 a13 a14 a15</dir>
    <dir path="b">b1 b2 b3 b4 b5 b6 b7 b8 b9 b10 b11 b12 b13 b14 b15</dir>
    <dir path="c">c1 c2 c3 c4 c5 c6 c7 c8 c9 c10 c11 c12 c13 c14 c15</dir>
  </set></xd:base>
=======
<xd:theirs did='deleted `dir` "b"'>
  <set name="www">
    <dir path="a">a1 a2 a3 a4 a5 a6 a7 a8 a9 a10 a11 a12 a13 a14 a15</dir>
    <dir path="c">c1 c2 c3 c4 c5 c6 c7 c8 c9 c10 c11 c12 c13 c14 c15</dir>
  </set></xd:theirs>
<xd:suggested reason="reading">
    <dir path="a">a1 a2 a3 a4 a5 a6 a7 a8 a9 a10 a11 a12 a13 a14 a15</dir>
    <dir path="b">b1 b2 b3 b4 b5 b6 b7 b8 b9 b10 b11 b12 b13 b14 b15</dir>
    <dir path="c">c1 c2 c3 c4 c5 c6 c7 c8 c9 c10 c11 c12 c13 c14 c15</dir>
  <set name="app">
    <dir path="a">a1 a2 a3 a4 a5 a6 a7 a8 a9 a10 a11 a12 a13 a14 a15</dir>
    <dir path="c">c1 c2 c3 c4 c5 c6 c7 c8 c9 c10 c11 c12 c13 c14 c15</dir>
  </set></xd:suggested>
</xd:conflict>
</r>
