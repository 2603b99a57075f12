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

  <artifactId>runtime</artifactId>
  <description>A trial's world, the backend interface, running an experiment, and saved state.</description>

  <dependencies>
    <dependency>
      <groupId>com.google.protobuf</groupId>
      <artifactId>protobuf-java</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hoardlab</groupId>
      <artifactId>agent-device</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hoardlab</groupId>
      <artifactId>agent-directory</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hoardlab</groupId>
      <artifactId>agent-infostation</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hoardlab</groupId>
      <artifactId>delivery</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hoardlab</groupId>
      <artifactId>foundation</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hoardlab</groupId>
      <artifactId>hoarding</artifactId>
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
      <artifactId>scenario-dsl</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hoardlab</groupId>
      <artifactId>workload</artifactId>
    </dependency>
  </dependencies>
</project>
