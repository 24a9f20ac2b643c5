<project>
<modelVersion>4.0.0</modelVersion>
<build><plugins><plugin><artifactId>b</artifactId></plugin></plugins></build>
</project>
