package org.semidense.app.cli;

import java.util.Objects;
import picocli.CommandLine.IVersionProvider;

/** What {@code --version} prints. */
final class Version implements IVersionProvider {
  /** From the jar's manifest. */
  static String number() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "(unpackaged)");
  }

  @Override
  public String[] getVersion() {
    return new String[] {
      "semidense " + number(), "Java ${java.version} (${java.vendor}), ${os.name} ${os.arch}"
    };
  }
}
