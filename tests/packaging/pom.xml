<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bchan</groupId>
    <artifactId>bchan-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>bchan-packaging</artifactId>
  <description>Tests of what users get: the artifacts, their API and the manual.</description>

  <dependencies>
    <!-- So that Maven builds the bill of materials before these tests read it. -->
    <dependency>
      <groupId>io.bchan</groupId>
      <artifactId>bchan-bom</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.bchan</groupId>
      <artifactId>bchan-bakery-guarded</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.bchan</groupId>
      <artifactId>bchan-interprocess</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.bchan</groupId>
      <artifactId>bchan-specs</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.bchan</groupId>
      <artifactId>bchan-explorer</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.bchan</groupId>
      <artifactId>bchan-jqwik</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.bchan</groupId>
      <artifactId>bchan-cli</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.bchan</groupId>
      <artifactId>bchan-test-support</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- The release whose fault the README shows being caught. -->
    <dependency>
      <groupId>com.googlecode.disruptor</groupId>
      <artifactId>disruptor</artifactId>
      <version>2.10.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- These tests read the other modules' jars, so they run after packaging. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <phase>integration-test</phase>
            <configuration>
              <systemPropertyVariables>
                <bchan.root>${project.basedir}/../..</bchan.root>
                <bchan.version>${project.version}</bchan.version>
                <bchan.maven>${maven.home}</bchan.maven>
                <bchan.repository>${settings.localRepository}</bchan.repository>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
