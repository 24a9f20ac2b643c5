<p>Cy, Ann, Bob, Di, Ed and Flo wrote it.</p>
