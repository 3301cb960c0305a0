<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bchan</groupId>
    <artifactId>bchan-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>bchan-contracts</artifactId>
  <description>What the channels and the lock promise, tested on the real classes.</description>

  <properties>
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
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-tree</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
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
              <skip>${repeats.skip}</skip>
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
              <skip>${repeats.skip}</skip>
              <enableAssertions>false</enableAssertions>
              <groups>lincheck</groups>
              <argLine>@{argLine} -XX:+EnableDynamicAgentLoading -Xshare:off</argLine>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Mutation testing of channel, buffer and bakery-guarded, by their unit tests and the quick
         part of the contracts: mvn -Dquick -Ppit -pl tests/contracts -am process-test-classes
         The report is target/pit-reports/index.html. -Dpit.classes and -Dpit.tests narrow a run. -->
    <profile>
      <id>pit</id>
      <properties>
        <pit.classes>io.bchan.channel.*,io.bchan.buffer.*,io.bchan.bakery.*</pit.classes>
        <pit.tests>io.bchan.channel.*,io.bchan.buffer.*,io.bchan.bakery.*,*.MutationSubset*,*.SelectTest,*.OwnChannelTest</pit.tests>
        <!-- How long a test may take on a mutant before that counts as a hang. -->
        <pit.millis>1000</pit.millis>
      </properties>
      <!-- crossModule mutates only direct dependencies. -->
      <dependencies>
        <dependency>
          <groupId>io.bchan</groupId>
          <artifactId>bchan-channel</artifactId>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>io.bchan</groupId>
          <artifactId>bchan-buffer</artifactId>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.30.2</version>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <executions>
              <execution>
                <phase>process-test-classes</phase>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
                <configuration>
                  <targetClasses>${pit.classes}</targetClasses>
                  <excludedClasses>*.TinySegments,*.TinyRings</excludedClasses>
                  <targetTests>${pit.tests}</targetTests>
                  <crossModule>true</crossModule>
                  <additionalClasspathElements>
                    <element>${project.basedir}/../../channel/target/test-classes</element>
                    <element>${project.basedir}/../../buffer/target/test-classes</element>
                    <element>${project.basedir}/../../bakery-guarded/target/test-classes</element>
                  </additionalClasspathElements>
                  <!-- It is about the unchanged bytecode. -->
                  <excludedTestClasses>*.SpscLayoutTest</excludedTestClasses>
                  <parseSurefireConfig>false</parseSurefireConfig>
                  <outputFormats>HTML,CSV</outputFormats>
                  <timeoutConstant>3000</timeoutConstant>
                  <jvmArgs>
                    <arg>-ea</arg>
                    <arg>-Xmx512m</arg>
                    <arg>-XX:+UseSerialGC</arg>
                    <arg>-XX:TieredStopAtLevel=1</arg>
                    <arg>-Djqwik.database=target/jqwik-database</arg>
                    <arg>-Djqwik.shrinking.default=OFF</arg>
                    <arg>-Djqwik.reporting.onlyfailures=true</arg>
                    <arg>-Dmutant.millis=${pit.millis}</arg>
                    <arg>-Djunit.jupiter.extensions.autodetection.enabled=true</arg>
                    <arg>-Djunit.jupiter.execution.timeout.mode=disabled</arg>
                  </jvmArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
