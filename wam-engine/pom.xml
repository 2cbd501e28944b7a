<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.andiamo</groupId>
    <artifactId>andiamo</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>wam-engine</artifactId>
  <description>Unification, the interpreter, the JVM back end, parallel control and the clause store</description>

  <dependencies>
    <dependency>
      <groupId>dev.andiamo</groupId>
      <artifactId>wam-compiler</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.andiamo</groupId>
      <artifactId>stacksets</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.andiamo</groupId>
      <artifactId>scheduler</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>9.11.1</version>
    </dependency>
  </dependencies>
</project>
