<project>
<modelVersion>4.0.0</modelVersion>
<properties><a.v>1</a.v><b.v>2</b.v></properties>
<dependencies>
<dependency><artifactId>a</artifactId><version>${a.v}</version></dependency>
<dependency><artifactId>a2</artifactId><version>${a.v}</version></dependency>
</dependencies>
</project>
