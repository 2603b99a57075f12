<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.hoardlab</groupId>
    <artifactId>hoardlab</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>test-support</artifactId>
  <description>Fake ports, hosts, stand-in programs, scenario helpers and checks for the tests of other modules.</description>

  <dependencies>
    <dependency>
      <groupId>org.hoardlab</groupId>
      <artifactId>foundation</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hoardlab</groupId>
      <artifactId>protocol</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
    </dependency>
  </dependencies>
</project>
