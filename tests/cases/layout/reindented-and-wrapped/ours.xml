<list>
	<group>
		<item>apple</item>
		<item>banana</item>
	</group>
	<item>cherry</item>
</list>
