<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.floq</groupId>
    <artifactId>floq</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>krylov</artifactId>
  <description>BLAS, LAPACK and ARPACK; GMRES; sparse LU; eigensolvers</description>

  <properties>
    <!-- The profiles below name every platform that has binaries. On any other, floq works in Java. -->
    <native.platform>linux-x86_64</native.platform>
    <!-- The last builds for Linux that load with glibc 2.28, which RHEL 8 has. -->
    <openblas.version>0.3.23-1.5.9</openblas.version>
    <arpack.version>3.9.0-1.5.9</arpack.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>com.googlecode.matrix-toolkits-java</groupId>
      <artifactId>mtj</artifactId>
      <version>1.0.4</version>
      <exclusions>
        <exclusion>
          <groupId>com.github.fommil.netlib</groupId>
          <artifactId>all</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.github.fommil.netlib</groupId>
      <artifactId>core</artifactId>
      <version>1.1.2</version>
    </dependency>
    <dependency>
      <groupId>dev.ludovic.netlib</groupId>
      <artifactId>blas</artifactId>
      <version>3.2.0</version>
    </dependency>
    <dependency>
      <groupId>dev.ludovic.netlib</groupId>
      <artifactId>lapack</artifactId>
      <version>3.2.0</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
      <version>4.0.3</version>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <version>5.19.1</version>
    </dependency>
    <!-- Only the shared libraries, without JavaCPP's bindings. -->
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>openblas</artifactId>
      <version>${openblas.version}</version>
      <classifier>${native.platform}</classifier>
      <exclusions>
        <exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>arpack-ng</artifactId>
      <version>${arpack.version}</version>
      <classifier>${native.platform}</classifier>
      <exclusions>
        <exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- netlib's JNI bindings for Linux need glibc 2.34 since 3.0.3. Those of 3.0.2 serve the same
        calls with any glibc, and are found first in this jar. Its Java classes would not do: they
        print to standard output, and refuse blocks at the end of an array. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>generate-resources</phase>
            <goals><goal>unpack</goal></goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>dev.ludovic.netlib</groupId>
                  <artifactId>blas</artifactId>
                  <version>3.0.2</version>
                </artifactItem>
                <artifactItem>
                  <groupId>dev.ludovic.netlib</groupId>
                  <artifactId>lapack</artifactId>
                  <version>3.0.2</version>
                </artifactItem>
              </artifactItems>
              <includes>resources/native/Linux-*/*</includes>
              <outputDirectory>${project.build.outputDirectory}</outputDirectory>
              <markersDirectory>${project.build.outputDirectory}/META-INF/unpacked</markersDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- The tests of what calls BLAS, LAPACK and ARPACK run again without the native libraries. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>in-java</id>
            <goals><goal>test</goal></goals>
            <configuration>
              <environmentVariables><FLOQ_BLAS>java</FLOQ_BLAS></environmentVariables>
              <includes>
                <include>**/dense/*Test.java</include>
                <include>**/eigen/*Test.java</include>
                <include>**/gmres/*Test.java</include>
              </includes>
              <reportNameSuffix>in-java</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>linux-x86_64</id>
      <activation><os><name>linux</name><arch>amd64</arch></os></activation>
      <properties><native.platform>linux-x86_64</native.platform></properties>
    </profile>
    <profile>
      <id>linux-arm64</id>
      <activation><os><name>linux</name><arch>aarch64</arch></os></activation>
      <properties><native.platform>linux-arm64</native.platform></properties>
    </profile>
    <profile>
      <id>macosx-x86_64</id>
      <activation><os><family>mac</family><arch>x86_64</arch></os></activation>
      <properties>
        <native.platform>macosx-x86_64</native.platform>
        <openblas.version>0.3.30-1.5.12</openblas.version>
        <arpack.version>3.9.1-1.5.12</arpack.version>
      </properties>
    </profile>
    <profile>
      <id>macosx-arm64</id>
      <activation><os><family>mac</family><arch>aarch64</arch></os></activation>
      <properties>
        <native.platform>macosx-arm64</native.platform>
        <openblas.version>0.3.30-1.5.12</openblas.version>
        <arpack.version>3.9.1-1.5.12</arpack.version>
      </properties>
    </profile>
  </profiles>
</project>
