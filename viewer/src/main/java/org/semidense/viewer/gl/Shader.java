package org.semidense.viewer.gl;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.joml.Matrix4dc;
import org.lwjgl.opengl.GL33C;

/** A program made of {@code shaders/NAME.vert} and {@code shaders/NAME.frag}. */
final class Shader {
  private final int program = GL33C.glCreateProgram();
  private final Map<String, Integer> locations = new HashMap<>();
  private final float[] matrix = new float[16];

  Shader(String name) {
    attach(GL33C.GL_VERTEX_SHADER, name + ".vert");
    attach(GL33C.GL_FRAGMENT_SHADER, name + ".frag");
    GL33C.glLinkProgram(program);
    if (GL33C.glGetProgrami(program, GL33C.GL_LINK_STATUS) == GL33C.GL_FALSE) {
      throw new IllegalStateException(
          name + " does not link: " + GL33C.glGetProgramInfoLog(program));
    }
  }

  private void attach(int type, String file) {
    int shader = GL33C.glCreateShader(type);
    try (InputStream source = Shader.class.getResourceAsStream("/shaders/" + file)) {
      GL33C.glShaderSource(
          shader,
          new String(Objects.requireNonNull(source, file).readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    GL33C.glCompileShader(shader);
    if (GL33C.glGetShaderi(shader, GL33C.GL_COMPILE_STATUS) == GL33C.GL_FALSE) {
      throw new IllegalStateException(
          file + " does not compile: " + GL33C.glGetShaderInfoLog(shader));
    }
    GL33C.glAttachShader(program, shader);
    GL33C.glDeleteShader(shader);
  }

  void use() {
    GL33C.glUseProgram(program);
  }

  void setInt(String name, int value) {
    GL33C.glUniform1i(location(name), value);
  }

  void set(String name, double value) {
    GL33C.glUniform1f(location(name), (float) value);
  }

  void set(String name, double x, double y) {
    GL33C.glUniform2f(location(name), (float) x, (float) y);
  }

  void set(String name, double x, double y, double z, double w) {
    GL33C.glUniform4f(location(name), (float) x, (float) y, (float) z, (float) w);
  }

  void set(String name, Matrix4dc value) {
    GL33C.glUniformMatrix4fv(location(name), false, value.get(matrix));
  }

  void setColour(String name, int rgb, double alpha) {
    set(name, (rgb >> 16) / 255.0, (rgb >> 8 & 0xff) / 255.0, (rgb & 0xff) / 255.0, alpha);
  }

  private int location(String name) {
    return locations.computeIfAbsent(name, key -> GL33C.glGetUniformLocation(program, key));
  }
}
