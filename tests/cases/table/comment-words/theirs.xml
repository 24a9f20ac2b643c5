<!-- Copyright 2020 by the authors -->
<doc/>
