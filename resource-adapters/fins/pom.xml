<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.millrace</groupId>
    <artifactId>millrace-resource-adapters</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>millrace-fins</artifactId>
  <packaging>rar</packaging>
  <description>Omron FINS over UDP.</description>
</project>
