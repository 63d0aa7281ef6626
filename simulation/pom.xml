<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.dioecy</groupId>
    <artifactId>dioecy</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>simulation</artifactId>
  <description>The MASON model: hosts, infection, treatment and observers</description>

  <dependencies>
    <dependency>
      <groupId>org.dioecy</groupId>
      <artifactId>model</artifactId>
    </dependency>
    <dependency>
      <groupId>fr.irit.smac.thirdparty.edu.gmu.cs</groupId>
      <artifactId>mason</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-core</artifactId>
    </dependency>
  </dependencies>
</project>
