<l><q id="1" n="1">Who wrote Hamlet?</q><q id="2" n="2">Where is Lima?</q></l>
