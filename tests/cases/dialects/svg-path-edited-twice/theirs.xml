<svg xmlns="http://www.w3.org/2000/svg"><path d="M0 0 L10 10 L30 0 Z" class="a b"/></svg>
