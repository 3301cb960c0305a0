<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bchan</groupId>
    <artifactId>bchan-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>bchan-bakery-guarded</artifactId>
  <name>bchan-bakery-guarded</name>
  <description>Lamport's bakery lock, and channels for many senders or receivers.</description>

  <properties>
    <javac.concat>inline</javac.concat>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.bchan</groupId>
      <artifactId>bchan-buffer</artifactId>
    </dependency>
  </dependencies>
</project>
