<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bchan</groupId>
    <artifactId>bchan-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>bchan-buffer</artifactId>
  <name>bchan-buffer</name>
  <description>FGBBuf, the ring; LockFreeChannels, for many threads; and BBuf, the bounded buffer as an immutable value.</description>

  <properties>
    <javac.concat>inline</javac.concat>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.bchan</groupId>
      <artifactId>bchan-channel</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jol</groupId>
      <artifactId>jol-core</artifactId>
      <version>0.17</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-tree</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
