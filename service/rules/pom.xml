<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.almanac</groupId>
    <artifactId>almanac-service</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>almanac-rules</artifactId>
  <description>The calendar, contracts, limits and checks, in plain Java</description>

  <dependencies>
    <dependency>
      <groupId>org.yaml</groupId>
      <artifactId>snakeyaml</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.errorprone</groupId>
      <artifactId>error_prone_annotations</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- With no framework among its dependencies, this leaves a rule only what it is given. -->
      <plugin>
        <groupId>de.thetaphi</groupId>
        <artifactId>forbiddenapis</artifactId>
        <version>3.9</version>
        <configuration>
          <bundledSignatures>jdk-unsafe</bundledSignatures>
          <signatures>
            @defaultMessage A rule reads no database, network, clock or setting of its host.
            java.sql.**
            javax.sql.**
            java.net.**
            java.lang.System
            java.time.Clock
            java.time.InstantSource
            java.time.Instant#now(**)
            java.time.LocalDate#now(**)
            java.time.LocalDateTime#now(**)
            java.time.LocalTime#now(**)
            java.time.OffsetDateTime#now(**)
            java.time.Year#now(**)
            java.time.YearMonth#now(**)
            java.time.ZonedDateTime#now(**)
            java.time.ZoneId#systemDefault()
            java.util.Locale#getDefault(**)
            java.util.TimeZone
          </signatures>
        </configuration>
        <executions>
          <execution>
            <phase>compile</phase>
            <goals>
              <goal>check</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <!-- Other modules' tests use this one's fixtures. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <skip>false</skip>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
