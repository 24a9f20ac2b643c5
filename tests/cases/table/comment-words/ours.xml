<!-- Copyright 2021 by the makers -->
<doc/>
