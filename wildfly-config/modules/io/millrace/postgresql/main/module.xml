<?xml version="1.0" encoding="UTF-8"?>
<!-- Under a name of Millrace's own, so that a driver which other applications use stays as it is. -->
<module name="io.millrace.postgresql" xmlns="urn:jboss:module:1.9">
  <resources>
    <resource-root path="postgresql.jar"/>
  </resources>
  <dependencies>
    <module name="java.se"/>
    <module name="jdk.net"/>
    <module name="jakarta.transaction.api"/>
  </dependencies>
</module>
