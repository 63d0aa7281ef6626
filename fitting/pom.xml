<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.dioecy</groupId>
    <artifactId>dioecy</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>fitting</artifactId>
  <description>Distributions and crowding fitted to counts of worms and eggs</description>

  <dependencies>
    <dependency>
      <groupId>org.dioecy</groupId>
      <artifactId>analysis</artifactId>
    </dependency>
  </dependencies>
</project>
