package org.semidense.viewer;

import java.util.Objects;
import org.lwjgl.PointerBuffer;
import org.lwjgl.glfw.Callbacks;
import org.lwjgl.glfw.GLFW;
import org.lwjgl.glfw.GLFWVidMode;
import org.lwjgl.opengl.GL;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.semidense.viewer.ui.Preferences;

/** A GLFW window with a current OpenGL 3.3 core context. */
final class NativeWindow implements AutoCloseable {
  private static final int SMALLEST_WIDTH = 760;
  private static final int SMALLEST_HEIGHT = 480;

  final long handle;

  private final Preferences preferences;

  NativeWindow(Preferences preferences) {
    this.preferences = preferences;
    if (System.getenv("DISPLAY") != null && GLFW.glfwPlatformSupported(GLFW.GLFW_PLATFORM_X11)) {
      // Through XWayland the window gets the desktop's frame, for which Wayland would load GTK.
      GLFW.glfwInitHint(GLFW.GLFW_PLATFORM, GLFW.GLFW_PLATFORM_X11);
    }
    // In a macOS bundle GLFW would change the working directory, and so the user's relative paths.
    GLFW.glfwInitHint(GLFW.GLFW_COCOA_CHDIR_RESOURCES, GLFW.GLFW_FALSE);
    if (!GLFW.glfwInit()) {
      throw new NoWindowException("the display does not answer (" + lastError() + ")", null);
    }
    GLFW.glfwWindowHint(GLFW.GLFW_CONTEXT_VERSION_MAJOR, 3);
    GLFW.glfwWindowHint(GLFW.GLFW_CONTEXT_VERSION_MINOR, 3);
    GLFW.glfwWindowHint(GLFW.GLFW_OPENGL_PROFILE, GLFW.GLFW_OPENGL_CORE_PROFILE);
    GLFW.glfwWindowHint(GLFW.GLFW_OPENGL_FORWARD_COMPAT, GLFW.GLFW_TRUE);
    GLFW.glfwWindowHint(GLFW.GLFW_SCALE_TO_MONITOR, GLFW.GLFW_TRUE);
    GLFW.glfwWindowHint(GLFW.GLFW_VISIBLE, GLFW.GLFW_FALSE);
    GLFW.glfwWindowHintString(GLFW.GLFW_X11_CLASS_NAME, "Semidense");
    int width = (int) preferences.number("width", 1280, SMALLEST_WIDTH, 8000);
    int height = (int) preferences.number("height", 720, SMALLEST_HEIGHT, 8000);
    handle = GLFW.glfwCreateWindow(width, height, "Semidense", 0, 0);
    if (handle == 0) {
      String error = lastError();
      GLFW.glfwTerminate();
      throw new NoWindowException("the graphics driver offers no OpenGL 3.3 (" + error + ")", null);
    }
    fitToMonitor();
    GLFW.glfwMakeContextCurrent(handle);
    GLFW.glfwSwapInterval(1);
    GL.createCapabilities();
  }

  private void fitToMonitor() {
    long monitor = GLFW.glfwGetPrimaryMonitor();
    GLFWVidMode screen = monitor == 0 ? null : GLFW.glfwGetVideoMode(monitor);
    int[] size = size();
    if (screen != null && (size[0] > screen.width() || size[1] > screen.height())) {
      GLFW.glfwSetWindowSize(
          handle, Math.min(size[0], screen.width()), Math.min(size[1], screen.height()));
    }
    GLFW.glfwSetWindowSizeLimits(
        handle, SMALLEST_WIDTH, SMALLEST_HEIGHT, GLFW.GLFW_DONT_CARE, GLFW.GLFW_DONT_CARE);
  }

  private static String lastError() {
    try (MemoryStack stack = MemoryStack.stackPush()) {
      PointerBuffer description = stack.callocPointer(1);
      GLFW.glfwGetError(description);
      return Objects.requireNonNullElse(
          MemoryUtil.memUTF8Safe(description.get(0)), "no reason given");
    }
  }

  /** The width and height in the window's own units. */
  private int[] size() {
    int[] width = {0};
    int[] height = {0};
    GLFW.glfwGetWindowSize(handle, width, height);
    return new int[] {width[0], height[0]};
  }

  boolean isMinimised() {
    return GLFW.glfwGetWindowAttrib(handle, GLFW.GLFW_ICONIFIED) == GLFW.GLFW_TRUE
        || size()[0] == 0
        || size()[1] == 0;
  }

  /** The screen's pixels in one of ordinary density. */
  float contentScale() {
    float[] scale = {1};
    GLFW.glfwGetWindowContentScale(handle, scale, null);
    return scale[0] > 0 ? scale[0] : 1;
  }

  /**
   * The framebuffer's pixels in one of the window's units: 1 but on macOS and Wayland. The ratio of
   * the two sizes would not do, as a resize can come between the two questions.
   */
  float pixelsPerUnit() {
    int platform = GLFW.glfwGetPlatform();
    return platform == GLFW.GLFW_PLATFORM_COCOA || platform == GLFW.GLFW_PLATFORM_WAYLAND
        ? contentScale()
        : 1;
  }

  @Override
  public void close() {
    if (!isMinimised()) {
      preferences.set("width", Math.round(size()[0] * pixelsPerUnit() / contentScale()));
      preferences.set("height", Math.round(size()[1] * pixelsPerUnit() / contentScale()));
    }
    Callbacks.glfwFreeCallbacks(handle);
    GLFW.glfwDestroyWindow(handle);
    GLFW.glfwTerminate();
  }
}
