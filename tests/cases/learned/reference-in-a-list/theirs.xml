<project>
<target name="init"/>
<target name="gen"/>
<target name="build" depends="init"/>
<target name="test" depends="init,gen,build"/>
<target name="dist" depends="build,test"/>
</project>
