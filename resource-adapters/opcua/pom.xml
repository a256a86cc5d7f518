<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.millrace</groupId>
    <artifactId>millrace-resource-adapters</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>millrace-opcua</artifactId>
  <packaging>rar</packaging>
  <description>OPC UA, on Eclipse Milo.</description>

  <dependencies>
    <dependency>
      <groupId>org.eclipse.milo</groupId>
      <artifactId>milo-sdk-client</artifactId>
      <version>${milo.version}</version>
    </dependency>
    <!-- The EAR's lib/ has the one Bouncy Castle of all adapters. -->
    <dependency>
      <groupId>org.bouncycastle</groupId>
      <artifactId>bcprov-jdk18on</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.eclipse.milo</groupId>
      <artifactId>milo-sdk-server</artifactId>
      <version>${milo.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
