<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bchan</groupId>
    <artifactId>bchan-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>bchan-jqwik</artifactId>
  <name>bchan-jqwik</name>
  <description>What users' property tests call: generated schedules that shrink and replay.</description>

  <properties>
    <!-- As bin/bchan does for a search: G1 would slow these tests. -->
    <argLine>-XX:+UseParallelGC</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.bchan</groupId>
      <artifactId>bchan-checker</artifactId>
    </dependency>
    <dependency>
      <groupId>io.bchan</groupId>
      <artifactId>bchan-explorer</artifactId>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik-api</artifactId>
      <version>1.9.3</version>
    </dependency>
    <dependency>
      <groupId>io.bchan</groupId>
      <artifactId>bchan-specs</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
