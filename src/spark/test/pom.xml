<?xml version="1.0" encoding="UTF-8"?>
<!-- Spark's class path alone, with its own versions of the libraries. .ci/spark-test passes spark.version. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>solspice</groupId>
  <artifactId>spark-test-cluster</artifactId>
  <version>0</version>
  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>${spark.version}</version>
    </dependency>
  </dependencies>
</project>
