package org.semidense.app.cli;

/**
 * Loads the Vector API, unless {@code --add-modules} already has. That flag prints a warning on
 * every start and gives up the JVM's archived module graph. Loading late, as the JDK does for its
 * own agents, has neither cost. The jar's manifest grants the access.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  /** Returns whether the module is there now, and says what to do if not. */
  static boolean load() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return true;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
      return true;
    } catch (ReflectiveOperationException refused) {
      System.err.println(
          "This Java did not load its Vector API. Set JDK_JAVA_OPTIONS=--add-modules=" + NAME);
      return false;
    }
  }
}
