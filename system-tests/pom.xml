<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.otolith</groupId>
    <artifactId>otolith</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>otolith-system-tests</artifactId>
  <description>Tests of the whole: the packaged command and services, the deployment files and the architecture</description>

  <properties>
    <!-- These tests hold a broker and fit models, as the command does. -->
    <argLine>@../cli/jvm.options -Xmx2g -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote</argLine>
    <!-- Two classes at a time. Each has its own folders and ports, and spends much of its time waiting. -->
    <forkCount>2</forkCount>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.otolith</groupId>
      <artifactId>otolith-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.testcontainers</groupId>
      <artifactId>testcontainers-kafka</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.microsoft.playwright</groupId>
      <artifactId>playwright</artifactId>
      <version>1.64.0</version>
      <scope>test</scope>
    </dependency>
    <!-- Strimzi's resources and, through it, those of Kubernetes, as classes to parse the manifests into. -->
    <dependency>
      <groupId>io.strimzi</groupId>
      <artifactId>api</artifactId>
      <version>0.51.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <!-- This starts the longest classes first, so that the two lines end together. -->
          <runOrder>reversealphabetical</runOrder>
          <systemPropertyVariables>
            <jqwik.database>target/jqwik-database</jqwik.database>
            <java.util.logging.config.file>src/test/resources/logging.properties</java.util.logging.config.file>
            <org.jboss.logging.provider>jdk</org.jboss.logging.provider>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
