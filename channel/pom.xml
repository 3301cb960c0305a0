<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bchan</groupId>
    <artifactId>bchan-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>bchan-channel</artifactId>
  <name>bchan-channel</name>
  <description>The channel contract, and BChan, its meaning as an immutable value.</description>

  <properties>
    <javac.concat>inline</javac.concat>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.vavr</groupId>
      <artifactId>vavr</artifactId>
    </dependency>
  </dependencies>
</project>
