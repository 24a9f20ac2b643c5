<!-- Copyright 2022 by the makers -->
<doc/>
