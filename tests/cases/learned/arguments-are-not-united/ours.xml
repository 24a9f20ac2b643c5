<project>
<modelVersion>4.0.0</modelVersion>
<build><plugins><plugin><artifactId>c</artifactId><configuration>
<args><arg>--add-opens</arg><arg>java.base/a</arg></args>
</configuration></plugin></plugins></build>
</project>
