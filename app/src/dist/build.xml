<?xml version="1.0" encoding="UTF-8"?>
<!-- Run by the profile "dist", which sets root, target, version, platform and classpath. -->
<project name="dist" default="dist">
  <property name="name" value="semidense-${version}-${platform}"/>
  <property name="stage" location="${target}/stage/semidense-${version}"/>
  <property name="image" location="${target}/image"/>
  <condition property="debian">
    <and><available file="/usr/bin/dpkg-deb"/><available file="/usr/bin/fakeroot"/></and>
  </condition>

  <condition property="mac"><os family="mac"/></condition>

  <target name="dist" depends="zip, image, camera-permission, deb">
    <echo level="warning" unless:set="debian" xmlns:unless="ant:unless">No .deb was made. It takes dpkg and fakeroot.</echo>
  </target>

  <!-- Only the jars on the class path: lib may still hold those of earlier builds. -->
  <target name="stage">
    <delete dir="${target}/stage"/>
    <pathconvert property="jars" pathsep=",">
      <path path="${classpath}"/>
      <flattenmapper/>
    </pathconvert>
    <copy todir="${stage}/lib"><fileset dir="${target}/lib" includes="${jars}"/></copy>
    <copy todir="${stage}">
      <fileset dir="${target}" includes="semidense.jar THIRD-PARTY.txt"/>
      <fileset dir="${root}" includes="README.md CONTRIBUTING.md docs/** config/jvm.options"/>
    </copy>
  </target>

  <target name="zip" depends="stage">
    <delete file="${target}/${name}.zip"/>
    <zip destfile="${target}/${name}.zip" level="1">
      <fileset dir="${target}/stage"/>
      <zipfileset file="${root}/semidense" prefix="semidense-${version}" filemode="755"/>
      <zipfileset file="${root}/semidense.cmd" prefix="semidense-${version}"/>
    </zip>
  </target>

  <target name="image" depends="stage">
    <loadfile property="flags" srcfile="${root}/config/jvm.options">
      <filterchain>
        <striplinecomments><comment value="#"/></striplinecomments>
        <tokenfilter delimoutput=" "><ignoreblank/></tokenfilter>
      </filterchain>
    </loadfile>
    <!-- macOS refuses a version that starts with 0. -->
    <condition property="extra" value="--java-options -XstartOnFirstThread"><os family="mac"/></condition>
    <condition property="extra" value="--app-version ${version} --win-console"><os family="windows"/></condition>
    <property name="extra" value="--app-version ${version}"/>
    <delete dir="${image}"/>
    <exec executable="${java.home}/bin/jpackage" failonerror="true">
      <arg line="--type app-image --name semidense --main-jar semidense.jar ${extra}"/>
      <arg value="--input"/><arg file="${stage}"/>
      <arg value="--dest"/><arg file="${image}"/>
      <arg value="--add-modules"/>
      <arg value="java.desktop,java.logging,java.management,java.sql,jdk.charsets,jdk.incubator.vector,jdk.unsupported"/>
      <!-- The runtime keeps its java command, with which bench starts its runs. -->
      <arg value="--jlink-options"/><arg value="--strip-java-debug-attributes --no-man-pages --no-header-files"/>
      <arg value="--java-options"/>
      <arg value="${flags} --add-exports=java.base/jdk.internal.module=ALL-UNNAMED --enable-native-access=ALL-UNNAMED"/>
    </exec>
    <!-- The archive of the JDK's own classes, which jlink leaves out. -->
    <pathconvert property="runtime.java">
      <fileset dir="${image}" includes="**/runtime/**/bin/java **/runtime/bin/java.exe"/>
    </pathconvert>
    <exec executable="${runtime.java}" failonerror="true" outputproperty="dump.log">
      <arg value="-Xshare:dump"/>
    </exec>
  </target>

  <!-- macOS ends a program that opens a camera without this reason. The edit voids the bundle's ad hoc signature. -->
  <target name="camera-permission" depends="image" if="mac">
    <exec executable="/usr/bin/plutil" failonerror="true">
      <arg line="-replace NSCameraUsageDescription -string"/>
      <arg value="Semidense builds a 3D map from the camera's pictures."/>
      <arg file="${image}/semidense.app/Contents/Info.plist"/>
    </exec>
    <exec executable="/usr/bin/codesign" failonerror="true">
      <arg line="--force --deep --sign -"/><arg file="${image}/semidense.app"/>
    </exec>
  </target>

  <target name="deb" depends="image" if="debian">
    <delete><fileset dir="${target}" includes="*.deb"/></delete>
    <exec executable="${java.home}/bin/jpackage" failonerror="true">
      <arg line="--type deb --name semidense --app-version ${version} --linux-app-category science"/>
      <arg value="--description"/><arg value="Direct monocular SLAM: a semi-dense 3D map from an ordinary video"/>
      <arg value="--vendor"/><arg value="Semidense"/>
      <arg value="--linux-package-deps"/><arg value="libgl1, libc6 (>= 2.35)"/>
      <arg value="--app-image"/><arg file="${image}/semidense"/>
      <arg value="--dest"/><arg file="${target}"/>
    </exec>
  </target>
</project>
