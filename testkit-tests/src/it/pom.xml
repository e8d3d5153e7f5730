<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.belljar</groupId>
    <artifactId>belljar-parent</artifactId>
    <version>0.3.0</version>
    <relativePath/>
  </parent>

  <artifactId>belljar-consumers</artifactId>
  <packaging>pom</packaging>
  <description>Gives the consumer projects Belljar, JUnit, pinned plugins and Error Prone.</description>

  <properties>
    <!-- The build of testkit-tests checks the format of these sources. -->
    <spotless.check.skip>true</spotless.check.skip>
    <!-- NullAway would need JSpecify, and the consumers show that Belljar works without it. -->
    <nullaway.flags/>
    <!-- A user's build has no tiers. -->
    <groups/>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.belljar</groupId>
      <artifactId>belljar</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <!-- Back to Maven's defaults, which Belljar's own build changes. -->
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <executions>
            <execution>
              <id>default-testCompile</id>
              <configuration>
                <useModulePath>true</useModulePath>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <configuration combine.self="override"/>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
