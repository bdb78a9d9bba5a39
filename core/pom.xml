<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.semidense</groupId>
    <artifactId>semidense-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>semidense-core</artifactId>
  <description>What the stages share: groups, cameras, images, keyframes and their store.</description>

  <build>
    <plugins>
      <!-- The Jacobian checker and the synthetic scenes serve every module's tests. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <!-- Also when tests are not compiled, or the other modules cannot be resolved. -->
              <skip>false</skip>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
