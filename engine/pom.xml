<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.semidense</groupId>
    <artifactId>semidense-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>semidense-engine</artifactId>
  <description>Frames and IMU samples in, a map out: the threads and self-calibration.</description>

  <dependencies>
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
      <artifactId>semidense-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
