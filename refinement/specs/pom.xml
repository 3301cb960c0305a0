<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bchan</groupId>
    <artifactId>bchan-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>bchan-specs</artifactId>
  <name>bchan-specs</name>
  <description>Lamport's algorithms and the shipped ones as specs, with their mappings.</description>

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
      <artifactId>bchan-buffer</artifactId>
    </dependency>
    <dependency>
      <groupId>io.vavr</groupId>
      <artifactId>vavr</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>long</id>
      <properties>
        <!-- The ring of 16 has 60 million states, and a liveness check keeps every step. -->
        <argLine>-XX:+UseParallelGC -Xmx12g</argLine>
      </properties>
    </profile>
  </profiles>
</project>
