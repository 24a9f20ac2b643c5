<s><q id="1"><t>What is the capital of France?</t><hint>Eiffel</hint><pts>1</pts></q><q id="2"><t>What is the capital of Spain?</t><pts>1</pts></q></s>
