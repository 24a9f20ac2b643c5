<p>Ann, Bob, Di, Ed, Cy and Flo wrote it.</p>
