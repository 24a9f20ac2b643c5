<!-- Copyright 2021 by the authors -->
<doc/>
