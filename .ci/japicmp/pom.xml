<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.almanac</groupId>
  <artifactId>almanac-japicmp</artifactId>
  <version>0</version>
  <packaging>pom</packaging>
  <description>Compares the jar in the property "current" with the one in "released"</description>

  <build>
    <directory>${project.basedir}/../../target/releases/japicmp</directory>
    <plugins>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.27.0</version>
        <configuration>
          <oldVersion>
            <file>
              <path>${released}</path>
            </file>
          </oldVersion>
          <newVersion>
            <file>
              <path>${current}</path>
            </file>
          </newVersion>
          <parameter>
            <skipPomModules>false</skipPomModules>
            <includes>
              <include>dev.almanac.sdk</include>
              <include>dev.almanac.proto</include>
              <include>dev.almanac.v1</include>
            </includes>
            <!-- Supertypes from gRPC and protobuf are not ours to compare. -->
            <ignoreMissingClasses>true</ignoreMissingClasses>
            <postAnalysisScript>${project.basedir}/additions.groovy</postAnalysisScript>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
          </parameter>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
