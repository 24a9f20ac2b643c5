<l><q id="1" n="1">Where is Lima?</q><q id="2" n="2">Who wrote Hamlet?</q></l>
