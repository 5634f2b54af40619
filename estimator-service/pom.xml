<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.otolith</groupId>
    <artifactId>otolith</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>otolith-estimator-service</artifactId>
  <description>Turns data sets into fits; stateless, and the service that scales</description>

  <dependencies>
    <dependency>
      <groupId>org.otolith</groupId>
      <artifactId>otolith-events</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.otolith</groupId>
      <artifactId>otolith-http-access</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-smallrye-health</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-micrometer-registry-prometheus</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- With -Dnative. It needs Mandrel or GraalVM 25; deploy/native has ways that do not. -->
    <profile>
      <id>native</id>
      <activation>
        <property>
          <name>native</name>
        </property>
      </activation>
      <properties>
        <quarkus.native.enabled>true</quarkus.native.enabled>
        <!-- An external estimator's output may be in Windows-1252. -->
        <quarkus.native.add-all-charsets>true</quarkus.native.add-all-charsets>
        <!-- Whether Kafka uses TLS is not known until the program runs. -->
        <quarkus.ssl.native>true</quarkus.ssl.native>
        <!-- Nor is it known whether an operator has turned compression on. -->
        <quarkus.kafka.snappy.enabled>true</quarkus.kafka.snappy.enabled>
        <skip.service.packaging>false</skip.service.packaging>
      </properties>
    </profile>
  </profiles>
</project>
