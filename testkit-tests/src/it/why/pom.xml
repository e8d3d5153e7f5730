<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.belljar</groupId>
    <artifactId>belljar-consumers</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>why</artifactId>
  <description>A test that fails only in another order and under another locale, as it might in CI.</description>

  <properties>
    <!-- The order in which the victim passes. -->
    <surefire.runOrder>alphabetical</surefire.runOrder>
  </properties>
</project>
