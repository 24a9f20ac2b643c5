<items/>
