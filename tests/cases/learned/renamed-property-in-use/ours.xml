<project>
<modelVersion>4.0.0</modelVersion>
<properties><alpha.v>1</alpha.v><b.v>2</b.v></properties>
<dependencies>
<dependency><artifactId>a</artifactId><version>${alpha.v}</version></dependency>
</dependencies>
</project>
