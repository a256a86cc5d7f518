<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.millrace</groupId>
    <artifactId>millrace</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>millrace-ear</artifactId>
  <packaging>ear</packaging>
  <description>The one archive that is deployed.</description>

  <dependencies>
    <dependency>
      <groupId>io.millrace</groupId>
      <artifactId>millrace-ejb</artifactId>
      <version>${project.version}</version>
      <type>ejb</type>
    </dependency>
    <dependency>
      <groupId>io.millrace</groupId>
      <artifactId>millrace-web</artifactId>
      <version>${project.version}</version>
      <type>war</type>
    </dependency>
    <dependency>
      <groupId>io.millrace</groupId>
      <artifactId>millrace-modbus</artifactId>
      <version>${project.version}</version>
      <type>rar</type>
    </dependency>
    <!-- Libraries that log through SLF4J end up in the server's log. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-jdk14</artifactId>
      <version>2.0.17</version>
    </dependency>
  </dependencies>

  <build>
    <finalName>millrace</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-ear-plugin</artifactId>
        <version>3.3.0</version>
        <configuration>
          <version>10</version>
          <applicationName>millrace</applicationName>
          <defaultLibBundleDir>lib</defaultLibBundleDir>
          <archive>
            <compress>false</compress>
          </archive>
          <!-- A module's file name is part of JNDI and connector names, so it carries no version. -->
          <modules>
            <ejbModule>
              <groupId>io.millrace</groupId>
              <artifactId>millrace-ejb</artifactId>
              <bundleFileName>millrace-ejb.jar</bundleFileName>
            </ejbModule>
            <webModule>
              <groupId>io.millrace</groupId>
              <artifactId>millrace-web</artifactId>
              <bundleFileName>millrace-web.war</bundleFileName>
              <contextRoot>/</contextRoot>
            </webModule>
            <rarModule>
              <groupId>io.millrace</groupId>
              <artifactId>millrace-modbus</artifactId>
              <bundleFileName>modbus.rar</bundleFileName>
            </rarModule>
          </modules>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
