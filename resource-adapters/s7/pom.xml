<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.millrace</groupId>
    <artifactId>millrace-resource-adapters</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>millrace-s7</artifactId>
  <packaging>rar</packaging>
  <description>Siemens S7. Moka7 is under the GPL, so no other module may depend on this one.</description>

  <dependencies>
    <dependency>
      <groupId>si.trina</groupId>
      <artifactId>moka7-live</artifactId>
      <version>0.0.13</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
