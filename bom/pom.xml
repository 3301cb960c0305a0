<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bchan</groupId>
    <artifactId>bchan-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>bchan-bom</artifactId>
  <packaging>pom</packaging>
  <name>bchan-bom</name>
  <description>The bill of materials: one version for all of bchan's artifacts.</description>

  <properties>
    <unpublished>false</unpublished>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.bchan</groupId>
        <artifactId>bchan-channel</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.bchan</groupId>
        <artifactId>bchan-buffer</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.bchan</groupId>
        <artifactId>bchan-bakery-guarded</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.bchan</groupId>
        <artifactId>bchan-interprocess</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.bchan</groupId>
        <artifactId>bchan-checker</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.bchan</groupId>
        <artifactId>bchan-specs</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.bchan</groupId>
        <artifactId>bchan-explorer</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.bchan</groupId>
        <artifactId>bchan-jqwik</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.bchan</groupId>
        <artifactId>bchan-cli</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <!-- Publishes the list above alone. The parent's list would set the versions of a user's
           other libraries, such as JUnit. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <configuration>
          <updatePomFile>true</updatePomFile>
          <pomElements>
            <dependencyManagement>extended_interpolate</dependencyManagement>
            <dependencies>remove</dependencies>
          </pomElements>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
