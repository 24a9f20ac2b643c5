<c><a>1</a><b>2</b><beans profile="p"><bean id="x" class="X"/></beans></c>
