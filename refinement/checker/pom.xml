<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bchan</groupId>
    <artifactId>bchan-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>bchan-checker</artifactId>
  <name>bchan-checker</name>
  <description>Specs, refinement mappings, exhaustive search and traces.</description>

  <dependencies>
    <!-- The checker knows Vavr's values by name alone. -->
    <dependency>
      <groupId>io.vavr</groupId>
      <artifactId>vavr</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <!-- Mutation testing: mvn -Dquick -Ppit -pl refinement/checker -am process-test-classes
         The report is target/pit-reports/index.html. -Dpit.classes and -Dpit.tests narrow a run. -->
    <profile>
      <id>pit</id>
      <properties>
        <pit.classes>io.bchan.checker.*</pit.classes>
        <pit.tests>io.bchan.checker.*</pit.tests>
      </properties>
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
                  <targetTests>${pit.tests}</targetTests>
                  <!-- The MutationSubset classes are quick forms of these. -->
                  <excludedTestClasses>*.CheckerTest,*.NaiveReferenceTest</excludedTestClasses>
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
