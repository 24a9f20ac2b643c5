<c><a>1</a><b>2</b><bean id="x" class="X"/></c>
