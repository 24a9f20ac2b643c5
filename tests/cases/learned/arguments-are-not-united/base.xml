<project>
<modelVersion>4.0.0</modelVersion>
<build><plugins><plugin><artifactId>c</artifactId><configuration>
</configuration></plugin></plugins></build>
</project>
