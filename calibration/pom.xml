<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.dioecy</groupId>
    <artifactId>dioecy</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>calibration</artifactId>
  <description>Uncertain keys fitted to surveys, by importance sampling</description>

  <dependencies>
    <dependency>
      <groupId>org.dioecy</groupId>
      <artifactId>analysis</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <!-- The tests of calibration use helpers from those of analysis. The launcher builds no tests. -->
    <profile>
      <id>test-helpers</id>
      <activation>
        <property>
          <name>maven.test.skip</name>
          <value>!true</value>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>org.dioecy</groupId>
          <artifactId>analysis</artifactId>
          <version>${project.version}</version>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
