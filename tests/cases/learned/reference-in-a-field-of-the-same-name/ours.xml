<web-app>
<servlet><servlet-name>a</servlet-name><servlet-class>A</servlet-class></servlet>
<servlet><servlet-name>bee</servlet-name><servlet-class>B</servlet-class></servlet>
<servlet-mapping><servlet-name>a</servlet-name><url-pattern>/a</url-pattern></servlet-mapping>
<servlet-mapping><servlet-name>bee</servlet-name><url-pattern>/b</url-pattern></servlet-mapping>
</web-app>
