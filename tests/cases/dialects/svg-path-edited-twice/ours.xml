<svg xmlns="http://www.w3.org/2000/svg"><path d="M1 1 L10 10 L20 0 Z" class="a b"/></svg>
