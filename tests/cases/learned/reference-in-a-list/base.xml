<project>
<target name="init"/>
<target name="gen"/>
<target name="build" depends="init"/>
<target name="test" depends="init,build"/>
<target name="dist" depends="build,test"/>
</project>
