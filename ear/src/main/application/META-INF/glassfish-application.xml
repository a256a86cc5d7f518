<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE glassfish-application PUBLIC
  "-//GlassFish.org//DTD GlassFish Application Server 3.1 Java EE Application 6.0//EN"
  "http://glassfish.org/dtds/glassfish-application_6_0-1.dtd">
<glassfish-application>
  <web>
    <web-uri>millrace-web.war</web-uri>
    <context-root>${MPCONFIG=millrace.context.root:/}</context-root>
  </web>
  <!-- The libraries in lib/ win over Payara's own copies, such as its Jackson. -->
  <classloading-delegate>false</classloading-delegate>
  <!-- Third-party jars hold no components, and scanning them is most of a start. -->
  <scanning-exclude>org.*</scanning-exclude>
  <scanning-exclude>com.*</scanning-exclude>
</glassfish-application>
