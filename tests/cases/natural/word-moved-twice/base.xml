<p>Ann, Bob, Cy, Di, Ed and Flo wrote it.</p>
