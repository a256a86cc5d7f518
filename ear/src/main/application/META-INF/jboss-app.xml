<?xml version="1.0" encoding="UTF-8"?>
<jboss-app xmlns="urn:jboss:jakartaee:1.0" xmlns:ee="https://jakarta.ee/xml/ns/jakartaee" version="9.0">
  <module>
    <web>
      <ee:web-uri>millrace-web.war</ee:web-uri>
      <ee:context-root>${millrace.context.root:/}</ee:context-root>
    </web>
  </module>
</jboss-app>
