<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.dioecy</groupId>
    <artifactId>dioecy</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>config</artifactId>
  <description>Keys, mechanisms and scenarios, turned into checked values</description>

  <dependencies>
    <dependency>
      <groupId>org.dioecy</groupId>
      <artifactId>simulation</artifactId>
    </dependency>
    <dependency>
      <groupId>org.dioecy</groupId>
      <artifactId>tables</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tomlj</groupId>
      <artifactId>tomlj</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>scenarios</directory>
        <targetPath>org/dioecy/config/internal/scenario/scenarios</targetPath>
      </resource>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>
