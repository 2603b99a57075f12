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

  <artifactId>backend-sim</artifactId>
  <description>Runs trials in virtual time.</description>

  <dependencies>
    <dependency>
      <groupId>org.hoardlab</groupId>
      <artifactId>foundation</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hoardlab</groupId>
      <artifactId>netem-profiles</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hoardlab</groupId>
      <artifactId>prefetching</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hoardlab</groupId>
      <artifactId>protocol</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hoardlab</groupId>
      <artifactId>report</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hoardlab</groupId>
      <artifactId>runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hoardlab</groupId>
      <artifactId>scenario-dsl</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hoardlab</groupId>
      <artifactId>test-support</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.protobuf</groupId>
      <artifactId>protobuf-java</artifactId>
    </dependency>
    <dependency>
      <groupId>it.unimi.dsi</groupId>
      <artifactId>fastutil-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
    </dependency>
  </dependencies>
</project>
