<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.floq</groupId>
    <artifactId>floq</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>cavity</artifactId>
  <description>Flow cases: case files, symmetry, moving between grids, measures</description>

  <dependencies>
    <dependency>
      <groupId>org.floq</groupId>
      <artifactId>core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.floq</groupId>
      <artifactId>flow</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.floq</groupId>
      <artifactId>fv2d</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.floq</groupId>
      <artifactId>sem2d</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.tomlj</groupId>
      <artifactId>tomlj</artifactId>
      <version>2.2.0</version>
    </dependency>
  </dependencies>
</project>
