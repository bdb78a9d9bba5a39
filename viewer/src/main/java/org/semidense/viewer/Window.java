package org.semidense.viewer;

import imgui.ImGui;
import imgui.extension.implot.ImPlot;
import imgui.gl3.ImGuiImplGl3;
import imgui.glfw.ImGuiImplGlfw;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lwjgl.glfw.GLFW;
import org.lwjgl.glfw.GLFWDropCallback;
import org.lwjgl.opengl.GL33C;
import org.semidense.viewer.backend.Backend;
import org.semidense.viewer.ui.KeyPress;
import org.semidense.viewer.ui.Preferences;
import org.semidense.viewer.ui.Screen;

/**
 * The window and its loop, which belong to the main thread. It draws only after input or news, and
 * lets news take at most a third of its time, so that mapping keeps the processor.
 */
public final class Window implements AutoCloseable {
  /** Dear ImGui settles a layout over a few frames after the input that changed it. */
  private static final int SETTLING_FRAMES = 3;

  private static final double BUSY_SECONDS = 1.0 / 60;
  private static final double IDLE_SECONDS = 0.1;

  private final Preferences preferences = new Preferences(Preferences.usualFile());
  private final ImGuiImplGlfw input = new ImGuiImplGlfw();
  private final ImGuiImplGl3 output = new ImGuiImplGl3();
  private final Queue<KeyPress> presses = new ArrayDeque<>();
  private final NativeWindow window;
  private volatile boolean closing;
  private int framesOwed = SETTLING_FRAMES;
  private String title = "";

  /**
   * Makes the window, which stays hidden until {@link #show}.
   *
   * @throws NoWindowException if this system cannot have one
   */
  public Window() {
    try {
      DearImGui.load();
      window = new NativeWindow(preferences);
    } catch (IOException | LinkageError | IllegalStateException e) {
      throw new NoWindowException("its libraries do not load (" + e.getMessage() + ")", e);
    }
    ImGui.createContext();
    ImPlot.createContext();
    ImGui.getIO().setIniFilename(null);
    listen(window.handle);
    input.init(window.handle, true);
    GLFW.glfwSetKeyCallback(window.handle, this::onKey);
    output.init("#version 330 core");
  }

  /** Dear ImGui passes each event on to these. It spreads quick presses over several frames. */
  private void listen(long handle) {
    GLFW.glfwSetMouseButtonCallback(handle, (w, button, action, modifiers) -> owe(1));
    GLFW.glfwSetScrollCallback(handle, (w, x, y) -> owe(0));
    GLFW.glfwSetCursorPosCallback(handle, (w, x, y) -> owe(0));
    GLFW.glfwSetCursorEnterCallback(handle, (w, entered) -> owe(0));
    GLFW.glfwSetWindowRefreshCallback(handle, w -> owe(0));
    GLFW.glfwSetFramebufferSizeCallback(handle, (w, width, height) -> owe(0));
    GLFW.glfwSetWindowContentScaleCallback(handle, (w, x, y) -> owe(0));
  }

  private void onKey(long handle, int key, int code, int action, int modifiers) {
    KeyPress.of(key, code, action, modifiers).ifPresent(presses::add);
    // Typing reaches Dear ImGui as text. Its keys would cost two frames a letter as well.
    boolean typing =
        key < GLFW.GLFW_KEY_ESCAPE
            && (modifiers & (GLFW.GLFW_MOD_CONTROL | GLFW.GLFW_MOD_SUPER)) == 0;
    if (!typing || action == GLFW.GLFW_RELEASE) {
      input.keyCallback(handle, key, code, action, modifiers);
    }
    owe(typing || action == GLFW.GLFW_REPEAT ? 0 : 1);
  }

  private void owe(int frames) {
    framesOwed = Math.max(framesOwed + frames, SETTLING_FRAMES + frames);
  }

  /**
   * Has {@code lastWords} end the process after a fault that native code cannot return from. It
   * should first save what can be saved.
   */
  public void onFatalFault(Consumer<Throwable> lastWords) {
    DearImGui.onFailedAssertion(lastWords);
  }

  /** Shows the backend until the window is closed. */
  public void show(Backend backend) {
    Screen screen = new Screen(backend, preferences, this::requestClose);
    GLFW.glfwSetDropCallback(
        window.handle,
        (w, count, names) ->
            screen.open(
                IntStream.range(0, count)
                    .mapToObj(i -> GLFWDropCallback.getName(names, i))
                    .toList()));
    GLFW.glfwShowWindow(window.handle);
    boolean stale = true;
    double restUntil = 0;
    while (!closing && !GLFW.glfwWindowShouldClose(window.handle)) {
      stale |= screen.poll();
      while (!presses.isEmpty()) {
        screen.press(presses.remove());
      }
      double now = GLFW.glfwGetTime();
      if (window.isMinimised()) {
        GLFW.glfwWaitEventsTimeout(IDLE_SECONDS);
      } else if (framesOwed > 0 || (stale && now >= restUntil)) {
        double cost = draw(screen);
        stale = false;
        restUntil = now + Math.max(BUSY_SECONDS, Math.min(3 * cost, cost + 0.5));
        framesOwed = Math.max(0, framesOwed - 1);
        GLFW.glfwPollEvents();
      } else {
        GLFW.glfwWaitEventsTimeout(stale || screen.isBusy() ? BUSY_SECONDS : IDLE_SECONDS);
      }
    }
    screen.remember();
    // Saving may take a moment, and a window that no longer answers looks broken.
    GLFW.glfwHideWindow(window.handle);
  }

  /** Makes {@link #show} return. Safe from any thread. */
  public void requestClose() {
    closing = true;
  }

  /** Gives the seconds that it took, without the wait for the screen's refresh. */
  private double draw(Screen screen) {
    double start = GLFW.glfwGetTime();
    float pixelsPerUnit = window.pixelsPerUnit();
    if (screen.rescale(window.contentScale(), pixelsPerUnit) && !title.isEmpty()) {
      output.destroyFontsTexture();
      output.createFontsTexture();
    }
    if (!screen.title().equals(title)) {
      title = screen.title();
      GLFW.glfwSetWindowTitle(window.handle, title);
    }
    output.newFrame();
    input.newFrame();
    ImGui.getIO().setDisplayFramebufferScale(pixelsPerUnit, pixelsPerUnit);
    ImGui.newFrame();
    screen.draw();
    ImGui.render();
    output.renderDrawData(ImGui.getDrawData());
    GL33C.glFinish();
    double cost = GLFW.glfwGetTime() - start;
    GLFW.glfwSwapBuffers(window.handle);
    return cost;
  }

  @Override
  public void close() {
    output.shutdown();
    // Not input.shutdown(), which fails on a cursor that the desktop lacks. GLFW frees them all.
    ImPlot.destroyContext();
    ImGui.destroyContext();
    window.close();
    try {
      preferences.save();
    } catch (IOException e) {
      System.err.println("The window's layout could not be remembered: " + e);
    }
  }
}
