<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bchan</groupId>
    <artifactId>bchan-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>bchan-test-support</artifactId>
  <description>What the tests of several modules share.</description>

  <!-- Nothing from refinement: its modules' tests depend on this one. -->
  <dependencies>
    <dependency>
      <groupId>io.bchan</groupId>
      <artifactId>bchan-buffer</artifactId>
    </dependency>
  </dependencies>
</project>
