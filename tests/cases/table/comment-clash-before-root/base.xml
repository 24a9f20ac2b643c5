<!-- Copyright 2020 by the makers -->
<doc/>
