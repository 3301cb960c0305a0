<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" child.project.url.inherit.append.path="false">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.bchan</groupId>
  <artifactId>bchan-parent</artifactId>
  <version>0.2.0</version>
  <packaging>pom</packaging>

  <name>bchan</name>
  <description>Bounded channels whose shipped code is checked against Lamport's specifications.</description>

  <!-- Licence and home. The owner has chosen neither, and -Prelease stops until these elements are
       filled in and taken out of this comment. The attributes keep Maven from adding each module's
       name to the addresses.

  <url></url>
  <licenses>
    <license>
      <name></name>
      <url></url>
    </license>
  </licenses>
  <developers>
    <developer>
      <name></name>
    </developer>
  </developers>
  <scm child.scm.url.inherit.append.path="false"
       child.scm.connection.inherit.append.path="false"
       child.scm.developerConnection.inherit.append.path="false">
    <url></url>
    <connection></connection>
  </scm>
  <distributionManagement>
    <repository>
      <id></id>
      <url></url>
    </repository>
  </distributionManagement>
  -->

  <modules>
    <module>channel</module>
    <module>buffer</module>
    <module>bakery-guarded</module>
    <module>interprocess</module>
    <module>tests/support</module>
    <module>refinement/checker</module>
    <module>refinement/specs</module>
    <module>refinement/jqwik</module>
    <module>refinement/explorer</module>
    <module>refinement/cli</module>
    <module>bom</module>
    <module>tests/benchmarks</module>
    <module>examples</module>
    <module>tests/contracts</module>
    <module>tests/stress</module>
    <module>tests/crashes</module>
    <module>tests/fault-finding</module>
    <module>tests/libraries</module>
    <module>tests/frameworks</module>
    <module>tests/reactive-streams</module>
    <module>tests/packaging</module>
  </modules>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-12-20T00:00:00Z</project.build.outputTimestamp>
    <!-- "exports" is off because Vavr and JSpecify are optional: requiring them transitively would
         force them on every user's module path. "module" is off for qualified exports. -->
    <javac.lint>-Xlint:all,-exports,-module,-processing</javac.lint>
    <!-- The channels' modules choose "inline": a first concatenation then links nothing,
         which would be slow in a new JVM, and could fail for good at the end of a stack. -->
    <javac.concat>indyWithConstants</javac.concat>
    <errorprone.flags>-XepDisableWarningsInGeneratedCode</errorprone.flags>
    <formatter.version>1.28.0</formatter.version>
    <tests.excluded>thorough,long,browser</tests.excluded>
    <!-- Whether to leave out the contract suites' second run, without assertions, and Lincheck. -->
    <repeats.skip>true</repeats.skip>
    <!-- False in the profile "published" and in the bill of materials. -->
    <unpublished>true</unpublished>
    <maven.install.skip>${unpublished}</maven.install.skip>
    <maven.javadoc.skip>${unpublished}</maven.javadoc.skip>
    <!-- Only -Prelease deploys, so that nothing goes out unsigned or without a licence. -->
    <maven.deploy.skip>true</maven.deploy.skip>
    <argLine/>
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
      <dependency>
        <groupId>io.bchan</groupId>
        <artifactId>bchan-examples</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.bchan</groupId>
        <artifactId>bchan-test-support</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.vavr</groupId>
        <artifactId>vavr</artifactId>
        <version>1.0.0</version>
      </dependency>
      <dependency>
        <groupId>org.jctools</groupId>
        <artifactId>jctools-core</artifactId>
        <version>4.0.7</version>
      </dependency>
      <dependency>
        <groupId>org.agrona</groupId>
        <artifactId>agrona</artifactId>
        <version>1.23.1</version>
      </dependency>
      <dependency>
        <groupId>com.conversantmedia</groupId>
        <artifactId>disruptor</artifactId>
        <version>1.2.21</version>
      </dependency>
      <dependency>
        <groupId>org.jetbrains.lincheck</groupId>
        <artifactId>lincheck</artifactId>
        <version>3.7</version>
      </dependency>
      <dependency>
        <groupId>org.ow2.asm</groupId>
        <artifactId>asm-tree</artifactId>
        <version>9.11.1</version>
      </dependency>
      <dependency>
        <groupId>info.picocli</groupId>
        <artifactId>picocli</artifactId>
        <version>4.7.7</version>
      </dependency>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>5.14.5</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.16.0</version>
          <configuration>
            <compilerArgument>-XDstringConcat=${javac.concat}</compilerArgument>
          </configuration>
          <executions>
            <execution>
              <id>default-testCompile</id>
              <configuration>
                <useModulePath>false</useModulePath>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.5.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-deploy-plugin</artifactId>
          <version>3.2.0</version>
          <configuration>
            <!-- The tests of the artifacts run last, and a failure there must publish nothing. -->
            <deployAtEnd>true</deployAtEnd>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
        <plugin>
          <groupId>org.codehaus.mojo</groupId>
          <artifactId>exec-maven-plugin</artifactId>
          <version>3.6.4</version>
        </plugin>
        <plugin>
          <groupId>org.codehaus.mojo</groupId>
          <artifactId>flatten-maven-plugin</artifactId>
          <version>1.8.0</version>
          <configuration>
            <pomElements>
              <name>resolve</name>
              <description>resolve</description>
              <url>resolve</url>
              <developers>resolve</developers>
              <scm>resolve</scm>
            </pomElements>
          </configuration>
          <executions>
            <execution>
              <phase>prepare-package</phase>
              <goals>
                <goal>flatten</goal>
              </goals>
            </execution>
            <execution>
              <id>clean</id>
              <phase>clean</phase>
              <goals>
                <goal>clean</goal>
              </goals>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-javadoc-plugin</artifactId>
          <version>3.12.0</version>
          <configuration>
            <doclint>all,-missing</doclint>
            <failOnWarnings>true</failOnWarnings>
            <detectOfflineLinks>false</detectOfflineLinks>
            <notimestamp>true</notimestamp>
            <quiet>true</quiet>
            <!-- The default footer says "All rights reserved", which is for the licence to say. -->
            <bottom>bchan ${project.version}</bottom>
            <!-- The plugin's check for changes overlooks a module's sources, and keeps old pages. -->
            <staleDataPath combine.self="override"/>
            <excludePackageNames>*.internal:*.internal.*</excludePackageNames>
          </configuration>
          <executions>
            <!-- One site for all published modules, in target/reports/apidocs. The root builds it,
                 though it is not published itself: mvn -Dquick -T1 javadoc:aggregate -->
            <execution>
              <id>default-cli</id>
              <configuration>
                <skip>false</skip>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.5.6</version>
          <configuration>
            <useModulePath>false</useModulePath>
            <failIfNoSpecifiedTests>false</failIfNoSpecifiedTests>
            <excludedGroups>${tests.excluded}</excludedGroups>
            <properties>
              <configurationParameters>
                jqwik.database =
                jqwik.reporting.onlyfailures = true
                jqwik.seeds.whenfixed = ALLOW
              </configurationParameters>
            </properties>
          </configuration>
        </plugin>
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
          <configuration>
            <java>
              <googleJavaFormat>
                <version>${formatter.version}</version>
              </googleJavaFormat>
            </java>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Formatting and static analysis: on unless -Dquick is given. -->
    <profile>
      <id>lint</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>validate</phase>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <showWarnings>true</showWarnings>
              <compilerArgs>
                <arg>-Werror</arg>
                <arg>${javac.lint}</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
              </compilerArgs>
              <annotationProcessorPaths combine.children="append">
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.42.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.14.4</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-Xplugin:ErrorProne ${errorprone.flags} -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=io.bchan</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-Xplugin:ErrorProne ${errorprone.flags} -Xep:NullAway:OFF -XepOpt:NullAway:AnnotatedPackages=io.bchan</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- The same warnings as on JDK 17, whose javac has no "this-escape" to turn off. -->
    <profile>
      <id>lint-for-jdk-21</id>
      <activation>
        <jdk>[21,)</jdk>
      </activation>
      <properties>
        <javac.lint>-Xlint:all,-exports,-module,-processing,-this-escape</javac.lint>
      </properties>
    </profile>
    <!-- No google-java-format runs on both JDKs: 1.28.0 is the last for 17, and Spotless wants at
         least 1.30.0 on 25. The two format this tree alike. -->
    <profile>
      <id>formatter-for-jdk-25</id>
      <activation>
        <jdk>[25,)</jdk>
      </activation>
      <properties>
        <formatter.version>1.30.0</formatter.version>
      </properties>
    </profile>
    <!-- A module with no main code makes no jar. Maven still puts its output folders on the class
         path, and the compiler plugin warns of a folder that it cannot read, so they must exist. -->
    <profile>
      <id>no-main-code</id>
      <activation>
        <file>
          <missing>src/main</missing>
        </file>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <version>3.1.0</version>
            <executions>
              <execution>
                <id>output-folders</id>
                <phase>initialize</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <mkdir dir="${project.build.outputDirectory}"/>
                    <mkdir dir="${project.build.testOutputDirectory}"/>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-jar-plugin</artifactId>
            <configuration>
              <skipIfEmpty>true</skipIfEmpty>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- A module with a descriptor is published: with sources, Javadoc, and a POM that has no parent,
         no plugins and no test dependencies. -->
    <profile>
      <id>published</id>
      <activation>
        <file>
          <exists>src/main/java/module-info.java</exists>
        </file>
      </activation>
      <properties>
        <unpublished>false</unpublished>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>flatten-maven-plugin</artifactId>
          </plugin>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
            <version>3.4.0</version>
            <executions>
              <execution>
                <goals>
                  <goal>jar-no-fork</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <executions>
              <execution>
                <goals>
                  <goal>jar</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- Signs the published modules and the bill of materials with gpg, and deploys them:
         mvn -Prelease clean deploy. -Dgpg.keyname=ID chooses a key other than the default. -->
    <profile>
      <id>release</id>
      <properties>
        <gpg.skip>${unpublished}</gpg.skip>
        <maven.deploy.skip>${unpublished}</maven.deploy.skip>
        <fill.in>Before a release, go to "Licence and home" in the root pom.xml and fill in</fill.in>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-enforcer-plugin</artifactId>
            <version>3.6.3</version>
            <executions>
              <execution>
                <id>licence-and-home</id>
                <goals>
                  <goal>enforce</goal>
                </goals>
                <configuration>
                  <rules>
                    <requireProperty>
                      <property>project.url</property>
                      <regex>.+</regex>
                      <message>${fill.in} url, the project's home page.</message>
                    </requireProperty>
                    <requireProperty>
                      <property>project.licenses[0].name</property>
                      <regex>.+</regex>
                      <message>${fill.in} licenses/license/name, the licence that you have chosen.</message>
                    </requireProperty>
                    <requireProperty>
                      <property>project.licenses[0].url</property>
                      <regex>.+</regex>
                      <message>${fill.in} licenses/license/url, the address of the licence's text.</message>
                    </requireProperty>
                    <requireProperty>
                      <property>project.developers[0].name</property>
                      <regex>.+</regex>
                      <message>${fill.in} developers/developer/name, who maintains the project.</message>
                    </requireProperty>
                    <requireProperty>
                      <property>project.scm.url</property>
                      <regex>.+</regex>
                      <message>${fill.in} scm/url, where to browse the sources.</message>
                    </requireProperty>
                    <requireProperty>
                      <property>project.scm.connection</property>
                      <regex>.+</regex>
                      <message>${fill.in} scm/connection, which is scm:git: and the address to clone.</message>
                    </requireProperty>
                    <requireProperty>
                      <property>project.distributionManagement.repository.url</property>
                      <regex>.+</regex>
                      <message>${fill.in} distributionManagement/repository, the id and url to deploy to.</message>
                    </requireProperty>
                  </rules>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-gpg-plugin</artifactId>
            <version>3.2.8</version>
            <executions>
              <execution>
                <goals>
                  <goal>sign</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- Runs the tests that the plain build leaves out to stay quick, and only those: the searches
         and repeated suites. Most are tagged "thorough". -->
    <profile>
      <id>thorough</id>
      <properties>
        <groups>thorough</groups>
        <tests.excluded>long,browser</tests.excluded>
        <repeats.skip>false</repeats.skip>
      </properties>
    </profile>
    <!-- Runs the plain and the thorough tests, and adds those tagged "long": the largest searches and soak runs.
         Seeded tests get a new seed, the
         time of the build, which they print; -Dbchan.seed=N replays it. -->
    <profile>
      <id>long</id>
      <properties>
        <tests.excluded>browser</tests.excluded>
        <repeats.skip>false</repeats.skip>
        <maven.build.timestamp.format>yyyyMMddHHmmss</maven.build.timestamp.format>
        <bchan.seed>${maven.build.timestamp}</bchan.seed>
        <seeds.sources>${maven.multiModuleProjectDirectory}/refinement/jqwik/src/test</seeds.sources>
      </properties>
      <build>
        <plugins>
          <!-- Modules that the jqwik kit depends on cannot depend on it, so each compiles the hook. -->
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>fresh-seeds</id>
                <phase>test-compile</phase>
                <goals>
                  <goal>testCompile</goal>
                </goals>
                <configuration>
                  <compileSourceRoots>
                    <root>${seeds.sources}/java/io/bchan/seeds</root>
                  </compileSourceRoots>
                  <outputDirectory>${project.build.directory}/fresh-seeds</outputDirectory>
                  <useModulePath>false</useModulePath>
                  <proc>none</proc>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <additionalClasspathElements>
                <element>${project.build.directory}/fresh-seeds</element>
                <element>${seeds.sources}/seeds</element>
              </additionalClasspathElements>
              <systemPropertyVariables>
                <bchan.seed>${bchan.seed}</bchan.seed>
                <agreement.first>${bchan.seed}</agreement.first>
                <soak.seed>${bchan.seed}</soak.seed>
              </systemPropertyVariables>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- Adds the tests tagged "browser", which need Chromium on the PATH. -->
    <profile>
      <id>browser</id>
      <properties>
        <tests.excluded>thorough,long</tests.excluded>
      </properties>
    </profile>
    <!-- Runs only the tests tagged "virtual-threads". They need JDK 21 or later, as Maven's own or
         as -Djvm=PATH/bin/java: mvn -Pvirtual-threads -pl tests/contracts -am test -->
    <profile>
      <id>virtual-threads</id>
      <properties>
        <groups>virtual-threads</groups>
      </properties>
    </profile>
  </profiles>
</project>
