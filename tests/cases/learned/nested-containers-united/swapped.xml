<project>
<modelVersion>4.0.0</modelVersion>
<build><plugins><plugin><artifactId>b</artifactId></plugin><plugin><artifactId>a</artifactId></plugin></plugins></build>
</project>
