<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.belljar</groupId>
    <artifactId>belljar-consumers</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>failsafe</artifactId>
  <description>Two modules and a wrapper. A profile adds Failsafe, and a late execution of Surefire for slow tests.</description>
  <packaging>pom</packaging>

  <modules>
    <module>cart</module>
    <module>stock</module>
  </modules>

  <profiles>
    <profile>
      <id>integration</id>
      <properties>
        <failsafe.runOrder>alphabetical</failsafe.runOrder>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>default-test</id>
                <configuration>
                  <excludedGroups>slow</excludedGroups>
                </configuration>
              </execution>
              <execution>
                <id>slow</id>
                <phase>integration-test</phase>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <groups>slow</groups>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-failsafe-plugin</artifactId>
            <version>3.5.6</version>
            <configuration>
              <includes>
                <include>**/*Check.java</include>
              </includes>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>integration-test</goal>
                  <goal>verify</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
