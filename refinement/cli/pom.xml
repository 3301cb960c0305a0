<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bchan</groupId>
    <artifactId>bchan-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>bchan-cli</artifactId>
  <name>bchan-cli</name>
  <description>The check and verify commands.</description>

  <dependencies>
    <dependency>
      <groupId>io.bchan</groupId>
      <artifactId>bchan-specs</artifactId>
    </dependency>
    <dependency>
      <groupId>io.bchan</groupId>
      <artifactId>bchan-explorer</artifactId>
    </dependency>
    <!-- So that verify finds the library's own classes with nothing on the class path. -->
    <dependency>
      <groupId>io.bchan</groupId>
      <artifactId>bchan-bakery-guarded</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.bchan</groupId>
      <artifactId>bchan-test-support</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
  </dependencies>
</project>
