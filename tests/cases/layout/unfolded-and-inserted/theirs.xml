<list><group><item>apple</item><item>banana</item><box><in/></box></group><item>cherry</item></list>
