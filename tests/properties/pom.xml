<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bchan</groupId>
    <artifactId>bchan-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>bchan-properties</artifactId>
  <description>The contract suites and property tests of the channels and the lock.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <!-- The lock tests hold a lock across assertions on purpose, and then throw it away. -->
    <errorprone.flags>-Xep:LockNotBeforeTry:OFF</errorprone.flags>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.bchan</groupId>
      <artifactId>bchan-bakery-guarded</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava-testlib</artifactId>
      <version>33.8.0-jre</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.lincheck</groupId>
      <artifactId>lincheck</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <excludedGroups>${tests.excluded},lincheck</excludedGroups>
            </configuration>
          </execution>
          <!-- Assertions add the misuse check to every call, so the contract also runs without. -->
          <execution>
            <id>without-assertions</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <enableAssertions>false</enableAssertions>
              <groups>contract</groups>
              <excludedGroups>${tests.excluded},assertions</excludedGroups>
              <reportNameSuffix>without-assertions</reportNameSuffix>
            </configuration>
          </execution>
          <!-- Lincheck rewrites loaded classes, so it gets a JVM to itself. -->
          <execution>
            <id>lincheck</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <enableAssertions>false</enableAssertions>
              <groups>lincheck</groups>
              <argLine>@{argLine} -XX:+EnableDynamicAgentLoading -Xshare:off</argLine>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
