<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.dioecy</groupId>
  <artifactId>api-check</artifactId>
  <version>0</version>
  <packaging>pom</packaging>
  <description>Compares the public API of two jars. The script beside this file supplies them</description>

  <build>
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
          <!-- The current jar holds MASON and the other libraries. -->
          <dependencies>
            <dependency>
              <groupId>org.dioecy</groupId>
              <artifactId>app</artifactId>
              <version>0</version>
              <systemPath>${current}</systemPath>
            </dependency>
          </dependencies>
          <parameter>
            <skipPomModules>false</skipPomModules>
            <includes>
              <include>org.dioecy</include>
            </includes>
            <excludes>
              <exclude>org.dioecy.*.internal</exclude>
              <!-- It is public only so that Logback can load it. -->
              <exclude>org.dioecy.app.Logging</exclude>
            </excludes>
            <!-- Giving an interface's method a body breaks nobody. -->
            <overrideCompatibilityChangeParameters>
              <overrideCompatibilityChangeParameter>
                <compatibilityChange>METHOD_ABSTRACT_NOW_DEFAULT</compatibilityChange>
                <binaryCompatible>true</binaryCompatible>
                <sourceCompatible>true</sourceCompatible>
              </overrideCompatibilityChangeParameter>
            </overrideCompatibilityChangeParameters>
            <onlyModified>true</onlyModified>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
          </parameter>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
