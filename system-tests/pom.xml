<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.hoardlab</groupId>
    <artifactId>hoardlab</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>system-tests</artifactId>
  <description>Tests of the whole program: cluster, kernel, containers and browser.</description>

  <properties>
    <jar.skipIfEmpty>true</jar.skipIfEmpty>
    <maven.install.skip>true</maven.install.skip>
    <!-- All run in the integration phase. -->
    <integration-tests>**/*Test.java</integration-tests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.hoardlab</groupId>
      <artifactId>orchestrator</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <version>4.53.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.4.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.hoardlab</groupId>
      <artifactId>test-support</artifactId>
    </dependency>
    <!-- Built first, but kept off the class path: the tests add their jars as a user would. -->
    <dependency>
      <groupId>org.example</groupId>
      <artifactId>own-selector</artifactId>
      <version>1.0</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.example</groupId>
      <artifactId>own-delivery</artifactId>
      <version>1.0</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.example</groupId>
      <artifactId>own-mobility</artifactId>
      <version>1.0</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.example</groupId>
      <artifactId>embedded</artifactId>
      <version>1.0</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
