<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>example</groupId>
    <artifactId>consumer</artifactId>
    <version>1</version>
  </parent>

  <artifactId>classpath</artifactId>

  <dependencies>
    <dependency>
      <groupId>io.bchan</groupId>
      <artifactId>bchan-bakery-guarded</artifactId>
      <version>${bchan.version}</version>
      <exclusions>
        <exclusion>
          <groupId>io.vavr</groupId>
          <artifactId>vavr</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
