<?xml version="1.0" encoding="UTF-8"?>
<jboss-deployment-structure xmlns="urn:jboss:deployment-structure:1.3">
  <ear-exclusions-cascaded-to-subdeployments>true</ear-exclusions-cascaded-to-subdeployments>
  <deployment>
    <!-- The libraries in lib/ win over WildFly's own JBeret, logging and Jackson. -->
    <exclude-subsystems>
      <subsystem name="batch-jberet"/>
      <subsystem name="logging"/>
    </exclude-subsystems>
    <exclusions>
      <module name="com.fasterxml.jackson.core.jackson-annotations"/>
      <module name="com.fasterxml.jackson.core.jackson-core"/>
      <module name="com.fasterxml.jackson.core.jackson-databind"/>
      <module name="com.fasterxml.jackson.datatype.jackson-datatype-jdk8"/>
      <module name="com.fasterxml.jackson.datatype.jackson-datatype-jsr310"/>
      <module name="com.fasterxml.jackson.jakarta.jackson-jakarta-json-provider"/>
      <module name="org.jboss.resteasy.resteasy-jackson2-provider"/>
    </exclusions>
    <dependencies>
      <module name="jakarta.batch.api" export="true"/>
      <module name="jdk.management" export="true"/>
      <module name="jdk.net" export="true"/>
      <module name="jdk.unsupported" export="true"/>
    </dependencies>
  </deployment>
</jboss-deployment-structure>
