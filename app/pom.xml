<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.semidense</groupId>
    <artifactId>semidense-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>semidense-app</artifactId>
  <description>The command line, frame sources, file formats, the demo, the pipeline and the API.</description>

  <dependencies>
    <dependency>
      <groupId>org.semidense</groupId>
      <artifactId>semidense-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.semidense</groupId>
      <artifactId>semidense-trajectory</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.semidense</groupId>
      <artifactId>semidense-tracking</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.semidense</groupId>
      <artifactId>semidense-depth</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.semidense</groupId>
      <artifactId>semidense-mapping</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.semidense</groupId>
      <artifactId>semidense-viewer</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>2.21.4</version>
    </dependency>
    <dependency>
      <groupId>org.semidense</groupId>
      <artifactId>semidense-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
