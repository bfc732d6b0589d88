<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.almanac</groupId>
    <artifactId>almanac-clients</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>almanac-sheet</artifactId>
  <description>The order check that the server and the Java gate share, on the API's messages alone</description>

  <dependencies>
    <dependency>
      <groupId>dev.almanac</groupId>
      <artifactId>almanac-proto</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
