package org.semidense.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The JVM passes over a compile command that matches nothing, so a rename would only cost time. */
class JvmOptionsTest {
  private static final Pattern METHOD = Pattern.compile("(org\\.semidense\\.[\\w.$]+)::([^,\\s]+)");

  static Stream<String> namedMethods() throws IOException {
    return METHOD
        .matcher(Files.readString(Path.of("../config/jvm.options")))
        .results()
        .map(MatchResult::group);
  }

  @ParameterizedTest
  @MethodSource("namedMethods")
  void whatIsNamedExists(String name) throws ClassNotFoundException {
    String[] parts = name.split("::");
    Class<?> type = Class.forName(parts[0], false, getClass().getClassLoader());
    Stream<String> methods = Stream.of(type.getDeclaredMethods()).map(Method::getName);
    assertThat(Stream.concat(Stream.of("*", "<init>"), methods)).contains(parts[1]);
  }
}
