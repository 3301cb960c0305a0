<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bchan</groupId>
    <artifactId>bchan-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>bchan-explorer</artifactId>
  <name>bchan-explorer</name>
  <description>Runs compiled classes under every schedule and Java's access modes.</description>

  <properties>
    <!-- As bin/bchan does for a search: G1 would slow these tests. -->
    <argLine>-XX:+UseParallelGC</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.bchan</groupId>
      <artifactId>bchan-channel</artifactId>
    </dependency>
    <dependency>
      <groupId>io.bchan</groupId>
      <artifactId>bchan-checker</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-tree</artifactId>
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
      <artifactId>bchan-test-support</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.bchan</groupId>
      <artifactId>bchan-specs</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jctools</groupId>
      <artifactId>jctools-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.agrona</groupId>
      <artifactId>agrona</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.conversantmedia</groupId>
      <artifactId>disruptor</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <!-- One test class is in the lock's package, to reach its constructor. -->
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <useModulePath>false</useModulePath>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
