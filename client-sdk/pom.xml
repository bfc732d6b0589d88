<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.almanac</groupId>
    <artifactId>almanac</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>almanac-clients</artifactId>
  <description>Everything that calls the service</description>
  <packaging>pom</packaging>

  <modules>
    <module>sheet</module>
    <module>java</module>
    <module>cli</module>
  </modules>
</project>
