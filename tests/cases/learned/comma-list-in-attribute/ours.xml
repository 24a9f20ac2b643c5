<group members="ash, cedar, elm, fir"/>
