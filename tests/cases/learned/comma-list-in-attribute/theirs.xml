<group members="ash, birch, cedar, elm, fir, oak"/>
